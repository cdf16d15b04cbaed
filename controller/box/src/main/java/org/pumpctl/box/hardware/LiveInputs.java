package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;

/**
 * A station's inputs, read over and over while no controller runs. It writes to no device, but to
 * turn on an expander's pull-ups, and claims no relay's pin.
 */
public final class LiveInputs implements AutoCloseable {
  private static final double PATIENCE_S = 12;

  private final Drivers drivers;
  private final Map<SensorSpec, Sensor> raws = new HashMap<>();

  /** The profiles are needed only to read drives back. */
  public LiveInputs(Station station, Map<Path, Profile> profiles, PiHeader header) {
    drivers = new Drivers(station, Drivers.LONGEST_PERIOD_S, profiles, header);
    for (SensorSpec spec : station.sensors()) {
      try {
        raws.put(spec, drivers.open(spec));
      } catch (DeviceException e) {
        raws.put(spec, () -> Reading.disconnected(e.reason()));
      }
    }
  }

  /** Has an output read too, from the {@link #start}. Empty for one on a pin or a chip. */
  public Optional<Readback> readBack(Wiring.Output part) {
    return Optional.ofNullable(drivers.readBack(part));
  }

  /** Waits for the first readings. */
  public void start() throws InterruptedException {
    drivers.start(PATIENCE_S);
  }

  /** A transmitter's signal, a register's value, a meter's flow, or whether a switch is active. */
  public Sensor raw(SensorSpec spec) {
    return Objects.requireNonNull(raws.get(spec));
  }

  @Override
  public void close() {
    drivers.switchOff();
    drivers.stopReading();
  }
}
