package org.pumpctl.box.history;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    String from =
        "SELECT channel, low, mean, high, weight FROM %s WHERE time >= %s AND time < %s" + chosen;
    String rows = from.formatted("by_second", beginS, endS);
    if (keptS == ReadingLog.DAY_S) {
      rows +=
          " AND NOT saved UNION ALL "
              + from.formatted("by_day", day(beginS) * keptS, day(endS) * keptS);
    } else if (keptS > 1) {
      rows +=
          " AND NOT saved UNION ALL "
              + from.formatted(keptS == ReadingLog.HOUR_S ? "by_hour" : "by_minute", beginS, endS);
    }
    return database.query(
        "SELECT channel, " + ReadingLog.COMBINED + " FROM (" + rows + ") GROUP BY channel",
        row ->
            row.getLong(5) == 0
                ? new Value(row.getLong(1), Double.NaN, Double.NaN, Double.NaN, 0)
                : new Value(
                    row.getLong(1),
                    row.getDouble(2),
                    row.getDouble(3),
                    row.getDouble(4),
                    row.getLong(5)));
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
    Map<String, Json> groups = new LinkedHashMap<>();
    Stream.of("sensors", "lows", "highs", "outputs", "control")
        .forEach(name -> groups.put(name, new Json()));
    Map<String, Json> pumps = new TreeMap<>();
    Json rest = new Json();
    Map<String, Value> byName = new TreeMap<>();
    values.forEach(value -> byName.put(String.valueOf(names.get(value.id())), value));
    byName.forEach(
        (name, value) -> {
          String group = name.substring(0, Math.max(0, name.indexOf('.')));
          String member = name.substring(name.indexOf('.') + 1);
          if (group.equals("pumps")) {
            int dot = member.lastIndexOf('.');
            put(
                pumps.computeIfAbsent(member.substring(0, Math.max(0, dot)), any -> new Json()),
                member.substring(dot + 1),
                value.mean());
          } else {
            put(groups.getOrDefault(group, rest), member, value.mean());
          }
          if (group.equals("sensors")) {
            put(groups.getOrDefault("lows", rest), member, value.low());
            put(groups.getOrDefault("highs", rest), member, value.high());
          }
        });
    Json row =
        new Json()
            .put("clock", Instant.ofEpochSecond(beginS).toString())
            .put("span_s", endS - beginS)
            .put(
                "recorded_s",
                Math.min(
                    endS - beginS, values.stream().mapToLong(Value::weight).max().orElse(0) / 10.0),
                1);
    Json byPump = new Json();
    pumps.forEach(byPump::putObject);
    groups.forEach(row::putObject);
    return row.putObject("pumps", byPump).putAll(rest);
  }

  private static void put(Json json, String name, double stored) {
    json.put(name, stored / ReadingLog.SCALE, 4);
  }
}
