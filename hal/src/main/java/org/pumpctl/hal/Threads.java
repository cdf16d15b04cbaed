package org.pumpctl.hal;

import java.util.concurrent.TimeUnit;

/** Waiting for the threads of devices. */
public final class Threads {
  private Threads() {}

  /** Waits for a thread to end, or until a time on the clock. */
  public static void awaitEnd(Thread thread, Clock clock, double deadlineS) {
    // An interrupt must not let the process end with a stop still unsent.
    boolean interrupted = false;
    while (thread.isAlive() && clock.nowS() < deadlineS) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(thread, (long) ((deadlineS - clock.nowS()) * 1e9));
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
