package org.pumpctl.core.signal;

/**
 * A least-squares line through samples over time, by Welford's running sums. Its variables are
 * plain fields, which a recording can hold, unlike those of a library's regression.
 */
public final class LineFit {
  /** Residuals up to this many times the stated noise may be that noise. */
  private static final double NOISE_MARGIN = 1.3;

  private int samples;
  private double firstS;
  private double lastS;
  private double meanS;
  private double mean;
  private double timeSquares;
  private double products;
  private double squares;

  public void add(double timeS, double value) {
    firstS = samples == 0 ? timeS : firstS;
    lastS = timeS;
    samples++;
    double laterS = timeS - meanS;
    double above = value - mean;
    meanS += laterS / samples;
    mean += above / samples;
    timeSquares += laterS * (timeS - meanS);
    products += laterS * (value - mean);
    squares += above * (value - mean);
  }

  public void clear() {
    samples = 0;
    meanS = 0;
    mean = 0;
    timeSquares = 0;
    products = 0;
    squares = 0;
  }

  public double lengthS() {
    return samples == 0 ? 0 : lastS - firstS;
  }

  /** Per second; NaN for fewer than two samples. */
  public double slope() {
    return products / timeSquares;
  }

  /** Of the samples about their mean. */
  public double standardDeviation() {
    return Math.sqrt(squares / samples);
  }

  /** The standard deviation that white noise leaves in the slope. */
  public double slopeError(double noise) {
    return noise / Math.sqrt(timeSquares);
  }

  /**
   * The slope's likely error; infinite for too few samples. White noise averages out. The steps of
   * a converter do not, nor does what else the line leaves unexplained, such as a wave or a bend.
   */
  public double slopeError(double noise, double resolution) {
    if (samples < 4) {
      return Double.POSITIVE_INFINITY;
    }
    double residual = Math.sqrt(Math.max(0, squares - products * slope()) / (samples - 2));
    double unexplained = Math.max(0, residual - NOISE_MARGIN * noise - resolution / 3);
    return slopeError(noise) + (resolution / 2 + 3 * unexplained) / lengthS();
  }
}
