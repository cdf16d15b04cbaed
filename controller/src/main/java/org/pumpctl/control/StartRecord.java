package org.pumpctl.control;

import java.util.Arrays;
import java.util.List;
import org.pumpctl.station.Pump;

/** When a motor has started, and when its hourly and daily limits allow more. */
final class StartRecord {
  static final double HOUR_S = 3600;
  private static final double DAY_S = 86_400;

  /** Keeps a start out of a window that an observer counts with both of its ends. */
  private static final double WINDOW_MARGIN_S = 1e-3;

  /** More starts are kept than a low limit needs, for when it is raised again. */
  private static final int LEAST_KEPT = 32;

  private final Pump.StartLimits limits;
  private final double[] recentS;
  private int count;

  StartRecord(Pump.StartLimits limits) {
    this.limits = limits;
    recentS = new double[Math.max(LEAST_KEPT, Math.max(limits.perHour(), limits.perDay()))];
    Arrays.fill(recentS, Double.NEGATIVE_INFINITY);
  }

  void add(double nowS) {
    recentS[count++ % recentS.length] = nowS;
  }

  int count() {
    return count;
  }

  /** The starts that a limit still counts, oldest first. */
  List<Double> agoS(double nowS) {
    double windowS = limits.perDay() > 0 ? DAY_S : HOUR_S;
    return Arrays.stream(recentS)
        .sorted()
        .map(atS -> nowS - atS)
        .filter(agoS -> agoS <= windowS + 1)
        .boxed()
        .toList();
  }

  /** Times count from zero, until they are {@link #shift}ed. */
  void recall(int starts, List<Double> agoS) {
    count = starts;
    for (int back = 1; back <= Math.min(agoS.size(), recentS.length); back++) {
      recentS[Math.floorMod(count - back, recentS.length)] = -agoS.get(agoS.size() - back);
    }
  }

  void shift(double byS) {
    Arrays.setAll(recentS, i -> recentS[i] + byS);
  }

  /** Takes over the times of the starts, however many of them each of the two keeps. */
  void inherit(StartRecord old) {
    for (int back = 1; back <= Math.min(old.recentS.length, recentS.length); back++) {
      recentS[Math.floorMod(old.count - back, recentS.length)] = old.startS(back);
    }
  }

  /** The time of the latest start for 1, of the one before it for 2, and so on. */
  private double startS(int back) {
    return recentS[Math.floorMod(count - back, recentS.length)];
  }

  int inLastHour(double nowS) {
    int found = 0;
    while (found < recentS.length && nowS - startS(found + 1) <= HOUR_S) {
      found++;
    }
    return found;
  }

  /** The time from which the limits allow so many more starts. */
  double allowsS(int wanted) {
    double hourly = windowEndsS(limits.perHour(), wanted, HOUR_S);
    return limits.perDay() > 0
        ? Math.max(hourly, windowEndsS(limits.perDay(), wanted, DAY_S))
        : hourly;
  }

  private double windowEndsS(int limit, int wanted, double windowS) {
    return startS(Math.max(1, limit - wanted + 1)) + windowS + WINDOW_MARGIN_S;
  }
}
