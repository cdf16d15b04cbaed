package org.pumpctl.model.config.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.PortKeys;
import org.pumpctl.model.key.SensorKeys;
import org.pumpctl.model.station.Calibration;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.Value;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Units;

/** Reads [sensors], and resolves the keys that name one. */
public final class SensorReader {

  private final Section table;
  private final List<String> names;
  private final Units units;
  private final List<SensorSpec> sensors = new ArrayList<>();
  private final Set<String> used = new HashSet<>();
  private final List<SensorSpec> reserved = new ArrayList<>();

  public SensorReader(Section table, WiringReader wiring, Units units) {
    this.table = table;
    this.units = units;
    names = table.names();
    for (String name : names) {
      table.checkName(name, name);
      read(name, table.table(name), wiring);
    }
  }

  public List<SensorSpec> sensors() {
    return List.copyOf(sensors);
  }

  private void read(String name, Section sensor, WiringReader wiring) {
    Measure measure = sensor.get(SensorKeys.MEASURES);
    sensor.value("input").need("{ ... } with the place where it is wired");
    Section input = sensor.table("input");
    SensorSpec.Signal signal = null;
    double[] range = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    double mountedAtM = Double.NaN;
    Calibration calibration = Calibration.NONE;
    SensorSpec.Contact contact = SensorSpec.Contact.NONE;
    if (measure == null) {
      sensor.ignore(
          SensorKeys.SIGNAL,
          SensorKeys.RANGE,
          SensorKeys.MOUNTED_AT,
          SensorKeys.TRIPS_AT,
          SensorKeys.ON_DELAY,
          SensorKeys.OFF_DELAY,
          SensorKeys.GAIN,
          SensorKeys.OFFSET);
    } else if (measure == Measure.SWITCH) {
      sensor.forbid("has no meaning for a switch; remove it", SensorKeys.SIGNAL, SensorKeys.RANGE);
      contact = contact(sensor, input);
    } else {
      if (input.has(PortKeys.DEVICE)) {
        sensor.need(SensorKeys.SIGNAL, "\"4-20 mA\"");
      }
      signal = sensor.get(SensorKeys.SIGNAL);
      if (sensor.has(SensorKeys.SIGNAL) || sensor.has(SensorKeys.RANGE)) {
        range = range(sensor, measure.dimension());
      }
      boolean ultrasonic = input.peek(PortKeys.ULTRASONIC.name()) != null;
      if (input.peek(PortKeys.STATION.name()) != null) {
        sensor.forbid(
            "belongs in the station that has the sensor", SensorKeys.SIGNAL, SensorKeys.MOUNTED_AT);
      } else if (measure == Measure.LEVEL && (ultrasonic || sensor.has(SensorKeys.MOUNTED_AT))) {
        sensor.need(
            SensorKeys.MOUNTED_AT, "the height of its face over the floor, as in \"1.2 m\"");
        mountedAtM = sensor.get(SensorKeys.MOUNTED_AT);
        range = ultrasonic && !sensor.has(SensorKeys.RANGE) ? new double[] {0, mountedAtM} : range;
        range = new double[] {mountedAtM - range[1], mountedAtM - range[0]};
      }
      calibration = calibration(sensor, measure.dimension(), range[1] - range[0]);
    }
    // Without its signal, the unit of a register's scale cannot be judged.
    boolean understood = signal != null || !sensor.has(SensorKeys.SIGNAL);
    Wiring.Port port =
        input.exists() ? wiring.input(input, understood ? measure : null, signal) : null;
    if (measure != null) {
      sensors.add(
          new SensorSpec(
              sensors.size(),
              name,
              measure,
              signal,
              calibration.apply(range[0]),
              calibration.apply(range[1]),
              mountedAtM,
              calibration,
              measure == Measure.SWITCH ? null : units.get(measure.dimension()),
              contact,
              port));
    }
  }

  private static double[] range(Section sensor, Dimension kind) {
    double[] range = sensor.need(SensorKeys.RANGE, Value.examplePair(kind)).pair(kind);
    if (range[0] >= range[1]) {
      sensor.error(SensorKeys.RANGE, "must go from the lower value to the higher");
      return new double[] {Double.NaN, Double.NaN};
    }
    return range;
  }

  private static Calibration calibration(Section sensor, Dimension kind, double span) {
    double offset = sensor.value(SensorKeys.OFFSET).difference(kind, 0);
    if (Math.abs(offset) > span / 2) {
      sensor.error(
          SensorKeys.OFFSET, "is over half of the sensor's range; check the unit and the range");
      offset = Double.NaN;
    }
    return new Calibration(sensor.get(SensorKeys.GAIN), offset);
  }

