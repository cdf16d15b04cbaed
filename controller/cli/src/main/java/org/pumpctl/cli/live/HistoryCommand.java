package org.pumpctl.cli.live;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.Period;
import org.pumpctl.cli.Output;
import org.pumpctl.cli.design.Page;
import org.pumpctl.cli.design.PeriodReport;
import org.pumpctl.cli.view.HistoryView;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.cli.view.StatusView;
import org.pumpctl.cli.view.TrendTable;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "history",
    description =
        "Show what has happened, the readings of any time, and the energy, water, starts and cost of each day or month. It works while the controller is stopped too.",
    sortOptions = false,
    footer = {
      "  pumpctl history",
      "  pumpctl history --trend --from \"2026-07-12 02:00\" --to \"2026-07-12 04:00\"",
      "  pumpctl history --events --from 3d",
      "  pumpctl history --months 12 --csv > year.csv",
      "  pumpctl history --report july.html --from 2026-07 --to 2026-07"
    })
public final class HistoryCommand extends LiveCommand {
  private static final int ALL = 1_000_000;

  /** The length of each list, where a period is given and no list is named. */
  private static final int OF_A_PERIOD = 100;

  /** Enough for 90 days by the minute, and ten years by the hour. */
  private static final int MOST_STEPS = 140_000;

  @Option(
      names = "--days",
      arity = "0..1",
      fallbackValue = "" + ALL,
      paramLabel = "N",
      description = "The totals of the last N days. Default: 7, or all as CSV.")
  private @Nullable Integer days;

  @Option(
      names = "--months",
      arity = "0..1",
      fallbackValue = "" + ALL,
      paramLabel = "N",
      description = "Those of the last N months.")
  private @Nullable Integer months;

  @Option(
      names = "--events",
      arity = "0..1",
      fallbackValue = "" + ALL,
      paramLabel = "N",
      description = "The last N starts, stops, alarms and commands, or all that are kept.")
  private @Nullable Integer events;

  @Option(
      names = "--changes",
      arity = "0..1",
      fallbackValue = "" + ALL,
      paramLabel = "N",
      description = "Who changed which setting, and when.")
  private @Nullable Integer changes;

  @Option(
      names = "--overflows",
      arity = "0..1",
      fallbackValue = "" + ALL,
      paramLabel = "N",
      description = "Each spill, with its time and estimated volume.")
  private @Nullable Integer overflows;

