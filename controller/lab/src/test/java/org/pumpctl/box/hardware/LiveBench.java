package org.pumpctl.box.hardware;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.pumpctl.box.recorder.Recording;
import org.pumpctl.box.scan.Timebase;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.model.json.Members;

/**
 * Measures the built program as it runs: how late its scans are, and its memory and processor time.
 * See scripts/bench.
 */
public final class LiveBench {
  private static final double SCAN_MS = 100;
  private static final double TARGET_LATE_MS = 5;
  private static final double TARGET_MB = 90;
  private static final double TARGET_SECOND_MB = 10;
  private static final double TARGET_CORES = 0.02;
  private static final int SETTLING_S = 60;

  /** The flight recorder still holds every scan of a run this long. */
  private static final int RUN_S = 560;

  private static boolean met = true;

  private LiveBench() {}

  public static void main(String[] args) throws Exception {
    if (args.length > 0) {
      secondStation();
    } else {
      oneStation();
    }
    System.exit(met ? 0 : 1);
  }

  /** The village's booster alone, and then with its wells beside it. */
  private static void secondStation() throws Exception {
    try (Mosquitto broker = new Mosquitto()) {
      broker.start();
      List<String> args = new ArrayList<>(List.of("--simulate"));
      double addedMb = 0;
      for (String name : List.of("village-booster", "village-wells")) {
        args.add(Examples.file(name, "tcp://localhost:1883", broker.url()).toString());
        Process process = start(Examples.folder(), args.toArray(String[]::new));
        addedMb = watch("with " + name, process, 4 * SETTLING_S, second -> {}) - addedMb;
      }
      met &= addedMb < TARGET_SECOND_MB;
      System.out.printf(
          Locale.ROOT,
          "the second station adds %.1f MB (target %.0f)%n",
          addedMb,
          TARGET_SECOND_MB);
    }
  }

  private static void oneStation() throws Exception {
    try (Mosquitto broker = new Mosquitto();
        Peer peer =
            new Peer(
                Peer.Transport.SERIAL,
                Examples.folder(),
                "1=delta-ms300",
                "2=delta-ms300",
                "10=io")) {
      broker.start();
      Path booster = Examples.file("booster", "tcp://localhost:1883", broker.url());
      watch(
          "the simulated booster",
          start(Examples.folder(), booster.toString(), "--simulate"),
          4 * SETTLING_S,
          second -> {});

      Path folder = Examples.folder();
      Path tower =
          peer.station(
              "tower",
              "\"1 s\"",
              "\"100 ms\"",
              "[tariff]",
              "[mqtt]\nurl = \"" + broker.url() + "\"\n[tariff]");
      watch(
          "the tower on Modbus",
          start(folder, tower.toString()),
          RUN_S,
          second -> {
            // From just under the start level, it rises as one pump would raise it.
            peer.ask("set 10 input 0 " + (8700 + second / 2));
            if (second == SETTLING_S / 2) {
              peer.ask("spoil 1 silent -1");
              broker.signal("STOP");
            }
          });
      lateness(folder.resolve("stations/tower/recordings/recent.jsonl.gz"));
    }
  }

  private interface EachSecond {
    void at(int second) throws Exception;
  }

  private static Process start(Path folder, String... args) throws IOException {
    return Launcher.prepare(folder, Examples.edits(List.of("run"), args))
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** Gives its peak memory, in MB. */
  private static double watch(String name, Process process, int durationS, EachSecond action)
      throws Exception {
    try {
      Timebase time = Timebase.system();
      double settledCpuS = 0;
      for (int second = 0; second <= durationS; second++) {
        time.sleepUntil(second);
        action.at(second);
        settledCpuS = second == SETTLING_S ? cpuS(process) : settledCpuS;
      }
      double cores = (cpuS(process) - settledCpuS) / (durationS - SETTLING_S);
      double mb =
          Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
              .filter(line -> line.startsWith("VmHWM:"))
              .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
              .findFirst()
              .orElseThrow();
      met &= cores <= TARGET_CORES && mb <= TARGET_MB;
      System.out.printf(
          Locale.ROOT,
          "%s: at most %.1f MB resident (target %.0f), and %.2f %% of a core (target %.0f)%n",
          name,
          mb,
          TARGET_MB,
          100 * cores,
          100 * TARGET_CORES);
      return mb;

    } finally {
      process.toHandle().destroy();
      process.waitFor();
    }
  }

  private static double cpuS(Process process) {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  /**
   * Each scan is due at the first whole period after the one before, so a skipped one counts as
   * late.
   */
  private static void lateness(Path recording) throws IOException {
    double[] timesMs;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(recording))) {
      timesMs =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> !Recording.begins(line))
              .mapToDouble(line -> 1e3 * Members.parse(line).number("t"))
              .filter(timeMs -> timeMs >= 1e3 * SETTLING_S / 2)
              .toArray();
    }
    double[] lateMs =
        IntStream.range(1, timesMs.length)
            .mapToDouble(
                i -> timesMs[i] - SCAN_MS * (Math.floor(timesMs[i - 1] / SCAN_MS + 0.1) + 1))
            .sorted()
            .toArray();
    double nearlyWorstMs = lateMs[(int) Math.ceil(0.999 * lateMs.length) - 1];
    met &= Math.rint(nearlyWorstMs) <= TARGET_LATE_MS;
    System.out.printf(
        Locale.ROOT,
        "%d scans with a dead drive and a frozen broker: 99.9 %% at most %.0f ms late (target %.0f), the worst %.0f ms%n",
        lateMs.length,
        nearlyWorstMs,
        TARGET_LATE_MS,
        lateMs[lateMs.length - 1]);
  }
}
