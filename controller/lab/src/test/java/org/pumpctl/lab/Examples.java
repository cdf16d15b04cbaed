package org.pumpctl.lab;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.data.demand.DemandReader;
import org.pumpctl.model.station.Station;

/** The shipped stations, and edited copies of them. */
public final class Examples {
  public static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
  public static final String DRIVE_2 =
      "drive = { profile = \"delta-ms300\", bus = \"rs485\", unit = 2, rated_frequency = \"50 Hz\" }";
  public static final String DRIVE_3 = DRIVE_2.replace("unit = 2", "unit = 3");

  /** Puts each of the booster's drives on a contact and a channel of an MCP4728. */
  public static final List<String> ANALOG_DRIVES =
      List.of(
          DRIVE_2.replace("unit = 2", "unit = 1"),
          analogDrive(0),
          DRIVE_2,
          analogDrive(1),
          DRIVE_3,
          analogDrive(2),
          "[devices.adc]",
          "[devices.dac]\ntype = \"mcp4728\"\n[devices.adc]");

  /** Edits that put the sump on a start float and a stop float. */
  public static final List<String> FLOATS =
      List.of(
          "sensor = \"level\"",
          "start_switch = \"upper\"\nstop_switch = \"lower\"",
          "start = \"1.4 m\"",
          "",
          "stop = \"0.5 m\"",
          "",
          "[sensors.high_float]",
          """
          [sensors.upper]
          measures = "switch"
          input = { gpio = 5 }
          trips_at = "1.4 m"
          [sensors.lower]
          measures = "switch"
          input = { gpio = 6 }
          trips_at = "0.5 m"
          [sensors.high_float]""");

  /** Edits that give the pumps in series a curve with no hump, and pressures to suit it. */
  public static final List<String> SMOOTH_CHAIN =
      List.of(
          "3k-6a",
          "wilo-veroline-50-150",
          "6.5 bar",
          "3.6 bar",
          "6.2 bar",
          "3.4 bar",
          "6.9 bar",
          "3.9 bar",
          "5.5 bar",
          "3 bar");

  /** The worked balance disc, on the booster's first pump. */
  public static final List<String> DISC =
      List.of(
          "[pumps.p1]",
"""
[sensors.chamber]
measures = "pressure"
signal = "4-20 mA"
range = ["0 bar", "6 bar"]
input = { device = "adc", channel = 2, shunt = "120 ohm" }
[pumps.p1]
balance_disc = { chamber_sensor = "chamber", r1 = "100 mm", r2 = "180 mm", r3 = "260 mm", length = "100 mm", clearance = "0.25 mm" }""");

  /** Edits that put one pump of a station on a relay instead of its drive on the serial bus. */
  public static List<String> onRelay(int unit) {
    return List.of(
        "drive = { profile = \"delta-ms300\", bus = \"rs485\", unit = " + unit,
        "relay = { gpio = " + (16 + unit) + ", active = \"high\" } #");
  }

  /** A switch's table, to put before another table. */
  public static String contact(String name, int gpio) {
    return "[sensors." + name + "]\nmeasures = \"switch\"\ninput = { gpio = " + gpio + " }\n";
  }

  public static String[] edits(List<String> first, String... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toArray(String[]::new);
  }

  private Examples() {}

  public static Path data(String name) {
    return ROOT.resolve("config/data").resolve(name);
  }

  public static Demand demand(String file) {
    return DemandReader.read(data("demand/" + file)).value();
  }

  /** The example's file, or a copy with each odd argument replaced by the one after it. */
  public static Path file(String name, String... edits) {
    return edits.length == 0
        ? ROOT.resolve("config/stations/" + name + ".toml")
        : temporary(".toml", text(name, edits).getBytes(StandardCharsets.UTF_8));
  }

  /** The text of such a copy, which finds its curves from any folder. */
  public static String text(String name, String... edits) {
    try {
      return edited(Files.readString(file(name)), edits).replace("../data", data("").toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces each odd edit, which must be there, by the one after it. */
  public static String edited(String original, String... edits) {
    String text = original;
    for (int i = 0; i < edits.length; i += 2) {
      assertTrue(text.contains(edits[i]), edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return text;
  }

  public static Station station(String name, String... edits) {
    return StationReader.read(file(name, edits)).value();
  }

  /** A CSV file with "|" for each line's end. */
  public static Path csv(String text) {
    return temporary(".csv", text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
  }

  /** A new file, alone in its folder, so that a relative name in it finds nothing by chance. */
  public static Path temporary(String suffix, byte[] content) {
    try {
      Path file = Files.createTempFile(folder(), "pumpctl", suffix);
      file.getParent().toFile().deleteOnExit();
      file.toFile().deleteOnExit();
      return Files.write(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A new, empty folder in the build's own. */
  public static Path folder() {
    try {
      return Files.createTempDirectory(
          Files.createDirectories(ROOT.resolve("controller/target/scratch")), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A demand in m³/h that moves to its next value after each period, and keeps the last. */
  public static DoubleUnaryOperator steps(double periodS, double... flowsM3h) {
    return t -> flowsM3h[Math.min(flowsM3h.length - 1, (int) (t / periodS))] / 3600;
  }

  private static String analogDrive(int channel) {
    return "drive = { run = { gpio = %d, active = \"high\" }, speed = { device = \"dac\", channel = %d, signal = \"0-10 V\" } }"
        .formatted(22 + channel, channel);
  }

  /** A new folder with all that another has. */
  public static Path copy(Path folder) {
    Path copy = folder();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.skip(1).toList()) {
        Files.copy(file, copy.resolve(folder.relativize(file).toString()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return copy;
  }
}
