package org.pumpctl.control;

/** Counts the cycles of a signal, for as long as they follow each other at an even pace. */
final class Swings {

  private static final double UNEVEN = 1.5;

  private final double longestS;
  private boolean rising;
  private double extreme = Double.NaN;
  private double cycleS;
  private double lastCycleS;
  private int count;

  Swings(double longestS) {
    this.longestS = longestS;
  }

  /** A turn counts once the signal is back from it by {@code telling}. Returns true at each top. */
  boolean update(double stepS, double value, double telling) {
    cycleS += stepS;
    count = cycleS > longestS ? 0 : count;
    double back = rising ? extreme - value : value - extreme;
    if (!(back >= 0)) {
      extreme = value;
    } else if (back > telling) {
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
  int count() {
    return count;
  }

  double periodS() {
    return lastCycleS;
  }

  void restart() {
    count = 0;
  }
}
