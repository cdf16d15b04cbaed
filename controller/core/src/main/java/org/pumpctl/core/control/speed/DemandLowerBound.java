package org.pumpctl.core.control.speed;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.PowerEstimate;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.model.hydraulics.Roots;

/**
 * A lower bound on the demand, for pumps that may be weaker than their curve. It goes by the meter,
 * or else by the power and the head. Only a test can settle whether the demand is really that low.
 */
final class DemandLowerBound extends ControlBlock {

  /**
   * The allowance for wear grows over this time of steady running, so that even a badly worn pump
   * is tested in the end.
   */
  private static final double GROWING_S = 900;

  /**
   * The further loss of head that is then allowed for. A pump that has lost more raises {@code
   * wear}.
   */
  private static final double MORE_WEAR = 0.15;

  /** A healthy drive's power over the catalogue's, losses included. */
  private static final double MOST_POWER = 1.15;

  private final double intervalS;

  /** The highest of the last few bounds counts, so that one noisy bound starts no test. */
  private final double[] boundsM3s = new double[4];

  private int oldest;
  private double waitedS;

  DemandLowerBound(ControlBlock owner) {
    super(owner);

    intervalS = tuning.quickestS();
    Arrays.fill(boundsM3s, Double.POSITIVE_INFINITY);
  }

  void update(double stepS) {
    waitedS += stepS;
    if (waitedS >= intervalS) {
      waitedS = 0;
      boundsM3s[oldest] = bound(observer.power());
      oldest = (oldest + 1) % boundsM3s.length;
    }
  }

  private double bound(PowerEstimate power) {
    if (observer.metered()) {
      return observer.demandM3s();
    }
    double headM = observer.smoothHeadM();
    double grown = Math.min(1, group.sinceSwitchS() / GROWING_S);
    double weakerM = headM * (1 + PumpModel.HEAD_TOLERANCE + grown * MORE_WEAR);
    if (power.measuredW() > 0 && power.modelledW() > 0) {
      double leastW = power.bestW() / MOST_POWER;
      weakerM = Roots.ofFalling(head -> model.powerW(head) - leastW, headM, weakerM);
    }
    return model.flowM3s(Motor::speed, weakerM) - observer.netM3s();
  }

  double leastDemandM3s() {
    return StatUtils.max(boundsM3s);
  }
}
