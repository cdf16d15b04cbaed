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

  private record Letter(Order order, CompletableFuture<State> answer) {}

  private final BlockingQueue<Letter> waiting = new ArrayBlockingQueue<>(CAPACITY);
  private final List<Letter> taken = new ArrayList<>();

  /** The answer is cancelled at once if too many are waiting. Cancelling it withdraws the order. */
  public CompletableFuture<State> send(Order order) {
    Letter letter = new Letter(order, new CompletableFuture<>());
    if (!waiting.offer(letter)) {
      letter.answer().cancel(false);
    }
    return letter.answer();
  }

  /** Sends an order whose outcome nobody waits for. */
  public void post(Order order) {
    waiting.offer(new Letter(order, new CompletableFuture<>()));
  }

  /** The scan calls this before its step. */
  public List<Order> take() {
    waiting.drainTo(taken);
    taken.removeIf(letter -> letter.answer().isCancelled());
    return taken.isEmpty() ? List.of() : taken.stream().map(Letter::order).toList();
  }

  @Override
  public void accept(State state) {
    taken.forEach(letter -> letter.answer().complete(state));
    taken.clear();
  }
}
