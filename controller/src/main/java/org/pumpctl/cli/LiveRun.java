package org.pumpctl.cli;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pumpctl.runtime.ScanLoop;
import org.pumpctl.runtime.State;
import org.pumpctl.runtime.StateFeed;
import org.pumpctl.runtime.Timebase;
import org.pumpctl.simulator.Conditions;
import org.pumpctl.simulator.Rig;
import org.pumpctl.station.Station;
import org.pumpctl.telemetry.Publisher;

/** Runs a station against the simulator in real time, until its time is up or a signal comes. */
final class LiveRun {
  private static final Duration IDLE = Duration.ofMillis(100);
  private static final long SHUTDOWN_S = 4;

  private LiveRun() {}

  /**
   * Scans on a thread of its own, so that a frozen terminal cannot hold up the control.
   *
   * @param display shown each change, and a state every {@code intervalS}; false ends the run
   */
  static void run(
      Station station,
      Station.@Nullable Mqtt mqtt,
      DoubleUnaryOperator demandM3s,
      double durationS,
      double intervalS,
      Predicate<State> display)
      throws InterruptedException, ExecutionException {
    Rig rig = new Rig(station, Conditions.USUAL, demandM3s);
    StateFeed feed = new StateFeed(intervalS);
    FutureTask<Boolean> scans =
        new FutureTask<>(() -> scan(station, mqtt, rig, durationS, feed), true);
    Thread thread = new Thread(scans, "scan");
    Thread hook = new Thread(() -> end(thread), "shutdown");
    Runtime.getRuntime().addShutdownHook(hook);
    thread.start();
    boolean wanted = true;
    for (State state = feed.poll(IDLE);
        wanted && (state != null || !scans.isDone());
        state = feed.poll(IDLE)) {
      wanted = state == null || display.test(state);
    }
    end(thread);
    scans.get();
  }

  private static void scan(
      Station station, Station.@Nullable Mqtt mqtt, Rig rig, double durationS, StateFeed feed) {
    try (Publisher publisher = mqtt == null ? null : Publisher.start(mqtt, station.id(), true)) {
      new ScanLoop(
              station,
              rig.controller(),
              rig.plant().devices(),
              publisher == null ? feed : feed.andThen(publisher))
          .run(Timebase.system(), durationS, rig::advanceTo);
      // The interrupt has done its work, and must not cut short the goodbye to the broker.
      Thread.interrupted();
    }
  }

  private static void end(Thread thread) {
    thread.interrupt();
    try {
      TimeUnit.SECONDS.timedJoin(thread, SHUTDOWN_S);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
