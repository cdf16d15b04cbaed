package org.pumpctl.hal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** A thread that serves a bus or a chip round after round, so that the scan never waits for it. */
public abstract class DeviceThread {
  protected final Clock clock;

  private final Thread thread;
  private final Semaphore wakeUps = new Semaphore(0);

  /** The thread holds it, but for its waits and a moment after each round. */
  private final ReentrantLock working = new ReentrantLock(/* fair= */ true);

  protected volatile double periodS;
  private volatile CountDownLatch firstRound = new CountDownLatch(1);
  private volatile boolean closing;

  protected DeviceThread(String name, double periodS, Clock clock) {
    this.clock = clock;
    this.periodS = periodS;
    thread = new Thread(this::run, name);
    thread.setDaemon(true);
  }

  /** Makes its rounds until it is {@link #closing}. */
  protected abstract void work() throws InterruptedException;

  /** Its last act, however it ends. */
  protected void switchOff() {}

  private void run() {
    working.lock();
    try {
      work();
    } catch (InterruptedException e) {
      // The flag stays clear, as it would cut short the waits of switching off.
    } finally {
      try {
        switchOff();
      } finally {
        working.unlock();
      }
    }
  }

  protected final boolean closing() {
    return closing;
  }

  protected final void roundDone() {
    firstRound.countDown();
    if (working.isHeldByCurrentThread()) {
      working.unlock();
      working.lock();
    }
  }

  /**
   * Adds an input or an output between two rounds, as another station may be using the thread
   * already. From then on its rounds are no more than {@code everyS} apart.
   */
  public final <T> T add(double everyS, Supplier<T> change) {
    working.lock();
    try {
      periodS = Math.min(periodS, everyS);
      firstRound = firstRound.getCount() > 0 ? firstRound : new CountDownLatch(1);
      return change.get();
    } finally {
      working.unlock();
    }
  }

  /** Waits until a time on the clock. True if it is woken before then. */
  protected final boolean awaitWake(double deadlineS) throws InterruptedException {
    working.unlock();
    try {
      boolean woken = wakeUps.tryAcquire(nanosUntil(deadlineS), TimeUnit.NANOSECONDS);
      if (woken) {
        wakeUps.drainPermits();
      }
      return woken;
    } finally {
      working.lock();
    }
  }

  /** Has a new command sent without waiting for the period. */
  public final void wake() {
    wakeUps.release();
  }

  public final synchronized void start() {
    if (thread.getState() == Thread.State.NEW) {
      thread.start();
    }
  }

  /** Waits until each device has been tried once, or until a time on the clock. */
  public final void awaitFirstRound(double deadlineS) throws InterruptedException {
    firstRound.await(nanosUntil(deadlineS), TimeUnit.NANOSECONDS);
  }

  /** Whether it has ended unasked. */
  public final boolean died() {
    return thread.getState() == Thread.State.TERMINATED && !closing;
  }

  /** Has it turn every output off and end, even if it never ran. Commands no longer count. */
  public final void close() {
    closing = true;
    start();
    wake();
  }

  /** Waits for it to end, or until a time on the clock. */
  public final void awaitClosed(double deadlineS) {
    // An interrupt must not let the process end with a stop still unsent.
    boolean interrupted = false;
    while (thread.isAlive() && clock.nowS() < deadlineS) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(thread, nanosUntil(deadlineS));
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private long nanosUntil(double deadlineS) {
    return (long) ((deadlineS - clock.nowS()) * 1e9);
  }
}
