package org.pumpctl.service;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.box.hardware.DeviceBackend;
import org.pumpctl.box.hardware.Outputs;
import org.pumpctl.box.scan.BumplessTransfer;
import org.pumpctl.box.scan.ClockTrust;
import org.pumpctl.box.scan.HealthCounters;
import org.pumpctl.box.scan.ScanLoop;
import org.pumpctl.box.scan.StateFeed;
import org.pumpctl.box.scan.SystemdNotifier;
import org.pumpctl.box.scan.Timebase;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.state.State;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a station in real time, until its time is up, a signal comes or something fails. */
public final class LiveRun {
  private static final Logger LOG = LoggerFactory.getLogger(LiveRun.class);
  private static final Duration IDLE = Duration.ofMillis(400);

  /** For the last save, the last recording and the broker, none of which may hold up the end. */
  private static final Duration SHUTDOWN_LIMIT = Duration.ofSeconds(11);

  private final Station station;
  private final HealthCounters counters;
  private final DeviceBackend backend;
  private final BumplessTransfer transfer;
  private final RunServices services;
  private final Map<String, String> environment;
  private final CompletableFuture<Boolean> over = new CompletableFuture<>();
  private volatile boolean scanning = true;
  private volatile boolean stoodDown;
  private boolean reported;

  /** Its history goes under {@code place}. */
  public LiveRun(
      DeviceBackend backend,
      BumplessTransfer transfer,
      RunServices services,
      StateFolder place,
      Map<String, String> environment) {
    station = transfer.configuration().station();
    counters = new HealthCounters(backend::busErrors);
    services.attend(transfer, place, counters);
    this.backend = backend;
    this.transfer = transfer;
    this.services = services;
    this.environment = environment;
  }

  /**
   * Scans on a thread of its own, so that a frozen terminal cannot hold up the control.
   *
   * @param display shown each change, and a state every {@code intervalS}; false ends the run
   * @return whether every output is known to be off
   */
  public boolean run(double durationS, double intervalS, Predicate<State> display)
      throws InterruptedException, ExecutionException {
    StateFeed feed = new StateFeed(intervalS);
    Daemon.reportErrorsTo(services.orderQueue()::post);
    Thread scans = Daemon.of("scan", () -> scan(durationS, feed));
    scans.setUncaughtExceptionHandler((thread, failure) -> over.completeExceptionally(failure));

    Thread hook = new Thread(() -> end(scans), "shutdown");
    Runtime.getRuntime().addShutdownHook(hook);
    scans.start();
    ClockTrust.follow(counters::trustClock);
    try {
      boolean wanted = true;
      for (State state = feed.poll(IDLE);
          wanted && (state != null || !over.isDone());
          state = feed.poll(IDLE)) {
        wanted = state == null || display.test(state);
      }
    } finally {
      end(scans);
      if (stoodDown) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    }
    over.complete(true);
    over.get();
    return backend.switchOff().isEmpty();
  }

  private void scan(double durationS, StateFeed feed) {
    try (SystemdNotifier notifier = SystemdNotifier.start(environment, station.scanS())) {
      Consumer<State> listeners =
          Stream.of(services, notifier, feed)
              .filter(Objects::nonNull)
              .reduce(state -> backend.afterScan(), Consumer::andThen, Consumer::andThen);
      boolean orderly = false;
      try {
        backend.start(over::completeExceptionally);
        new ScanLoop(
                station, transfer::next, backend.devices(), services.orderQueue()::take, listeners)
            .run(Timebase.system(), durationS, backend::beforeScan, counters);
        orderly = true;
      } catch (InterruptedException beforeTheFirstScan) {
        Thread.currentThread().interrupt();
      } finally {
        leave(orderly);
      }
    }
    over.complete(true);
  }

  /** A step that has thrown may have left the controller half changed, so that is not saved. */
  private void leave(boolean orderly) {
    synchronized (over) {
      // The interrupt has done its work, and must not cut short the goodbyes.
      scanning = false;
      Thread.interrupted();
    }
    if (!orderly && services.host.several() && !over.isDone()) {
      stoodDown = true;
      backend.standDown();
      services.closeAfterError();
      return;
    }
    services.close(
        orderly,
        backend.switchOff().pumps().keySet().stream().map(Pump::name).collect(Collectors.toSet()));
  }

  /** Outputs go off from here too, as the scan may be frozen; and before the log, which may be. */
  private void end(Thread scans) {
    synchronized (over) {
      if (scanning) {
        scans.interrupt();
      }
    }
    Outputs.NotOff notOff = backend.switchOff();
    Daemon.await(scans, SHUTDOWN_LIMIT);
    Thread report = Daemon.of("report", () -> report(notOff));
    report.start();
    Daemon.await(report, Duration.ofSeconds(2));
  }

  /**
   * Whether it has ended with an error of its own, and the other stations of the process run on.
   */
  public boolean stoodDown() {
    return stoodDown;
  }

  private String whyItEnds() {
    try {
      over.getNow(true);
      return "it was told to stop";
    } catch (CompletionException e) {
      return e.getCause() instanceof DeviceException device
          ? device.reason()
          : "it had an internal error (" + e.getCause() + ")";
    }
  }

  private synchronized void report(Outputs.NotOff notOff) {
    reported |= stoodDown;
    if (!reported) {
      services.host.noteExit(whyItEnds());
    }
    if (!reported && !backend.simulated()) {
      notOff
          .pumps()
          .forEach((pump, why) -> LOG.error("{} may still be running: {}", pump.name(), why));
      notOff
          .panelOutputs()
          .forEach((name, why) -> LOG.error("Output {} may still be on: {}", name, why));
      LOG.info(notOff.isEmpty() ? "Every output is off" : "Every other output is off");
    }
    reported = true;
  }
}
