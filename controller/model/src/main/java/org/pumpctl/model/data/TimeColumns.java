package org.pumpctl.model.data;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Decimal;
import org.pumpctl.model.text.Text;

/** Reads each row's time, from one column or from a date and a time of day. */
public final class TimeColumns {
  private static final Pattern HAS_DATE = Pattern.compile("\\d[-/.]\\d+[-/.]\\d|\\d{4}");
  private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d");

  /**
   * Most cells are such, and a long log is read sooner if they are spared the search for an end.
   */
  private static final Pattern ENDS_AT_ITS_TIME = Pattern.compile("[^:]*+[:\\d]*+");

  /** As in "27.10.2024 02:00 (CEST)". The order of the rows tells the same. */
  private static final Pattern ZONE_NAME = Pattern.compile("(?<=:\\d\\d) ?\\(\\p{Lu}{3,4}\\)");

  /** What parts the beginning of a period from its end. */
  private static final String UNTIL =
      "(?<=:\\d\\d|\\dZ|[AaPp][Mm])(?: - | ?\u2013 ?|/(?=\\d{4}-))|(?<=^\\d?\\d:\\d\\d)-";

  /** After a date, this is either the end of a period or an offset from UTC. */
  private static final Pattern DASH_AND_TIME = Pattern.compile("(?<=:\\d\\d)-(?=\\d?\\d:\\d\\d$)");

  /** What the user may put after the file's name. */
  private static final Map<String, TimeStamp.DateOrder> ORDERS =
      Map.of(
          "day-first",
          TimeStamp.DateOrder.DAY_FIRST,
          "month-first",
          TimeStamp.DateOrder.MONTH_FIRST);

  private static final int ROWS_SAMPLED = 10;
  private static final long DAY_S = 86_400;

  private final DataTable table;
  private final Column time;
  private final @Nullable Column date;
  private final @Nullable Column end;
  private final Pattern until;
  private final OptionalDouble unit;
  private final boolean counts;
  private TimeStamp.@Nullable DateOrder order;
  private TimeStamp.@Nullable Kind kind;

  /** The time is in a column with this role. */
  public TimeColumns(DataTable table, ColumnRole role) {
    this.table = table;
    order = table.file().given(ORDERS::containsKey).map(ORDERS::get).orElse(null);
    Row first = table.rows().findFirst().orElseThrow();
    Optional<Column> clock = clock(table.candidates(role), first);
    Optional<Column> day =
        surest(
            table.candidates(ColumnRole.DATE).stream()
                .filter(other -> clock.stream().noneMatch(c -> c.heading().equals(other.heading())))
                .toList());
    if (clock.isPresent() && day.isPresent() && isDateAndTime(day.get(), clock.get(), first)) {
      time = table.use(clock.get());
      date = table.use(day.get());
    } else {
      time = table.use(alone(table, clock, day));
      date = null;
    }
    end =
        table.candidates(ColumnRole.END).stream()
            .filter(each -> first.cell(each).contains(":") || Decimal.isNumber(first.cell(each)))
            .findFirst()
            .orElse(null);
    until = Pattern.compile(dashEndsPeriods() ? UNTIL + "|" + DASH_AND_TIME : UNTIL);
    unit = countsFrom1970(time, first) ? OptionalDouble.empty() : unitOf(time);
    counts =
        unit.isEmpty() && table.rows().allMatch(row -> TimeStamp.ofCount(text(row)).isPresent());
    if (counts) {
      boolean days = TimeStamp.ofCount(text(first)).orElseThrow().kind() == TimeStamp.Kind.LOCAL;
      table.warn(
          time.text(),
          "its numbers are read as " + (days ? "a spreadsheet's dates" : "Unix times"));
    }
  }

  /** An offset has two values at most, for summer and winter, where an end has one for each row. */
  private boolean dashEndsPeriods() {
    return table
            .rows()
            .limit(ROWS_SAMPLED)
            .flatMap(row -> DASH_AND_TIME.splitAsStream(row.cell(time)).skip(1))
            .distinct()
            .count()
        > 2;
  }

  /** Of "start date" and "start time", the second has the time, though both name the start. */
  private static Optional<Column> clock(List<Column> columns, Row first) {
    Predicate<Column> onlyDate =
        each ->
            ColumnRole.DATE.match(each.heading()).isPresent() && !first.cell(each).contains(":");
    List<Column> timesOfDay =
        columns.stream().filter(each -> TIME_OF_DAY.matcher(first.cell(each)).lookingAt()).toList();
    return surest(columns)
        .map(best -> onlyDate.test(best) ? surest(timesOfDay).orElse(best) : best);
  }

  private static Optional<Column> surest(List<Column> columns) {
    return columns.stream()
        .max(Comparator.comparing(Column::fit).thenComparingInt(c -> -c.heading().column()));
  }

  private static OptionalDouble unitOf(Column time) {
    return ColumnRole.TIME.size(
        time.unit().isEmpty() && time.name().equals("hour") ? "h" : time.unit());
  }

