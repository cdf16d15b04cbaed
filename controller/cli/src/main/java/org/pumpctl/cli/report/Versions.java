package org.pumpctl.cli.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.pumpctl.box.recorder.Build;

/** The program, and what it runs on. */
final class Versions {
  private Versions() {}

  static List<String> lines() {
    return List.of(
        "pumpctl: " + Build.name(),
        "Java: " + Runtime.version() + ", " + System.getProperty("java.vendor"),
        "system: " + fact("/etc/os-release", "PRETTY_NAME="),
        "kernel: " + System.getProperty("os.version") + ", " + System.getProperty("os.arch"),
        "board: " + fact("/proc/device-tree/model", ""),
        "report made: "
            + ZonedDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS));
  }

  private static String fact(String file, String lead) {
    try {
      return Files.readAllLines(Path.of(file)).stream()
          .filter(line -> line.startsWith(lead))
          .map(line -> line.substring(lead.length()).replaceAll("[\"\\x00]", ""))
          .findFirst()
          .orElse("unknown");
    } catch (IOException notOnThisMachine) {
      return "unknown";
    }
  }
}