  @Option(
      names = "--trend",
      description = "The readings: their mean, low and high. Default: of the last 24 h.")
  private boolean trend;

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description = "The trend's step, such as 1min or 1d. Default: one that suits the period.")
  private @Nullable String every;

  @Mixin private PeriodOptions bounds = new PeriodOptions();

  @Option(names = "--csv", description = "Print one of those lists as CSV; the days unless told.")
  private boolean csv;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description =
          "Write a page to print, with totals, charts, alarms, spills and settings. Default: of the last 30 days.")
  private @Nullable Path report;

  private boolean cutShort;

  /**
   * The command for some words, if they are only lists and times, each given once. Otherwise null,
   * and the parser decides.
   */
  public static @Nullable HistoryCommand plain(List<String> words) {
    HistoryCommand command = new HistoryCommand();
    for (int i = 0; i < words.size(); i++) {
      String flag = words.get(i);
      String value =
          i + 1 < words.size() && !words.get(i + 1).startsWith("-") ? words.get(++i) : "";
      if (Collections.frequency(words, flag) > 1 || !command.take(flag, value)) {
        return null;
      }
    }
    return command;
  }

  private boolean take(String flag, String value) {
    boolean counted = value.matches("\\d{0,7}");
    int count = value.isEmpty() || !counted ? ALL : Integer.parseInt(value);
    switch (flag) {
      case "--days" -> days = count;
      case "--months" -> months = count;
      case "--events" -> events = count;
      case "--trend" -> trend = true;
      case "--csv" -> csv = true;
      case "--every" -> every = value;
      case "--from" -> bounds.from = value;
      case "--to" -> bounds.to = value;
      default -> {
        return false;
      }
    }
    return List.of("--trend", "--csv").contains(flag)
        ? value.isEmpty()
        : List.of("--every", "--from", "--to").contains(flag) ? !value.isEmpty() : counted;
  }

  @Override
  public Integer call() {
    Map<String, Integer> counts = counts();
    double everyS = positive("--every", every, Dimension.TIME, Double.NaN);
    if (every != null
        && (!trend || everyS % (everyS < 60 ? 1 : 60) != 0 || everyS > 366 * 86_400)) {
      throw BadInput.ofOption(
          "--every",
          trend
              ? "must be whole seconds under a minute, or whole minutes up to a year"
              : "is for --trend; add that");
    }
    Output.check("--report", report, "html");
    try (Records records = new Records(terminal())) {
      boolean dated = bounds.given() || trend || report != null;
      ZoneId zone =
          dated
              ? new StatusView(records.ask(ControllerClient.request("status"))).zone()
              : ZoneOffset.UTC;
      Instant now = Instant.now();
      if (report != null) {
        writeReport(report, records, bounds.period(zone, now, Duration.ofDays(30)), zone);
      }
      Map<String, Records.Listed> lists = new LinkedHashMap<>();
      counts.forEach(
          (name, count) ->
              lists.put(
                  name,
                  name.equals("trend")
                      ? trend(records, bounds.period(zone, now, Duration.ofDays(1)), everyS)
                      : records.list(
                          Records.request(name, bounds.period(zone, now, null)), count)));
      return lists.isEmpty()
          ? print(
              new Json().put("report", String.valueOf(report)), () -> List.of("Wrote " + report))
          : show(lists, records);
    }
  }

  private static void writeReport(Path file, Records records, Period period, ZoneId zone) {
    Output.write(file, Page.of(new PeriodReport(records, period, zone).report()));
  }

  private Records.Listed trend(Records records, Period period, double everyS) {
    Records.Listed listed =
        records.list(
            Records.request("trend", period)
                .put("every_s", everyS, 0)
                .put("rows", json || csv ? 200 : 48),
            MOST_STEPS);
    if (listed.answer().has("next")) {
      throw BadInput.ofOption(
          "--every",
          "gives more than " + MOST_STEPS + " rows; take a longer step, or a shorter period");
    }
    if (listed.rows().stream().anyMatch(row -> row.number("span_s") > 1.1 * everyS)) {
      terminal()
          .warn(
              "some rows are coarser than --every, as readings are kept by the second for 15 min, and by the minute for 90 days");
    }
    return listed;
  }

  private int show(Map<String, Records.Listed> lists, Records records) {
    Members answer = lists.values().iterator().next().answer();
    Json result = new Json();
    lists.forEach(
        (name, list) -> result.put(name, list.rows().stream().map(Members::object).toList()));
    result.put("stopped", answer.object().get("stopped"));
    List<String> notice = records.notice(answer, !json && !csv);
    return print(
        result,
        () -> {
          List<String> lines = new ArrayList<>(notice);
          lists.forEach(
              (name, list) -> {
                lines.addAll(lines.isEmpty() ? List.of() : List.of(""));
                HistoryView view = new HistoryView(new StatusView(answer));
                if (cutShort && list.rows().size() == OF_A_PERIOD) {
                  lines.add(
                      "The last "
                          + OF_A_PERIOD
                          + " "
                          + name
                          + " of that time; --"
                          + name
                          + " gives all:");
                }
                lines.addAll(
                    csv
                        ? HistoryView.csv(rows(view, name, list.rows()))
                        : text(view, name, list.rows()));
              });
          return lines;
        });
  }

  private List<String> text(HistoryView view, String name, List<Members> list) {
    if (list.isEmpty()) {
      return List.of(
          "No "
              + (name.equals("trend") ? "readings" : name)
              + " are on record"
              + (bounds.given() ? " for that time." : "."));
    }
    return switch (name) {
      case "days", "months" -> view.days(list);
      case "trend" -> Screen.table(new TrendTable(view.status(), list).rows(false));
      default -> view.events(list);
    };
  }

  private static List<List<String>> rows(HistoryView view, String name, List<Members> list) {
    return switch (name) {
      case "days", "months" -> view.dayRows(list, true);
      case "trend" -> new TrendTable(view.status(), list).rows(true);
      case "events" -> view.rows(list, "seq", "type", "pump", "code", "subject", "who", "message");
      case "overflows" -> view.rows(list, "began", "duration_s", "volume_m3");
      default -> view.rows(list, "who", "how", "message");
    };
  }

  private Map<String, Integer> counts() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    Optional.ofNullable(days).ifPresent(count -> counts.put("days", count));
    Optional.ofNullable(months).ifPresent(count -> counts.put("months", count));
    Optional.of(ALL).filter(any -> trend).ifPresent(count -> counts.put("trend", count));
    Optional.ofNullable(events).ifPresent(count -> counts.put("events", count));
    Optional.ofNullable(changes).ifPresent(count -> counts.put("changes", count));
    Optional.ofNullable(overflows).ifPresent(count -> counts.put("overflows", count));
    counts.forEach(
        (name, count) -> {
          if (count < 1) {
            throw BadInput.ofOption("--" + name, "must be 1 or more");
          }
        });
    if (csv && (json || counts.size() > 1)) {
      throw BadInput.ofOption(
          "--csv",
          "holds one table; give just one of --days, --months, --trend, --events, --changes and --overflows, and no --json");
    }
    if (counts.isEmpty() && (report == null || csv)) {
      cutShort = bounds.given() && !csv;
      counts.put("days", csv || (json && bounds.given()) ? ALL : bounds.given() ? OF_A_PERIOD : 7);
      counts.putAll(csv ? Map.of() : Map.of("events", json || bounds.given() ? OF_A_PERIOD : 8));
    }
    return counts;
  }
}
