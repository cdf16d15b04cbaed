package org.pumpctl.dashboard;

import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.pumpctl.model.json.Json;

/**
 * Energy and water by the day: the station's own totals, with the counters' growth since. For a
 * station that sends none, the growth that has been seen here.
 */
final class DailyTotals {
  static final int MOST_DAYS = 14;

  /** Either may be NaN. */
  private record Amount(double energyKwh, double volumeM3) {
    static Amount of(Payload payload) {
      return new Amount(payload.number("energy_kwh"), payload.number("volume_m3"));
    }

    /** A counter that has gone back adds nothing. */
    Amount since(Amount earlier) {
      return new Amount(
          Math.max(0, energyKwh - earlier.energyKwh), Math.max(0, volumeM3 - earlier.volumeM3));
    }

    Amount plus(Amount other) {
      return new Amount(sum(energyKwh, other.energyKwh), sum(volumeM3, other.volumeM3));
    }

    private static double sum(double one, double other) {
      return Double.isNaN(one) ? other : Double.isNaN(other) ? one : one + other;
    }
  }

  private static final Amount UNKNOWN = new Amount(Double.NaN, Double.NaN);

  private final NavigableMap<LocalDate, Amount> stated = new TreeMap<>();
  private final NavigableMap<LocalDate, Amount> seen = new TreeMap<>();
  private Amount countersAsStated = UNKNOWN;
  private Amount counters = UNKNOWN;
  private boolean counting;

  /** Takes the payload of {@code days}. */
  void state(Payload days) {
    stated.clear();
    countersAsStated = Amount.of(days);
    for (Payload day : days.children("days").toList()) {
      LocalDate date = day.date("date");
      if (date != null) {
        add(stated, date, Amount.of(day));
      }
    }
  }

  /** The growth since a retained state is not counted, as it may be that of many days. */
  void count(StateSummary state, LocalDate today, boolean retained) {
    Amount now = new Amount(state.energyKwh(), state.volumeM3());
    if (counting) {
      add(seen, today, now.since(counters));
    }
    counters = now;
    counting = !retained;
  }

  private static void add(NavigableMap<LocalDate, Amount> days, LocalDate date, Amount amount) {
    days.merge(date, amount, Amount::plus);
    if (days.size() > MOST_DAYS) {
      days.pollFirstEntry();
    }
  }

  Json json() {
    NavigableMap<LocalDate, Amount> days = new TreeMap<>(stated.isEmpty() ? seen : stated);
    if (!stated.isEmpty()) {
      add(days, days.lastKey(), counters.since(countersAsStated));
    }
    return new Json()
        .put("partial", stated.isEmpty())
        .putList(
            "days",
            days.entrySet().stream()
                .map(
                    day ->
                        new Json()
                            .put("date", day.getKey().toString())
                            .put("energy_kwh", day.getValue().energyKwh(), 4)
                            .put("volume_m3", day.getValue().volumeM3(), 4)));
  }
}
