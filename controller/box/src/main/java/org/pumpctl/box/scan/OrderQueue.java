package org.pumpctl.box.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;

/**
 * The command queue. It takes orders from any thread to the next scan, and tells each sender what
 * that scan did.
 */
public final class OrderQueue implements Consumer<State> {
  private static final int CAPACITY = 64;

  private record Request(Order order, CompletableFuture<State> answer) {}

  private final BlockingQueue<Request> waiting = new ArrayBlockingQueue<>(CAPACITY);
  private final List<Request> taken = new ArrayList<>();

  /** The answer is cancelled at once if too many are waiting. Cancelling it withdraws the order. */
  public CompletableFuture<State> send(Order order) {
    Request request = new Request(order, new CompletableFuture<>());
    if (!waiting.offer(request)) {
      request.answer().cancel(false);
    }
    return request.answer();
  }

  /** Sends an order whose outcome nobody waits for. */
  public void post(Order order) {
    waiting.offer(new Request(order, new CompletableFuture<>()));
  }

  /** The scan calls this before its step. */
  public List<Order> take() {
    waiting.drainTo(taken);
    taken.removeIf(request -> request.answer().isCancelled());
    return taken.isEmpty() ? List.of() : taken.stream().map(Request::order).toList();
  }

  @Override
  public void accept(State state) {
    taken.forEach(request -> request.answer().complete(state));
    taken.clear();
  }
}
