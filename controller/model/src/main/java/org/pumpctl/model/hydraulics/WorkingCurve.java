package org.pumpctl.model.hydraulics;

/**
 * A head curve prepared for use on every scan: a table that falls strictly, so that each head has
 * one flow and {@link #flowM3s} and {@link #speedFor} are exact inverses. A hump is levelled off at
 * its peak.
 */
public final class WorkingCurve {
  private static final int SPANS = 128;

  /** The least fall from shut-off to run-out, as a share of peak head. */
  private static final double LEAST_FALL = 0.04;

  private final double stepM3s;
  private final double[] headsM = new double[SPANS + 1];

  public WorkingCurve(HeadCurve curve) {
    stepM3s = curve.runoutFlowM3s() / SPANS;
    double leastStepM = LEAST_FALL * curve.peakHeadM() / SPANS;
    for (int i = SPANS - 1; i >= 0; i--) {
      headsM[i] = Math.max(curve.headM(i * stepM3s), headsM[i + 1] + leastStepM);
    }
  }

  public double shutOffHeadM() {
    return headsM[0];
  }

  /** The flow against a head; zero while the check valve stays shut. */
  public double flowM3s(double speed, double headM) {
    if (speed <= 0 || headM >= speed * speed * headsM[0]) {
      return 0;
    }
    double ratedHeadM = Math.max(0, headM) / (speed * speed);
    int span = spanMeeting(ratedHeadM, 0);
    double part = (headsM[span] - ratedHeadM) / (headsM[span] - headsM[span + 1]);
    return speed * (span + part) * stepM3s;
  }

  /** The head made at a flow; negative past run-out. */
  public double headM(double speed, double flowM3s) {
    double position = flowM3s / speed / stepM3s;
    int span = (int) Math.max(0, Math.min(SPANS - 1, position));
    return speed * speed * (headsM[span] + (position - span) * (headsM[span + 1] - headsM[span]));
  }

  /** The similarity law: the speed that delivers a flow against a head. */
  public double speedFor(double flowM3s, double headM) {
    double head = Math.max(0, headM);
    if (flowM3s <= 0) {
      return Math.sqrt(head / headsM[0]);
    }
    double steps = flowM3s / stepM3s;
    int span = spanMeeting(0, head / (steps * steps));
    double fallM = headsM[span] - headsM[span + 1];
    return Parabola.largerRoot(headsM[span] + fallM * span, -fallM * steps, -head);
  }

  /** The span in which the table meets {@code base + bend·index²}. */
  private int spanMeeting(double baseM, double bendM) {
    int span = 0;
    for (int stride = SPANS / 2; stride > 0; stride /= 2) {
      int next = span + stride;
      if (headsM[next] > baseM + bendM * next * next) {
        span = next;
      }
    }
    return span;
  }
}
