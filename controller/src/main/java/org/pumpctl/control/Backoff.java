package org.pumpctl.control;

/** Spaces out an experiment that disturbs the station a little, the more the oftener it fails. */
final class Backoff {
  private static final double FIRST_S = 30;
  private static final double LONGEST_S = 1800;

  private double intervalS = FIRST_S;
  private double waitedS;

  void advance(double stepS) {
    waitedS += stepS;
  }

  boolean due() {
    return waitedS >= intervalS;
  }

  void failed() {
    intervalS = Math.min(LONGEST_S, 3 * intervalS);
    waitedS = 0;
  }

  void succeeded() {
    intervalS = FIRST_S;
  }
}
