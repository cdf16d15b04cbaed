package org.pumpctl.box.scan;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.state.Health;

/**
 * The diagnostic counters of a live run, which make up its {@link Health}. The scan reads them, and
 * any thread may add to them.
 */
public final class HealthCounters {
  private static final double WINDOW_S = 60;

  private final LongSupplier busErrors;
  private final AtomicLong lostEvents = new AtomicLong();
  private final AtomicLong thinnedStates = new AtomicLong();
  private final double[] scansS = new double[2];
  private final double[] latesS = new double[2];
  private final TelemetryStatus telemetry = new TelemetryStatus();
  private volatile @Nullable Boolean clockTrusted;
  private long window;

  public HealthCounters(LongSupplier busErrors) {
    this.busErrors = busErrors;
  }

  public TelemetryStatus telemetry() {
    return telemetry;
  }

  public void trustClock(boolean trusted) {
    clockTrusted = trusted;
  }

  public void lose(long events, long states) {
    lostEvents.addAndGet(events);
    thinnedStates.addAndGet(states);
  }

  void scanned(double timeS, double lateS, double tookS) {
    long now = (long) (timeS / WINDOW_S);
    int at = (int) (now % 2);
    scansS[at] = Math.max(now == window ? scansS[at] : 0, tookS);
    latesS[at] = Math.max(now == window ? latesS[at] : 0, lateS);
    window = now;
  }

  public Health health() {
    return new Health(
        Math.max(scansS[0], scansS[1]),
        Math.max(latesS[0], latesS[1]),
        busErrors.getAsLong(),
        clockTrusted,
        lostEvents.get(),
        thinnedStates.get());
  }
}
