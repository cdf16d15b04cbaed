package org.pumpctl.cli.live;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.KeyReference;
import org.pumpctl.cli.setup.DryRun;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "set",
    description =
        "Change settings of the running station, and write them into its file. All are checked together, and take effect at the next scan.",
    modelTransformer = SetCommand.NegativeValues.class,
    footer = {
      "  pumpctl set control.start \"3.4 bar\"",
      "  pumpctl set control.start \"3 m\" control.stop \"5 m\"",
      "  pumpctl set control.stop \"5.2 m\" --dry-run",
      "  pumpctl set control.setpoint \"3.6 bar\" --try 10min",
      "  pumpctl set pumps.p1.min_rest default"
    })
public final class SetCommand extends SettingCommands.Changing {
  @Parameters(
      arity = "1..*",
      paramLabel = "KEY VALUE",
      completionCandidates = KeyReference.Names.class,
      description = "See pumpctl keys. The value \"default\" takes a key out.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--dry-run",
      description = "Change nothing, and simulate the recent demand before and after.")
  private boolean dryRun;

  @Option(
      names = "--try",
      paramLabel = "TIME",
      description = "Take it back after this time, unless pumpctl confirm comes first.")
  private @Nullable String trial;

  /** Lets a value such as "-0.2 bar" through, which looks like an option. */
  static final class NegativeValues implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      spec.parser().unmatchedOptionsArePositionalParams(true);
      return spec;
    }
  }

  @Override
  public Integer call() {
    Members answer =
        ask(
            ControllerClient.request("set")
                .put("values", Assignments.parse(words))
                .put("dry_run", dryRun)
                .put("try_s", positive("--try", trial, Dimension.TIME, Double.NaN), 3));
    if (!dryRun) {
      return report(answer);
    }
    DryRun run = DryRun.of(answer, terminal());
    return print(
        run.json().put("changes", answer.object().get("changes")),
        () -> Stream.concat(changes(answer).stream(), run.lines().stream()).toList());
  }
}
