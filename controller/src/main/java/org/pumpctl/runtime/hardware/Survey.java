package org.pumpctl.runtime.hardware;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.adc.Sampler;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.hal.modbus.Bus;
import org.pumpctl.station.Pump;
import org.pumpctl.station.SensorSpec;
import org.pumpctl.station.Station;
import org.pumpctl.station.Wiring;

/**
 * A device scan: it reads every device of a station once. It writes to none, and claims no relay's
 * pin.
 */
public final class Survey {
  private static final double PATIENCE_S = 12;

  /** What a pump's device on a bus says. Each is a reading of 1 or 0, or of a parameter's count. */
  public record Answers<T>(T running, @Nullable T tripped, Map<Profile.Setting, T> settings) {}

  /** Pumps on pins are not among {@code pumps}. */
  public record Result(Map<SensorSpec, Reading> sensors, Map<Pump, Answers<Reading>> pumps) {}

  private Survey() {}

  public static Result take(Station station, Map<Path, Profile> profiles, Header header)
      throws InterruptedException {
    Buses buses = new Buses(station.wiring(), Buses.LONGEST_PERIOD_S);
    Instruments instruments = new Instruments(station, buses, header);
    Map<SensorSpec, Sensor> sensors = new LinkedHashMap<>();
    for (SensorSpec spec : station.sensors()) {
      try {
        sensors.put(spec, instruments.build(spec));
      } catch (DeviceException e) {
        sensors.put(spec, () -> Reading.disconnected(e.reason()));
      }
    }
    Map<Pump, Answers<Sensor>> pumps = new LinkedHashMap<>();
    for (Pump pump : station.pumps()) {
      if (pump.output() instanceof Wiring.CoilRelay relay) {
        Wiring.Bit coil = relay.coil();
        pumps.put(
            pump,
            new Answers<>(
                buses
                    .get(coil.bus())
                    .sensor(coil.unit(), Fields.of(coil))
                    .map(high -> coil.activeHigh() ? high : 1 - high),
                null,
                Map.of()));
      } else if (pump.output() instanceof Wiring.Drive drive) {
        pumps.put(
            pump,
            drive(
                buses.get(drive.bus()),
                drive.unit(),
                Objects.requireNonNull(profiles.get(drive.profile()))));
      }
    }
    try {
      Hardware.startAndAwait(buses, instruments.samplers(), PATIENCE_S);
      return new Result(
          mapped(sensors, Sensor::read),
          mapped(
              pumps,
              asked ->
                  new Answers<>(
                      asked.running().read(),
                      asked.tripped() == null ? null : asked.tripped().read(),
                      mapped(asked.settings(), Sensor::read))));
    } finally {
      buses.close();
      instruments.samplers().forEach(Sampler::stop);
    }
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
    return new Answers<>(
        condition.apply(profile.protocol().running()),
        condition.apply(profile.protocol().tripped()),
        settings);
  }

  private static <K, A, B> Map<K, B> mapped(Map<K, A> map, Function<A, B> change) {
    Map<K, B> changed = new LinkedHashMap<>();
    map.forEach((key, value) -> changed.put(key, change.apply(value)));
    return changed;
  }
}
