package org.pumpctl.runtime;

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
  public record Shift(Edition edition, Controller controller, Snapshot snapshot) {
    Shift(Edition edition, Controller controller) {
      this(edition, controller, new Snapshot(controller));
    }
  }

  private record Relief(Shift shift, Set<Learned.Of> outdated, CompletableFuture<State> done) {}

  private final Queue<Relief> waiting = new ConcurrentLinkedQueue<>();
  private final List<Relief> begun = new ArrayList<>();
  private final List<Runnable> watchers = new ArrayList<>();
  private volatile Shift shift;
  private volatile Edition latest;

  public Helm(Edition edition, Controller controller) {
    shift = new Shift(edition, controller);
    latest = edition;
  }

  public Shift shift() {
    return shift;
  }

  /** The settings that are in force, or will be from the next scan. */
  public Edition edition() {
    return latest;
  }

  /** Any one thread may call it. The result is the state of the first scan under these settings. */
  public CompletableFuture<State> hand(Edition edition) {
    Refit.refuseRewiring(latest.station(), edition.station());
    Relief relief =
        new Relief(
            new Shift(edition, new Controller(edition.station(), shift.controller().simulated())),
            Refit.outdated(latest.station(), edition.station()),
            new CompletableFuture<>());
    latest = edition;
    waiting.add(relief);
    return relief.done();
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
    for (Relief relief = waiting.poll(); relief != null; relief = waiting.poll()) {
      relief.shift().snapshot().adopt(shift.snapshot(), relief.outdated());
      relief.shift().controller().succeed(shift.controller());
      shift = relief.shift();
      begun.add(relief);
      watchers.forEach(Runnable::run);
    }
    return shift.controller();
  }

  /** The scan calls this when everyone else has seen its state. */
  public void scanned(State state) {
    begun.forEach(relief -> relief.done().complete(state));
    begun.clear();
  }
}
