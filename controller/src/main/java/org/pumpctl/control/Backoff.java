package org.pumpctl.control;

/**
 * Spaces out an experiment that disturbs the station a little, the more the oftener it fails. A
 * plain fall in demand is a new situation, and ends the wait.
 */
final class Backoff {
  private static final double FIRST_S = 30;
  private static final double LONGEST_S = 1800;

  private final double fallM3s;
  private final double smoothingS;
  private double intervalS = FIRST_S;
  private double waitedS;
  private double loadM3s;
  private double failedAtM3s = Double.NaN;

  Backoff(Tuning tuning) {
    fallM3s = 0.08 * tuning.unitFlowM3s();
    smoothingS = 2 * tuning.quickestS();
  }

  /** Called on the scans between experiments. */
  void advance(double stepS, double nowM3s) {
    waitedS += stepS;
    loadM3s += (nowM3s - loadM3s) * stepS / (stepS + smoothingS);
    if (loadM3s < failedAtM3s - fallM3s && waitedS > 4 * smoothingS) {
      succeeded();
    }
  }

  boolean due() {
    return waitedS >= intervalS;
  }

  /** Whether there is no reason to wait: the last experiment did not fail, or did so long ago. */
  boolean clear() {
    return Double.isNaN(failedAtM3s) || due();
  }

  void failed() {
    intervalS = Math.min(LONGEST_S, 3 * intervalS);
    waitedS = 0;
    failedAtM3s = loadM3s;
  }

  void succeeded() {
    intervalS = FIRST_S;
    failedAtM3s = Double.NaN;
  }
}
