package org.pumpctl.cli.view;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.pumpctl.box.history.Totals;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/** Events and daily totals, for a terminal or for a spreadsheet. */
public record HistoryView(StatusView status) {
  /** That the controller is stopped, and how old the records are. */
  public String stopped(Members answer) {
    Members stopped = answer.child("stopped");
    String why = stopped.has("reason") ? " It ended because " + stopped.text("reason") + "." : "";
    return "The controller is stopped. These are the records of station %s as of %s.%s"
        .formatted(status.station(), status.time(answer.child("state")), why);
  }

  /** Nothing, if there are no events. */
  public List<String> section(String heading, List<Members> events) {
    return events.isEmpty()
        ? List.of()
        : Stream.concat(Stream.of("", heading + ":"), events(events).stream()).toList();
  }

  public List<String> events(List<Members> events) {
    return events.stream()
        .flatMap(
            event -> Screen.wrap(status.time(event) + "  ", event.text("message"), 21).stream())
        .toList();
  }

  /** Months are followed by each pump's share of them. */
  public List<String> days(List<Members> days) {
    List<List<String>> shares =
        new ArrayList<>(List.of(List.of("month", "pump", "starts", "run time (h)")));
    days.stream()
        .filter(day -> day.has("month"))
        .map(Totals::parse)
        .forEach(
            month ->
                month
                    .pumps()
                    .forEach(
                        (pump, use) ->
                            shares.add(
                                List.of(
                                    month.date(),
                                    pump,
                                    "" + use.starts(),
                                    fixed(use.runHours(), 1)))));
    return Stream.concat(
            Screen.table(dayRows(days, false)).stream(),
            shares.size() == 1
                ? Stream.empty()
                : Stream.concat(Stream.of(""), Screen.table(shares).stream()))
        .toList();
  }

  /** With {@code exact}, there are more decimals, and each pump has its columns. */
  public List<List<String>> dayRows(List<Members> given, boolean exact) {
    List<Totals> days = given.stream().map(Totals::parse).toList();
    Unit bulk = status.unit(Dimension.VOLUME);
    String volume = exact ? bulk.name().replace('³', '3') : bulk.name();
    int more = exact ? 2 : 0;
    List<String> pumps =
        exact
            ? days.stream().flatMap(day -> day.pumps().keySet().stream()).distinct().toList()
            : List.of();
    boolean priced = days.stream().anyMatch(day -> !Double.isNaN(day.cost()));
    // With the money, the longer heading would not fit 80 columns.
    String hours = priced && !exact ? "run (h)" : "run time (h)";
    List<String> headings =
        new ArrayList<>(
            List.of(
                given.stream().anyMatch(day -> day.has("month")) ? "month" : "date",
                "energy (kWh)",
                "volume (" + volume + ")",
                "starts",
                hours));
    pumps.forEach(pump -> headings.addAll(List.of(pump + " starts", pump + " run time (h)")));
    headings.addAll(priced ? List.of("cost", "saving") : List.of());
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    for (Totals day : days) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  day.date(),
                  fixed(day.energyKwh(), 1 + more),
                  fixed(bulk.of(day.volumeM3()), bulk.decimals() + more)));
      Stream.concat(
              Stream.of(day.all()),
              pumps.stream().map(pump -> day.pumps().getOrDefault(pump, Totals.Use.NONE)))
          .forEach(use -> row.addAll(List.of("" + use.starts(), fixed(use.runHours(), 1 + more))));
      if (priced) {
        row.addAll(List.of(fixed(day.cost(), 2 + more), fixed(day.saving(), 2 + more)));
      }
      rows.add(row);
    }
    return rows;
  }

  static String fixed(double value, int decimals) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  public List<List<String>> rows(List<Members> events, String... fields) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("time"), Stream.of(fields)).toList());
    for (Members event : events) {
      List<String> row = new ArrayList<>(List.of(status.time(event)));
      Stream.of(fields).forEach(field -> row.add(Objects.toString(event.object().get(field), "")));
      rows.add(row);
    }
    return rows;
  }

  public static List<String> csv(List<List<String>> rows) {
    return rows.stream()
        .map(row -> CSVFormat.DEFAULT.format(row.stream().map(HistoryView::cell).toArray()))
        .toList();
  }

  /**
   * A spreadsheet runs a cell that begins like a formula, so such a one gets an apostrophe, unless
   * it is a plain number.
   */
  private static String cell(String text) {
    String cell = Text.printable(text);
    return cell.matches("(?!-\\d+\\.\\d+$)\\s*[-=+@].*") ? "'" + cell : cell;
  }
}
