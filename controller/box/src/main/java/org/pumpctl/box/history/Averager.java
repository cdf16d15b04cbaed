package org.pumpctl.box.history;

import java.util.HashMap;
import java.util.Map;

/**
 * The low, the mean and the high of each channel, since they were last taken. One thread uses it.
 */
public final class Averager {
  /** Of one channel. With no seconds, it had no value. */
  static final class Summary {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double integral;
    double seconds;
  }

  /** What it has gathered. */
  public static final class Interval {
    final Map<String, Summary> channels;

    private Interval(Map<String, Summary> channels) {
      this.channels = channels;
    }
  }

  private Map<String, Summary> channels = new HashMap<>();

  /** Adds a value that held for some time. It is NaN for a sensor that has failed. */
  public void add(String channel, double value, double seconds) {
    Summary summary = channels.computeIfAbsent(channel, any -> new Summary());
    if (Double.isFinite(value)) {
      summary.low = Math.min(summary.low, value);
      summary.high = Math.max(summary.high, value);
      summary.integral += value * seconds;
      summary.seconds += seconds;
    }
  }

  /** Gives them all, and begins again. */
  public Interval take() {
    Interval taken = new Interval(channels);
    channels = new HashMap<>();
    return taken;
  }
}
