package org.pumpctl.core.control.pump;

import java.util.Arrays;
import java.util.List;
import org.pumpctl.model.station.Pump;

/** When a motor has started, and when its hourly and daily limits allow more. */
public final class StartHistory {
  public static final double HOUR_S = 3600;
  private static final double DAY_S = 86_400;

  /** Keeps a start out of a window that an observer counts with both of its ends. */
  private static final double WINDOW_MARGIN_S = 1e-3;

  /** More starts are kept than a low limit needs, for when it is raised again. */
  private static final int LEAST_KEPT = 32;

  /** A limit that gives way may be passed by far. */
  private static final int KEPT_PAST_LIMIT = 128;

  /** The pace of starts is taken over this many cycles. */
  private static final int PACE_CYCLES = 3;

  private final Pump.StartLimits limits;
  private final double[] recentS;
  private int count;
  private double passedS = Double.NEGATIVE_INFINITY;

  public StartHistory(Pump.StartLimits limits) {
    this.limits = limits;
    recentS =
        new double
            [Math.max(
                limits.hourlyGivesWay() ? KEPT_PAST_LIMIT : LEAST_KEPT,
                Math.max(limits.perHour(), limits.perDay()))];
    Arrays.fill(recentS, Double.NEGATIVE_INFINITY);
  }

  public void add(double nowS) {
    passedS = nowS < allowsS(1, false) ? nowS : passedS;
    recentS[count++ % recentS.length] = nowS;
  }

  public int count() {
    return count;
  }

  /** The starts that a limit still counts, oldest first. */
  public List<Double> agoS(double nowS) {
    double windowS = limits.perDay() > 0 ? DAY_S : HOUR_S;
    return Arrays.stream(recentS)
        .sorted()
        .map(atS -> nowS - atS)
        .filter(agoS -> agoS <= windowS + 1)
        .boxed()
        .toList();
  }

  /** Times count from zero, until they are {@link #shift}ed. */
  public void restore(int starts, List<Double> agoS) {
    count = starts;
    for (int back = 1; back <= Math.min(agoS.size(), recentS.length); back++) {
      recentS[Math.floorMod(count - back, recentS.length)] = -agoS.get(agoS.size() - back);
    }
  }

  public void shift(double byS) {
    Arrays.setAll(recentS, i -> recentS[i] + byS);
  }

  /** Takes over the times of the starts, however many of them each of the two keeps. */
  public void inherit(StartHistory old) {
    for (int back = 1; back <= Math.min(old.recentS.length, recentS.length); back++) {
      recentS[Math.floorMod(old.count - back, recentS.length)] = old.startS(back);
    }
  }

  /** The time of the latest start, or an hour before zero if it is too old to be kept. */
  public double latestS() {
    return Double.isFinite(startS(1)) ? startS(1) : -HOUR_S;
  }

  /** The time of the latest start for 1, of the one before it for 2, and so on. */
  private double startS(int back) {
    return recentS[Math.floorMod(count - back, recentS.length)];
  }

  public int inLastHour(double nowS) {
    int found = 0;
    while (found < recentS.length && nowS - startS(found + 1) <= HOUR_S) {
      found++;
    }
    return found;
  }

  /** When a start last passed a limit that gives way. */
  public double passedS() {
    return passedS;
  }

  /**
   * The time from which the limits allow so many more starts, to a pump that is {@code needed} or
   * not.
   */
  public double allowsS(int wanted, boolean needed) {
    double hourly =
        needed && limits.hourlyGivesWay()
            ? Double.NEGATIVE_INFINITY
            : windowEndsS(limits.perHour(), wanted, HOUR_S);
    return limits.perDay() > 0 && !(needed && limits.dailyGivesWay())
        ? Math.max(hourly, windowEndsS(limits.perDay(), wanted, DAY_S))
        : hourly;
  }

  /** Whether half of a limit is used, and the latest starts came faster than it could keep up. */
  public boolean runningShort(double nowS) {
    return outruns(nowS, limits.perHour(), HOUR_S)
        || (limits.perDay() > 0 && outruns(nowS, limits.perDay(), DAY_S));
  }

  private boolean outruns(double nowS, int limit, double windowS) {
    int cycles = Math.min(PACE_CYCLES, Math.max(1, limit / 2 - 1));
    return nowS - startS(Math.max(2, (limit + 1) / 2)) < windowS
        && nowS - startS(1) < windowS / 2
        && startS(1) - startS(1 + cycles) < cycles * windowS / limit;
  }

  private double windowEndsS(int limit, int wanted, double windowS) {
    return startS(Math.max(1, limit - wanted + 1)) + windowS + WINDOW_MARGIN_S;
  }
}
