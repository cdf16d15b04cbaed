package org.pumpctl.link.mqtt;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import org.pumpctl.core.state.State;
import org.pumpctl.hal.Clock;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.toml.TomlText;

/** Measures a station's bytes in a month, as it comes and on a metered link. See scripts/bench. */
public final class TrafficBench {
  private static final double METERED_TARGET_MB = 30;

  /** A ping, its answer and a bare acknowledgement, with their TCP, IP and TLS headers. */
  private static final int PING_BYTES = 3 * 52 + 2 * (2 + 22);

  private TrafficBench() {}

  public static void main(String[] args) throws Exception {
    String manual = Files.readString(Examples.ROOT.resolve("docs/mqtt.md"));
    String metered = manual.replaceFirst("(?s).*For a metered link.*?\\[mqtt](.*?)\\n\\n.*", "$1");
    boolean met = true;
    for (String name : List.of("well", "booster", "waterworks", "lift-station")) {
      double meteredMb = monthMb(name, metered);
      System.out.printf(
          Locale.ROOT,
          "%s: %.0f MB a month by default, and %.1f MB as set for a metered link (target %.0f)%n",
          name,
          monthMb(name, ""),
          meteredMb,
          METERED_TARGET_MB);
      met &= meteredMb < METERED_TARGET_MB;
    }
    System.exit(met ? 0 : 1);
  }

  private static long loopbackBytes() throws Exception {
    String line =
        Files.readString(Path.of("/proc/net/dev")).replaceFirst("(?s).*\\blo:\\s*(\\d+).*", "$1");
    return Long.parseLong(line);
  }

  /**
   * Thirty times a simulated day over TLS, with its connection. Nothing subscribes, so the
   * loopback's count is one station's traffic both ways, with all headers. No real time passes, so
   * a ping for each keep-alive is added.
   */
  private static double monthMb(String name, String settings) throws Exception {
    try (Mosquitto broker = new Mosquitto()) {
      Path certificate = Certificates.selfSigned(broker.folder);
      broker.guard =
          "allow_anonymous true\ncertfile %s\nkeyfile %s\n"
              .formatted(certificate, certificate.resolveSibling("key"));
      broker.start();
      Path file = Examples.file(name, "format", "format");
      Files.writeString(
          file,
          TomlText.with(Files.readString(file), "mqtt.url", null).replace("[mqtt]", "")
              + "\n[mqtt]\nurl = 'ssl://127.0.0.1:%d'\nca_file = '%s'\n%s\n"
                  .formatted(broker.guardedPort, certificate, settings));
      Bench bench = new Bench(0, file);
      bench.demandM3h = 0.45 * 3600 * new Circuit(bench.station()).capacityM3s();
      long before = loopbackBytes();
      try (Node node = new Node(bench)) {
        node.until("it is connected", node::proven);
        for (int i = 0; i < 86_400 / 5; i++) {
          State last = bench.state();
          bench.run(5);
          if (bench.states.stream().anyMatch(state -> state.differsFrom(last))) {
            // Each event goes alone, as it would in real time.
            Clock.SYSTEM.pause(0.11);
          }
          bench.states.subList(0, bench.states.size() - 1).clear();
          while (!node.published()) {
            LockSupport.parkNanos(20_000);
          }
        }
      }
      Mqtt mqtt = bench.station().mqtt();
      double pings =
          mqtt.intervalS() < mqtt.options().keepAliveS()
              ? 0
              : 86_400.0 / mqtt.options().keepAliveS();
      return 30 * (loopbackBytes() - before + pings * PING_BYTES) / 1e6;
    }
  }
}
