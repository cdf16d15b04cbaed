package org.pumpctl.box.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.pumpctl.core.Controller;
import org.pumpctl.core.Snapshot;
import org.pumpctl.core.state.State;
import org.pumpctl.core.support.Learned;
import org.pumpctl.core.support.OutdatedLearning;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.OnlineChange;

/**
 * Bumpless transfer between settings. It holds the controller in charge, and one with other
 * settings takes over between two scans, with the pumps, timers and estimates as they stand.
 */
public final class BumplessTransfer {
  /** A controller with the means to copy it. Only the scan's thread may use either. */
  public record Active(Configuration configuration, Controller controller, Snapshot snapshot) {
    Active(Configuration configuration, Controller controller) {
      this(configuration, controller, new Snapshot(controller));
    }
  }

  private record Pending(Active active, Set<Learned.Of> outdated, CompletableFuture<State> done) {}

  private final Queue<Pending> waiting = new ConcurrentLinkedQueue<>();
  private final List<Pending> begun = new ArrayList<>();
  private final List<Runnable> watchers = new ArrayList<>();
  private volatile Active active;
  private volatile Configuration latest;

  public BumplessTransfer(Configuration configuration, Controller controller) {
    active = new Active(configuration, controller);
    latest = configuration;
  }

  public Active active() {
    return active;
  }

  /** The settings that are in force, or will be from the next scan. */
  public Configuration configuration() {
    return latest;
  }

  /** Any one thread may call it. The result is the state of the first scan under these settings. */
  public CompletableFuture<State> transferTo(Configuration configuration) {
    OnlineChange.refuseRewiring(latest.station(), configuration.station());
    Pending pending =
        new Pending(
            new Active(
                configuration,
                new Controller(configuration.station(), active.controller().simulated())),
            OutdatedLearning.between(latest.station(), configuration.station()),
            new CompletableFuture<>());
    latest = configuration;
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
      pending.active().controller().takeOver(active.controller());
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
