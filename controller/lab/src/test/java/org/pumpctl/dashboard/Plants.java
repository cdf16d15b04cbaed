package org.pumpctl.dashboard;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pumpctl.lab.Bench;
import org.pumpctl.model.station.Circuit;

/** A simulated station of each kind that the mimic draws. */
final class Plants {
  static final List<String> KINDS =
      List.of(
          "sump",
          "basement",
          "lift-station",
          "tower",
          "booster",
          "highlift",
          "house-well",
          "flow",
          "sixteen");

  private static final List<String> HOLDING_A_FLOW =
      List.of(
          "mode = \"pulse\"\nsensor = \"level\"\nstart = \"1.5 m\"\nstop = \"3.7 m\"",
          "mode = \"speed\"\nsensor = \"meter\"\nsetpoint = \"30 m3/h\"",
          "[sensors.level]\nmeasures = \"level\"",
          "[sensors.meter]\nmeasures = \"flow\"",
          "[\"0 m\", \"5 m\"]",
          "[\"0 m3/h\", \"120 m3/h\"]",
          "high_level = \"3.9 m\"\nlow_level = \"1 m\"",
          "");

  private Plants() {}

  /** At a demand of two fifths of what it can pump. */
  static Bench of(String kind) {
    Bench bench =
        switch (kind) {
          case "flow" -> new Bench(0, "tower", HOLDING_A_FLOW.toArray(String[]::new));
          case "sixteen" -> new Bench(0, "sump", "coil = 1 }", "coil = 1 }\n" + morePumps());
          default -> new Bench(0, kind);
        };
    bench.demandM3h = 0.4 * 3600 * new Circuit(bench.station()).capacityM3s();
    return bench;
  }

  private static String morePumps() {
    return IntStream.rangeClosed(3, 16)
        .mapToObj(i -> "[pumps.p" + i + "]\nrelay = { bus = \"io\", unit = 1, coil = " + i + " }\n")
        .collect(Collectors.joining());
  }
}
