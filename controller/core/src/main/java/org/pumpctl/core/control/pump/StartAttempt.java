package org.pumpctl.core.control.pump;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows a start until feedback confirms it. A try that closed no contactor is no start. */
public final class StartAttempt {
  private final double delayS;
  private boolean seenOpen;
  private boolean pending;
  private boolean failed;

  /** For how long the motor has been told to run, and has not. */
  private double openS;

  /** The delay is the longest that feedback takes to show a start. */
  public StartAttempt(double delayS) {
    this.delayS = delayS;
  }

  /** Gives whether the start counts at once, as no feedback can confirm it. */
  public boolean begin() {
    pending = seenOpen;
    openS = 0;
    return !pending;
  }

  /**
   * Takes a scan's feedback, and gives whether a start counts now. So does one after a power cut.
   */
  public boolean update(double stepS, boolean powered, @Nullable Boolean running) {
    seenOpen = Objects.equals(running, false);
    if (!powered) {
      return false;
    }
    boolean confirmed = pending && !seenOpen;
    openS = seenOpen ? openS + stepS : 0;
    failed = seenOpen && (failed || openS >= delayS);
    pending = seenOpen && (pending || failed);
    return confirmed;
  }

  /** Gives whether a start counts after all, as it ended too soon for feedback to show it. */
  public boolean end() {
    boolean counts = undecided();
    pending = false;
    return counts;
  }

  /** Whether the motor may have started, although that is not confirmed yet. */
  public boolean undecided() {
    return pending && openS < delayS;
  }

  /** Whether the motor is told to run, and has not for longer than feedback takes. */
  public boolean stalled() {
    return pending && openS >= delayS;
  }

  /** Whether it has been waiting to start for less than a time. */
  boolean pendingFor(double mostS) {
    return pending && openS < mostS;
  }

  /** Whether its last try failed. */
  boolean failed() {
    return failed;
  }
}
