package org.pumpctl.model.station;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.input.Derived;
import org.pumpctl.model.station.input.Networked;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/**
 * A sensor of the station.
 *
 * @param index its place in {@link Station#sensors}
 * @param signal null for a switch, or for a register that holds the value itself
 * @param low the bottom of its range as calibrated, infinite where no range is given
 * @param mountedAtM for a level measured as a distance from above, the sensor's height; else NaN.
 *     The range is then that of the level.
 * @param unit in which it is shown; null for a switch
 * @param input null only while a faulty file is being reported
 */
public record SensorSpec(
    int index,
    String name,
    Measure measure,
    @Nullable Signal signal,
    double low,
    double high,
    double mountedAtM,
    Calibration calibration,
    @Nullable Unit unit,
    Contact contact,
    Wiring.@Nullable Port input) {

  /** NAMUR NE 43 puts faults at 3.6 and 21 mA: these shares of the span beyond a signal's ends. */
  private static final double FAULT_BELOW = 0.4 / 16;

  private static final double FAULT_ABOVE = 1.0 / 16;

  /** The electrical signal of a transmitter. */
  public enum Signal {
    CURRENT_4_20(4e-3, 20e-3),
    VOLTAGE_0_10(0, 10),
    VOLTAGE_05_45(0.5, 4.5);

    private final double zero;
    private final double full;

    Signal(double zero, double full) {
      this.zero = zero;
      this.full = full;
    }

    public Dimension dimension() {
      return this == CURRENT_4_20 ? Dimension.CURRENT : Dimension.VOLTAGE;
    }

    public double zero() {
      return zero;
    }

    public double full() {
      return full;
    }

    public double faultHigh() {
      return full + FAULT_ABOVE * (full - zero);
    }
  }

  /**
   * How a switch behaves.
   *
   * @param tripsAt the head at which it changes, for the simulator; may be NaN
   * @param tripsAtM3s the demand from which it is active in the simulator, as a zone's is; may be
   *     NaN
   * @param onDelayS how long it must be active before that counts, and likewise {@code offDelayS}
   * @param on the reading at which a {@link Derived} switch becomes active, and else NaN. It is
   *     released at {@code off}.
   */
  public record Contact(
      double tripsAt, double onDelayS, double offDelayS, double tripsAtM3s, double on, double off) {
    public static final Contact NONE =
        new Contact(Double.NaN, 0, 0, Double.NaN, Double.NaN, Double.NaN);

    /** The state of a derived switch at a reading. Between its thresholds, it stays as it was. */
    public boolean activeAt(double reading, boolean was) {
      double side = Math.signum(on - off);
      return was ? side * (reading - off) > 0 : side * (reading - on) >= 0;
    }
  }

  /** Whether it comes in messages. */
  public boolean networked() {
    return input instanceof Networked;
  }

  /** Whether it is a switch that follows another sensor. */
  public boolean derived() {
    return input instanceof Derived;
  }

  /** Whether its signal falls as the value rises. */
  public boolean looksDown() {
    return !Double.isNaN(mountedAtM);
  }

  /** Whether a working transmitter can give a value. */
  public boolean plausible(double value) {
    double span = high - low;
    return value > low - span * (looksDown() ? FAULT_ABOVE : FAULT_BELOW)
        && value < high + span * (looksDown() ? FAULT_BELOW : FAULT_ABOVE);
  }

  /** The difference between two values of an analog sensor as text. */
  public String formatDifference(double difference) {
    return Objects.requireNonNull(unit).ofDifferences().format(difference);
  }

  /** A value of an analog sensor as text. */
  public String format(double value) {
    return Objects.requireNonNull(unit).format(value);
  }
}
