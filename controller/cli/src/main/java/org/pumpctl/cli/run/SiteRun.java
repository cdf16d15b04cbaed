package org.pumpctl.cli.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.cli.Terminal;
import org.pumpctl.hal.Clock;
import picocli.CommandLine.ExitCode;

/**
 * Runs several stations, each on threads of its own. One that cannot start, or whose scan meets an
 * error, is tried again while the others run on. Any other end of one is the end of all.
 */
final class SiteRun {
  /** As long as the service waits before it starts a process again. */
  private static final double FIRST_PAUSE_S = 5;

  private static final double LONGEST_PAUSE_S = 60;

  /** Longer than a station takes to end. */
  private static final Duration ENDING = Duration.ofSeconds(25);

  /** Runs a station for a time, and gives whether every output is then known to be off. */
  interface Runner {
    boolean run(StationStarter.Ready ready, double durationS)
        throws InterruptedException, ExecutionException;
  }

  private final Terminal terminal;
  private final StationStarter starter;
  private final Runner runner;
  private final CompletableFuture<Boolean> over = new CompletableFuture<>();

  /**
   * The exit code that each file has earned so far, and the last failure of each that is not
   * running.
   */
  private final Map<Path, Integer> codes = new ConcurrentHashMap<>();

  private final Map<Path, RuntimeException> failures = new ConcurrentHashMap<>();

  SiteRun(Terminal terminal, StationStarter starter, Runner runner) {
    this.terminal = terminal;
    this.starter = starter;
    this.runner = runner;
  }

  /** Gives the exit code. */
  int run(List<Path> files, double durationS) throws InterruptedException, ExecutionException {
    Map<Path, StationStarter.@Nullable Ready> ready = new LinkedHashMap<>();
    // Of two files that claim one pin, the one that has run before keeps it.
    files.stream()
        .sorted(Comparator.comparing(file -> !new LastGood(terminal.stateFolder(), file).exists()))
        .forEach(file -> ready.put(file, prepare(file)));
    if (ready.values().stream().allMatch(Objects::isNull)) {
      failures.forEach(starter::report);
      return Collections.max(codes.values());
    }
    double endS = Clock.SYSTEM.nowS() + durationS;
    List<Thread> threads = new ArrayList<>();
    ready.forEach(
        (file, first) -> threads.add(Daemon.of("station", () -> keepRunning(file, first, endS))));
    threads.forEach(Thread::start);
    try {
      over.get();
    } finally {
      threads.forEach(Thread::interrupt);
      threads.forEach(thread -> Daemon.await(thread, ENDING));
    }
    return codes.values().stream().reduce(ExitCode.OK, Math::max);
  }

  /** Null if it cannot run. The same cause is printed only once. */
  private StationStarter.@Nullable Ready prepare(Path file) {
    try {
      StationStarter.Ready ready = starter.prepare(file);
      failures.remove(file);
      codes.remove(file);
      return ready;
    } catch (RuntimeException e) {
      RuntimeException before = failures.put(file, e);
      if (before == null || !before.toString().equals(e.toString())) {
        codes.put(file, terminal.report(e));
        terminal.error(file + " is not running, and is tried again while any other station runs");
      }
      return null;
    }
  }

  private void keepRunning(Path file, StationStarter.@Nullable Ready first, double endS) {
    StationStarter.Ready ready = first;
    try {
      for (double pauseS = FIRST_PAUSE_S; ; pauseS = Math.min(LONGEST_PAUSE_S, 2 * pauseS)) {
        double beganS = Clock.SYSTEM.nowS();
        if (ready == null) {
          starter.report(file, Objects.requireNonNull(failures.get(file)));
        } else if (runToItsEnd(file, ready, endS - beganS)) {
          break;
        }
        double nowS = Clock.SYSTEM.nowS();
        pauseS = nowS - beganS > LONGEST_PAUSE_S ? FIRST_PAUSE_S : pauseS;
        Thread.sleep((long) (1e3 * Math.max(0, Math.min(pauseS, endS - nowS))));
        if (nowS + pauseS >= endS) {
          break;
        }
        ready = prepare(file);
      }
      over.complete(true);
    } catch (InterruptedException ended) {
      // Another station has ended the run.
    } catch (ExecutionException | RuntimeException e) {
      over.completeExceptionally(e instanceof ExecutionException ? e.getCause() : e);
    }
  }

  /** False if it has stood down after an error, and is to start again. */
  private boolean runToItsEnd(Path file, StationStarter.Ready ready, double durationS)
      throws InterruptedException, ExecutionException {
    try {
      codes.put(file, runner.run(ready, durationS) ? ExitCode.OK : ExitCode.SOFTWARE);
      return true;
    } catch (ExecutionException e) {
      if (!ready.run().stoodDown()) {
        throw e;
      }
      codes.put(file, terminal.report(e));
      terminal.error(
          "station " + ready.station().id() + " has met an internal error, and starts again");
      return false;
    }
  }
}
