package org.pumpctl.box.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.pumpctl.lab.Examples;

/**
 * Measures what a simulated day of saves, recordings, history and backlog writes to a disk, by the
 * kernel's count for the whole device, so that the file system's own records are in it. See
 * scripts/bench.
 */
public final class DiskBench {
  private static final double DAY_S = 86_400;
  private static final double TARGET_MB = 25;
  private static final int SECTOR = 512;
  private static final int SECTORS_WRITTEN = 6;

  private DiskBench() {}

  /** The build's disk must be otherwise idle. */
  public static void main(String[] args) throws Exception {
    boolean met = true;
    for (String name : List.of("well", "waterworks", "booster")) {
      for (boolean troubled : List.of(false, true)) {
        Path folder = Examples.folder();
        double beforeMb = writtenMb(folder);
        try (Unattended box = new Unattended(name, troubled)) {
          box.run(DAY_S);
        }
        double mb = writtenMb(folder) - beforeMb;
        met &= mb < TARGET_MB;
        System.out.printf(
            Locale.ROOT,
            "%s, %s: %.1f MB written in a day (target %.0f MB)%n",
            name,
            troubled ? "an alarm every 45 s" : "healthy",
            mb,
            TARGET_MB);
      }
    }
    System.exit(met ? 0 : 1);
  }

  private static double writtenMb(Path folder) throws Exception {
    new ProcessBuilder("sync", "--file-system", folder.toString()).start().waitFor();
    Path device = Path.of(Files.getFileStore(folder).name()).toRealPath().getFileName();
    String counts = Files.readString(Path.of("/sys/class/block", device.toString(), "stat"));
    return Long.parseLong(counts.strip().split("\\s+", -1)[SECTORS_WRITTEN]) * SECTOR / 1e6;
  }
}
