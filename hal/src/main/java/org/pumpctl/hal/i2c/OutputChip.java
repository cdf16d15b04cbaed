package org.pumpctl.hal.i2c;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.Threads;

/**
 * A chip with outputs, and the thread that keeps them as the scan wants them. The scan never waits
 * for the bus. However the thread ends, its last act is to turn the outputs off.
 */
public abstract class OutputChip {
  private static final int TRIES_AT_OFF = 3;

  final Clock clock;
  private final double periodS;
  private final Thread thread;
  private final Semaphore news = new Semaphore(0);
  private final CountDownLatch refreshed = new CountDownLatch(1);
  private volatile boolean closing;
  private volatile @Nullable String notOff = "its chip did not get as far as trying";

  OutputChip(String name, double periodS, Clock clock) {
    this.clock = clock;
    this.periodS = periodS;
    thread = new Thread(this::work, "chip " + name);
    thread.setDaemon(true);
  }

  /** Writes the outputs as they are wanted, or as off, and reads any inputs. */
  abstract void exchange(boolean off);

  /** Fails every output and input. */
  abstract void lose(String cause);

  /** One exchange. Gives the cause if it fails. */
  final @Nullable String refresh(boolean off) {
    try {
      exchange(off);
      return null;
    } catch (DeviceException e) {
      lose(e.reason());
      return e.reason();
    }
  }

  /** Has a new command sent without waiting for the period. */
  final void wake() {
    news.release();
  }

  public final synchronized void start() {
    if (thread.getState() == Thread.State.NEW) {
      thread.start();
    }
  }

  private void work() {
    try {
      while (!closing) {
        refresh(false);
        refreshed.countDown();
        if (news.tryAcquire((long) (periodS * 1e9), TimeUnit.NANOSECONDS)) {
          news.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      // The flag stays clear, as it would cut short the pauses below.
    } finally {
      for (int tries = 0; tries < TRIES_AT_OFF && notOff != null; tries++) {
        clock.pause(tries == 0 ? 0 : 0.1);
        notOff = refresh(true);
      }
    }
  }

  /** Whether its thread has ended unasked. */
  public final boolean died() {
    return thread.getState() == Thread.State.TERMINATED && !closing;
  }

  /** Waits until the chip has been tried once, or until a time on the clock. */
  public final void awaitFirstRound(double deadlineS) throws InterruptedException {
    refreshed.await((long) ((deadlineS - clock.nowS()) * 1e9), TimeUnit.NANOSECONDS);
  }

  /** Has the thread turn every output off and end, even if it never ran. */
  public final void close() {
    closing = true;
    start();
    wake();
  }

  /**
   * Waits for that, or until a time on the clock. Gives why the outputs are not known to be off.
   */
  public final @Nullable String awaitClosed(double deadlineS) {
    Threads.awaitEnd(thread, clock, deadlineS);
    return notOff;
  }
}
