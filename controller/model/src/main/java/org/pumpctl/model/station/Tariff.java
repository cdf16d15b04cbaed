package org.pumpctl.model.station;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.price.Market;
import org.pumpctl.model.station.price.PriceSeries;

/**
 * The price of energy by the local time of day. Times are seconds since 1970, so that the control
 * step needs no calendar of its own.
 *
 * @param prices of a kWh, from each local time on; empty where the station has no tariff
 * @param seasons other rates for some days, of which the first that applies wins
 * @param market null where the station has no [prices]
 * @param reserve the level that a plan for these prices must keep; NaN where none is stated
 */
public record Tariff(
    NavigableMap<LocalTime, Double> prices,
    List<Season> seasons,
    ZoneId zone,
    @Nullable Market market,
    double reserve) {
  private static final int DAY_S = 86_400;

  /** 1970 began on a Thursday. */
  private static final int FIRST_MONDAY_S = 4 * DAY_S;

  /**
   * The rates of some days of the week in some months. Monday's bit is the lowest, and January's.
   */
  public record Season(int days, int months, NavigableMap<LocalTime, Double> prices) {
    boolean covers(LocalDate date) {
      return (days >> (date.getDayOfWeek().getValue() - 1)
              & months >> (date.getMonthValue() - 1)
              & 1)
          != 0;
    }
  }

  /** What the price file held when the station was read. */
  public PriceSeries filed() {
    return market == null ? PriceSeries.NONE : market.series();
  }

  /** Whether it matters when energy is used. */
  public boolean varies() {
    return allPrices().distinct().count() > 1;
  }

  public Stream<Double> allPrices() {
    return Stream.concat(
        prices.values().stream(),
        seasons.stream().flatMap(season -> season.prices().values().stream()));
  }

  private NavigableMap<LocalTime, Double> pricesAt(long epochS) {
    for (Season season : seasons) {
      if (season.covers(LocalDate.ofInstant(Instant.ofEpochSecond(epochS), zone))) {
        return season.prices();
      }
    }
    return prices;
  }

  /** The local time since Monday's midnight. */
  public double weekS(double epochS) {
    long wholeS = (long) Math.floor(epochS);
    int offsetS = zone.getRules().getOffset(Instant.ofEpochSecond(wholeS)).getTotalSeconds();
    return Math.floorMod(wholeS + offsetS - FIRST_MONDAY_S, 7 * DAY_S) + (epochS - wholeS);
  }

  /** Before the first time of a day's table, the last price of that table holds. */
  public double price(long epochS) {
    NavigableMap<LocalTime, Double> today = pricesAt(epochS);
    Map.Entry<LocalTime, Double> since = today.floorEntry(timeOfDay(weekS((double) epochS)));
    return Objects.requireNonNullElseGet(since, today::lastEntry).getValue();
  }

  /** How long the price at a time still holds, unless the clocks change meanwhile. */
  public double holdsS(long epochS) {
    double weekS = weekS((double) epochS);
    LocalTime next = pricesAt(epochS).higherKey(timeOfDay(weekS));
    // With seasons, tomorrow may have another table.
    int tomorrowS = DAY_S + (seasons.isEmpty() ? prices.firstKey().toSecondOfDay() : 0);
    return (next == null ? tomorrowS : next.toSecondOfDay()) - weekS % DAY_S;
  }

  /** Such as "07:00". */
  public static String format(double weekS) {
    return timeOfDay(weekS + 0.5).truncatedTo(ChronoUnit.MINUTES).toString();
  }

  private static LocalTime timeOfDay(double weekS) {
    return LocalTime.ofSecondOfDay((long) weekS % DAY_S);
  }
}
