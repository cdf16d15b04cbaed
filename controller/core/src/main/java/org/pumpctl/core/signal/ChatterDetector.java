package org.pumpctl.core.signal;

/** Finds a condition that keeps coming back, and holds that until it has plainly ceased. */
public final class ChatterDetector {

  /** However quick the chatter, it has ceased only after this long. */
  private static final double LEAST_QUIET_S = 30;

  /** The weight of the latest spacing in their mean. */
  private static final double WEIGHT = 0.25;

  private final int onsets;
  private final double apartS;
  private final double spacings;
  private boolean present;
  private int count;
  private double absentS;
  private double spacingS;

  /**
   * Makes a detector that has seen nothing.
   *
   * @param onsets how many in a row are chatter, each within {@code apartS} of the end of the last
   * @param spacings for how many of their usual spacings the condition must then stay away
   */
  public ChatterDetector(int onsets, double apartS, double spacings) {
    this.onsets = onsets;
    this.apartS = apartS;
    this.spacings = spacings;
  }

  /** Adds one sample, and gives {@link #chattering}. */
  public boolean update(double stepS, boolean now) {
    if (now && !present) {
      spacingS = count <= 1 ? absentS : spacingS + WEIGHT * (absentS - spacingS);
      count = Math.min(onsets, count + 1);
    }
    present = now;
    absentS = now ? 0 : absentS + stepS;
    count =
        absentS >= (chattering() ? Math.max(LEAST_QUIET_S, spacings * spacingS) : apartS)
            ? 0
            : count;
    return chattering();
  }

  public boolean chattering() {
    return count >= onsets;
  }

  public void clear() {
    count = 0;
  }
}
