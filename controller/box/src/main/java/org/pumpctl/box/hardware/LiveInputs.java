package org.pumpctl.box.hardware;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.adc.Sampler;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;

/** A station's inputs, read over and over while no controller runs. It drives no output. */
public final class LiveInputs implements AutoCloseable {
  private static final double PATIENCE_S = 12;

  final Buses buses;
  private final Chips chips;
  private final Instruments instruments;
  private final Map<SensorSpec, Sensor> raws = new LinkedHashMap<>();

  public LiveInputs(Station station, PiHeader header) {
    buses = new Buses(station.wiring(), Buses.LONGEST_PERIOD_S);
    chips = new Chips(station.wiring(), header, Buses.LONGEST_PERIOD_S);
    instruments = new Instruments(station, buses, chips, header);
    for (SensorSpec spec : station.sensors()) {
      try {
        raws.put(spec, instruments.raw(spec));
      } catch (DeviceException e) {
        raws.put(spec, () -> Reading.disconnected(e.reason()));
      }
    }
  }

  /** Waits for the first readings. */
  public void start() throws InterruptedException {
    Hardware.startAndAwait(buses, chips, instruments.samplers(), PATIENCE_S);
  }

  /** A transmitter's signal, a register's value, a meter's flow, or whether a switch is active. */
  public Reading raw(SensorSpec spec) {
    return Objects.requireNonNull(raws.get(spec)).read();
  }

  /** What the controller would make of that. */
  public static Reading value(SensorSpec spec, Reading raw) {
    return Instruments.scaled(spec, () -> raw).read();
  }

  @Override
  public void close() {
    chips.close();
    buses.close();
    instruments.samplers().forEach(Sampler::stop);
  }
}
