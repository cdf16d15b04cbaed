package org.pumpctl.core.dispatch;

import java.util.Arrays;
import java.util.List;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;

/** When a motor has started and stopped, and when its minimum times and start limits allow more. */
public final class StartRules {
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

  /** Why a pump cannot start yet. */
  public record Wait(String pump, double seconds, String cause) {
    @Override
    public String toString() {
      return pump + " rests for " + Text.duration(Math.ceil(seconds)) + " more: " + cause;
    }
  }

  private final Pump.StartLimits limits;

  /** The rules of the motors that it stands for, if it is a chain's. */
  private final List<StartRules> links;

  private final double[] recentS;
  private int count;
  private double nowS;
  private boolean powered;
  private double poweredS = Double.NEGATIVE_INFINITY;
  private double passedS = Double.NEGATIVE_INFINITY;
  private boolean needed;

  StartRules(Pump.StartLimits limits, List<StartRules> links) {
    this.limits = limits;
    this.links = links;
    int kept = limits.hourlyGivesWay() ? KEPT_PAST_LIMIT : LEAST_KEPT;
    recentS = new double[Math.max(kept, Math.max(limits.perHour(), limits.perDay()))];
    Arrays.fill(recentS, Double.NEGATIVE_INFINITY);
  }

  /** Until the {@code first} scan, times count from zero. */
  void advance(double timeS, boolean first) {
    nowS = timeS;
    if (first) {
      poweredS += timeS;
      Arrays.setAll(recentS, i -> recentS[i] + timeS);
    }
  }

  void setPowered(boolean on, double agoS) {
    powered = on;
    poweredS = nowS - agoS;
  }

  void add() {
    passedS = nowS < ownLimitEndsS(1, false) ? nowS : passedS;
    recentS[count++ % recentS.length] = nowS;
  }

  /** The starts that a limit still counts, oldest first. */
  List<Double> agoS() {
    double windowS = limits.perDay() > 0 ? DAY_S : HOUR_S;
    return Arrays.stream(recentS)
        .sorted()
        .map(atS -> nowS - atS)
        .filter(agoS -> agoS <= windowS + 1)
        .boxed()
        .toList();
  }

  void restore(int starts, List<Double> agoS) {
    count = starts;
    for (int back = 1; back <= Math.min(agoS.size(), recentS.length); back++) {
      recentS[Math.floorMod(count - back, recentS.length)] = -agoS.get(agoS.size() - back);
    }
  }

  /** For a new motor. */
  void forget() {
    count = 0;
    Arrays.fill(recentS, Double.NEGATIVE_INFINITY);
  }

  /** Takes over the times of the starts, however many of them each of the two keeps. */
  void inherit(StartRules old) {
    for (int back = 1; back <= Math.min(old.recentS.length, recentS.length); back++) {
      recentS[Math.floorMod(old.count - back, recentS.length)] = old.startS(back);
    }
  }

  /** The time since the latest start, or an hour if it is too old to be kept. */
  double sinceLatestS() {
    return Double.isFinite(startS(1)) ? nowS - startS(1) : HOUR_S;
  }

  /** The time of the latest start for 1, of the one before it for 2, and so on. */
  private double startS(int back) {
    return recentS[Math.floorMod(count - back, recentS.length)];
  }

  public int count() {
    return count;
  }

  public int inLastHour() {
    int found = 0;
    while (found < recentS.length && nowS - startS(found + 1) <= HOUR_S) {
      found++;
    }
    return found;
  }

  /** The time since the motor was last started or stopped. */
  public double sincePowerS() {
    return nowS - poweredS;
  }

  public boolean hasRunEnough() {
    return sincePowerS() >= limits.minRunS();
  }

  /** Says whether water is short just now. A start limit that is only a default then gives way. */
  public void setNeeded(boolean now) {
    needed = now;
    links.forEach(link -> link.setNeeded(now));
  }

  /** The time since a start last passed a limit that gives way. */
  public double sincePassedS() {
    return nowS - (links.isEmpty() ? passedS : links.get(0).passedS);
  }

  /** Whether the limits would let the motor start so many more times just now, needed or not. */
  public boolean allow(int starts) {
    return nowS >= limitEndsS(starts, false);
  }

  /** Whether a start could be spent on a test, and still leave starts for the demand. */
  public boolean haveSpare() {
    return allow(2) && !runningShort();
  }

  /** When the motor could start again if it stopped now, with so many starts allowed. */
  public double restartS(int starts) {
    return Math.max(restEndsS(), limitEndsS(starts, needed));
  }

  boolean usedUp() {
    return nowS < limitEndsS(1, needed);
  }

  /** Whether a start limit, rather than the minimum rest, is what it would wait for. */
  boolean limitHolds() {
    return limitEndsS(1, needed) > Math.max(nowS, restEndsS());
  }

  Wait waiting(Pump pump) {
    return new Wait(pump.name(), restartS(1) - nowS, limitHolds() ? "start limit" : "minimum rest");
  }

  private double restEndsS() {
    double endsS = (powered ? nowS : poweredS) + limits.minRestS();
    for (int i = 0; i < links.size(); i++) {
      endsS = Math.max(endsS, links.get(i).restEndsS());
    }
    return endsS;
  }

  private double limitEndsS(int wanted, boolean urgent) {
    double endsS = links.isEmpty() ? ownLimitEndsS(wanted, urgent) : Double.NEGATIVE_INFINITY;
    for (int i = 0; i < links.size(); i++) {
      endsS = Math.max(endsS, links.get(i).ownLimitEndsS(wanted, urgent));
    }
    return endsS;
  }

  private double ownLimitEndsS(int wanted, boolean urgent) {
    double hourly =
        urgent && limits.hourlyGivesWay()
            ? Double.NEGATIVE_INFINITY
            : windowEndsS(limits.perHour(), wanted, HOUR_S);
    return limits.perDay() > 0 && !(urgent && limits.dailyGivesWay())
        ? Math.max(hourly, windowEndsS(limits.perDay(), wanted, DAY_S))
        : hourly;
  }

  private double windowEndsS(int limit, int wanted, double windowS) {
    return startS(Math.max(1, limit - wanted + 1)) + windowS + WINDOW_MARGIN_S;
  }

  /** Whether half of a limit is used, and the latest starts came faster than it could keep up. */
  public boolean runningShort() {
    return links.isEmpty()
        ? outruns(limits.perHour(), HOUR_S)
            || (limits.perDay() > 0 && outruns(limits.perDay(), DAY_S))
        : links.stream().anyMatch(StartRules::runningShort);
  }

  private boolean outruns(int limit, double windowS) {
    int cycles = Math.min(PACE_CYCLES, Math.max(1, limit / 2 - 1));
    return nowS - startS(Math.max(2, (limit + 1) / 2)) < windowS
        && nowS - startS(1) < windowS / 2
        && startS(1) - startS(1 + cycles) < cycles * windowS / limit;
  }
}
