package org.pumpctl.box.history;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.database.Database;
import org.pumpctl.model.json.Json;

/**
 * The readings of a period in equal steps, as rows of JSON. A step with no record has no row. Where
 * the readings are no longer kept as finely as the step, a row stands for a minute or an hour, as
 * its {@code span_s} says.
 */
public final class TrendQuery {
  private static final List<Integer> ROUND_STEPS_S =
      List.of(
          1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 3600, 7200, 10_800, 21_600, 43_200, 86_400,
          172_800, 604_800, 2_419_200);

  /** What one page of rows may hold, over all of its channels. */
  private static final int MOST_VALUES = 6000;

  private record Value(long id, double low, double mean, double high, long weight) {}

  private final Database database;
  private final ZoneId zone;
  private final long everyS;
  private final long fromS;
  private final long toS;
  private final long secondsFromS;
  private final long minutesFromS;
  private final Map<Long, String> names;
  private final String chosen;
  private final Map<Long, String> statements = new HashMap<>();
  private long atS;

  /** The step is whole seconds under a minute, and whole minutes from there on. */
  public TrendQuery(
      History history, Period period, long everyS, ZoneId zone, Predicate<String> wanted) {
    database = history.database;
    this.zone = zone;
    this.everyS = everyS;
    fromS = period.fromMs() / 1000;
    toS = (period.toMs() + 999) / 1000;
    secondsFromS = history.readings.secondsFromS();
    minutesFromS = floor(database.number(0, "SELECT min(time) FROM by_minute"), ReadingLog.HOUR_S);
    names = history.readings.channels();
    names.values().removeIf(wanted.negate());
    chosen =
        names.keySet().stream()
            .map(String::valueOf)
            .collect(Collectors.joining(", ", " AND +channel IN (", ")"));
    atS = fromS;
  }

  /** The shortest round step that cuts a period into at most so many rows. */
  public static int roundStepS(Period period, int rows) {
    return ROUND_STEPS_S.stream()
        .filter(stepS -> 1000L * stepS * rows >= period.toMs() - period.fromMs())
        .findFirst()
        .orElse(ROUND_STEPS_S.get(ROUND_STEPS_S.size() - 1));
  }

  /** Where the next page begins; null after the last. */
  @Nullable Long nextMs() {
    return atS < toS ? 1000 * atS : null;
  }

  /** Up to so many more rows. The steps count from the midnight before {@code originMs}. */
  public List<Json> page(long originMs, int most) {
    List<Json> rows = new ArrayList<>();
    LocalDate origin = LocalDate.ofInstant(Instant.ofEpochMilli(originMs), zone);
    while (atS < toS && rows.size() < most && rows.size() * names.size() < MOST_VALUES) {
      long keptS = keptStepS();
      long[] step = keptS == ReadingLog.DAY_S ? days(origin) : seconds(origin, keptS);
      List<Value> values = read(keptS, step[0], step[1]);
      if (values.isEmpty()) {
        atS = Math.max(step[1], nextRecordS(step[1]));
      } else {
        rows.add(row(step[0], step[1], values));
        atS = step[1];
      }
    }
    return rows;
  }

  /**
   * The step of the coarsest table that is fine enough, or else of the finest that reaches back so
   * far.
   */
  private long keptStepS() {
    if (everyS % ReadingLog.DAY_S == 0) {
      return ReadingLog.DAY_S;
    } else if (everyS < ReadingLog.MINUTE_S && atS >= secondsFromS) {
      return 1;
    }
    return everyS % ReadingLog.HOUR_S == 0 || atS < Math.min(minutesFromS, secondsFromS)
        ? ReadingLog.HOUR_S
        : ReadingLog.MINUTE_S;
  }

  /** The beginning and the end of the present step, within the period. */
  private long[] seconds(LocalDate origin, long keptS) {
    long stepS = floor(everyS + keptS - 1, keptS);
    long originS = floor(midnightS(origin), keptS);
    long beginS = originS + floor(atS - originS, stepS);
    return new long[] {
      Math.max(beginS, floor(atS, keptS)), Math.min(beginS + stepS, floor(toS + keptS - 1, keptS))
    };
  }

