package org.pumpctl.box.history;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.database.Database;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/** JSON objects in the order in which they happened: the events, or the changes of settings. */
public final class EventTable {
  private static final int MOST_UNSAVED = 2000;

  /** Which events are wanted, by their {@link Entry#kind}. */
  public enum Kinds {
    ALL,
    /** All but starts and stops. */
    NOTABLE("critical", "warning", "cleared", "overflow", "other"),
    ALARMS("critical", "warning", "cleared"),
    RAISED("critical", "warning"),
    OVERFLOWS("overflow");

    /** As a list in SQL. */
    private final String kinds;

    Kinds(String... kinds) {
      this.kinds = "'" + String.join("', '", kinds) + "'";
    }

    private boolean hold(Entry entry) {
      return this == ALL || kinds.contains(entry.kind());
    }

    /** Its first term lets SQLite use the small index. */
    private String sql() {
      return this == ALL ? "" : " AND kind != 'run' AND kind IN (" + kinds + ")";
    }
  }

  /**
   * One of them.
   *
   * @param position rises from each to the next, whatever the clock does
   */
  public record Entry(long position, long timeMs, Members json) {
    /** At the time of its own {@code clock}, or in 1970 if it has none. */
    public static Entry of(long position, Members json) {
      try {
        return new Entry(
            position,
            Math.max(0, Instant.parse(String.valueOf(json.object().get("clock"))).toEpochMilli()),
            json);
      } catch (DateTimeException | ArithmeticException none) {
        return new Entry(position, 0, json);
      }
    }

    /** An alarm of the first release has no severity, and counts as critical. */
    public String kind() {
      String type = String.valueOf(json.object().get("type"));
      return switch (type) {
        case "start", "stop" -> "run";
        case "alarm" -> "warning".equals(json.object().get("severity")) ? "warning" : "critical";
        case "cleared", "overflow" -> type;
        default -> "other";
      };
    }
  }

  /** The alarms of one severity that were raised close together, with the first of them. */
  record Mark(Entry first, int count) {}

  private final Database database;
  private final String table;
  private final NavigableMap<Long, Entry> unsaved =
      new java.util.concurrent.ConcurrentSkipListMap<>();

  EventTable(Database database, String table) {
    this.database = database;
    this.table = table;
  }

  /**
   * One whose position is taken is ignored. Gives false if the oldest that waits for the disk had
   * to make room.
   */
  public boolean add(Entry entry) {
    unsaved.putIfAbsent(entry.position(), entry);
    return unsaved.size() <= MOST_UNSAVED || unsaved.pollFirstEntry() == null;
  }

  static boolean isEvent(Members line) {
    return line.object().get("seq") instanceof Number
        && line.object().get("type") instanceof String
        && line.object().get("message") instanceof String;
  }

  public int unsaved() {
    return unsaved.size();
  }

  /** Gives what to do once that is committed. */
  Runnable write() {
    List<Entry> written = List.copyOf(unsaved.values());
    insert(written);
    return () -> written.forEach(entry -> unsaved.remove(entry.position()));
  }

  void insert(List<Entry> entries) {
    database.updateEach(
        "INSERT OR IGNORE INTO " + table + " VALUES (?, ?, ?, ?)",
        entries.stream()
            .map(
                entry ->
                    new @Nullable Object[] {
                      entry.position(),
                      entry.timeMs(),
                      entry.kind(),
                      Json.text(entry.json().object())
                    })
            .toList());
  }

  /** Up to so many of those that follow a position, oldest first. */
  public List<Entry> after(long position, int most) {
    NavigableMap<Long, Entry> found = new TreeMap<>(unsaved.tailMap(position, false));
    select("position > ? ORDER BY position LIMIT ?", position, most)
        .forEach(entry -> found.put(entry.position(), entry));
    return found.values().stream().limit(most).toList();
  }

  /** Up to so many of the latest before a position, newest first. */
  public List<Entry> latest(Kinds kinds, Period period, long before, int most) {
    NavigableMap<Long, Entry> found = new TreeMap<>(unsaved.headMap(before, false));
    found.values().removeIf(entry -> !kinds.hold(entry) || !period.holds(entry.timeMs()));
    long[] range = positions(period);
    select(
            "position BETWEEN ? AND ? AND +time_ms >= ? AND +time_ms < ?"
                + kinds.sql()
                + " ORDER BY position DESC LIMIT ?",
            range[0],
            Math.min(range[1], before - 1),
            period.fromMs(),
            period.toMs(),
            most)
        .forEach(entry -> found.put(entry.position(), entry));
    return found.descendingMap().values().stream().limit(most).toList();
  }

  public List<Entry> latest(Kinds kinds, int most) {
    return latest(kinds, Period.ALWAYS, Long.MAX_VALUE, most);
  }

  /** The lowest and the highest of a period. */
  private long[] positions(Period period) {
    return period.fromMs() == 0 && period.toMs() == Period.ALWAYS.toMs()
        ? new long[] {0, Long.MAX_VALUE}
        : database
            .query(
                "SELECT min(position), max(position) FROM "
                    + table
                    + " WHERE time_ms >= ? AND time_ms < ?",
                row -> new long[] {row.getLong(1), row.getLong(2)},
                period.fromMs(),
                period.toMs())
            .get(0);
  }

  /** The alarms of a period that is cut into so many parts, in order. */
  List<Mark> marks(Period period, int parts) {
    long partMs = Math.max(1, (period.toMs() - period.fromMs()) / parts);
    List<Mark> marks = new ArrayList<>();
    synchronized (database) {
      for (long[] group :
          database.query(
              "SELECT min(position), count(*) FROM event INDEXED BY notable_event WHERE time_ms >= ? AND time_ms < ?"
                  + Kinds.RAISED.sql()
                  + " GROUP BY time_ms / ?, kind",
              row -> new long[] {row.getLong(1), row.getLong(2)},
              period.fromMs(),
              period.toMs(),
              partMs)) {
        select("position = ?", group[0])
            .forEach(first -> marks.add(new Mark(first, (int) group[1])));
      }
      unsaved.values().stream()
          .filter(entry -> Kinds.RAISED.hold(entry) && period.holds(entry.timeMs()))
          .forEach(entry -> marks.add(new Mark(entry, 1)));
    }
    return marks.stream().sorted(Comparator.comparing(mark -> mark.first().position())).toList();
  }

  /** Text that a failing card has garbled is left out. */
  private List<Entry> select(String where, Object... arguments) {
    return database
        .query(
            "SELECT position, time_ms, json FROM " + table + " WHERE " + where,
            EventTable::entry,
            arguments)
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Entry> entry(ResultSet row) throws SQLException {
    long position = row.getLong(1);
    long timeMs = row.getLong(2);
    String json = String.valueOf(row.getString(3));
    return BadInput.attempt(() -> new Entry(position, timeMs, Members.parse(json)));
  }
}
