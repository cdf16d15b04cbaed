package org.pumpctl.cli.live;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.Period;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.view.HistoryView;
import org.pumpctl.cli.view.StatusView;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "alarms",
    description =
        "List the standing alarms, and the latest that came and went. While the controller is stopped, it lists those that stood at the end.",
    footer = {"  pumpctl alarms", "  pumpctl alarms --acknowledge dry-run"})
public final class AlarmsCommand extends LiveCommand {
  @Option(
      names = "--acknowledge",
      arity = "0..1",
      paramLabel = "CODE",
      description = "Mark them, or those of one code, as seen. They stay in force.")
  private @Nullable String code;

  @Override
  public Integer call() {
    if (code != null) {
      ask(ControllerClient.request("acknowledge").put("code", code.isEmpty() ? null : code));
    }
    try (Records records = new Records(terminal())) {
      Records.Listed alarms = recent(records);
      return show(alarms.rows(), alarms.answer(), records.notice(alarms.answer(), !json));
    }
  }

  /** The alarms that stand are shown even if the history cannot be read. */
  private Records.Listed recent(Records records) {
    try {
      return records.list(Records.request("alarms", Period.ALWAYS), 10);
    } catch (Failure unreadable) {
      Members status;
      try {
        status = ask(ControllerClient.request("status"));
      } catch (Failure notRunning) {
        throw unreadable;
      }
      terminal().warn(String.valueOf(unreadable.getMessage()));
      return new Records.Listed(List.of(), status);
    }
  }

  private int show(List<Members> past, Members answer, List<String> notice) {
    return print(
        new Json()
            .put("alarms", answer.child("state").object().get("alarms"))
            .put("recent", past.stream().map(Members::object).toList())
            .put("stopped", answer.object().get("stopped")),
        () -> {
          StatusView view = new StatusView(answer);
          List<String> lines = new ArrayList<>(notice);
          if (answer.has("stopped")) {
            boolean none = answer.child("state").children("alarms").isEmpty();
            lines.addAll(List.of("", none ? "No alarm stood then." : "These alarms stood then:"));
            lines.addAll(none ? List.of() : view.alarms());
          } else {
            lines.addAll(view.alarms());
          }
          lines.addAll(new HistoryView(view).section("Lately", past));
          return lines;
        });
  }
}
