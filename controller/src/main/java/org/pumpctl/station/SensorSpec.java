package org.pumpctl.station;

import org.jspecify.annotations.Nullable;

/**
 * A sensor of the station.
 *
 * @param index its place in {@link Station#sensors}
 * @param signal null for a switch, or for a register that holds the value itself
 * @param low the bottom of its range, infinite where no range is given
 * @param tripsAt the head at which a switch changes, for the simulator; may be NaN
 * @param input null only while a faulty file is being reported
 */
public record SensorSpec(
    int index,
    String name,
    Measure measure,
    @Nullable Signal signal,
    double low,
    double high,
    double tripsAt,
    Wiring.@Nullable Port input) {

  /** The electrical signal of a transmitter. */
  public enum Signal {
    CURRENT_4_20,
    VOLTAGE_0_10,
    VOLTAGE_05_45
  }

  /** Whether a working transmitter can give a value: NAMUR NE 43 puts faults at 3.6 and 21 mA. */
  public boolean plausible(double value) {
    double span = high - low;
    return value > low - span * 0.4 / 16 && value < high + span / 16;
  }

  /** A value of an analog sensor as text. */
  public String format(double value) {
    return measure.dimension().format(value);
  }
}
