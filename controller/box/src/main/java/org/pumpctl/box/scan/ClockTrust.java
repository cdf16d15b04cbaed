package org.pumpctl.box.scan;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.pumpctl.box.support.Daemon;

/** Whether the wall clock has been set from the network. */
public final class ClockTrust {
  private ClockTrust() {}

  /** Asks now and then, for as long as the program runs. */
  public static void follow(Consumer<Boolean> listener) {
    Daemon.of(
            "clock",
            () -> {
              try {
                // A box that has just booted is usually set within a minute.
                for (long waitS = 10; ; waitS = Math.min(600, 2 * waitS)) {
                  listener.accept(synchronised());
                  TimeUnit.SECONDS.sleep(waitS);
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            })
        .start();
  }

  /** As the kernel says, whichever service has set it. It may take seconds. */
  public static boolean synchronised() throws InterruptedException {
    if (Files.exists(Path.of("/run/systemd/timesync/synchronized"))) {
      return true;
    }
    try {
      ProcessBuilder builder =
          new ProcessBuilder("timedatectl", "show", "--property=NTPSynchronized", "--value");
      // It would report its own failures to systemd as the service's.
      builder.environment().remove("NOTIFY_SOCKET");
      Process query = builder.redirectErrorStream(true).start();
      try {
        return query.waitFor(5, TimeUnit.SECONDS)
            && new String(query.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .strip()
                .equals("yes");
      } finally {
        query.destroyForcibly();
      }
    } catch (IOException noSystemd) {
      return false;
    }
  }
}
