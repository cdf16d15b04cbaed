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
  public ReadingLog.Interval take() {
    ReadingLog.Interval taken = new ReadingLog.Interval(channels);
    channels = new HashMap<>();
    return taken;
  }
}
