package org.pumpctl.box.scan;

import java.time.Instant;
import java.util.concurrent.TimeUnit;

/** The clocks of a live run. */
public interface Timebase {
  /** Seconds since the run began. Nothing sets or steps this clock. */
  double monotonicS();

  Instant wallClock();

  void sleepUntil(double monotonicS) throws InterruptedException;

  /** The machine's clocks, counting from now. */
  static Timebase system() {
    long originNs = System.nanoTime();
    return new Timebase() {
      @Override
      public double monotonicS() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - originNs) / 1e3;
      }

      @Override
      public Instant wallClock() {
        return Instant.ofEpochMilli(System.currentTimeMillis());
      }

      @Override
      public void sleepUntil(double monotonicS) throws InterruptedException {
        Thread.sleep(Math.max(0, Math.round((monotonicS - monotonicS()) * 1e3)));
      }
    };
  }
}
