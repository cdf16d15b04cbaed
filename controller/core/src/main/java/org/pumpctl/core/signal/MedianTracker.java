package org.pumpctl.core.signal;

/**
 * A running median of a positive signal, by stochastic approximation. It steps by a fixed ratio
 * towards each sample, so bursts and outliers hardly move it.
 */
public final class MedianTracker {
  private final double floor;
  private double median;
  private double samples = 5;

  public MedianTracker(double first, double floor) {
    this.median = first;
    this.floor = floor;
  }

  /** Moves by a share of itself, and by more while the first guess still counts. */
  public void update(double value, double share) {
    double factor = 1 + Math.max(share, 1 / ++samples);
    median = Math.max(floor, value > median ? median * factor : median / factor);
  }

  public double median() {
    return median;
  }
}
