package org.pumpctl.signal;

import org.pumpctl.Internal;

/**
 * Finds where a run of surprises of one sign began, by their cumulative sum. It speaks once, and
 * again only after a calm, so that a plant which rings is not taken for a series of steps.
 */
@Internal
public final class CusumDetector {
  /**
   * In standard deviations: what each surprise is forgiven, and the sum that noise does not reach.
   */
  private static final double SLACK = 1;

  private static final double THRESHOLD = 5.5;

  private double sum;
  private double runS;
  private double calmS;

  /** The time since a step that has just become plain; else NaN. */
  public double update(double stepS, double residual, double leastCalmS) {
    double grown =
        Math.abs(sum) + (sum == 0 ? Math.abs(residual) : Math.signum(sum) * residual) - SLACK;
    sum = Math.copySign(Math.max(0, grown), sum == 0 ? residual : sum);
    runS = sum == 0 ? 0 : runS + stepS;
    calmS += stepS;
    if (Math.abs(sum) < THRESHOLD) {
      return Double.NaN;
    }

    double sinceS = calmS > leastCalmS ? runS : Double.NaN;
    sum = 0;
    runS = 0;
    calmS = 0;
    return sinceS;
  }
}
