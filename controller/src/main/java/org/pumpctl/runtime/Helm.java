package org.pumpctl.runtime;
import org.pumpctl.station.OutdatedLearning;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.pumpctl.station.Edition;
import org.pumpctl.station.Learned;
import org.pumpctl.station.Refit;

/**
 * Bumpless transfer between settings. It holds the controller in charge, and one with other
 * settings takes over between two scans, with the pumps, timers and estimates as they stand.
 */
public final class Helm {
  /** A controller with the means to copy it. Only the scan's thread may use either. */
  public record Active(Edition edition, Controller controller, Snapshot snapshot) {
    Active(Edition edition, Controller controller) {
      this(edition, controller, new Snapshot(controller));
    }
  }

  private record Pending(Active active, Set<Learned.Of> outdated, CompletableFuture<State> done) {}

  private final Queue<Pending> waiting = new ConcurrentLinkedQueue<>();
  private final List<Pending> begun = new ArrayList<>();
  private final List<Runnable> watchers = new ArrayList<>();
  private volatile Active active;
  private volatile Edition latest;

  public Helm(Edition edition, Controller controller) {
    active = new Active(edition, controller);
    latest = edition;
  }

  public Active active() {
    return active;
  }

  /** The settings that are in force, or will be from the next scan. */
  public Edition edition() {
    return latest;
  }

  /** Any one thread may call it. The result is the state of the first scan under these settings. */
  public CompletableFuture<State> transferTo(Edition edition) {
    Refit.refuseRewiring(latest.station(), edition.station());
    Pending pending =
        new Pending(
            new Active(edition, new Controller(edition.station(), active.controller().simulated())),
            OutdatedLearning.between(latest.station(), edition.station()),
            new CompletableFuture<>());
    latest = edition;
    waiting.add(pending);
    return pending.done();
  }

  /**
   * Has the scan's thread run a task after each change of controller, before the new one's first
   * step.
   */
  public void onChange(Runnable task) {
    watchers.add(task);
  }

  /** The scan calls this before it reads, and is given the controller that is to take it. */
  public Controller next() {
    for (Pending pending = waiting.poll(); pending != null; pending = waiting.poll()) {
      pending.active().snapshot().adopt(active.snapshot(), pending.outdated());
      pending.active().controller().succeed(active.controller());
      active = pending.active();
      begun.add(pending);
      watchers.forEach(Runnable::run);
    }
    return active.controller();
  }

  /** The scan calls this when everyone else has seen its state. */
  public void scanned(State state) {
    begun.forEach(pending -> pending.done().complete(state));
    begun.clear();
  }
}
