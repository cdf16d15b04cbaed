package org.pumpctl.dashboard;

import java.time.Instant;
import org.pumpctl.core.signal.WallClockCheck;

/**
 * Places a station's messages in the dashboard's own time, by its latest live state. The box's
 * clock may be wrong, or not set at all.
 */
final class BoxClock {
  /** A clock that is nearer to ours is taken to be right. */
  private static final long CLOSE_MS = 5000;

  private Payload live = Payload.EMPTY;
  private long liveMs;

  void arrived(Payload state, long nowMs) {
    live = state;
    liveMs = nowMs;
  }

  private static double clockMs(Payload message) {
    Instant clock = message.instant("clock");
    return clock == null ? Double.NaN : (double) clock.toEpochMilli();
  }

  /** When a state or an event was made; NaN where that cannot be told. */
  double timeMs(Payload message) {
    double clockMs = clockMs(message);
    double liveClockMs = clockMs(live);
    boolean set = WallClockCheck.isSet(clockMs / 1e3);
    if (set == WallClockCheck.isSet(liveClockMs / 1e3) && !Double.isNaN(clockMs + liveClockMs)) {
      return Math.abs(liveMs - liveClockMs) < CLOSE_MS ? clockMs : liveMs + (clockMs - liveClockMs);
    }
    // With no clock, or one that has been set since, it goes by the seconds since the start.
    return set ? clockMs : liveMs + 1e3 * (message.number("t") - live.number("t"));
  }
}
