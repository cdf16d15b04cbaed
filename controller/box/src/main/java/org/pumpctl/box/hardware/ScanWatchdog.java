package org.pumpctl.box.hardware;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Notices scans that have ceased. Without it the buses would go on repeating the last command, and
 * so keep each drive's own comm-loss timer fed.
 */
final class ScanWatchdog {
  static final double TICK_S = 0.5;

  private static final double LEAST_PATIENCE_S = 10;

  private final int patience;
  private final AtomicInteger ticksLeft = new AtomicInteger(Integer.MAX_VALUE);

  ScanWatchdog(double scanS) {
    patience = (int) Math.ceil(Math.max(LEAST_PATIENCE_S, 3 * scanS) / TICK_S);
  }

  /** Arms it too. Before the first scan nothing runs, and a slow start is no fault. */
  void scanned() {
    ticksLeft.set(patience);
  }

  /**
   * Whether the scans have ceased. It counts ticks, so a pause of the whole process is only one.
   */
  boolean tick() {
    return ticksLeft.decrementAndGet() < 0;
  }
}
