package org.pumpctl.core.control.estimate;

import org.pumpctl.core.signal.ExponentialBackoff;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

/**
 * The time constants of estimation and control, derived from the station file.
 *
 * @param unitFlowM3s what an average pump gives alone
 * @param bandM3 the water between start and stop
 * @param capacityM2 the water that the storage takes for each metre of head, in mid-band
 * @param quickestS the shortest memory of the observer, which is the fastest time constant of the
 *     loop
 * @param recoveryS the time in which speed mode makes good a deviation
 * @param rampS the slowest pump's
 */
public record Tuning(
    double unitFlowM3s,
    double bandM3,
    double capacityM2,
    double scanS,
    double quickestS,
    double recoveryS,
    double rampS) {
  /** The lag of the water behind a change of speed, and of a transmitter behind the water. */
  public static final double FLOW_LAG_S = 0.3;

  public static Tuning of(Station station, Circuit circuit) {
    double unitM3s = circuit.unitFlowM3s();
    double bandM3 = circuit.bandM3();
    double crossingS = bandM3 > 0 ? bandM3 / unitM3s : 0;
    double rampS = station.pumps().stream().mapToDouble(Pump::rampS).max().orElseThrow();
    // A correction is a few percent of speed, so it takes only that share of the ramp.
    // Sampling adds a scan and a half of dead time.
    double lagS = FLOW_LAG_S + 1.5 * station.scanS() + 0.025 * rampS;
    // A large storage hides a change of flow for long, and no faster answer is needed.
    // Four times the lag keeps the loop well damped.
    double quickestS = Math.max(4 * lagS, Math.min(0.04 * crossingS, 90));
    return new Tuning(
        unitM3s,
        bandM3,
        circuit.nominalCapacityM2(),
        station.scanS(),
        quickestS,
        Math.max(quickestS, 0.2 * crossingS),
        rampS);
  }

  /** For tests of whether a pump is needed. A fall of 8 % of a pump's flow is a new demand. */
  public ExponentialBackoff backoff() {
    return new ExponentialBackoff(0.08 * unitFlowM3s, 2 * quickestS);
  }

  /** The time that one pump alone takes to cross the band. */
  public double crossingS() {
    return bandM3 / unitFlowM3s;
  }
}
