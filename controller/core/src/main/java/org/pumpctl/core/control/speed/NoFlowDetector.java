package org.pumpctl.core.control.speed;

import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.signal.LowPass;

/**
 * Finds that nobody draws water from a closed main, with no help from the pumps' curves. Only a
 * draw can lower the pressure. So while it has not dipped under the setpoint, the pumps are eased
 * off, ever faster. Any flow shows at once as a slight dip, and ends that.
 */
final class NoFlowDetector extends ControlBlock {

  /**
   * How long it waits for a dip where the curves allow that there is no flow. A loop with flow dips
   * within a few of its time constants.
   */
  private static final double LIKELY_S = 15;

  /** The same where the curves say that there is flow, so that a test is seldom wasted. */
  private static final double UNLIKELY_S = 40;

  /** The head is eased over this time, slowly enough that a flow shows before the taps feel it. */
  private static final double EASING_S = 25;

  /**
   * The share by which it is eased in the end, at which even a strong pump's check valve is shut.
   */
  private static final double SHUT = 0.4;

  /** The pumps must by then be unable to make this share of the lift. */
  private static final double SURELY_SHUT = 0.9;

  /**
   * The pressure's mean over this time sees through a ringing main, and must stay over stop as
   * long.
   */
  private static final double MEAN_S = 3;

  private final LowPass mean = new LowPass(MEAN_S);
  private final LowPass usual = new LowPass(LIKELY_S / 2);
  private final EvidenceCounter overStop = new EvidenceCounter(MEAN_S, 0);
  private double noDipS;
  private double easedS;
  private double beforeM3;
  private boolean refuted;

  NoFlowDetector(ControlBlock owner) {
    super(owner);
  }

  /**
   * Follows the pressure on every scan.
   *
   * @param may whether the pumps may be eased off
   * @param possible whether the curves allow that there is no flow
   * @param instrumented whether instruments would show it
   */
  void update(double stepS, boolean may, boolean possible, boolean instrumented) {
    double meanM3 = mean.update(stepS, observer.measuredM3() - target.setpointM3());
    double noiseM3 = observer.noiseM3();
    overStop.update(
        stepS, Math.min(target.setpointM3() + meanM3, observer.measuredM3()) > target.stopM3());
    double meanNoiseM3 = noiseM3 * Math.sqrt(stepS / (2 * MEAN_S));
    boolean dipped =
        meanM3 < -2 * meanNoiseM3 || target.setpointM3() - observer.measuredM3() > 4 * noiseM3;
    // A loop that sits a hair over its setpoint shows its flow by falling from there.
    beforeM3 = easedS > 0 ? beforeM3 : usual.update(stepS, meanM3);
    dipped |= easedS > 0 && meanM3 < Math.min(beforeM3 - 3 * meanNoiseM3, 2 * noiseM3);
    refuted = may && (refuted || (dipped && easedS > 0));
    // A loop with flow does not stay plainly over its setpoint.
    boolean overshoot = meanM3 > 3 * noiseM3;
    noDipS =
        may && !dipped && (possible || overshoot || !instrumented || easedS > 0)
            ? noDipS + stepS
            : 0;
    easedS =
        noDipS > (overshoot || (possible && !refuted) || easedS > 0 ? LIKELY_S : UNLIKELY_S)
            ? easedS + stepS
            : 0;
    // A least speed or a skip band may have kept the pumps delivering, and then nothing is proved.
    if (confirmed() && model.flowM3s(Motor::speed, SURELY_SHUT * observer.smoothLiftM()) > 0) {
      noDipS = 0;
      easedS = 0;
    }
  }

  /** The share of their head that the pumps are to make. */
  double headShare() {
    double done = Math.min(1, easedS / EASING_S);
    return 1 - SHUT * done * done * done;
  }

  boolean confirmed() {
    return easedS >= EASING_S;
  }

  /** Whether the pressure stays over stop, where no pump is needed whatever the estimate says. */
  boolean overStop() {
    return overStop.tripped();
  }
}
