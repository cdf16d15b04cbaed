package org.pumpctl.box.history;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.database.Database;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;

/**
 * Each day's energy and its cost, water, starts and run time, from the growth of the station's
 * counters. The counters are saved with the totals, so after a crash the growth since is still
 * counted.
 */
public final class DayLog {
  private static final String COLUMNS = "energy_kwh volume_m3 cost saving starts run_hours";
  private static final String ADDED =
      " ON CONFLICT DO UPDATE SET "
          + Stream.of(COLUMNS.split(" ", -1))
              .map("%1$s = coalesce(%1$s + excluded.%1$s, %1$s, excluded.%1$s)"::formatted)
              .collect(Collectors.joining(", "));

  private final Notes notes;
  private final Database database;

  /** By date. The database's lock guards both. */
  private final Map<String, Totals> unsaved = new HashMap<>();

  private @Nullable Totals counters;

  DayLog(Database database, Notes notes) {
    this.database = database;
    this.notes = notes;
  }

  /** The station's own zone, or else the box's. */
  public static ZoneId zone(Station station) {
    return Objects.requireNonNullElseGet(station.timezone(), ZoneId::systemDefault);
  }

  private @Nullable Totals counters() {
    if (counters == null) {
      counters =
          notes
              .get(Notes.Note.COUNTERS)
              .flatMap(json -> BadInput.attempt(() -> Totals.parse(json)))
              .orElse(null);
    }
    return counters;
  }

  /**
   * Ends the last day at the counters that were saved, from which a controller goes on. A lost save
   * has no pumps.
   */
  public void resume(RetainedState saved) {
    synchronized (database) {
      Totals before = counters();
      counters = Totals.of(saved, before == null ? "" : before.date());
      if (before != null && !saved.pumps().isEmpty()) {
        add(counters.forPumpsOf(before).since(before));
      }
    }
  }

  /** Counts the growth up to new counters. While they have no date, the last day goes on. */
  public void count(Totals now) {
    synchronized (database) {
      Totals before = counters();
      Totals dated = now.date().isEmpty() && before != null ? now.on(before.date()) : now;
      if (!dated.date().isEmpty()) {
        add(dated.since(before == null ? dated : before));
        counters = dated;
      }
    }
  }

  /** Takes a station's own word for some days, with its counters as they then stood. */
  public void state(List<Totals> days, Totals then) {
    synchronized (database) {
      Map<String, Totals> known = new HashMap<>();
      days.stream()
          .map(Totals::date)
          .min(Comparator.naturalOrder())
          .ifPresent(
              first ->
                  between(key(first), Integer.MAX_VALUE, false)
                      .forEach(day -> known.put(day.date(), day)));
      for (Totals day : days) {
        Totals had = known.getOrDefault(day.date(), new Totals(day.date(), 0, 0, Map.of(), 0, 0));
        add(
            new Totals(
                day.date(),
                day.energyKwh() - (Double.isNaN(had.energyKwh()) ? 0 : had.energyKwh()),
                day.volumeM3() - (Double.isNaN(had.volumeM3()) ? 0 : had.volumeM3()),
                Map.of(),
                Double.NaN,
                Double.NaN));
      }
      counters = then;
    }
  }

  private void add(Totals growth) {
    if (!growth.date().isEmpty()) {
      unsaved.merge(growth.date(), growth, Totals::plus);
    }
  }

  /** Gives what to do once that is committed. */
  Runnable write() {
    insert(database, unsaved.values(), ADDED);
    if (counters != null && !unsaved.isEmpty()) {
      notes.insert(Notes.Note.COUNTERS, note(counters), true);
    }
    return unsaved::clear;
  }

  static String note(Totals counters) {
    return counters.json().toString();
  }

  /** SQLite takes NaN as null. */
  static void insert(Database database, Collection<Totals> days, String onConflict) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (Totals day : days) {
      int key = key(day.date());
      rows.add(
          new @Nullable Object[] {
            key, "", day.energyKwh(), day.volumeM3(), day.cost(), day.saving(), null, null
          });
      day.pumps()
          .forEach(
              (name, use) ->
                  rows.add(
                      new @Nullable Object[] {
                        key, name, null, null, null, null, use.starts(), use.runHours()
                      }));
    }
    database.updateEach("INSERT INTO total VALUES (?, ?, ?, ?, ?, ?, ?, ?)" + onConflict, rows);
  }

  /** A date as the number 20260712, or a month as 202607. */
  static int key(String date) {
    return Integer.parseInt(date.replaceAll("\\D", ""));
  }

  /** Up to so many days, today's unfinished one last. */
  public List<Totals> latest(int most) {
    return latest(0, Integer.MAX_VALUE, false, most);
  }

  /** Up to so many of the latest days or months between two days, both included, oldest first. */
  List<Totals> latest(int firstDay, int lastDay, boolean monthly, int most) {
    synchronized (database) {
      int per = monthly ? 100 : 1;
      long earliest =
          per
              * database.number(
                  0,
                  "SELECT DISTINCT day / ? FROM total WHERE day <= ? ORDER BY day DESC LIMIT 1 OFFSET ?",
                  per,
                  lastDay,
                  most);
      List<Totals> all = between((int) Math.max(firstDay, earliest), lastDay, monthly);
      return all.subList(Math.max(0, all.size() - most), all.size());
    }
  }

  private List<Totals> between(int firstDay, int lastDay, boolean monthly) {
    int length = (monthly ? "2026-07" : "2026-07-12").length();
    List<Totals> parts =
        database.query(
            "SELECT printf('%04d-%02d-%02d', day / 10000, day / 100 % 100, day % 100), pump, sum(energy_kwh), sum(volume_m3), sum(cost), sum(saving), sum(starts), sum(run_hours) FROM total WHERE day BETWEEN ? AND ? GROUP BY day / ?, pump",
            DayLog::part, firstDay, lastDay, monthly ? 100 : 1);
    Map<String, Totals> totals = new TreeMap<>();
    Stream.concat(
            parts.stream(),
            unsaved.values().stream()
                .filter(day -> key(day.date()) >= firstDay && key(day.date()) <= lastDay))
        .map(part -> part.on(part.date().substring(0, length)))
        .forEach(part -> totals.merge(part.date(), part, Totals::plus));
    return List.copyOf(totals.values());
  }

  private static Totals part(ResultSet row) throws SQLException {
    String pump = String.valueOf(row.getString(2));
    return pump.isEmpty()
        ? new Totals(
            row.getString(1),
            amount(row, 3),
            amount(row, 4),
            Map.of(),
            amount(row, 5),
            amount(row, 6))
        : new Totals(
            row.getString(1),
            Double.NaN,
            Double.NaN,
            Map.of(pump, new Totals.Use(row.getInt(7), row.getDouble(8))),
            Double.NaN,
            Double.NaN);
  }

  private static double amount(ResultSet row, int column) throws SQLException {
    double amount = row.getDouble(column);
    return row.wasNull() ? Double.NaN : amount;
  }
}
