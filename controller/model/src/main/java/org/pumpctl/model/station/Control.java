package org.pumpctl.model.station;

import org.jspecify.annotations.Nullable;

/**
 * What is regulated, and how. Thresholds are in the sensor's SI unit.
 *
 * @param direction null where only switches are used and the file does not say
 * @param sensor null where only switches are used
 * @param setpoint NaN in pulse mode
 * @param friction null unless the setpoint rises with demand
 * @param startGapS the least time between two starts in the station
 * @param rotateAfterS how long a pump runs without a break before a less used one relieves it
 */
public record Control(
    Mode mode,
    @Nullable Direction direction,
    @Nullable SensorSpec sensor,
    @Nullable SensorSpec backup,
    double setpoint,
    @Nullable Band band,
    @Nullable Switches switches,
    @Nullable Friction friction,
    double startGapS,
    double rotateAfterS) {

  /** Where no band is given, speed mode keeps within this share of the setpoint. */
  private static final double DEFAULT_BAND = 0.05;

  public enum Mode {
    PULSE,
    SPEED
  }

  /** What pumping does to the controlled value. */
  public enum Direction {
    FILL("fill"),
    EMPTY("empty");

    private final String word;

    Direction(String word) {
      this.word = word;
    }

    /** As the state gives it. */
    public String word() {
      return word;
    }
  }

  /** What the main loses on the way to the far tap, at one flow. */
  public record Friction(double lossPa, double flowM3s) {
    /** At any flow. A burst main gets no more than the stated loss. */
    public double lossPa(double atM3s) {
      double share = Math.min(1, atM3s / flowM3s);
      return lossPa * share * share;
    }
  }

  /** The values at which pumps start and stop. */
  public record Band(double start, double stop) {}

  /**
   * Floats or pressure switches, each active when its action is due.
   *
   * @param stop null where one switch calls for pumping for as long as it is active
   * @param lagDelayS how long the start switch stays active before one more pump joins
   */
  public record Switches(SensorSpec start, @Nullable SensorSpec stop, double lagDelayS) {}

  /** 1 where pumping raises the value and −1 where it lowers it. Unstated, a tank is a sump. */
  public int sign() {
    return direction == Direction.FILL ? 1 : -1;
  }

  /** The band as given, or a narrow one around the setpoint. */
  public Band effectiveBand() {
    double half = sign() * DEFAULT_BAND * setpoint;
    return band != null ? band : new Band(setpoint - half, setpoint + half);
  }

  /** The same with another setpoint and band. */
  public Control with(double otherSetpoint, @Nullable Band otherBand) {
    return new Control(
        mode,
        direction,
        sensor,
        backup,
        otherSetpoint,
        otherBand,
        switches,
        friction,
        startGapS,
        rotateAfterS);
  }

  /** The setpoint, or the middle of the band; NaN with switches alone. */
  public double nominal() {
    return mode == Mode.PULSE && band != null ? (band.start() + band.stop()) / 2 : setpoint;
  }

  public boolean measures(Measure measure) {
    return sensor != null && sensor.measure() == measure;
  }
}
