package org.pumpctl.core.signal;

/**
 * An up-and-down integrator with two thresholds, as used to debounce a fault. It trips when it is
 * full and clears when it is empty, so a condition that flickers still trips, and one good sample
 * does not clear it. One sample alone never changes its state.
 */
public final class EvidenceCounter {
  /**
   * A bad sample outweighs this many good ones, so a fault that is there half of the time trips.
   */
  private static final double BIAS = 2;

  /** Lets a sum of equal shares count as full. */
  private static final double ROUNDING = 1e-9;

  private final double onDelayS;
  private final double offDelayS;
  private double level;
  private boolean tripped;

  /** The delays are those for an unbroken condition, from its first sample. */
  public EvidenceCounter(double onDelayS, double offDelayS) {
    this.onDelayS = onDelayS;
    this.offDelayS = offDelayS;
  }

  /** Adds one sample, and gives whether it is tripped. */
  public boolean update(double stepS, boolean present) {
    double share = stepS / (stepS + Math.max(stepS, tripped ? offDelayS : onDelayS));
    double up = tripped ? BIAS * share : share;
    level = Math.max(0, Math.min(1, level + (present ? up : -up / BIAS)));
    if (tripped ? level < ROUNDING : level > 1 - ROUNDING) {
      set(!tripped);
    }
    return tripped;
  }

  /** The same for a test on a reading. A lost one, which is NaN, neither adds nor clears. */
  public boolean update(double stepS, double reading, boolean present) {
    return Double.isNaN(reading) ? tripped : update(stepS, present);
  }

  /** Takes a state at once. */
  public void set(boolean state) {
    tripped = state;
    level = state ? 1 : 0;
  }

  public boolean tripped() {
    return tripped;
  }
}
