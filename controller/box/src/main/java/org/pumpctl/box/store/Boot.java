package org.pumpctl.box.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The one clock that outlasts the process and that nobody can set: the time since the machine
 * booted.
 */
public record Boot(String id, double uptimeS) {
  /** The kernel gives hundredths, so a difference may be this much too long. */
  private static final double TICK_S = 0.01;

  /** Where the system does not tell, no time is taken to have passed. */
  public static Boot now() {
    try {
      String uptime = Files.readString(Path.of("/proc/uptime"));
      return new Boot(
          Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip(),
          Double.parseDouble(uptime.substring(0, uptime.indexOf(' '))));
    } catch (IOException | RuntimeException e) {
      return new Boot("", 0);
    }
  }

  /** The least time that can have passed since an earlier moment. */
  double since(Boot earlier) {
    return id.equals(earlier.id) ? Math.max(0, uptimeS - earlier.uptimeS - TICK_S) : uptimeS;
  }
}
