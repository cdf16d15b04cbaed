package org.pumpctl.control;

import org.pumpctl.station.Learned;

/** How much to slow the speed loop where the plant may answer more sharply than the model. */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class Caution {
  /** How many times the model's answer to a change of speed the loop bears without ringing. */
  private static final double GAIN_MARGIN = 2;

  private static final double MOST = 10;
  private static final double MOST_AT_A_KNEE = 3;
  private static final double FORGETTING_S = 1800;

  /** So many swings in a row, each most of the size of the last on its side, are ringing. */
  private static final int SWINGS = 4;

  private static final double UNDAMPED = 0.7;

  private final Parts parts;
  private double knee = 1;
  private double kneeAgeS = Double.POSITIVE_INFINITY;
  private double ringing = 1;
  private double ringingM3 = Double.MIN_VALUE;
  private double heardM3;
  private double peakM3;
  private double otherSideM3;
  private double sameSideM3;
  private double swingS;
  private int swings;

  Caution(Parts parts) {
    this.parts = parts;
  }

  /**
   * The factor on the loop's time constants.
   *
   * @param calm 1 at the setpoint, falling to 0 for a plain deviation, which is met at full pace
   */
  double update(double stepS, double missingM3, double calm, double liftM) {
    // The estimator's own charge leans on the model, which is just what ringing puts in doubt.
    double sensedM3 = missingM3 + parts.estimator().chargeM3() - parts.estimator().measuredM3();
    heardM3 += (sensedM3 - heardM3) * stepS / (stepS + parts.tuning().quickestS() / 4);
    listen(stepS, heardM3);
    kneeAgeS += stepS;
    if (kneeAgeS >= parts.tuning().quickestS() / 4) {
      kneeAgeS = 0;
      knee = parts.circuit().isPressurised() ? knee(liftM) : 1;
    }
    // A deviation far larger than the ringing was is a change of demand.
    double ringingCalm = Math.max(calm, Math.min(1, 3 - Math.abs(missingM3) / ringingM3));
    double factor = 1 + Math.max((ringing - 1) * ringingCalm, (knee - 1) * calm);
    // Scans that come slower than the station file says add their own lag.
    return factor
        + 6
            * Math.max(0, Math.min(10, stepS) - parts.station().scanS())
            / parts.tuning().quickestS();
  }

  boolean ringing() {
    return ringing > 1.2;
  }

  /** At a curve's knee, a slightly weak pump is already on the flat part, where flow is touchy. */
  private double knee(double liftM) {
    PumpModel model = parts.model();
    double stepM = Math.min(PumpModel.HEAD_DOUBT, 2 * model.headDoubt()) * Math.abs(liftM) / 4;
    double headM = liftM + parts.model().frictionM(parts.estimator().supplyM3s());
    double hereM3s = model.flowM3s(Motor::speed, headM);
    double modelledM3s = model.flowM3s(Motor::speed, headM - stepM) - hereM3s;
    double steepestM3s = modelledM3s;
    for (int i = 1; i <= 4; i++) {
      double weakerM3s = model.flowM3s(Motor::speed, headM + i * stepM);
      steepestM3s = Math.max(steepestM3s, hereM3s - weakerM3s);
      hereM3s = weakerM3s;
    }
    return Math.max(
        1, Math.min(MOST_AT_A_KNEE, steepestM3s / Math.max(1e-9, modelledM3s) / GAIN_MARGIN));
  }

  /** Long pipes and slow sensors are in no station file, but they show as ringing. */
  private void listen(double stepS, double missingM3) {
    ringing += (1 - ringing) * stepS / (stepS + FORGETTING_S);
    swingS += stepS;
    swings = parts.fleet().count(Motor::pinned) > 0 ? 0 : swings;
    double audibleM3 = Math.max(1.5 * parts.estimator().noiseM3(), 0.01 * parts.tuning().bandM3());
    if (missingM3 * peakM3 >= 0) {
      peakM3 = Math.abs(missingM3) > Math.abs(peakM3) ? missingM3 : peakM3;
    } else if (Math.abs(missingM3) > audibleM3) {
      boolean quick = swingS < 10 * parts.tuning().recoveryS();
      swings = quick && Math.abs(peakM3) > UNDAMPED * Math.abs(sameSideM3) ? swings + 1 : 0;
      if (swings >= SWINGS) {
        ringing = Math.min(MOST, 1.5 * ringing);
        ringingM3 =
            Math.min(
                0.25 * parts.tuning().bandM3(), Math.max(Math.abs(peakM3), Math.abs(otherSideM3)));
        swings = SWINGS - 2;
      }
      sameSideM3 = otherSideM3;
      otherSideM3 = peakM3;
      peakM3 = missingM3;
      swingS = 0;
    }
  }
}
