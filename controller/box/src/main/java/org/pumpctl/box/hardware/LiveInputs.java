package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pumpctl.hal.Clock;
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

  /** Longer than a station takes between two states, unless it is told otherwise. */
  private static final double MESSAGE_S = 7;

  private final Drivers drivers;
  private final Driver.User user;
  private final Map<SensorSpec, Sensor> raws = new HashMap<>();

  /** The profiles are needed only to read drives back. */
  public LiveInputs(
      Station station, Map<Path, Profile> profiles, PiHeader header, NetworkInputs network) {
    drivers = new Drivers(header);
    user = new Driver.User(station, profiles);
    for (SensorSpec spec : station.sensors()) {
      try {
        raws.put(
            spec,
            spec.derived()
                ? derived(spec)
                : spec.networked() ? network.open(spec) : drivers.open(user, spec));
      } catch (DeviceException e) {
        raws.put(spec, () -> Reading.disconnected(e.reason()));
      }
    }
  }

  /** Between its thresholds it shows as released. */
  private Sensor derived(SensorSpec spec) {
    SensorSpec source = user.station().sourceOf(spec);
    return () ->
        Scaling.of(source, raw(source))
            .map(value -> spec.contact().activeAt(value, false) ? 1 : 0)
            .read();
  }

  /** Has an output read too, from the {@link #start}. Empty for one on a pin or a chip. */
  public Optional<Readback> readBack(Wiring.Output part) {
    return Optional.ofNullable(drivers.readBack(user, part));
  }

  /** Waits for the first readings. */
  public void start() throws InterruptedException {
    double deadlineS = Clock.SYSTEM.nowS() + MESSAGE_S;
    drivers.start(PATIENCE_S);
    while (Clock.SYSTEM.nowS() < deadlineS
        && raws.keySet().stream()
            .anyMatch(spec -> spec.networked() && !raw(spec).read().isGood())) {
      Thread.sleep(100);
    }
  }

  /** A transmitter's signal, a register's value, a meter's flow, or whether a switch is active. */
  public Sensor raw(SensorSpec spec) {
    return Objects.requireNonNull(raws.get(spec));
  }

  @Override
  public void close() {
    drivers.close();
  }
}