  /**
   * A float trips at a level and a pressure switch at a pressure, which are both kept as water's
   * head. A zone's switch follows the demand.
   */
  private SensorSpec.Contact contact(Section sensor, Section input) {
    double[] thresholds = thresholds(input);
    Dimension kind =
        sensor.value(SensorKeys.TRIPS_AT).raw() instanceof String text
            ? Dimension.of(text)
                .filter(List.of(Dimension.PRESSURE, Dimension.FLOW)::contains)
                .orElse(Dimension.LENGTH)
            : Dimension.LENGTH;
    double at = sensor.value(SensorKeys.TRIPS_AT).quantity(kind, Double.NaN);
    double headM = kind == Dimension.PRESSURE ? Fluid.WATER.headM(at) : at;
    return new SensorSpec.Contact(
        kind == Dimension.FLOW ? Double.NaN : headM,
        sensor.get(SensorKeys.ON_DELAY),
        sensor.get(SensorKeys.OFF_DELAY),
        kind == Dimension.FLOW ? at : Double.NaN,
        thresholds[0],
        thresholds[1]);
  }

  /**
   * Those of a switch that follows a reading, whose sensor may come later in the file. Else NaN.
   */
  private double[] thresholds(Section input) {
    double[] none = {Double.NaN, Double.NaN};
    if (!(input.peek(PortKeys.SENSOR.name()) instanceof String source)
        || input.peek(PortKeys.STATION.name()) != null) {
      return none;
    }
    used.add(source);
    Measure measure = names.contains(source) ? table.table(source).get(SensorKeys.MEASURES) : null;
    if (!names.contains(source)) {
      input.error(
          PortKeys.SENSOR, "there is no [sensors." + source + "]; " + Text.suggest(source, names));
    } else if (measure == Measure.SWITCH) {
      input.error(
          PortKeys.SENSOR, source + " is a switch already; name a sensor that gives a reading");
    }
    if (measure == null || measure == Measure.SWITCH) {
      input.ignore(PortKeys.ON, PortKeys.OFF);
      return none;
    }
    Dimension kind = measure.dimension();
    String example = "a value such as \"2 " + kind.usualUnit() + '"';
    double on = input.need(PortKeys.ON, example).quantity(kind, Double.NaN);
    double off = input.need(PortKeys.OFF, example).quantity(kind, Double.NaN);
    if (on == off) {
      input.error(
          PortKeys.OFF,
          "must differ from on: under it for a switch that is active when high, or over it for one that is active when low");
    }
    return new double[] {on, off};
  }

  /** The sensor that a key names; null where the key is absent or wrong. */
  @Nullable SensorSpec named(Section section, Key.Sensor key) {
    return named(section, key, key.measures());
  }

  /** The same, where other keys decide what it must measure. */
  @Nullable SensorSpec named(Section section, Key key, List<Measure> allowed) {
    return find(section, key, section.value(key).text(), allowed);
  }

  /** The switches that a key lists, without any that are wrong. */
  List<SensorSpec> switches(Section section, Key key) {
    return section.value(key).list(String.class, "names in brackets, as in [\"lag\"]").stream()
        .flatMap(name -> Stream.ofNullable(find(section, key, name, List.of(Measure.SWITCH))))
        .toList();
  }

  private @Nullable SensorSpec find(
      Section section, Key key, @Nullable String name, List<Measure> allowed) {
    used.add(Objects.requireNonNullElse(name, ""));
    if (name != null && !names.contains(name)) {
      section.error(key, "there is no [sensors." + name + "]; " + Text.suggest(name, names));
    }
    SensorSpec found = sensors.stream().filter(s -> s.name().equals(name)).findFirst().orElse(null);
    if (found != null && !allowed.contains(found.measure())) {
      String wanted = allowed.stream().map(Measure::word).collect(Collectors.joining(" or "));
      section.error(
          key, name + " is a " + found.measure().word() + " sensor; name a " + wanted + " sensor");
      return null;
    }
    return found;
  }

  /** Once all else is read, warns of each sensor that no key names and no limit watches. */
  public void warnOfUnused(Section table, Station station) {
    Limits limits = station.limits();
    boolean pressureLimit =
        Double.isFinite(limits.maxPressurePa()) || Double.isFinite(limits.minPressurePa());
    boolean levelLimit =
        DoubleStream.of(
                limits.highLevelM(), limits.lowLevelM(), station.panel().sewage().overflowM())
            .anyMatch(Double::isFinite);
    List<@Nullable SensorSpec> watched =
        Arrays.asList(
            station.pipework().flowSensor(),
            pressureLimit ? limits.pressureSensor() : null,
            levelLimit ? limits.levelSensor() : null);
    for (SensorSpec sensor : sensors) {
      if (!used.contains(sensor.name()) && !watched.contains(sensor)) {
        table.warn(
            sensor.name(),
            "is only shown, as nothing uses it; name it in the key that it is meant for, or give it an alarm under [alarms]");
      }
    }
  }

  /** Marks a sensor as one that sees a part of a pump, and so not the station's water. */
  void reserve(SensorSpec sensor) {
    reserved.add(sensor);
  }

  /** The sensors of one kind, apart from the one on the suction side and any that are reserved. */
  List<SensorSpec> measuring(Measure measure, @Nullable SensorSpec suction) {
    return sensors.stream()
        .filter(s -> s.measure() == measure && !s.equals(suction) && !reserved.contains(s))
        .toList();
  }
}
