package org.pumpctl.core.signal;

import java.util.Arrays;

/**
 * The slope of a signal that ramps, and none for one that steps or is only noisy. It takes the
 * slopes between the means of successive windows, and limits their median as van Leer's monotonised
 * central limiter does: to twice the least of them, and to zero unless all have one sign.
 */
public final class TrendEstimator {
  /** A step reaches into two of them, and noise gives all four one sign only now and then. */
  private final double[] slopes = new double[4];

  private int oldest;
  private double sum;
  private double sumS;
  private double lastMean = Double.NaN;
  private double slope;

  /** Gives the slope for each second. */
  public double update(double stepS, double value, double windowS) {
    sum += value * stepS;
    sumS += stepS;
    if (sumS >= windowS) {
      double mean = sum / sumS;
      slopes[oldest] = Double.isNaN(lastMean) ? 0 : (mean - lastMean) / sumS;
      oldest = (oldest + 1) % slopes.length;
      lastMean = mean;
      sum = 0;
      sumS = 0;
      slope = limited();
    }
    return slope;
  }

  private double limited() {
    double[] sorted = slopes.clone();
    Arrays.sort(sorted);
    double median = (sorted[1] + sorted[2]) / 2;
    return sorted[0] > 0
        ? Math.min(median, 2 * sorted[0])
        : sorted[3] < 0 ? Math.max(median, 2 * sorted[3]) : 0;
  }
}
