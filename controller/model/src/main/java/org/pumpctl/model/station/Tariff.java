package org.pumpctl.model.station;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.price.Market;
import org.pumpctl.model.station.price.PriceSeries;

/**
 * The price of energy by the local time of day. Times are seconds since 1970, so that the control
 * step needs no calendar of its own.
 *
 * @param prices of a kWh, from each local time on; empty where the station has no tariff
 * @param market null where the station has no [prices]
 * @param reserve the level that a plan for these prices must keep; NaN where none is stated
 */
public record Tariff(
    NavigableMap<LocalTime, Double> prices, ZoneId zone, @Nullable Market market, double reserve) {
  private static final int DAY_S = 86_400;

  /** 1970 began on a Thursday. */
  private static final int FIRST_MONDAY_S = 4 * DAY_S;

  /** What the price file held when the station was read. */
  public PriceSeries filed() {
    return market == null ? PriceSeries.NONE : market.series();
  }

  /** Whether it matters when energy is used. */
  public boolean varies() {
    return prices.values().stream().distinct().count() > 1;
  }

  /** The local time since Monday's midnight. */
  public double weekS(double epochS) {
    long wholeS = (long) Math.floor(epochS);
    int offsetS = zone.getRules().getOffset(Instant.ofEpochSecond(wholeS)).getTotalSeconds();
    return Math.floorMod(wholeS + offsetS - FIRST_MONDAY_S, 7 * DAY_S) + (epochS - wholeS);
  }

  /** At a local time, as {@link #weekS} gives it. */
  public double price(double weekS) {
    Map.Entry<LocalTime, Double> since = prices.floorEntry(timeOfDay(weekS));
    return Objects.requireNonNullElseGet(since, prices::lastEntry).getValue();
  }

  /** How long the price at a local time still holds, unless the clocks change meanwhile. */
  public double holdsS(double weekS) {
    LocalTime next = prices.higherKey(timeOfDay(weekS));
    return (next == null ? prices.firstKey().toSecondOfDay() + DAY_S : next.toSecondOfDay())
        - weekS % DAY_S;
  }

  /** Such as "07:00". */
  public static String format(double weekS) {
    return timeOfDay(weekS + 0.5).truncatedTo(ChronoUnit.MINUTES).toString();
  }

  private static LocalTime timeOfDay(double weekS) {
    return LocalTime.ofSecondOfDay((long) weekS % DAY_S);
  }
}
