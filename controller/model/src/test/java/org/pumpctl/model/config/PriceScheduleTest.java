package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.station.price.Market;
import org.pumpctl.model.station.price.PriceSchedule;
import org.pumpctl.model.station.price.PriceSeries;

class PriceScheduleTest {
  private static final long DAY_S = 86_400;
  private static final long FIRST_S = 20_000 * DAY_S;

  /** Each hour's price is its number. */
  private static PriceSeries hours(int from, int to) {
    NavigableMap<Long, Double> rows = new TreeMap<>();
    for (int hour = from; hour < to; hour++) {
      rows.put(at(hour), (double) hour);
    }
    return PriceSeries.of(rows);
  }

  private static long at(double hour) {
    return FIRST_S + Math.round(hour * 3600);
  }

  private static PriceSchedule schedule(Map<LocalTime, Double> rates, PriceSeries dated) {
    Market market = new Market(null, 0.5, PriceSeries.NONE);
    return new PriceSchedule(
        new Tariff(new TreeMap<>(rates), List.of(), ZoneOffset.UTC, market, Double.NaN), dated);
  }

  @Test
  void beyondTheLastRowTheTariffAppliesWithNoFees() {
    PriceSchedule prices = schedule(Map.of(LocalTime.NOON, 100.0), hours(0, 48));
    assertEquals(47.5, prices.perKwh(at(47.99)));
    assertEquals(100, prices.perKwh(at(48)));
    assertEquals((47.5 + 100) / 2, prices.meanPerKwh((double) at(47.5), 3600));
  }

  @Test
  void withNoTariffTheLastDayRepeatsForEver() {
    PriceSchedule prices = schedule(Map.of(), hours(0, 48));
    assertEquals(24.5, prices.perKwh(at(48)));
    assertEquals(29.5, prices.perKwh(at(24 * 400 + 5)));
    assertEquals(1800, prices.holdsS(at(24 * 400 + 5.5)));
  }

  @Test
  void aMissingDayIsLikeTheOneBeforeAndAnEarlierOneLikeTheFirst() {
    PriceSchedule prices = schedule(Map.of(), hours(0, 24).updatedBy(hours(48, 72)));
    assertEquals(5.5, prices.perKwh(at(29)));
    assertEquals(5.5, prices.perKwh(at(-19)));
    assertEquals(53.5, prices.perKwh(at(53)));
  }

  @Test
  void newerPricesReplaceOlderOnesOnlyWhereTheyAreKnownAndPackingLosesNothing() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 200; round++) {
      PriceSeries older = random(random);
      PriceSeries newer = random(random);
      PriceSeries both = older.updatedBy(newer);
      for (long timeS = FIRST_S - 900; timeS < FIRST_S + 2 * DAY_S; timeS += 450) {
        assertEquals(
            Double.isNaN(newer.at(timeS)) ? older.at(timeS) : newer.at(timeS), both.at(timeS));
        assertTrue(schedule(Map.of(), both).holdsS(timeS) > 0);
      }
      assertEquals(both, PriceSeries.unpack(both.packed()));
    }
  }

  private static PriceSeries random(SplittableRandom random) {
    NavigableMap<Long, Double> rows = new TreeMap<>();
    for (int row = random.nextInt(12); row > 0; row--) {
      rows.put(
          FIRST_S + 900L * random.nextInt(96),
          random.nextInt(4) == 0 ? Double.NaN : random.nextDouble(-1, 1));
    }
    return PriceSeries.of(rows);
  }
}
