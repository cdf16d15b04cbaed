package org.pumpctl.cli.live;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Prompter;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.cli.view.StatusView;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description =
        "Correct a sensor against a gauge, while the value is steady. With no option, it asks. pumpctl undo takes it back.",
    sortOptions = false,
    footer = {
      "  pumpctl calibrate discharge --zero",
      "  pumpctl calibrate level --gauge \"1.25 m\"",
      "  pumpctl calibrate discharge --first \"1 bar\"",
      "  pumpctl calibrate discharge --second \"4 bar\""
    })
public final class CalibrateCommand extends SettingCommands.Changing {
  @Parameters(paramLabel = "SENSOR", description = "Its name in the station file.")
  private String sensor = "";

  @Option(
      names = "--zero",
      description = "The true value is zero now: it is vented, or out of the water.")
  private boolean zero;

  @Option(
      names = "--gauge",
      paramLabel = "VALUE",
      description = "The true value is this now. It shifts the whole scale.")
  private @Nullable String gauge;

  @Option(
      names = "--first",
      paramLabel = "VALUE",
      description = "The first of two points. It changes nothing yet.")
  private @Nullable String first;

  @Option(
      names = "--second",
      paramLabel = "VALUE",
      description = "The second, well apart. It sets the gain and the offset.")
  private @Nullable String second;

  @Option(names = "--clear", description = "Take any calibration out.")
  private boolean clear;

  @Override
  public Integer call() {
    if (Stream.of(zero, gauge != null, first != null, second != null, clear)
            .filter(given -> given)
            .count()
        > 1) {
      throw new BadInput("give just one of --zero, --gauge, --first, --second and --clear");
    }
    if (first != null) {
      step("first", first);
      return print(
          new Json().put("changed", false),
          () -> List.of("The first point is noted. Move to another, and give it with --second."));
    }
    return done(
        clear
            ? step("clear", null)
            : second != null
                ? step("second", second)
                : zero || gauge != null ? step("shift", gauge) : converse());
  }

  private Members converse() {
    Prompter prompter = new Prompter(terminal());
    String reads = new StatusView(step("look", null)).reading(sensor);
    String one =
        answer(prompter, sensor + " reads " + reads + ". What does the gauge show, with its unit?");
    if (!answer(prompter, "Take a second point too? [y/N]").matches("(?i)y(es)?")) {
      return step("shift", one);
    }
    step("first", one);
    return step(
        "second",
        answer(prompter, "Move to another value, and let it settle. What does the gauge show?"));
  }

  private static String answer(Prompter prompter, String question) {
    String answer = prompter.ask(question);
    if (answer == null) {
      throw new BadInput("no answer came, so nothing is changed; give --zero or --gauge instead");
    }
    return answer;
  }

  private Members step(String step, @Nullable String value) {
    return ask(
        ControllerClient.request("calibrate")
            .put("sensor", sensor)
            .put("step", step)
            .put("gauge", value));
  }

  private int done(Members answer) {
    report(answer);
    if (!json) {
      String reads = new StatusView(answer).reading(sensor);
      terminal().print(Screen.wrap("", sensor + " now reads " + reads + ".", 0));
    }
    return ExitCode.OK;
  }
}
