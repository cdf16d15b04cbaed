package org.pumpctl.model.station;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.hydraulics.VolumeTable;

/**
 * Stands for the settings under which a station has learned: its sensors' calibration, its storage,
 * its pumps' heads and its pipeline. Saved state holds it, and what was learned is dropped if it
 * changes. So each number is listed here by name, and a new setting may join only where it is not
 * at its default.
 */
public final class SiteFingerprint {
  /** Some numbers, or further groups, that belong to one thing. */
  private record Group(List<?> members) {
    Group(Object... members) {
      this(List.of(members));
    }
  }

  private SiteFingerprint() {}

  public static String of(Station station) {
    CRC32 sum = new CRC32();
    sum.update(exact(settings(station)).getBytes(StandardCharsets.UTF_8));
    return "2-" + Long.toHexString(sum.getValue());
  }

  /** Whether a saved fingerprint, of either form, is this station's. */
  public static boolean matches(Station station, String saved) {
    return saved.equals(of(station)) || saved.equals(firstForm(station));
  }

  /** That of the readings, and that of the pumps. An absent setting is null. */
  private static List<List<?>> settings(Station station) {
    Control control = station.control();
    Pipework pipework = station.pipework();
    Pipeline pipeline = pipework.pipeline();
    return List.of(
        Arrays.asList(
            Arrays.asList(sensor(control.sensor()), sensor(control.backup())),
            storage(station.storage()),
            new Group(pipework.fluid().densityKgM3())),
        Arrays.asList(
            station.pumps().stream().map(SiteFingerprint::heads).toList(),
            pipeline == null ? null : new Group(pipeline.staticHeadM(), pipeline.resistance()),
            pipework.suctionPa(),
            pipework.series() ? station.pumps().stream().map(Pump::maxSpeed).toList() : null));
  }

  private static @Nullable List<?> sensor(@Nullable SensorSpec sensor) {
    return sensor == null
        ? null
        : List.of(
            sensor.name(), new Group(sensor.calibration().gain(), sensor.calibration().offset()));
  }

  private static @Nullable Group storage(@Nullable Accumulator storage) {
    if (storage instanceof Accumulator.Vessel vessel) {
      return new Group(
          vessel.totalM3(),
          vessel.prechargePa(),
          vessel.exponent(),
          new Group(vessel.fluid().densityKgM3()));
    }
    if (storage instanceof Accumulator.Tank tank) {
      VolumeTable shape = tank.shape();
      return shape == null
          ? new Group(tank.areaM2(), tank.heightM())
          : new Group(tank.heightM(), shape.levelsM(), shape.volumesM3());
    }
    return null;
  }

  private static Object heads(Pump pump) {
    return pump.curve() == null
        ? pump.ratedFlowM3s()
        : pump.curve().heads().stream()
            .map(point -> new Group(point.flowM3s(), point.value() - pump.source().extraHeadM()))
            .toList();
  }

  /** Numbers are in hexadecimal, as the digits of a decimal differ between versions of Java. */
  private static String exact(@Nullable Object value) {
    if (value instanceof Group group) {
      return exact(group.members());
    }
    if (value instanceof List<?> list) {
      return list.stream().map(SiteFingerprint::exact).collect(Collectors.joining(" ", "(", ")"));
    }
    return value instanceof Double number ? Double.toHexString(number) : String.valueOf(value);
  }

  /** The form that the first release saved: the hash of a text whose every character is fixed. */
  private static String firstForm(Station station) {
    List<List<?>> settings = settings(station);
    String text = decimal(settings.get(0)) + " " + decimal(settings.get(1));
    return Integer.toHexString(text.replaceAll("[A-Za-z]\\w*[=\\[]", "").hashCode());
  }

  private static String decimal(@Nullable Object value) {
    if (value instanceof Group group) {
      return decimal(group.members()).substring(1);
    }
    return value instanceof List<?> list
        ? list.stream().map(SiteFingerprint::decimal).collect(Collectors.joining(", ", "[", "]"))
        : String.valueOf(value);
  }
}
