package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.hal.modbus.Bus;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;

/**
 * A device scan: it reads every device of a station once. It writes to none, but to turn on an
 * expander's pull-ups, and claims no relay's pin.
 */
public final class DeviceScan {

  /** What a pump's device on a bus says. Each is a reading of 1 or 0, or of a parameter's count. */
  public record Answers<T>(
      T running, @Nullable T tripped, Map<Profile.Setting, T> settings, @Nullable T faultCode) {
    /** With no fault code. */
    public Answers(T running, @Nullable T tripped, Map<Profile.Setting, T> settings) {
      this(running, tripped, settings, null);
    }
  }

  /**
   * Outputs on pins or chips are not among these.
   *
   * @param others whether each speed signal, unloader and panel output is on, by what it is called
   */
  public record Result(
      Map<SensorSpec, Reading> sensors,
      Map<Pump, Answers<Reading>> pumps,
      Map<String, Reading> others) {}

  private DeviceScan() {}

  public static Result take(Station station, Map<Path, Profile> profiles, PiHeader header)
      throws InterruptedException {
    try (LiveInputs inputs = new LiveInputs(station, header)) {
      Map<Pump, Answers<Sensor>> pumps = new LinkedHashMap<>();
      for (Pump pump : station.pumps()) {
        if (pump.output() instanceof Wiring.Drive drive) {
          pumps.put(
              pump,
              drive(
                  inputs.buses.get(drive.bus()),
                  drive.unit(),
                  Objects.requireNonNull(profiles.get(drive.profile()))));
        } else if (Objects.requireNonNull(pump.output()).parts().get(0)
            instanceof Wiring.CoilRelay relay) {
          pumps.put(pump, new Answers<>(closed(inputs.buses, relay.coil()), null, Map.of()));
        }
      }
      Map<String, Sensor> others = new LinkedHashMap<>();
      otherOutputs(station)
          .forEach(
              (name, output) -> {
                if (output instanceof Wiring.CoilRelay relay) {
                  others.put(name, closed(inputs.buses, relay.coil()));
                } else if (output instanceof Wiring.RegisterSignal signal) {
                  others.put(name, raised(inputs.buses, signal));
                }
              });
      inputs.start();
      Map<SensorSpec, Reading> sensors = new LinkedHashMap<>();
      station
          .sensors()
          .forEach(spec -> sensors.put(spec, LiveInputs.value(spec, inputs.raw(spec))));
      return new Result(sensors, mapped(pumps, DeviceScan::read), mapped(others, Sensor::read));
    }
  }

  private static Map<String, Wiring.Output> otherOutputs(Station station) {
    Map<String, Wiring.Output> outputs = new LinkedHashMap<>();
    for (Pump pump : station.pumps()) {
      if (pump.output() instanceof Wiring.AnalogDrive drive) {
        outputs.put("speed signal of " + pump.name(), drive.speed());
      }
      PumpOptions.Unloader unloader = pump.options().unloader();
      if (unloader != null) {
        outputs.put("unloader of " + pump.name(), unloader.valve());
      }
    }
    station.panel().outputs().forEach(each -> outputs.put("output " + each.name(), each.relay()));
    return outputs;
  }

  private static Sensor closed(Buses buses, Wiring.Bit coil) {
    return buses
        .get(coil.bus())
        .sensor(coil.unit(), Fields.of(coil))
        .map(high -> coil.activeHigh() ? high : 1 - high);
  }

  private static Sensor raised(Buses buses, Wiring.RegisterSignal signal) {
    return buses
        .get(signal.bus())
        .sensor(signal.register().unit(), Fields.of(signal.register()))
        .map(count -> count > Math.ceil(signal.zero()) ? 1 : 0);
  }

  private static Answers<Reading> read(Answers<Sensor> asked) {
    return new Answers<>(
        asked.running().read(),
        asked.tripped() == null ? null : asked.tripped().read(),
        mapped(asked.settings(), Sensor::read),
        asked.faultCode() == null ? null : asked.faultCode().read());
  }

  private static Answers<Sensor> drive(Bus bus, int unit, Profile profile) {
    Function<DriveProfile.Condition, Sensor> condition =
        each -> bus.sensor(unit, each.field()).map(word -> each.holds(word) ? 1 : 0);
    Map<Profile.Setting, Sensor> settings = new LinkedHashMap<>();
    for (Profile.Setting setting : profile.settings()) {
      if (setting.safe() != null) {
        settings.put(setting, bus.sensor(unit, setting.safe().field()));
      }
    }
    bus.declareDrive(unit, profile.exceptions());
    DriveProfile.FaultCodes faults = profile.protocol().readings().faults();
    return new Answers<>(
        condition.apply(profile.protocol().running()),
        condition.apply(profile.protocol().tripped()),
        settings,
        faults == null ? null : bus.sensor(unit, faults.field()));
  }

  private static <K, A, B> Map<K, B> mapped(Map<K, A> map, Function<A, B> change) {
    Map<K, B> changed = new LinkedHashMap<>();
    map.forEach((key, value) -> changed.put(key, change.apply(value)));
    return changed;
  }
}
