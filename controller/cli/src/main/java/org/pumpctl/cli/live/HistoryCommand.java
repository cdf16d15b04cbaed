package org.pumpctl.cli.live;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.view.HistoryView;
import org.pumpctl.cli.view.StatusView;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "history",
    description =
        "Show each day's energy, water, starts, run time and cost, and what has happened. It works while the controller is stopped too.",
    sortOptions = false,
    footer = {
      "  pumpctl history",
      "  pumpctl history --events 100",
      "  pumpctl history --changes",
      "  pumpctl history --days 365 --csv > year.csv"
    })
public final class HistoryCommand extends LiveCommand {
  private static final int ALL = 1_000_000;

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "The totals of the last N days. Default: 7, or all as CSV.")
  private @Nullable Integer days;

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

  @Option(names = "--csv", description = "Print one of those four as CSV; the days unless told.")
  private boolean csv;

  @Override
  public Integer call() {
    Map<String, Integer> counts = counts();
    Map<String, List<Members>> lists = new LinkedHashMap<>();
    Records records = new Records(terminal());
    Members answer = null;
    for (Map.Entry<String, Integer> wanted : counts.entrySet()) {
      List<Members> list = new ArrayList<>();
      answer = records.history(wanted.getKey(), wanted.getValue(), list::add);
      lists.put(wanted.getKey(), list);
    }
    HistoryView view = new HistoryView(new StatusView(Objects.requireNonNull(answer)));
    Json result = new Json();
    lists.forEach((name, list) -> result.put(name, list.stream().map(Members::object).toList()));
    result.put("stopped", answer.object().get("stopped"));
    List<String> notice = records.notice(answer, !json && !csv);
    return print(
        result,
        () -> {
          List<String> lines = new ArrayList<>(notice);
          lists.forEach(
              (name, list) -> {
                lines.addAll(lines.isEmpty() ? List.of() : List.of(""));
                lines.addAll(
                    csv
                        ? HistoryView.csv(rows(view, name, list))
                        : list.isEmpty()
                            ? List.of("No " + name + " are on record.")
                            : name.equals("days") ? view.days(list) : view.events(list));
              });
          return lines;
        });
  }

  private static List<List<String>> rows(HistoryView view, String name, List<Members> list) {
    return switch (name) {
      case "days" -> view.dayRows(list, true);
      case "events" -> view.rows(list, "seq", "type", "pump", "code", "subject", "who", "message");
      case "overflows" -> view.rows(list, "began", "duration_s", "volume_m3");
      default -> view.rows(list, "who", "how", "message");
    };
  }

  private Map<String, Integer> counts() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    Optional.ofNullable(days).ifPresent(count -> counts.put("days", count));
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
          "holds one table; give just one of --days, --events, --changes and --overflows, and no --json");
    }
    if (counts.isEmpty()) {
      counts.put("days", csv ? ALL : 7);
      counts.putAll(csv ? Map.of() : Map.of("events", json ? 100 : 8));
    }
    return counts;
  }
}
