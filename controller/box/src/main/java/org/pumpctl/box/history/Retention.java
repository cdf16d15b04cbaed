package org.pumpctl.box.history;

import java.util.List;
import org.pumpctl.box.database.Database;

/**
 * Lets the oldest readings go. It counts the days that have a record, and not those of the
 * calendar, so a wrong clock deletes nothing.
 */
final class Retention {
  /** With the write-ahead log and a day's growth, that is under 300 MB. */
  static final long MOST_BYTES = 280_000_000;

  private static final int DAYS_OF_MINUTES = 90;
  private static final int DAYS_OF_HOURS = 3653;

  /** What goes first from a history that is too large, each a slice at a time. */
  private static final List<String> OVER_THE_LIMIT =
      List.of(
          oldestEvents("kind = 'run'", 300_000),
          oldestDay("by_minute", 14),
          oldestEvents("true", 300_000),
          oldestDay("by_hour", 14),
          oldestEvents("true", 2000),
          oldestDay("by_minute", 0),
          oldestDay("by_day", 0));

  private final Database database;
  private final long mostBytes;
  private long prunedDay = -1;

  Retention(Database database, long mostBytes) {
    this.database = database;
    this.mostBytes = mostBytes;
  }

  private static String oldestEvents(String which, int kept) {
    return "DELETE FROM event WHERE position IN (SELECT position FROM event WHERE %s AND position < (SELECT position FROM event ORDER BY position DESC LIMIT 1 OFFSET %s) ORDER BY position LIMIT 5000)"
        .formatted(which, kept);
  }

  private static String oldestDay(String table, int keptDays) {
    return "DELETE FROM %1$s WHERE time < min((SELECT min(time) FROM %1$s) / 3600 * 3600 + 86400, (SELECT max(time) FROM %1$s) / 3600 * 3600 - %2$s * 86400)"
        .formatted(table, keptDays);
  }

  /** Runs within a save, at a time of the wall clock. */
  void prune(long timeS) {
    long day = timeS / 86_400;
    if (day != prunedDay) {
      prunedDay = day;
      keep("by_minute", DAYS_OF_MINUTES);
      keep("by_hour", DAYS_OF_HOURS);
      keep("by_day", DAYS_OF_HOURS);
    }
    for (String slice : OVER_THE_LIMIT) {
      for (int deleted = 1; deleted > 0 && bytes() > mostBytes; ) {
        deleted = database.update(slice);
      }
    }
  }

  /** One more day is kept for today, and one for the station's zone. */
  private void keep(String table, int days) {
    database.update(
        "DELETE FROM "
            + table
            + " WHERE time < (SELECT DISTINCT time FROM by_day ORDER BY time DESC LIMIT 1 OFFSET ?)",
        days + 1);
  }

  private long bytes() {
    return database.number(0, "PRAGMA disk.page_size")
        * (database.number(0, "PRAGMA disk.page_count")
            - database.number(0, "PRAGMA disk.freelist_count"));
  }
}
