package org.pumpctl.signal;

import org.pumpctl.Internal;

/** A first-order low-pass filter by the backward Euler rule, which is stable for any step. */
@Internal
public final class LowPass {
  private final double timeConstantS;
  private double value = Double.NaN;

  public LowPass(double timeConstantS) {
    this.timeConstantS = timeConstantS;
  }

  /** It begins at its first sample, and skips one that is NaN. */
  public double update(double stepS, double sample) {
    if (!Double.isNaN(sample)) {
      value =
          Double.isNaN(value) ? sample : value + (sample - value) * stepS / (stepS + timeConstantS);
    }
    return value;
  }

  /** NaN before the first sample. */
  public double value() {
    return value;
  }
}
