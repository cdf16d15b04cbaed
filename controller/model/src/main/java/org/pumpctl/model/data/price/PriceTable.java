package org.pumpctl.model.data.price;

import static org.pumpctl.model.data.ColumnRole.DATE;
import static org.pumpctl.model.data.ColumnRole.PERIOD;
import static org.pumpctl.model.data.ColumnRole.PRICE;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.pumpctl.model.data.ClockChanges;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.data.DataTable;
import org.pumpctl.model.data.Row;
import org.pumpctl.model.data.TableSpec;
import org.pumpctl.model.data.TimeColumns;
import org.pumpctl.model.data.TimeStamp;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.station.price.PriceSchedule;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;

/** Reads a table of times and prices into a series. */
final class PriceTable {
  private static final TableSpec SPEC =
      new TableSpec(
          List.of(List.of(PERIOD, DATE), List.of(PRICE)),
          "time,price (per kWh)",
          Integer.MAX_VALUE);

  /** Nearly three years by the quarter hour, which bounds the memory that reading takes. */
  private static final int MOST_ROWS = 100_000;

  private static final long HOUR_S = 3600;

  /** A day that is left out of hourly rows, even the one on which the clocks go forward. */
  private static final long LACKING_DAY_S = 23 * HOUR_S;

  /** Of the cells that cannot be read, so many are named. */
  private static final int MOST_NAMED = 3;

  /** Its end is NaN where the row does not give one. */
  private record Entry(int line, long timeS, double endS, double price) {}

  private final DataTable table;
  private final Findings findings;
  private final PriceColumn prices;
  private final TimeColumns time;
  private final MarketClock clock;
  private final List<Problem> badCells = new ArrayList<>();

  PriceTable(DataFile file, ZoneId zone) {
    findings = file.findings();
    table = new DataTable(file, SPEC);
    table.requireRows();
    if (table.size() > MOST_ROWS) {
      throw table.fatal("", "there are more than " + MOST_ROWS + " rows; export a shorter time");
    }
    prices = new PriceColumn(table);
    time = new TimeColumns(table, PERIOD);
    clock = new MarketClock(time.column().text(), zone);
  }

  PriceSeries series() {
    List<Entry> entries = entries();
    if (entries.get(0).timeS() > entries.get(entries.size() - 1).timeS()) {
      Collections.reverse(entries);
    }
    NavigableMap<Long, Entry> byTime = new TreeMap<>();
    entries.forEach(entry -> place(entry, byTime));
    findings.throwIfAny();
    NavigableMap<Long, Double> rows = new TreeMap<>();
    byTime.forEach((timeS, entry) -> rows.put(timeS, entry.price()));
    PriceSeries series = PriceSeries.of(rows, ends(byTime, entries.size() < prices.rows().size()));
    if (series.isEmpty()) {
      throw table.fatal(prices.column().text(), "no row gives a price");
    }
    warnOfGap(series, byTime);
    if (time.orderIsGuessed()) {
      findings.warn(
          entries.get(0).line(),
          time.column().text(),
          "is read with the day before the month, as "
              + PriceSchedule.format(series.beginS(), clock.zone())
              + "; to leave no doubt, put #day-first or #month-first after the file's name");
    }
    return series;
  }