  /** The same for whole days, which may have 23 or 25 hours. */
  private long[] days(LocalDate origin) {
    long count = everyS / ReadingLog.DAY_S;
    LocalDate begin = origin.plusDays(floor(day(atS) - origin.toEpochDay(), count));
    return new long[] {
      midnightS(begin),
      Math.min(midnightS(begin.plusDays(count)), midnightS(LocalDate.ofEpochDay(day(toS - 1) + 1)))
    };
  }

  private long day(long timeS) {
    return LocalDate.ofInstant(Instant.ofEpochSecond(timeS), zone).toEpochDay();
  }

  private long midnightS(LocalDate date) {
    return date.atStartOfDay(zone).toEpochSecond();
  }

  private static long floor(long value, long step) {
    return Math.floorDiv(value, step) * step;
  }

  private List<Value> read(long keptS, long beginS, long endS) {
    boolean days = keptS == ReadingLog.DAY_S;
    return database.query(
        statements.computeIfAbsent(keptS, this::statement),
        row ->
            row.getLong(5) == 0
                ? new Value(row.getLong(1), Double.NaN, Double.NaN, Double.NaN, 0)
                : new Value(
                    row.getLong(1),
                    row.getDouble(2),
                    row.getDouble(3),
                    row.getDouble(4),
                    row.getLong(5)),
        beginS,
        endS,
        days ? day(beginS) * keptS : beginS,
        days ? day(endS) * keptS : endS);
  }

  /** What is not saved yet is still by the second. */
  private String statement(long keptS) {
    String from =
        "SELECT channel, low, mean, high, weight FROM %s WHERE time >= ?%s AND time < ?%s" + chosen;
    String table =
        keptS == ReadingLog.DAY_S ? "by_day" : keptS == ReadingLog.HOUR_S ? "by_hour" : "by_minute";
    String rows =
        keptS == 1
            ? from.formatted("by_second", 3, 4)
            : from.formatted("by_second", 1, 2)
                + " AND NOT saved UNION ALL "
                + from.formatted(table, 3, 4);
    return "SELECT channel, " + ReadingLog.COMBINED + " FROM (" + rows + ") GROUP BY channel";
  }

  /** No later than the first record from a time on. */
  private long nextRecordS(long afterS) {
    return database.number(
        toS,
        """
        SELECT min(next) FROM (SELECT min(time) AS next FROM by_second WHERE time >= ?1
          UNION ALL SELECT min(time) FROM by_minute WHERE time >= ?1
          UNION ALL SELECT min(time) FROM by_hour WHERE time >= ?1)""",
        afterS);
  }

  private Json row(long beginS, long endS, List<Value> values) {
    Json sensors = new Json();
    Json lows = new Json();
    Json highs = new Json();
    Json rest = new Json();
    Map<String, Json> groups =
        Map.of(
            "sensors", sensors, "outputs", new Json(), "control", new Json(), "pumps", new Json());
    Map<String, Json> pumps = new HashMap<>();
    long weight = 0;
    values.sort(Comparator.comparing(value -> String.valueOf(names.get(value.id()))));
    for (Value value : values) {
      String name = String.valueOf(names.get(value.id()));
      int dot = name.indexOf('.');
      Json group = groups.getOrDefault(name.substring(0, Math.max(0, dot)), rest);
      String member = name.substring(dot + 1);
      if (name.startsWith("pumps.")) {
        String pump = member.substring(0, Math.max(0, member.lastIndexOf('.')));
        Json own = pumps.computeIfAbsent(pump, any -> new Json());
        group.putObject(pump, own);
        put(own, name.substring(name.lastIndexOf('.') + 1), value.mean());
      } else {
        put(group, member, value.mean());
      }
      if (name.startsWith("sensors.")) {
        put(lows, member, value.low());
        put(highs, member, value.high());
      }
      weight = Math.max(weight, value.weight());
    }
    return new Json()
        .put("clock", Instant.ofEpochSecond(beginS).toString())
        .put("span_s", endS - beginS)
        .put("recorded_s", Math.min((double) (endS - beginS), weight / 10.0), 1)
        .putObject("sensors", sensors)
        .putObject("lows", lows)
        .putObject("highs", highs)
        .putObject("pumps", groups.get("pumps"))
        .putObject("outputs", groups.get("outputs"))
        .putObject("control", groups.get("control"))
        .putAll(rest);
  }

  private static void put(Json json, String name, double stored) {
    json.put(name, stored / ReadingLog.SCALE, 4);
  }
}
