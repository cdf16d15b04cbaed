package org.pumpctl.core.signal;

/** A first-order low-pass filter by the backward Euler rule, which is stable for any step. */
public final class LowPass {
  private final double timeConstantS;
  private double value;

  /** One that begins at its first sample. */
  public LowPass(double timeConstantS) {
    this(timeConstantS, Double.NaN);
  }

  public LowPass(double timeConstantS, double first) {
    this.timeConstantS = timeConstantS;
    value = first;
  }

  /** The next value of a filter whose time constant varies, or whose owner also sets its value. */
  public static double step(double value, double sample, double stepS, double timeConstantS) {
    return value + (sample - value) * stepS / (stepS + timeConstantS);
  }

  /** The same for a sample of zero. */
  public static double decay(double value, double stepS, double timeConstantS) {
    return value * timeConstantS / (timeConstantS + stepS);
  }

  /** A sample that is NaN is skipped. */
  public double update(double stepS, double sample) {
    if (!Double.isNaN(sample)) {
      value = Double.isNaN(value) ? sample : step(value, sample, stepS, timeConstantS);
    }
    return value;
  }

  /** NaN before the first sample. */
  public double value() {
    return value;
  }
}
