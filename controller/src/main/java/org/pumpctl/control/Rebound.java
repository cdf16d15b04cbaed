package org.pumpctl.control;

import org.pumpctl.station.Inputs;
import org.pumpctl.station.Learned;

/**
 * Measures a vessel in speed mode. While the pumps bring the pressure back, or boost it, the
 * surplus over the demand that is left afterwards is what the vessel took.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class Rebound {
  /** A rebound must move this share of the band, and this many times the noise. */
  private static final double TELLING = 0.15;

  private static final double CLEAR = 6;
  private static final double ERROR = 0.3;

  private final Parts parts;
  private final Estimator estimator;
  private final Window after;
  private double fromM3 = Double.NaN;
  private double toM3;
  private double risingS;
  private double pumpedM3;
  private double waitedS;
  private double peakM3s;

  Rebound(Parts parts) {
    this.parts = parts;
    estimator = parts.estimator();
    after = new Window(parts.fleet().all().size());
  }

  void interrupt() {
    fromM3 = Double.NaN;
    waitedS = 0;
    after.clear();
  }

  /** The pumps' flow must be known, by a meter or by what has been learned of them. */
  void update(double stepS, Inputs inputs) {
    double quickestS = parts.tuning().quickestS();
    double netM3s = estimator.netM3s();
    double leastM3s = 0.06 * parts.tuning().unitFlowM3s() + 3 * estimator.errorM3s();
    if (Double.isNaN(fromM3)) {
      // A rise from under the setpoint is the pumps' doing, and one from the setpoint may be a
      // tap's.
      if (netM3s > leastM3s && estimator.chargeM3() < parts.aim().setM3() - tellingM3()) {
        fromM3 = estimator.measuredM3();
        risingS = 0;
        pumpedM3 = 0;
        peakM3s = 0;
      }
    } else if (waitedS == 0 && netM3s > Math.max(leastM3s / 2, 0.3 * peakM3s)) {
      peakM3s = Math.max(peakM3s, netM3s);
      risingS += stepS;
      pumpedM3 += stepS * suppliedM3s(estimator.supplyM3s(), estimator.meterM3s());
      toM3 = estimator.measuredM3();
    } else {
      waitedS += stepS;
      if (waitedS > quickestS) {
        after.add(stepS, parts, inputs);
      }
      if (after.lengthS() >= 2 * quickestS) {
        conclude();
        interrupt();
      }
    }
  }

  private double tellingM3() {
    return Math.max(TELLING * parts.tuning().bandM3(), CLEAR * estimator.noiseM3());
  }

  private double suppliedM3s(double modelledM3s, double meterM3s) {
    return Double.isNaN(meterM3s) || parts.station().pipework().meterAtConsumers()
        ? modelledM3s
        : meterM3s;
  }

  private void conclude() {
    double takenM3 = pumpedM3 - risingS * suppliedM3s(after.supplyM3s(), after.meterM3s());
    double size = takenM3 / (toM3 - fromM3 - risingS * after.slopeM3s());
    if (toM3 - fromM3 > tellingM3()
        && size > 0.1
        && size < 5
        && risingS < 15 * parts.tuning().recoveryS()) {
      Belief belief = parts.model().belief();
      estimator.relearn(
          () ->
              belief.observe(
                  () -> StrictMath.log(belief.value(PumpModel.STORAGE) / size),
                  ERROR,
                  Double.POSITIVE_INFINITY,
                  PumpModel.STORAGE));
    }
  }
}
