package org.pumpctl.cli.live;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.pumpctl.box.store.Claim;
import org.pumpctl.box.store.Disk;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.cli.Terminal;
import org.pumpctl.dashboard.FleetHistory;
import org.pumpctl.hal.Clock;

/**
 * Where a dashboard keeps the history of one broker's stations, and the thread that writes it. It
 * is saved however the dashboard is ended.
 */
final class FleetFolder implements AutoCloseable {
  private static final long LAST_SAVE_S = 60;

  final FleetHistory history;
  private final Path folder;
  private final Claim claim;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(task -> Daemon.of("fleet-history", task));

  /**
   * A second dashboard on the same source gets a folder of its own. systemd gives the service a
   * {@code STATE_DIRECTORY}.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // It ticks until the process ends.
  FleetFolder(Terminal terminal, String source) {
    String given = terminal.environment().get("STATE_DIRECTORY");
    Path top = given != null ? Path.of(given) : terminal.stateFolder().root().resolve("dashboard");
    String name = StateFolder.fileName(source.replaceAll("[:/]+", "-"));
    Path free = top.resolve(name);
    Claim taken = Claim.take(List.of("dashboard in " + free));
    for (int n = 2; taken == null; n++) {
      free = top.resolve(name + "." + n);
      taken = Claim.take(List.of("dashboard in " + free));
    }
    folder = free;
    claim = taken;
    history =
        new FleetHistory(new StateFolder(folder), thread, Clock.SYSTEM, InstantSource.system());
    thread.scheduleWithFixedDelay(history::tick, 1, 1, TimeUnit.SECONDS);
    Runtime.getRuntime().addShutdownHook(new Thread(this::close, "last-save"));
  }

  /**
   * What names its session at the broker. There is none if that cannot be stored, as nobody would
   * resume it.
   */
  Optional<String> session() {
    Path file = folder.resolve("session");
    try {
      if (file.toFile().length() == 0) {
        Disk.replace(file, UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8));
      }
      return Optional.of(Files.readString(file));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    history.close().completeOnTimeout(null, LAST_SAVE_S, TimeUnit.SECONDS).join();
    claim.close();
  }
}
