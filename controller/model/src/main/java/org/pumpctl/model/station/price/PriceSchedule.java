package org.pumpctl.model.station.price;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.pumpctl.model.station.Tariff;

/**
 * The price of a kWh at any time: the dated one with its fees, or else the tariff's, or else that
 * of the same time on the last day that is known. Times are seconds since 1970.
 */
public record PriceSchedule(Tariff tariff, PriceSeries dated) {
  private static final long DAY_S = 86_400;

  /** So many earlier days are searched for a time that the last day lacks. */
  private static final int DAYS_SEARCHED = 3;

  /** With all that the station's own price file holds. */
  public static PriceSchedule of(Tariff tariff) {
    return new PriceSchedule(tariff, tariff.filed());
  }

  public boolean isEmpty() {
    return tariff.prices().isEmpty() && dated.isEmpty();
  }

  public boolean isDated(long timeS) {
    return !Double.isNaN(dated.at(timeS));
  }

  /** NaN if there are no prices at all. */
  public double perKwh(long timeS) {
    if (byTariff(timeS)) {
      return tariff.price(timeS);
    }
    double price = dated.at(timeS + shiftS(timeS));
    Market market = tariff.market();
    return (Double.isNaN(price) ? dated.mean() : price) + (market == null ? 0 : market.add());
  }

  /** How long the price at a time is sure to hold; at least a second. */
  public long holdsS(long timeS) {
    long datedS = Math.min(timeS + DAY_S, dated.nextS(timeS)) - timeS;
    if (byTariff(timeS)) {
      return Math.max(1, Math.min(datedS, (long) tariff.holdsS(timeS)));
    }
    long likeS = timeS + shiftS(timeS);
    return Math.min(datedS, Math.min(likeS + DAY_S, dated.nextS(likeS)) - likeS);
  }

  /** The mean price over a stretch, within which it may change. */
  public double meanPerKwh(double fromS, double lengthS) {
    double sum = 0;
    for (double timeS = fromS, endS = fromS + lengthS; timeS < endS; ) {
      long wholeS = (long) Math.floor(timeS);
      double nextS = Math.min(endS, (double) (wholeS + holdsS(wholeS)));
      sum += (nextS - timeS) * perKwh(wholeS);
      timeS = nextS;
    }
    return sum / lengthS;
  }

  private boolean byTariff(long timeS) {
    return !tariff.prices().isEmpty() && !isDated(timeS);
  }

  /** The whole days from a time to the one whose price stands in for it. */
  private long shiftS(long timeS) {
    if (dated.isEmpty()) {
      return 0;
    }
    long latestS = -DAY_S * Math.max(0, Math.floorDiv(timeS - dated.endS(), DAY_S) + 1);
    for (int day = 0; day <= DAYS_SEARCHED; day++) {
      if (isDated(timeS + latestS - day * DAY_S)) {
        return latestS - day * DAY_S;
      }
    }
    long nextS = dated.nextS(timeS);
    return nextS == Long.MAX_VALUE ? 0 : DAY_S * -Math.floorDiv(timeS - nextS, DAY_S);
  }

  /** A time on the station's clock, such as "2026-07-13 00:00". */
  public String format(long timeS) {
    return format(timeS, tariff.zone());
  }

  public static String format(long timeS, ZoneId zone) {
    return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm")
        .format(Instant.ofEpochSecond(timeS).atZone(zone));
  }
}
