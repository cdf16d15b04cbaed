package org.pumpctl.core.control.estimate;

import org.pumpctl.core.signal.LowPass;
import org.pumpctl.core.support.Learned;

/**
 * Estimates how many times faster the pressure moves than the vessel's stated size implies. A
 * vessel that has lost its air multiplies the speed loop's gain by this, and the loop would swing
 * between standstill and overpressure. No vessel gains more water than the pumps give, so a faster
 * rise is a lower bound on the factor.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class VesselStiffnessEstimator {

  /** A waterlogged vessel crosses its band in about a second, so a window must be shorter. */
  private static final double WINDOW_S = 0.5;

  /** Beyond this, the pipes' own elasticity takes the place of the vessel. */
  private static final double MOST = 40;

  /** Allows for pumps that are stronger than their curve, and for a rise in the suction. */
  private static final double MARGIN = 1.6;

  /**
   * So many windows must agree, as a sensor that catches up, or a water hammer, shows in one or
   * two.
   */
  private static final int SIGNS = 3;

  /** Windows that are further apart belong to different events. */
  private static final double SIGNS_APART_S = 30;

  /** The factor returns to 1 over hours, so that a recharged vessel is noticed. */
  private static final double FORGETTING_S = 6 * 3600;

  private final Tuning tuning;
  private double factor = 1;
  private double fromM3 = Double.NaN;
  private double elapsedS;
  private double pumpedM3;
  private int signs;
  private double sinceSignS;
  private double leastBound;

  VesselStiffnessEstimator(Tuning tuning) {
    this.tuning = tuning;
  }

  void update(double stepS, double measuredM3, double noiseM3, double supplyM3s) {
    elapsedS += stepS;
    pumpedM3 += supplyM3s * stepS;
    if (elapsedS < WINDOW_S) {
      return;
    }
    double gainedM3 = measuredM3 - fromM3 - 6 * noiseM3;
    // A small rise or a small flow would give a ratio of two errors.
    boolean significant =
        gainedM3 > 0.2 * tuning.bandM3() && pumpedM3 > 0.1 * tuning.unitM3s * elapsedS;
    double bound = significant ? Math.min(MOST, gainedM3 / pumpedM3) : 0;
    sinceSignS += elapsedS;
    factor = 1 + LowPass.decay(factor - 1, elapsedS, FORGETTING_S);
    if (bound > MARGIN * factor) {
      signs = sinceSignS < SIGNS_APART_S ? signs + 1 : 1;
      leastBound = signs == 1 ? bound : Math.min(leastBound, bound);
      sinceSignS = 0;
      if (signs == SIGNS) {
        factor = leastBound;
        signs = 0;
      }
    }
    fromM3 = measuredM3;
    elapsedS = 0;
    pumpedM3 = 0;
  }

  /** After a gap in the readings, the next window only initialises the volume. */
  void interrupt() {
    fromM3 = Double.NaN;
  }

  double factor() {
    return factor;
  }
}
