package org.pumpctl.box.hardware;

import java.util.Locale;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.model.station.SensorSpec;

/** Turns what stands at an input into the sensor's value in SI. */
public final class Scaling {
  /**
   * NAMUR NE 43 counts 3.6 mA and below, and 21 mA and above, as faults. It does not cover
   * voltages, which are given the same margins in proportion.
   */
  private static final double FAULT_BELOW = -0.4 / 16;

  private static final double FAULT_ABOVE = 17.0 / 16;

  /** So that rounding does not let the limits themselves pass. */
  private static final double HAIR = 1e-9;

  private Scaling() {}

  public static Sensor of(SensorSpec spec, Sensor raw) {
    SensorSpec.Signal signal = spec.signal();
    if (signal != null) {
      return spec.looksDown()
          ? () -> transmitter(signal, raw.read(), spec.high(), spec.low())
          : () -> transmitter(signal, raw.read(), spec.low(), spec.high());
    }
    return (spec.looksDown() ? raw.map(distanceM -> spec.mountedAtM() - distanceM) : raw)
        .map(spec.calibration()::apply);
  }

  /** The value that a transmitter measures, from its signal in amperes or volts. */
  static Reading transmitter(SensorSpec.Signal signal, Reading raw, double atZero, double atFull) {
    if (!raw.isGood()) {
      return raw;
    }
    double share = (raw.value() - signal.zero()) / (signal.full() - signal.zero());
    boolean below = share <= FAULT_BELOW + HAIR;
    if (below || share >= FAULT_ABOVE - HAIR) {
      boolean current = signal == SensorSpec.Signal.CURRENT_4_20;
      return Reading.outOfRange(
          String.format(
              Locale.ROOT,
              "its signal is %.2f %s, which means %s, or a transmitter that has failed",
              current ? raw.value() * 1e3 : raw.value(),
              current ? "mA" : "V",
              below ? "a broken wire, no supply" : "a short circuit, a value beyond its range"));
    }
    return Reading.good(atZero + share * (atFull - atZero), raw.ageS());
  }
}
