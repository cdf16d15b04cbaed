package org.pumpctl.model.station;

import java.util.List;

/**
 * How long the station waits before it believes a fault, and what it then does.
 *
 * @param fallbackSpeed for {@link Blind#FIXED_SPEED}; NaN to take one from the curve
 * @param sensorFaultS unless it is stated, the wait for a sensor that has never given a reading
 * @param dryRestsS the rests after each dry run in a row that moved no water; one more latches
 * @param resetRestsS likewise, before each reset of a tripped drive
 * @param softFillS 0 for no soft fill, as for {@code exerciseAfterS}
 * @param irrigates whether sprinklers are meant to keep a pump running for hours
 */
public record FaultResponses(
    Blind onSensorFault,
    double fallbackSpeed,
    double sensorFaultS,
    double stuckS,
    double dryRunS,
    List<Double> dryRestsS,
    double noFlowS,
    double burstS,
    boolean stopOnBurst,
    boolean avoidSurge,
    double driveLostS,
    double feedbackS,
    List<Double> resetRestsS,
    double softFillS,
    double exerciseAfterS,
    boolean irrigates,
    Stated stated) {
  /** Which keys the file gives. A default is only a guess, so the station may do better than it. */
  public record Stated(boolean onSensorFault, boolean sensorFaultDelay, boolean dryRests) {}

  /** What the pumps do when nothing is left to control by. */
  public enum Blind {
    STOP,
    TIMED,
    FIXED_SPEED
  }
}
