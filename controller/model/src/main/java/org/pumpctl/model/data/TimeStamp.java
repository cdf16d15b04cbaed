package org.pumpctl.model.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Decimal;
import org.pumpctl.model.text.Text;

/**
 * The time in a row of a log or of prices. It is not parsed by java.time, which must be told the
 * order of day and month.
 *
 * @param seconds since midnight, the start of the file or the epoch, as the kind has it
 */
public record TimeStamp(Kind kind, double seconds) {
  public static final double DAY_S = 86_400;

  public enum Kind {
    TIME_OF_DAY,
    ELAPSED,
    LOCAL,
    ABSOLUTE;

    public boolean dated() {
      return this == LOCAL || this == ABSOLUTE;
    }
  }

  private static final int SPREADSHEET_EPOCH_DAYS = 25_569;
  private static final String CLOCK =
      "(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:\\.\\d{1,9})?))? ?([AaPp][Mm])?";
  private static final Pattern TIME = Pattern.compile(CLOCK);
  private static final Pattern DATED =
      Pattern.compile(
          "(?<a>\\d{1,4})(?<mark>[-/.])(?<b>\\d{1,2})[-/.](?<c>\\d{1,4})"
              + "(?:,?[T ](?<time>"
              + CLOCK
              + ") ?(?<zone>Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?)?");

  /** How a file writes dates that end in the year. */
  public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST,
    /** Nothing tells, but all rows are of one day. It is read with the day first. */
    ONE_DAY,
    UNKNOWN;

    /** Rows this close are no monthly readings, which daily ones in the other order look like. */
    private static final double SEVERAL_A_DAY_S = DAY_S / 2.0;

    /** In the wrong order days turn into months, which spreads the rows far wider than this. */
    private static final double CLEARLY_WIDER = 3;

    /**
     * Any date with a part above 12 settles it, and dotted dates put the day first. Otherwise it is
     * the order in which the rows follow on from each other.
     */
    public static DateOrder of(Supplier<Stream<String>> cells) {
      Set<String> days = new HashSet<>();
      for (Iterator<String> each = cells.get().iterator(); each.hasNext(); ) {
        String cell = each.next();
        Matcher date = DATED.matcher(cell);
        if (!date.matches() || date.group("a").length() > 2) {
          continue;
        }
        if (Integer.parseInt(date.group("a")) > 12 || date.group("mark").equals(".")) {
          return DAY_FIRST;
        }
        if (Integer.parseInt(date.group("b")) > 12) {
          return MONTH_FIRST;
        }
        days.add(cell.substring(0, date.end("c")));
      }
      if (days.size() < 2) {
        return days.isEmpty() ? UNKNOWN : ONE_DAY;
      }
      double[] dayFirst = DAY_FIRST.sortedTimesS(cells.get());
      double[] monthFirst = MONTH_FIRST.sortedTimesS(cells.get());
      return followsOn(dayFirst, monthFirst)
          ? DAY_FIRST
          : followsOn(monthFirst, dayFirst) ? MONTH_FIRST : UNKNOWN;
    }

    private double[] sortedTimesS(Stream<String> cells) {
      return cells
          .flatMap(cell -> tryParse(cell, this).stream())
          .filter(time -> time.kind() != Kind.TIME_OF_DAY)
          .mapToDouble(TimeStamp::seconds)
          .sorted()
          .toArray();
    }

    private static boolean followsOn(double[] timesS, double[] othersS) {
      return IntStream.range(1, timesS.length)
              .mapToDouble(i -> timesS[i] - timesS[i - 1])
              .anyMatch(stepS -> stepS > 0 && stepS <= SEVERAL_A_DAY_S)
          && CLEARLY_WIDER * spanS(timesS) < spanS(othersS);
    }

    private static double spanS(double[] timesS) {
      return timesS.length == 0 ? 0 : timesS[timesS.length - 1] - timesS[0];
    }
  }

  /**
   * A time that a spreadsheet or a logger has written as a bare number: its days since 1899, or its
   * seconds or milliseconds since 1970. Each counts only from 1982 to 2091, where it cannot be
   * another.
   */
  public static Optional<TimeStamp> ofCount(String text) {
    double count = Decimal.isNumber(text) ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    if (count > 30_000 && count < 70_000) {
      return Optional.of(
          new TimeStamp(Kind.LOCAL, Math.rint((count - SPREADSHEET_EPOCH_DAYS) * DAY_S)));
    }
    double seconds = count > 1e11 ? count / 1e3 : count;
    return seconds > 3.8e8 && seconds < 3.8e9
        ? Optional.of(new TimeStamp(Kind.ABSOLUTE, seconds))
        : Optional.empty();
  }

  static Optional<TimeStamp> tryParse(String text, DateOrder order) {
    try {
      return Optional.of(parse(text, order));
    } catch (BadInput noTime) {
      return Optional.empty();
    }
  }

  public static TimeStamp parse(String text, DateOrder order) {
    try {
      if (TIME.matcher(text).matches()) {
        return new TimeStamp(Kind.TIME_OF_DAY, secondOfDay(text));
      }
      Matcher dated = DATED.matcher(text);
      if (dated.matches()) {
        String time = dated.group("time");
        double local =
            date(dated, order).toEpochDay() * DAY_S + (time == null ? 0 : secondOfDay(time));
        String zone = dated.group("zone");
        return zone == null
            ? new TimeStamp(Kind.LOCAL, local)
            : new TimeStamp(
                Kind.ABSOLUTE, local - ZoneOffset.of(zone.replace("UTC", "Z")).getTotalSeconds());
      }
    } catch (DateTimeException e) {
      throw new BadInput(Text.quote(text) + " is not a real date or time");
    }
    throw new BadInput(
        Text.quote(text)
            + " is not a time; write 06:30 or 2022-01-31T06:30, or head a column of numbers \"time (s)\"");
  }

  private static LocalDate date(Matcher dated, DateOrder order) {
    int a = Integer.parseInt(dated.group("a"));
    int b = Integer.parseInt(dated.group("b"));
    int c = Integer.parseInt(dated.group("c"));
    if (dated.group("a").length() == 4) {
      return LocalDate.of(a, b, c);
    }
    // Only with dashes does anybody put a short year first.
    boolean shortYear = dated.group("c").length() == 2 && !dated.group("mark").equals("-");
    c += shortYear ? 2000 : 0;
    if ((dated.group("c").length() != 4 && !shortYear) || (order == DateOrder.UNKNOWN && a != b)) {
      throw new BadInput(
          Text.quote(dated.group())
              + " is ambiguous; write dates as year-month-day, as in 2022-01-31"
              + (order == DateOrder.UNKNOWN && (shortYear || dated.group("c").length() == 4)
                  ? ", or put #day-first or #month-first after the file's name"
                  : ""));
    }
    return order == DateOrder.MONTH_FIRST ? LocalDate.of(c, a, b) : LocalDate.of(c, b, a);
  }

  /** 24:00 is the end of the day. */
  private static double secondOfDay(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      throw new DateTimeException(text);
    }
    int hour = Integer.parseInt(time.group(1));
    int minute = Integer.parseInt(time.group(2));
    double second = time.group(3) == null ? 0 : Double.parseDouble(time.group(3));
    String half = time.group(4);
    if (half != null && hour <= 12) {
      hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    double total = hour * 3600 + minute * 60 + second;
    if (minute > 59 || second >= 60 || total > DAY_S) {
      throw new DateTimeException(text);
    }
    return total;
  }
}
