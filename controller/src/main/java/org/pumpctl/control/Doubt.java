package org.pumpctl.control;

import java.util.Arrays;
import org.pumpctl.hydraulics.Roots;

/**
 * The least that the demand could be if the pumps are weaker than their curve, by the best of the
 * meter, the power and the head. Only an experiment settles what this leaves open.
 */
final class Doubt {
  /** The longer nothing changes, the worse the wear that is allowed for. */
  private static final double GROWING_S = 900;

  private static final double MORE_DOUBT = 0.15;

  /** A healthy drive's power over the catalogue's, losses included. */
  private static final double MOST_POWER = 1.15;

  private final Fleet fleet;
  private final PumpModel model;
  private final Estimator estimator;

  private final double intervalS;

  /** The highest of a few looks, so that one noisy look starts no experiment. */
  private final double[] looksM3s = new double[4];

  private int oldest;
  private double waitedS;

  Doubt(Parts parts) {
    fleet = parts.fleet();
    model = parts.model();
    estimator = parts.estimator();

    intervalS = parts.tuning().quickestS();
    Arrays.fill(looksM3s, Double.POSITIVE_INFINITY);
  }

  void update(double stepS, Power power) {
    waitedS += stepS;
    if (waitedS >= intervalS) {
      waitedS = 0;
      looksM3s[oldest] = look(power);
      oldest = (oldest + 1) % looksM3s.length;
    }
  }

  private double look(Power power) {
    if (!Double.isNaN(estimator.meterM3s())) {
      return estimator.demandM3s();
    }
    double headM = estimator.smoothLiftM() + model.frictionM(estimator.supplyM3s());
    double grown = Math.min(1, fleet.sinceSwitchS() / GROWING_S);
    double weakerM = headM * (1 + PumpModel.HEAD_DOUBT + grown * MORE_DOUBT);
    if (power.measuredW() > 0 && power.modelledW() > 0) {
      double leastW = power.bestW() / MOST_POWER;
      weakerM = Roots.ofFalling(head -> model.powerW(head) - leastW, headM, weakerM);
    }
    return model.flowM3s(Motor::speed, weakerM) - estimator.netM3s();
  }

  double leastDemandM3s() {
    double most = looksM3s[0];
    for (double look : looksM3s) {
      most = Math.max(most, look);
    }
    return most;
  }
}
