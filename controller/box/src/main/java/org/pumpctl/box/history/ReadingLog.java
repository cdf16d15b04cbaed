package org.pumpctl.box.history;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.database.Database;
import org.pumpctl.core.signal.WallClockCheck;

/**
 * Each channel's low, mean and high over time. They come by the second, and stay so in memory for a
 * quarter of an hour. A save adds them to their minute, their hour and their day. A channel's name
 * is its path in the state, as {@code sensors.level}.
 */
public final class ReadingLog {
  static final String IN_MEMORY =
      """
      PRAGMA page_size = 1024

      CREATE TABLE by_second (time INTEGER, channel INTEGER, low INTEGER, mean INTEGER, high INTEGER, weight INTEGER, saved INTEGER, PRIMARY KEY (time, channel, saved)) WITHOUT ROWID""";

  /** A stored value counts in parts of its unit, of which there are this many. */
  static final double SCALE = 1e4;

  static final int MINUTE_S = 60;
  static final int HOUR_S = 3600;
  static final int DAY_S = 86_400;

  /** The low, the mean, the high and the weight of a group of rows. */
  static final String COMBINED =
      "min(low), round(total(mean * weight) / sum(weight)), max(high), sum(weight)";

  private static final int IN_MEMORY_S = 16 * MINUTE_S;

  /** Adds a row to one of the same time and channel. */
  private static final String MERGED =
      """
       ON CONFLICT DO UPDATE SET
      low = coalesce(min(low, excluded.low), low, excluded.low),
      high = coalesce(max(high, excluded.high), high, excluded.high),
      mean = coalesce(round((1.0 * mean * weight + excluded.mean * excluded.weight) / (weight + excluded.weight)), mean, excluded.mean),
      weight = weight + excluded.weight""";

  private final Database database;
  private final Map<String, Long> ids = new ConcurrentHashMap<>();
  private volatile long latestS;

  /** The end of the first minute, if a run before this one has readings in that too. */
  private volatile long sharedUntilS;

  private volatile ZoneId zone = ZoneOffset.UTC;

  ReadingLog(Database database) {
    this.database = database;
  }

  private static long id(String channel) {
    CRC32 crc = new CRC32();
    crc.update(channel.getBytes(StandardCharsets.UTF_8));
    return crc.getValue() >>> 1;
  }

  /** Adds an interval at a time of the wall clock. */
  public void add(long timeS, Averager.Interval interval, ZoneId stationZone) {
    zone = stationZone;
    long minuteS = timeS / MINUTE_S * MINUTE_S;
    if (latestS == 0) {
      inMemory(
          () ->
              sharedUntilS =
                  database.number(
                      0, "SELECT time + 60 FROM by_minute WHERE time = ? LIMIT 1", minuteS));
    }
    List<@Nullable Object[]> rows = new ArrayList<>();
    interval.channels.forEach(
        (name, summary) -> {
          long id = ids.computeIfAbsent(name, ReadingLog::id);
          rows.add(
              summary.seconds > 0
                  ? new @Nullable Object[] {
                    timeS,
                    id,
                    scaled(summary.low),
                    scaled(summary.integral / summary.seconds),
                    scaled(summary.high),
                    Math.max(1, Math.round(10 * summary.seconds))
                  }
                  : new @Nullable Object[] {timeS, id, null, null, null, 0});
        });
    inMemory(
        () ->
            database.updateEach(
                "INSERT INTO by_second VALUES (?, ?, ?, ?, ?, ?, 0)" + MERGED, rows));
    latestS = Math.max(latestS, timeS);
  }

  /**
   * After a save, or a try at one. What is still unsaved may wait a while for the disk, or for the
   * clock to be set.
   */
  void trim() {
    inMemory(
        () ->
            database.update(
                "DELETE FROM by_second WHERE time < ? AND (saved OR time < ?)",
                latestS - IN_MEMORY_S - MINUTE_S,
                latestS - 2 * IN_MEMORY_S));
  }

  private void inMemory(Runnable updates) {
    try {
      updates.run();
    } catch (Database.Unusable e) {
      // Not even SQLite has started. The next save fails too, and reports it.
    }
  }

  private static long scaled(double value) {
    return Math.round(Math.max(-1e9, Math.min(1e9, value)) * SCALE);
  }

  /**
   * The wall clock has been stepped. What is in memory goes with it, so readings from before a
   * clock was set get their true time.
   */
  void shift(long byS) {
    // By way of times that no row has, as no two rows may meet.
    long clearS = 1L << 50;
    synchronized (database) {
      inMemory(
          () ->
              Stream.of(clearS, byS - clearS)
                  .forEach(
                      stepS -> database.update("UPDATE by_second SET time = time + ?", stepS)));
      latestS += byS;
      sharedUntilS = 0;
    }
  }

  /**
   * Readings with no true time stay unsaved. The tables in memory are rolled back with the file's.
   */
  void write() {
    List<@Nullable Object[]> names = new ArrayList<>();
    ids.forEach((name, id) -> names.add(new @Nullable Object[] {id, name}));
    database.updateEach("INSERT OR IGNORE INTO channel VALUES (?, ?)", names);
    long earliestS = (long) WallClockCheck.EARLIEST_S;
    // In every zone, a day begins on a quarter of an hour.
    for (long fromS :
        database.query(
            "SELECT DISTINCT time / 900 * 900 FROM by_second WHERE NOT saved AND time >= ?",
            row -> row.getLong(1),
            earliestS)) {
      long day = LocalDate.ofInstant(Instant.ofEpochSecond(fromS), zone).toEpochDay();
      Map.of(
              "by_minute",
              "time / 60 * 60",
              "by_hour",
              "time / 3600 * 3600",
              "by_day",
              day + " * 86400")
          .forEach(
              (table, time) ->
                  database.update(
                      "INSERT INTO %s SELECT %s, channel, %s FROM by_second WHERE time BETWEEN ?1 AND ?1 + 899 AND NOT saved GROUP BY 1, 2"
                              .formatted(table, time, COMBINED)
                          + MERGED,
                      fromS));
    }
    database.update(
        "UPDATE OR REPLACE by_second SET saved = 1 WHERE NOT saved AND time >= ?", earliestS);
  }

  /** The name of each channel that has ever been kept, by its id. */
  Map<Long, String> channels() {
    Map<Long, String> names = new HashMap<>();
    database
        .query(
            "SELECT id, name FROM channel",
            row -> Map.entry(row.getLong(1), String.valueOf(row.getString(2))))
        .forEach(each -> names.put(each.getKey(), each.getValue()));
    ids.forEach((name, id) -> names.put(id, name));
    return names;
  }

  long latestS() {
    return latestS;
  }

  /** The minute from which all readings are there by the second. */
  long secondsFromS() {
    long firstS =
        database.number(
            Long.MAX_VALUE,
            "SELECT min(time) FROM by_second WHERE time >= ?",
            latestS - IN_MEMORY_S);
    return Math.max(sharedUntilS, firstS / MINUTE_S * MINUTE_S);
  }
}
