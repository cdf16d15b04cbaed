package org.pumpctl.lab.rivals;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pumpctl.model.data.price.PriceReader;
import org.pumpctl.model.station.price.PriceSeries;

/**
 * The day-ahead prices that the benchmarks run on. They are a market's, from the file that {@code
 * PUMPCTL_PRICES} names, or else synthetic.
 */
final class BenchmarkPrices {
  static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
  private static final String FILE = System.getenv().getOrDefault("PUMPCTL_PRICES", "");
  private static final int MOST_WEEKS = 8;

  private BenchmarkPrices() {}

  static PriceSeries series() {
    return FILE.isEmpty() ? synthetic(1, 30) : PriceReader.read(Path.of(FILE), ZONE).value();
  }

  static String origin() {
    return FILE.isEmpty() ? "synthetic; give --prices for the published figures" : "from " + FILE;
  }

  /** Hours from July 2024 on, with two peaks a day, and a trough at noon that may go under zero. */
  static PriceSeries synthetic(long seed, int days) {
    SplittableRandom random = new SplittableRandom(seed);
    long firstS = LocalDate.of(2024, 7, 1).atStartOfDay(ZONE).toEpochSecond();
    NavigableMap<Long, Double> rows = new TreeMap<>();
    for (int day = 0; day < days; day++) {
      double base = random.nextDouble(0.05, 0.1);
      double sun = random.nextDouble(0, 0.13);
      for (int hour = 0; hour < 24; hour++) {
        double price =
            base
                + 0.04 * bell(hour - 7.5, 1.5)
                + 0.08 * bell(hour - 20, 1.5)
                - sun * bell(hour - 13, 3)
                + random.nextDouble(-0.005, 0.005);
        rows.put(firstS + (24L * day + hour) * 3600, Math.rint(price * 1e5) / 1e5);
      }
    }
    return PriceSeries.of(rows);
  }

  private static double bell(double offset, double width) {
    return Math.exp(-offset * offset / (2 * width * width));
  }

  /** The midnights that begin the first weeks in which every hour has a row of its own. */
  static List<Instant> weeks(PriceSeries series) {
    LocalDate first = LocalDate.ofInstant(Instant.ofEpochSecond(series.beginS() - 1), ZONE);
    return first
        .plusDays(1)
        .datesUntil(
            LocalDate.ofInstant(Instant.ofEpochSecond(series.endS()), ZONE), Period.ofWeeks(1))
        .map(day -> day.atStartOfDay(ZONE).toInstant())
        .filter(
            midnight ->
                IntStream.range(0, 8 * 24)
                    .mapToLong(hour -> midnight.getEpochSecond() + hour * 3600L)
                    .allMatch(timeS -> series.nextS(timeS) <= timeS + 3600))
        .limit(MOST_WEEKS)
        .toList();
  }
}