  /** A bad cell costs only its own row, unless there are so many that the file is misunderstood. */
  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (Row row : prices.rows()) {
      double timeS = table.checked(row, time.column(), time::seconds, badCells::add);
      if (!Double.isNaN(timeS)) {
        double price = table.checked(row, prices.column(), prices::perKwh, badCells::add);
        int line = row.lineOf(prices.column());
        entries.add(new Entry(line, Math.round(timeS), time.endSeconds(row, timeS), price));
      }
    }
    if (2 * entries.size() < prices.rows().size()
        || entries.stream().allMatch(entry -> Double.isNaN(entry.price()))) {
      badCells.forEach(findings::add);
    }
    findings.throwIfAny();
    warnOfBadCells();
    requireDatesAndBeginnings();
    return entries;
  }

  private void warnOfBadCells() {
    for (Problem bad : badCells.subList(0, Math.min(MOST_NAMED, badCells.size()))) {
      findings.warn(bad.line(), bad.key(), "this price is missing: " + bad.message());
    }
    if (badCells.size() > MOST_NAMED) {
      findings.warn(
          badCells.get(MOST_NAMED).line(),
          "",
          Text.count(badCells.size() - MOST_NAMED, "more row") + " cannot be read, the first here");
    }
  }

  /**
   * When rows end, by their times. One that does not say holds until the next, unless rows are
   * plainly lacking after it. It then lasts as long as those around it.
   */
  private Map<Long, Long> ends(NavigableMap<Long, Entry> byTime, boolean rowsLeftOut) {
    Map<Long, Long> endsS = new HashMap<>();
    long[] timesS = byTime.keySet().stream().mapToLong(Long::longValue).toArray();
    int i = 0;
    for (Entry entry : byTime.values()) {
      long aroundS = Math.max(stepS(timesS, i - 1), stepS(timesS, i + 1));
      boolean lacking = rowsLeftOut || stepS(timesS, i) > LACKING_DAY_S;
      if (!Double.isNaN(entry.endS())) {
        long endS = Math.round(entry.endS());
        endsS.put(timesS[i], time.kind() == TimeStamp.Kind.LOCAL ? clock.endS(endS) : endS);
      } else if (lacking && aroundS > 0 && aroundS <= HOUR_S) {
        endsS.put(timesS[i], timesS[i] + aroundS);
      }
      i++;
    }
    return endsS;
  }

  /** From a row to the next; 0 beyond the first or the last. */
  private static long stepS(long[] timesS, int row) {
    return row < 0 || row + 1 >= timesS.length ? 0 : timesS[row + 1] - timesS[row];
  }

  private void warnOfGap(PriceSeries series, NavigableMap<Long, Entry> byTime) {
    for (long fromS : series.rows().keySet()) {
      Map.Entry<Long, Entry> next = byTime.ceilingEntry(fromS);
      if (next != null && next.getKey() > fromS) {
        findings.warn(
            next.getValue().line(),
            time.column().text(),
            "no row covers the time from "
                + PriceSchedule.format(fromS, clock.zone())
                + " to "
                + PriceSchedule.format(next.getKey(), clock.zone())
                + ", so its prices are missing");
        return;
      }
    }
  }

  private void requireDatesAndBeginnings() {
    String key = time.column().text();
    if (!time.kind().dated()) {
      throw table.fatal(
          key,
          "has no dates; write times such as 2026-07-13T00:00, or put prices that repeat each day under [tariff]");
    }
    if (time.isNumbered(prices.rows().get(0))
        && prices.rows().stream().noneMatch(row -> row.cell(time.column()).matches("0+"))) {
      throw table.fatal(
          key,
          "counts the hours from 1, so it is not clear when each begins; write times such as 00:00");
    }
  }

  private void place(Entry entry, NavigableMap<Long, Entry> byTime) {
    boolean local = time.kind() == TimeStamp.Kind.LOCAL;
    OptionalLong timeS = local ? clock.epochS(entry.timeS()) : OptionalLong.of(entry.timeS());
    if (timeS.isEmpty()) {
      if (!Double.isNaN(entry.price())) {
        warnOfZone(entry, "is in the hour that the clocks skip in " + clock.zone());
      }
      return;
    }
    Entry earlier = byTime.putIfAbsent(timeS.getAsLong(), entry);
    if (earlier == null || Double.isNaN(entry.price()) || earlier.price() == entry.price()) {
      return;
    }
    if (Double.isNaN(earlier.price())) {
      byTime.put(timeS.getAsLong(), entry);
    } else if (local && ClockChanges.someZoneChanged((double) entry.timeS(), -HOUR_S)) {
      warnOfZone(entry, "repeats an hour that does not repeat in " + clock.zone());
    } else {
      findings.error(
          entry.line(),
          time.column().text(),
          "repeats line " + earlier.line() + " with another price; give each time once");
    }
  }

  private void warnOfZone(Entry entry, String what) {
    findings.warn(
        entry.line(),
        time.column().text(),
        what + ", and is left out; station.timezone must be the zone of the file's times");
  }
}
