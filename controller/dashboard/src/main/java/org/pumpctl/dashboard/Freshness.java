package org.pumpctl.dashboard;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Judges whether a station's last state still holds, by when states arrive here. */
final class Freshness {
  /** From the worst to the best. */
  enum Link {
    OFFLINE("offline"),
    STALE("stale"),
    /** No state has come since the link did, and it is too soon to miss one. */
    UNCONFIRMED("unconfirmed"),
    LIVE("live");

    final String word;

    Link(String word) {
      this.word = word;
    }
  }

  /** A state is overdue after this many intervals and some slack, for a slow network. */
  private static final double INTERVALS = 1.5;

  private static final double SLACK_S = 10;

  /** For a station that does not give its interval, until longer gaps have been seen. */
  private static final double ASSUMED_INTERVAL_S = 30;

  /** A clock that is further ahead of ours says nothing of a state's age. */
  private static final double MOST_AHEAD_S = 5;

  private static final int GAPS_KEPT = 8;

  private final Deque<Double> gapsS = new ArrayDeque<>();
  private @Nullable Boolean online;
  private double arrivedS = Double.NaN;
  private double ageOnArrivalS = Double.NaN;
  private boolean news;
  private boolean unbroken;
  private boolean overdue;

  /** Null where the broker holds no availability. */
  void availability(@Nullable Boolean isOnline) {
    online = isOnline;
    unbroken &= !Objects.equals(isOnline, false);
    news &= !Objects.equals(isOnline, false);
  }

  /**
   * States may be missed from now on, so the last is no proof of life, and the next gap no measure
   * of the interval.
   */
  void interrupted() {
    unbroken = false;
    news = false;
  }

  void arrivedLive(double nowS) {
    if (unbroken) {
      gapsS.addLast(nowS - arrivedS);
      if (gapsS.size() > GAPS_KEPT) {
        gapsS.removeFirst();
      }
    }
    arrived(nowS, 0, false);
  }

  /** The age is by the box's clock, and NaN if it has none. */
  void arrivedRetained(double nowS, double claimedAgeS) {
    arrived(nowS, claimedAgeS >= -MOST_AHEAD_S ? Math.max(0, claimedAgeS) : Double.NaN, true);
  }

  /** One that the dashboard has stored is overdue, until the station is heard from. */
  void remembered(double nowS, double ageS) {
    arrivedRetained(nowS, ageS);
    overdue = true;
  }

  private void arrived(double nowS, double ageS, boolean wasRetained) {
    overdue = false;
    arrivedS = nowS;
    ageOnArrivalS = ageS;
    news = !wasRetained;
    unbroken = !wasRetained;
  }

  /** NaN where it is not known. */
  double ageS(double nowS) {
    return nowS - arrivedS + ageOnArrivalS;
  }

  /** The age at which a state is overdue. The stated interval may be NaN. */
  double limitS(double statedIntervalS) {
    double intervalS =
        Double.isNaN(statedIntervalS)
            ? gapsS.stream().reduce(ASSUMED_INTERVAL_S, Math::max)
            : statedIntervalS;
    return INTERVALS * intervalS + SLACK_S;
  }

  Link link(double nowS, double statedIntervalS) {
    if (Objects.equals(online, false)) {
      return Link.OFFLINE;
    }
    double limitS = limitS(statedIntervalS);
    if (overdue || nowS - arrivedS > limitS) {
      return Link.STALE;
    }
    return news ? Link.LIVE : Link.UNCONFIRMED;
  }
}
