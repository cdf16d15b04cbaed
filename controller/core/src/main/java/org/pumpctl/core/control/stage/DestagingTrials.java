package org.pumpctl.core.control.stage;

import org.pumpctl.core.signal.ExponentialBackoff;

/**
 * Remembers how taking a drive out has gone, and backs off where it failed. It has failed too if a
 * pump must soon join again: a wrong curve would otherwise have the pumps hunt.
 */
final class DestagingTrials {
  private final ExponentialBackoff backoff;
  private final double probationS;

  /** The need as the model saw it with the drive still in, which is how it will see it again. */
  private double beganAtM3s;

  /** NaN unless a drive's stop is on probation. */
  private double stoppedS = Double.NaN;

  DestagingTrials(ExponentialBackoff backoff, double probationS) {
    this.backoff = backoff;
    this.probationS = probationS;
  }

  /** Called on the scans between load transfers. */
  void advance(double stepS, double needM3s) {
    backoff.advance(stepS, needM3s);
    stoppedS += stepS;
    if (stoppedS > probationS) {
      backoff.succeeded();
      stoppedS = Double.NaN;
    }
    beganAtM3s = Double.isNaN(stoppedS) ? needM3s : beganAtM3s;
  }

  void stopped() {
    stoppedS = 0;
  }

  void takenBack() {
    backoff.failed(beganAtM3s);
    stoppedS = Double.NaN;
  }

  /** After any other join, what failed with fewer pumps says nothing of the set that runs now. */
  void joined() {
    if (Double.isNaN(stoppedS)) {
      backoff.succeeded();
    } else {
      takenBack();
    }
  }

  /** Whether there is no reason to wait. */
  boolean clear() {
    return backoff.clear();
  }

  /** Whether it is time for a trial that the model does not ask for. */
  boolean due() {
    return backoff.due();
  }
}
