package org.pumpctl.cli.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.KeyReference;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.cli.view.StatusView;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.TomlText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that look at a running controller's settings, or settle a change to them. */
public final class SettingCommands {
  private SettingCommands() {}

  @Command(
      name = "get",
      description =
          "Show one setting of the station, a table of them, or all. It works while the controller is stopped too.",
      footer = {"  pumpctl get control.start", "  pumpctl get pumps.p1", "  pumpctl get"})
  public static final class Get extends LiveCommand {
    @Parameters(
        arity = "0..1",
        paramLabel = "KEY",
        completionCandidates = KeyReference.Names.class,
        description = "Dotted, as in control.start.")
    private @Nullable String key;

    @Override
    public Integer call() {
      Members answer;
      try (Records records = new Records(terminal())) {
        answer = records.ask(ControllerClient.request("get").put("key", key));
        records.notice(answer, false);
      }
      List<Members> settings = answer.children("settings");
      if (answer.flag("one")) {
        return print(settings.get(0).object(), () -> List.of(value(settings.get(0))));
      }
      Json values = new Json();
      settings.forEach(setting -> values.put(setting.text("key"), setting.object().get("value")));
      return print(
          values,
          () ->
              settings.stream()
                  .filter(setting -> key != null || shownInFull(setting))
                  .map(Get::line)
                  .toList());
    }

    /** A list of everything leaves out what would only repeat, or say nothing. */
    private static boolean shownInFull(Members setting) {
      return setting.has("value")
          && (!setting.text("key").startsWith("pumps.") || setting.text("origin").equals("file"));
    }

    private static String line(Members setting) {
      String note =
          !setting.has("value")
              ? ""
              : switch (setting.text("origin")) {
                case "default" -> "   (default)";
                case "pump_defaults" -> "   (from pump_defaults)";
                default -> "";
              };
      return Text.printable(setting.text("key")) + " = " + value(setting) + note;
    }

    private static String value(Members setting) {
      Object value = setting.object().get("value");
      return Text.printable(
          value == null
              ? "not set"
              : value instanceof List ? TomlText.literal(value) : value.toString());
    }
  }

  /** A command that may change settings, and then says which. */
  abstract static class Changing extends LiveCommand {
    /** Unless it has options, its own name is the whole request. */
    @Override
    public Integer call() {
      return report(ask(ControllerClient.request(spec().name())));
    }

    final int report(Members answer) {
      Json result =
          new Json()
              .put("changed", answer.flag("changed"))
              .put("changes", answer.object().get("changes"))
              .put("trial", answer.object().get("trial"))
              .put("warnings", answer.object().get("warnings"));
      return print(
          result,
          () -> {
            List<String> lines = new ArrayList<>(changes(answer));
            if (lines.isEmpty()) {
              lines.add(
                  answer.flag("changed")
                      ? "A changed curve file is in force."
                      : "Nothing is changed: the settings are already so.");
            }
            lines.addAll(new StatusView(answer).trial());
            return lines;
          });
    }

    static List<String> changes(Members answer) {
      return answer.children("changes").stream()
          .map(edit -> edit.text("key") + ": " + side(edit, "from") + " -> " + side(edit, "to"))
          .flatMap(change -> Screen.wrap("", change, 2).stream())
          .toList();
    }

    private static String side(Members edit, String name) {
      return Objects.requireNonNullElse(edit.textOrNull(name), "default");
    }
  }

  @Command(
      name = "undo",
      description =
          "Take back the last change of settings, or end a trial. Repeat it to go further back.",
      footer = {"  pumpctl undo"})
  public static final class Undo extends Changing {}

  @Command(
      name = "confirm",
      description = "Keep the settings that set --try has put on trial.",
      footer = {"  pumpctl confirm"})
  public static final class Confirm extends Changing {}

  @Command(
      name = "reload",
      description =
          "Take the station file as it has been edited. If it has errors, the old settings stay.",
      footer = {"  pumpctl reload"})
  public static final class Reload extends Changing {
    /**
     * With no --station it reloads each, as the service does. One that refuses holds back no other.
     */
    @Override
    public Integer call() {
      Members site =
          terminal().station() == null ? ask(ControllerClient.request("stations")) : null;
      if (site == null || !site.flag("several")) {
        return super.call();
      }
      int code = 0;
      for (String id : site.texts("stations")) {
        terminal().print(json ? List.of() : List.of(Text.printable(id) + ":"));
        try {
          report(
              new ControllerClient(terminal().forStation(id))
                  .ask(ControllerClient.request("reload")));
        } catch (BadInput | Failure e) {
          code = Math.max(code, terminal().report(e));
        }
      }
      return code;
    }
  }
}
