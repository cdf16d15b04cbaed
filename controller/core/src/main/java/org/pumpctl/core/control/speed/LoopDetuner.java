package org.pumpctl.core.control.speed;

import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.core.support.Learned;

/**
 * Detunes the speed loop where the plant's gain may exceed the model's: at the knee of a pump's
 * curve, and once the loop is seen to ring.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class LoopDetuner extends ControlBlock {
  /** How many times the model's answer to a change of speed the loop bears without ringing. */
  private static final double GAIN_MARGIN = 2;

  /**
   * Ringing slows the loop by at most this factor. Swings that outlast that do not come from the
   * loop.
   */
  private static final double MOST = 10;

  /** A knee is only a risk, so it slows the loop less than ringing does. */
  private static final double MOST_AT_A_KNEE = 3;

  /** The detuning fades over this time, as its cause may depend on the demand. */
  private static final double FORGETTING_S = 300;

  /** So many swings in a row are ringing, as a step in demand makes one or two. */
  private static final int SWINGS = 4;

  /**
   * A swing counts if it is this share of the last on its side. Swings that die faster do no harm.
   */
  private static final double UNDAMPED = 0.7;

  private final LowPass deviation;

  private double knee = 1;
  private double kneeAgeS = Double.POSITIVE_INFINITY;
  private double ringing = 1;
  private double ringingM3 = Double.MIN_VALUE;

  private double peakM3;
  private double otherSideM3;
  private double sameSideM3;
  private double swingS;
  private int swings;

  LoopDetuner(ControlBlock owner) {
    super(owner);
    deviation = new LowPass(tuning.quickestS() / 4, 0);
  }

  /**
   * The factor on the loop's time constants.
   *
   * @param nearness 1 at the setpoint, falling to 0 for a large deviation, which is met with no
   *     detuning
   */
  double update(double stepS, double missingM3, double nearness, double liftM) {
    // The observer's volume depends on the model, and ringing means that the model is wrong. So the
    // reading is used.
    double sensedM3 = missingM3 + observer.storedM3() - observer.measuredM3();
    detectRinging(stepS, deviation.update(stepS, sensedM3));
    kneeAgeS += stepS;
    if (kneeAgeS >= tuning.quickestS() / 4) {
      kneeAgeS = 0;
      knee = observer.holdsPressure() ? knee(liftM) : 1;
    }
    // A deviation far larger than the ringing was is a change of demand.
    double ringingNearness = Math.max(nearness, Math.min(1, 3 - Math.abs(missingM3) / ringingM3));
    double factor = 1 + Math.max((ringing - 1) * ringingNearness, (knee - 1) * nearness);
    // Scans that come slower than the station file says add their own lag.
    return factor + 6 * Math.max(0, Math.min(10, stepS) - tuning.scanS) / tuning.quickestS();
  }

  boolean ringing() {
    return ringing > 1.2;
  }

  /**
   * At a curve's knee, a slightly weak pump is already on the flat part, where a small change of
   * speed is a large change of flow.
   */
  private double knee(double liftM) {
    double sigma = 0;
    for (Motor motor : group.all()) {
      sigma = Math.max(sigma, motor.staged() ? model.strengthSigma(motor.pump()) : 0);
    }
    double stepM = Math.min(PumpModel.HEAD_TOLERANCE, 2 * sigma) * Math.abs(liftM) / 4;
    double headM = liftM + model.frictionM(observer.supplyM3s());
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

  /**
   * Looks for undamped swings. Long pipes and slow sensors are in no station file, and show only in
   * this way.
   */
  private void detectRinging(double stepS, double missingM3) {
    ringing = LowPass.step(ringing, 1, stepS, FORGETTING_S);
    swingS += stepS;
    swings = group.any(m -> m.staged() && m.speedLimits.pins(m.command())) ? 0 : swings;
    double deadBandM3 = Math.max(1.5 * observer.noiseM3(), 0.01 * tuning.bandM3());
    if (missingM3 * peakM3 >= 0) {
      peakM3 = Math.abs(missingM3) > Math.abs(peakM3) ? missingM3 : peakM3;
    } else if (Math.abs(missingM3) > deadBandM3) {
      // Swings that are far slower than the loop come from the demand.
      boolean quick = swingS < 10 * tuning.recoveryS();
      swings = quick && Math.abs(peakM3) > UNDAMPED * Math.abs(sameSideM3) ? swings + 1 : 0;
      if (swings >= SWINGS) {
        // Each two further swings slow the loop by half, until they cease.
        ringing = Math.min(MOST, 1.5 * ringing);
        ringingM3 =
            Math.min(0.25 * tuning.bandM3(), Math.max(Math.abs(peakM3), Math.abs(otherSideM3)));
        swings = SWINGS - 2;
      }
      sameSideM3 = otherSideM3;
      otherSideM3 = peakM3;
      peakM3 = missingM3;
      swingS = 0;
    }
  }
}
