package org.pumpctl.core.signal;

/**
 * Exponential back-off for a test that disturbs the station a little: each failure triples the
 * wait. A clear fall in the load ends the wait, but only a success shortens the next.
 */
public final class ExponentialBackoff {

  /** Long enough for the loop to settle after a test. */
  private static final double FIRST_S = 30;

  /** A pump that is not needed runs for at most this long before a test finds that. */
  private static final double LONGEST_S = 1800;

  private final double fallM3s;
  private final double smoothingS;
  private final LowPass load;
  private double intervalS = FIRST_S;
  private double waitedS;

  private double failedAtM3s = Double.NaN;

  /**
   * A load that is smoothed over {@code smoothingS} and has fallen by {@code fallM3s} ends the
   * wait.
   */
  public ExponentialBackoff(double fallM3s, double smoothingS) {
    this.fallM3s = fallM3s;
    this.smoothingS = smoothingS;
    load = new LowPass(smoothingS, 0);
  }

  /** Called on the scans between tests. */
  public void advance(double stepS, double nowM3s) {
    waitedS += stepS;
    if (load.update(stepS, nowM3s) < failedAtM3s - fallM3s && waitedS > 4 * smoothingS) {
      waitedS = Math.max(waitedS, intervalS);
    }
  }

  public boolean due() {
    return waitedS >= intervalS;
  }

  /** Whether there is no reason to wait: the last experiment did not fail, or did so long ago. */
  public boolean clear() {
    return Double.isNaN(failedAtM3s) || due();
  }

  /** For a test that would also fail at any higher load, so that the lowest so far counts. */
  public void failed() {
    failed(failedAtM3s < load.value() ? failedAtM3s : load.value());
  }

  /** For a test that has itself moved the estimate of the load from the given one. */
  public void failed(double atM3s) {
    intervalS = Math.min(LONGEST_S, 3 * intervalS);
    waitedS = 0;
    failedAtM3s = atM3s;
  }

  public void succeeded() {
    intervalS = FIRST_S;
    failedAtM3s = Double.NaN;
  }
}
