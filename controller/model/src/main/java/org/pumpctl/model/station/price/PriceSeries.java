package org.pumpctl.model.station.price;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Prices of a kWh by date. Each row holds until the next, and a price of NaN begins a stretch that
 * is not known. The last row is always such a one. Times are seconds since 1970.
 */
public final class PriceSeries {
  public static final PriceSeries NONE = new PriceSeries(new long[0], new double[0]);

  /** No currency comes near it, and sums of such prices stay finite. */
  public static final double DEAREST = 1e6;

  /** With no unit, prices that all lie under this cannot be for a MWh, or in cents. */
  public static final double SURELY_PER_KWH = 2;

  /** No market trades a shorter one. */
  private static final long SHORTEST_PERIOD_S = 300;

  private static final long HOUR_S = 3600;
  private static final long DAY_S = 86_400;

  private final long[] timesS;
  private final double[] prices;

  private PriceSeries(long[] timesS, double[] prices) {
    this.timesS = timesS;
    this.prices = prices;
  }

  /**
   * Rows whose last holds for as long as those before it, unless it is NaN and so marks the end.
   */
  public static PriceSeries of(NavigableMap<Long, Double> rows) {
    NavigableMap<Long, Double> ended = new TreeMap<>(rows);
    if (!rows.isEmpty()) {
      ended.put(rows.lastKey() + lastStepS(rows), Double.NaN);
    }
    long[] timesS = new long[ended.size()];
    double[] prices = new double[ended.size()];
    int count = 0;
    for (Map.Entry<Long, Double> row : ended.entrySet()) {
      if (!row.getValue().isNaN() || (count > 0 && !Double.isNaN(prices[count - 1]))) {
        timesS[count] = row.getKey();
        prices[count++] = row.getValue() + 0.0;
      }
    }
    return new PriceSeries(Arrays.copyOf(timesS, count), Arrays.copyOf(prices, count));
  }

  /**
   * The same where some rows say when they end. What lies between an end and the next row is not
   * known. An end such as 00:59 or 23:59:59 reaches to the next row.
   *
   * @param endsS by the times of their rows
   */
  public static PriceSeries of(NavigableMap<Long, Double> rows, Map<Long, Long> endsS) {
    NavigableMap<Long, Double> ended = new TreeMap<>(rows);
    endsS.forEach(
        (beginS, statedS) -> {
          long endS = -Math.floorDiv(-statedS, SHORTEST_PERIOD_S) * SHORTEST_PERIOD_S;
          Long nextS = rows.higherKey(beginS);
          if (statedS > beginS && (nextS == null || endS < nextS)) {
            ended.put(endS, Double.NaN);
          }
        });
    return of(ended);
  }

  /** A price in some unit as that of a kWh, without the tail of digits that scaling leaves. */
  public static double scaled(double price, double unitSize) {
    return Double.isFinite(price)
        ? BigDecimal.valueOf(price * unitSize).round(MathContext.DECIMAL32).doubleValue()
        : price;
  }

  /** Uneven rows say little of how long the last one holds, so that is then an hour at most. */
  private static long lastStepS(NavigableMap<Long, Double> rows) {
    List<Long> last = rows.descendingKeySet().stream().limit(3).toList();
    long stepS = last.size() < 2 ? HOUR_S : last.get(0) - last.get(1);
    boolean even = last.size() == 3 && last.get(1) - last.get(2) == stepS;
    return Math.min(stepS, even ? DAY_S : HOUR_S);
  }

  public NavigableMap<Long, Double> rows() {
    return rows(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  private NavigableMap<Long, Double> rows(long fromS, long toS) {
    NavigableMap<Long, Double> rows = new TreeMap<>();
    for (int i = Math.max(0, rowAt(fromS)); i < timesS.length && timesS[i] < toS; i++) {
      rows.put(Math.max(fromS, timesS[i]), prices[i]);
    }
    return rows;
  }

  /** The part from one time up to a later one. */
  public PriceSeries between(long fromS, long toS) {
    NavigableMap<Long, Double> rows = rows(fromS, toS);
    rows.put(toS, Double.NaN);
    return of(rows);
  }

  /** No more than so many rows, which are the earliest. */
  public PriceSeries first(int most) {
    return size() <= most ? this : between(beginS(), timesS[most - 1]);
  }

  /** These prices, with newer ones in their place wherever those are known. */
  public PriceSeries updatedBy(PriceSeries newer) {
    NavigableMap<Long, Double> rows = rows();
    rows.keySet().removeIf(timeS -> !Double.isNaN(newer.at(timeS)));
    newer.rows().forEach((timeS, price) -> rows.put(timeS, price.isNaN() ? at(timeS) : price));
    return of(rows);
  }

  public boolean isEmpty() {
    return timesS.length == 0;
  }

  public int size() {
    return timesS.length;
  }

  /** Of a series that is not empty, as is {@link #endS}. */
  public long beginS() {
    return timesS[0];
  }

  public long endS() {
    return timesS[timesS.length - 1];
  }

  /** NaN where it is not known. */
  public double at(long timeS) {
    int row = rowAt(timeS);
    return row < 0 ? Double.NaN : prices[row];
  }

  /** When the next row begins; the end of time if none does. */
  public long nextS(long timeS) {
    int row = rowAt(timeS) + 1;
    return row < timesS.length ? timesS[row] : Long.MAX_VALUE;
  }

  /** The mean of the rows that are known. */
  public double mean() {
    return Arrays.stream(prices).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private int rowAt(long timeS) {
    int found = Arrays.binarySearch(timesS, timeS);
    return found >= 0 ? found : -found - 2;
  }

  /** For each row, the seconds since the row before and its price, which is null if not known. */
  public List<@Nullable Number> packed() {
    List<@Nullable Number> numbers = new ArrayList<>();
    for (int i = 0; i < timesS.length; i++) {
      numbers.add(timesS[i] - (i == 0 ? 0 : timesS[i - 1]));
      numbers.add(Double.isNaN(prices[i]) ? null : prices[i]);
    }
    return numbers;
  }

  /** The reverse of {@link #packed}. */
  public static PriceSeries unpack(List<?> numbers) {
    NavigableMap<Long, Double> rows = new TreeMap<>();
    long timeS = 0;
    for (int i = 0; i + 1 < numbers.size(); i += 2) {
      timeS += numbers.get(i) instanceof Number stepS ? stepS.longValue() : 0;
      rows.put(
          timeS, numbers.get(i + 1) instanceof Number price ? price.doubleValue() : Double.NaN);
    }
    return of(rows);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PriceSeries series
        && Arrays.equals(timesS, series.timesS)
        && Arrays.equals(prices, series.prices);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(timesS) + Arrays.hashCode(prices);
  }

  @Override
  public String toString() {
    return rows().toString();
  }
}
