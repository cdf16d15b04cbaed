package org.pumpctl.core.control.estimate;

import org.pumpctl.core.scan.Thresholds;
import org.pumpctl.core.signal.ExponentialBackoff;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

/**
 * The time constants of estimation and control. They follow from the station file, and from the
 * {@link Thresholds} of each scan.
 */
public final class Tuning {
  /** The lag of the water behind a change of speed, and of a transmitter behind the water. */
  public static final double FLOW_LAG_S = 0.3;

  /** What an average pump gives alone. */
  public final double unitM3s;

  public final double scanS;

  /** The slowest pump's. */
  public final double rampS;

  private transient Thresholds thresholds;

  public Tuning(Station station, Circuit circuit) {
    unitM3s = circuit.unitFlowM3s();
    scanS = station.scanS();
    rampS = station.pumps().stream().mapToDouble(Pump::rampS).max().orElseThrow();
    thresholds = Thresholds.of(station, circuit);
  }

  void follow(Thresholds applying) {
    thresholds = applying;
  }

  public Thresholds thresholds() {
    return thresholds;
  }

  /** The water between start and stop. */
  public double bandM3() {
    return thresholds.bandM3();
  }

  /** The water that the storage takes for each metre of head, in mid-band. */
  public double capacityM2() {
    return thresholds.capacityM2();
  }

  /** The time that one pump alone takes to cross the band; 0 with switches alone. */
  public double crossingS() {
    return bandM3() > 0 ? bandM3() / unitM3s : 0;
  }

  /** The shortest memory of the observer, which is the fastest time constant of the loop. */
  public double quickestS() {
    // A correction is a few percent of speed, so it takes only that share of the ramp.
    // Sampling adds a scan and a half of dead time.
    double lagS = FLOW_LAG_S + 1.5 * scanS + 0.025 * rampS;
    // A large storage hides a change of flow for long, and no faster answer is needed.
    // Four times the lag keeps the loop well damped.
    return Math.max(4 * lagS, Math.min(0.04 * crossingS(), 90));
  }

  /** The time in which speed mode makes good a deviation. */
  public double recoveryS() {
    return Math.max(quickestS(), 0.2 * crossingS());
  }

  /** For tests of whether a pump is needed. A fall of 8 % of a pump's flow is a new demand. */
  public ExponentialBackoff backoff() {
    return new ExponentialBackoff(0.08 * unitM3s, 2 * quickestS());
  }
}