  /** No log begins decades into a run, so a Unix time is one even under "time (s)". */
  private static boolean countsFrom1970(Column time, Row first) {
    String cell = first.cell(time);
    return TimeStamp.ofCount(cell)
        .filter(count -> count.kind() == TimeStamp.Kind.ABSOLUTE)
        .map(count -> count.seconds() / Double.parseDouble(cell.replace(',', '.')))
        .filter(sizeS -> Math.abs(sizeS / unitOf(time).orElse(Double.NaN) - 1) < 0.5)
        .isPresent();
  }

  /** Whether one column has only the date, and the other only the time of day. */
  private static boolean isDateAndTime(Column day, Column clock, Row first) {
    String time = first.cell(clock);
    boolean timeOfDay =
        Decimal.isNumber(time)
            ? unitOf(clock).isPresent() && clock.fit() != ColumnRole.Fit.UNIT_ALONE
            : TIME_OF_DAY.matcher(DateSpelling.plain(time)).lookingAt();
    return timeOfDay
        && !first.cell(day).contains(":")
        && (day.plain() || HAS_DATE.matcher(first.cell(day)).find());
  }

  /** The time's column, unless the date's is surer and tells the rows apart by itself. */
  private static Column alone(DataTable table, Optional<Column> clock, Optional<Column> day) {
    return day.filter(
            date ->
                clock.isEmpty()
                    || (date.fit().compareTo(clock.get().fit()) > 0
                        && table.rows().limit(3).map(row -> row.cell(date)).distinct().count()
                            == Math.min(3, table.size())))
        .or(() -> clock)
        .orElseThrow(() -> table.fatal("", ColumnChoice.SHARED_HEADING));
  }

  public Column column() {
    return time;
  }

  /** The form of the times that have been read. */
  public TimeStamp.Kind kind() {
    return kind == null ? TimeStamp.Kind.ELAPSED : kind;
  }

  /** Whether a row gives its time as a count of hours or the like. */
  public boolean isNumbered(Row row) {
    return unit.isPresent() && Decimal.isNumber(row.cell(time));
  }

  /** Whether the day was put before the month with nothing to show that it is. */
  public boolean orderIsGuessed() {
    return order == TimeStamp.DateOrder.ONE_DAY;
  }

  /** The time's cell, in two parts if it holds a period. */
  private String[] period(Row row) {
    String cell = row.cell(time);
    return ENDS_AT_ITS_TIME.matcher(cell).matches()
        ? new String[] {cell}
        : until.split(ZONE_NAME.matcher(cell).replaceAll(""), 2);
  }

  private String text(Row row) {
    String clock = isNumbered(row) ? "" : period(row)[0];
    return DateSpelling.plain(date == null ? clock : (row.cell(date) + " " + clock).strip());
  }

  private String endText(Row row) {
    String[] period = period(row);
    return DateSpelling.plain(period.length > 1 ? period[1] : end == null ? "" : row.cell(end));
  }

  /** When a row ends, in the form of its beginning. NaN if it does not say. */
  public double endSeconds(Row row, double beginS) {
    String text = endText(row);
    TimeStamp read =
        text.isEmpty()
            ? null
            : (counts ? TimeStamp.ofCount(text) : TimeStamp.tryParse(text, orderFor(text)))
                .orElse(null);
    if (read != null && read.kind() == TimeStamp.Kind.TIME_OF_DAY && kind == TimeStamp.Kind.LOCAL) {
      return beginS + Math.floorMod(Math.round(read.seconds() - beginS) - 1, DAY_S) + 1;
    }
    return read != null && read.kind() == kind ? read.seconds() : Double.NaN;
  }

  /** Throws {@link BadInput} with the cause. */
  public double seconds(Row row) {
    TimeStamp read = read(row);
    if (kind != null && read.kind() != kind) {
      throw new BadInput(
          Text.quote(row.cell(time))
              + " is written unlike the first row's time; use one form throughout");
    }
    kind = read.kind();
    return read.seconds();
  }

  private TimeStamp read(Row row) {
    String text = text(row);
    if (counts) {
      return TimeStamp.ofCount(text).orElseThrow();
    }
    if (!isNumbered(row)) {
      return parse(text);
    }
    TimeStamp from = date == null ? new TimeStamp(TimeStamp.Kind.ELAPSED, 0) : parse(text);
    return new TimeStamp(
        from.kind(), from.seconds() + table.amount(row, time) * unit.orElseThrow());
  }

  private TimeStamp parse(String text) {
    return TimeStamp.parse(text, orderFor(text));
  }

  /** The whole file is searched for the order of day and month only once a date needs it. */
  private TimeStamp.DateOrder orderFor(String text) {
    if (order == null && TimeStamp.tryParse(text, TimeStamp.DateOrder.UNKNOWN).isEmpty()) {
      order =
          TimeStamp.DateOrder.of(
              () -> table.rows().flatMap(row -> Stream.of(text(row), endText(row))));
    }
    return order == null ? TimeStamp.DateOrder.UNKNOWN : order;
  }
}
