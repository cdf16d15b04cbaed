package org.pumpctl.core.signal;

/**
 * Counts the cycles of a signal by peak detection with hysteresis, for as long as their periods are
 * alike.
 */
public final class OscillationDetector {

  /** Periods that differ by more than this ratio belong to no one oscillation. */
  private static final double UNEVEN = 1.5;

  private final double longestS;
  private boolean rising;
  private double extreme = Double.NaN;
  private double cycleS;
  private double lastCycleS;
  private int count;

  public OscillationDetector(double longestS) {
    this.longestS = longestS;
  }

  /**
   * A turn counts once the signal is back from it by {@code hysteresis}. Returns true at each top.
   */
  public boolean update(double stepS, double value, double hysteresis) {
    cycleS += stepS;
    count = cycleS > longestS ? 0 : count;
    double back = rising ? extreme - value : value - extreme;
    if (!(back >= 0)) {
      extreme = value;
    } else if (back > hysteresis) {
      rising = !rising;
      extreme = value;
      if (!rising) {
        count =
            cycleS <= longestS && cycleS < UNEVEN * lastCycleS && lastCycleS < UNEVEN * cycleS
                ? count + 1
                : 0;
        lastCycleS = cycleS;
        cycleS = 0;
        return true;
      }
    }
    return false;
  }

  /** The cycles in a row that were each about as long as the one before. */
  public int count() {
    return count;
  }

  public double periodS() {
    return lastCycleS;
  }

  public void restart() {
    count = 0;
  }
}
