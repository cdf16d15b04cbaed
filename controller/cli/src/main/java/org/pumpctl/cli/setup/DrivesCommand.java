package org.pumpctl.cli.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.Profile;
import org.pumpctl.box.hardware.ProfileReader;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.config.ProfileFiles;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    name = "drives",
    description = "List the drive profiles, or show what to set on a drive.",
    footer = {"  pumpctl drives", "  pumpctl drives delta-ms300"})
public final class DrivesCommand extends Subcommand {

  @Parameters(
      arity = "0..1",
      paramLabel = "PROFILE",
      description = "A profile's name, or the path of a .toml file to validate.")
  private @Nullable String wanted;

  @Override
  public Integer call() {
    if (wanted == null) {
      list(ProfileFiles.shipped());
      return ExitCode.OK;
    }
    Profile profile = read(wanted);
    if (json) {
      terminal().out().println(json(profile));
    } else {
      describe(profile);
    }
    return ExitCode.OK;
  }

  /** Reads a shipped profile by its name, or any by its path. */
  static Profile read(String wanted) {
    Map<String, Path> shipped = ProfileFiles.shipped();
    Path file = ProfileFiles.isPath(wanted) ? Path.of(wanted) : shipped.get(wanted);
    if (file == null) {
      throw new BadInput(ProfileFiles.unknown(wanted, shipped.keySet()));
    }
    return ProfileReader.read(file);
  }

  private void list(Map<String, Path> files) {
    Json all = new Json();
    files.forEach(
        (name, file) -> {
          Profile profile = ProfileReader.read(file);
          all.putObject(name, json(profile));
          if (!json) {
            terminal()
                .out()
                .println(
                    Text.printable(String.format(Locale.ROOT, "%-18s %s", name, profile.name())));
          }
        });
    if (json) {
      terminal().out().println(new Json().putObject("profiles", all));
    }
  }

  private static Json json(Profile profile) {
    return new Json()
        .put("name", profile.name())
        .putList(
            "settings",
            profile.settings().stream()
                .map(
                    setting ->
                        new Json()
                            .put("parameter", setting.parameter())
                            .put("value", setting.value())
                            .put("why", setting.why())
                            .put("comm_loss", setting.commLoss())))
        .put("unconfirmed", profile.unconfirmed());
  }

  private void describe(Profile profile) {
    terminal().out().println(Text.printable(profile.name()));
    part(
        "Set these first, so that the motor stops if the controller dies:",
        settings(profile, true));
    part("Then set:", settings(profile, false));
    part("Unconfirmed:", profile.unconfirmed());
    part(
        "Before it runs a pump:",
        List.of(
            "Compare speed and power with the keypad, then pull the bus cable and see that the motor stops."));
  }

  private static List<String> settings(Profile profile, boolean commLoss) {
    return profile.settings().stream()
        .filter(setting -> setting.commLoss() == commLoss)
        .map(
            setting ->
                (setting.parameter() + " = " + setting.value() + ". " + setting.why()).strip())
        .toList();
  }

  private void part(String heading, List<String> items) {
    if (!items.isEmpty()) {
      terminal().out().println("\n" + heading);
      items.forEach(item -> terminal().print(Screen.wrap("  - ", item, 4)));
    }
  }
}
