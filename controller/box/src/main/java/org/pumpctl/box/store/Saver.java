package org.pumpctl.box.store;

import java.io.IOException;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.scan.OrderQueue;
import org.pumpctl.box.support.Worker;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;

/**
 * Saves a controller's state from a thread of its own. A disk that fails or hangs costs only an
 * alarm.
 */
public final class Saver implements Consumer<State> {
  private static final String SUBJECT = "disk";
  private static final double RETRY_S = 60;
  private static final Duration LAST_WRITE = Duration.ofSeconds(3);

  private record Job(
      RetainedState memory, boolean stopped, double unsavedS, CompletableFuture<String> outcome) {}

  private final Supplier<RetainedState> memory;
  private final StateFile file;
  private final OrderQueue orderQueue;
  private final SavePolicy policy;
  private final AtomicReference<@Nullable Job> pending = new AtomicReference<>();
  private final Worker work = new Worker("saver");
  private volatile CompletableFuture<String> latest = CompletableFuture.completedFuture("");
  private volatile boolean failing;
  private double triedS;

  public Saver(
      Station station, Supplier<RetainedState> memory, StateFile file, OrderQueue orderQueue) {
    this.memory = memory;
    this.file = file;
    this.orderQueue = orderQueue;
    policy = new SavePolicy(station);
  }

  /** Runs in the scan, where the controller may be read. */
  @Override
  public void accept(State state) {
    if (failing && state.inputs().timeS() - triedS > RETRY_S) {
      policy.retry();
    }
    OptionalDouble due = policy.due(state);
    if (due.isPresent()) {
      triedS = state.inputs().timeS();
      prepare(false, due.getAsDouble());
      if (work.idle()) {
        work.offer(this::writePending);
      }
    }
  }

  private void prepare(boolean stopped, double unsavedS) {
    // A save that has not begun is overtaken, and whoever waited for it waits for this one.
    Job overtaken = pending.getAndSet(null);
    latest = overtaken == null ? new CompletableFuture<>() : overtaken.outcome();
    pending.set(new Job(memory.get(), stopped, unsavedS, latest));
  }

  /** Completes once the latest save is over: with why it failed, or with nothing. */
  public CompletableFuture<String> latest() {
    return latest;
  }

  private void writePending() {
    Job job = pending.getAndSet(null);
    if (job != null) {
      try {
        job.outcome().complete(write(job));
      } finally {
        job.outcome().complete("an internal error");
      }
    }
  }

  private String write(Job job) {
    String failure = "";
    try {
      file.save(new Saved(job.memory(), Boot.now(), job.stopped(), job.unsavedS()));
    } catch (IOException e) {
      failure = Text.explain(e);
    }
    if (failing == failure.isEmpty()) {
      failing = !failing;
      String message =
          "the state cannot be saved ("
              + Text.printable(failure)
              + "); pumping goes on, but a restart would forget it, so free the disk or replace the card";
      orderQueue.post(new Order.Notice(SUBJECT, failing ? message : "", false));
    }
    return failure;
  }

  /** Saves for the last time. Only the scan's thread may call it, after its last scan. */
  public void close(boolean allOff) {
    prepare(allOff, 0);
    work.finish(this::writePending, LAST_WRITE);
  }
}
