package org.pumpctl.cli.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.Text;

/** One moment of {@code watch}: a screen of 80 by 24, or a line. */
public record WatchView(Members answer, StatusView status) {
  private static final int MOST_PUMP_LINES = 4;

  public WatchView(Members answer) {
    this(answer, new StatusView(answer));
  }

  public String line() {
    Members state = answer.child("state");
    return Text.printable(
        status.time(state)
            + "  "
            + status.brief()
            + ". "
            + state.text("reason")
            + state.children("alarms").stream()
                .map(alarm -> ". ALARM " + alarm.text("code") + " on " + alarm.text("subject"))
                .collect(Collectors.joining()));
  }

  public List<String> screen() {
    List<Chart.Point> points = new ArrayList<>();
    for (Members point : answer.children("trend")) {
      double low = point.number("low", Double.NaN);
      double high = point.number("high", Double.NaN);
      points.add(new Chart.Point(low, high, (int) point.number("pumps")));
    }
    List<String> lines = new ArrayList<>(status.head());
    lines.addAll(Screen.wrap("Now:  ", status.brief(), 6));
    List<String> chart =
        new Chart(points, answer.number("span_s"), status.controlledUnit(), status.marks()).lines();
    List<String> pumps = status.pumpNames().size() <= MOST_PUMP_LINES ? status.pumps() : crowd();
    List<String> alarms = status.alarms();
    // Where room is short, the alarms' advice goes first, and then the chart.
    if (lines.size() + chart.size() + pumps.size() + alarms.size() > Screen.HEIGHT) {
      alarms = alarms.stream().filter(line -> !line.startsWith(" ")).toList();
    }
    if (lines.size() + chart.size() + pumps.size() + alarms.size() <= Screen.HEIGHT) {
      lines.addAll(chart);
    }
    lines.addAll(pumps);
    lines.addAll(alarms);
    return lines.stream().limit(Screen.HEIGHT).map(Screen::cut).toList();
  }

  /** Pumps that do the same share a line. */
  private List<String> crowd() {
    return status.pumpNames().stream()
        .collect(Collectors.groupingBy(status::doing, LinkedHashMap::new, Collectors.joining(", ")))
        .entrySet()
        .stream()
        .map(same -> Text.printable("  " + same.getValue() + ": " + same.getKey()))
        .toList();
  }
}
