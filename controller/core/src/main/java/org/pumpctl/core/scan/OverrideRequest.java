package org.pumpctl.core.scan;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Pump;

/**
 * A passing limit or request, for a soft fill, an exercise or a test of a sensor or a pump.
 *
 * @param mostRunning no further pump starts at this number
 * @param stopped these stop, and are not started
 * @param tried this one runs, at {@code leastSpeed} or more, beside what control does
 * @param why for the state's reason; empty where nothing is asked
 */
public record OverrideRequest(
    int mostRunning,
    double leastSpeed,
    double mostSpeed,
    int stopped,
    @Nullable Pump tried,
    String why) {
  public static final OverrideRequest NONE =
      new OverrideRequest(Integer.MAX_VALUE, 0, Double.POSITIVE_INFINITY, 0, null, "");

  public static OverrideRequest speeds(
      int mostRunning, double leastSpeed, double mostSpeed, String why) {
    return new OverrideRequest(mostRunning, leastSpeed, mostSpeed, 0, null, why);
  }

  /** Limits nothing, and only gives a reason. */
  public static OverrideRequest saying(String why) {
    return speeds(NONE.mostRunning, 0, NONE.mostSpeed, why);
  }

  /** Stops a pump, and lets no other take its place. */
  public static OverrideRequest without(Pump pump, int others, String why) {
    return new OverrideRequest(others, 0, NONE.mostSpeed, pump.bit(), null, why);
  }

  /** The same, with every drive that runs at its full speed. */
  public OverrideRequest flatOut() {
    return new OverrideRequest(
        mostRunning, Double.POSITIVE_INFINITY, mostSpeed, stopped, tried, why);
  }

  public static OverrideRequest trying(Pump pump, double speed, String why) {
    return new OverrideRequest(NONE.mostRunning, speed, NONE.mostSpeed, 0, pump, why);
  }

  public boolean asksNothing() {
    return why.isEmpty();
  }

  /** This one, or else one of lower priority. */
  public OverrideRequest or(OverrideRequest other) {
    return asksNothing() ? other : this;
  }
}
