package org.pumpctl.station;

/**
 * Follows a condition once it has held without a break for two scans and a delay. pumpctl itself
 * uses {@code signal.EvidenceCounter}, which also trips on a condition that flickers.
 */
public final class Debouncer {
  private static final int RELAPSES = 3;
  private static final double STEADY_S = 30;

  /** A dropout counts as a relapse until this many times the steady time has passed. */
  private static final double PROBATION = 10;

  private final double onDelayS;
  private final double offDelayS;
  private final double steadyS;
  private boolean state;
  private double differsSinceS = Double.NaN;
  private double endedS = Double.NEGATIVE_INFINITY;
  private int relapses;

  public Debouncer(double onDelayS, double offDelayS) {
    this(onDelayS, offDelayS, 0);
  }

  private Debouncer(double onDelayS, double offDelayS, double steadyS) {
    this.onDelayS = onDelayS;
    this.offDelayS = offDelayS;
    this.steadyS = steadyS;
  }

  /**
   * For a device's silence. One that keeps coming and going, as on a loose wire, must then stay for
   * a while to count as back. Otherwise each return would raise the alarm anew and use up a start.
   */
  public static Debouncer ofDropouts(double onDelayS, double offDelayS) {
    return new Debouncer(onDelayS, offDelayS, STEADY_S);
  }

  /** Takes a state at once, as when the condition is first seen. */
  public void set(boolean condition) {
    state = condition;
    differsSinceS = Double.NaN;
  }

  public boolean update(double timeS, boolean condition) {
    if (condition == state) {
      differsSinceS = Double.NaN;
    } else if (Double.isNaN(differsSinceS)) {
      differsSinceS = timeS;
    } else if (timeS - differsSinceS >= (condition ? onDelayS : offDelayS)) {
      set(condition);
      if (condition) {
        relapses = timeS - endedS < PROBATION * steadyS ? Math.min(RELAPSES, relapses + 1) : 0;
      } else {
        endedS = timeS;
      }
    }
    return state || onProbation(timeS);
  }

  /** Updates, and gives only whether it would be held for having come and gone too often. */
  public boolean holds(double timeS, boolean condition) {
    update(timeS, condition);
    return relapses == RELAPSES && (state || onProbation(timeS));
  }

  private boolean onProbation(double timeS) {
    return relapses == RELAPSES && timeS - endedS < steadyS;
  }
}
