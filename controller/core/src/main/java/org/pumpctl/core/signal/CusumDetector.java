package org.pumpctl.core.signal;

/**
 * A two-sided cumulative sum (CUSUM) test, after Page, which finds a step and when it began. It
 * reports again only after a calm, so that a plant which rings is not taken for a series of steps.
 */
public final class CusumDetector {

  /** The allowance in standard deviations, which suits a shift of two or more. */
  private static final double SLACK = 1;

  /**
   * The sum that is a step. White noise reaches it less than once in a hundred thousand samples.
   */
  private static final double THRESHOLD = 5.5;

  private double sum;
  private double runS;
  private double calmS;

  /**
   * Takes a residual in standard deviations. Gives the time since a step that has just been found,
   * or else NaN.
   */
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
