package org.pumpctl.cli.init;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.Disk;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Prompter;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.commissioning.draft.Questionnaire;
import org.pumpctl.cli.design.trial.Outcome;
import org.pumpctl.cli.run.OutcomeView;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description =
        "Write a first station file, and simulate it. It asks about the installation, or takes the answers as options.",
    sortOptions = false,
    abbreviateSynopsis = true,
    modelTransformer = AnswerOptions.class,
    footer = {
      "  pumpctl init /etc/pumpctl/station.toml",
      "  pumpctl init sump.toml --kind sump --relay-active high --flow \"8 m3/h\" \\",
      "      --power \"370 W\" --diameter \"60 cm\" --height \"80 cm\"",
      "  pumpctl init well.toml --kind house-well --relay-active high \\",
      "      --flow \"10 gpm\" --power \"3/4 hp\" --head \"200 ft\" --depth \"80 ft\" \\",
      "      --cut-in \"40 psi\" --cut-out \"60 psi\" --range \"100 psi\" --volume \"62 gal\""
    })
public final class InitCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Default: station.toml. It is never overwritten.")
  private Path file = Path.of("station.toml");

  @Option(names = "--no-simulation", description = "Only write the file.")
  private boolean noSimulation;

  private record Drafted(Configuration configuration, List<Problem> notes) {}

  @Override
  public Integer call() {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInput(
          file.toString(), 0, "", "exists already; move it away, or name another file");
    }
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new BadInput(folder.toString(), 0, "", "is not a folder that you may write in");
    }
    Drafted drafted = draft(AnswerOptions.given(spec()));
    Configuration configuration = drafted.configuration();
    try {
      Disk.create(file, configuration.text());
    } catch (IOException e) {
      throw new Failure(file + " cannot be written: " + Text.explain(e));
    }
    // A note knows the answers behind a key, so it takes the place of the reader's warning on it.
    List<Problem> warnings = new ArrayList<>(drafted.notes());
    configuration.warnings().stream()
        .filter(warning -> drafted.notes().stream().noneMatch(n -> n.key().equals(warning.key())))
        .forEach(warnings::add);
    tell("Wrote " + file + ".");
    warnings.forEach(terminal()::warn);
    Outcome outcome = noSimulation ? null : simulate(configuration);
    return print(
        new Json()
            .put("file", file.toString())
            .put("station", configuration.station().id())
            .putList("warnings", warnings.stream().map(Json::of))
            .putObject("simulation", outcome == null ? null : OutcomeView.json(outcome)),
        () -> closing(outcome));
  }

  /** Options that say all that is needed are never followed by a question. */
  private Drafted draft(Map<String, String> flags) {
    if (!flags.isEmpty()) {
      Dialogue silent = new Dialogue(terminal(), flags, null);
      try {
        return checked(silent.conduct());
      } catch (BadInput e) {
        boolean askable =
            terminal().watched() || Set.of("kind", "name").containsAll(flags.keySet());
        if (!silent.lacking() || !flags.containsKey("kind") || !askable) {
          throw e;
        }
      }
    }
    return ask(new Dialogue(terminal(), flags, new Prompter(terminal())));
  }

  /** Answers that contradict each other are gone through again, with each as its own default. */
  private Drafted ask(Dialogue dialogue) {
    terminal()
        .err()
        .println(
            "Give each number with its unit. Enter takes a [default], and \"back\" goes back.");
    while (true) {
      Questionnaire.Result result = dialogue.conduct();
      try {
        return checked(result);
      } catch (BadInput e) {
        if (!terminal().watched()) {
          throw e;
        }
        e.problems().forEach(problem -> terminal().error(problem.toString()));
        terminal().err().println("Once more: Enter keeps an answer.");
      }
    }
  }

  private Drafted checked(Questionnaire.Result result) {
    try {
      return new Drafted(
          StationReader.configuration(file, Sources.replacing(file, result.text())),
          result.notes());
    } catch (BadInput e) {
      throw new BadInput(
          e.problems().stream().map(p -> new Problem("", 0, p.key(), p.message())).toList());
    }
  }

  private Outcome simulate(Configuration configuration) {
    FirstRun run = new FirstRun(configuration);
    tell(run.describe());
    return run.run(terminal());
  }

  private void tell(String text) {
    if (!json) {
      terminal().print(Screen.wrap("", text, 0));
    }
  }

  private List<String> closing(@Nullable Outcome outcome) {
    List<String> lines = new ArrayList<>(List.of(""));
    if (outcome != null) {
      lines.addAll(OutcomeView.lines(outcome));
      lines.add("");
    }
    String name = Text.printable(file.toString());
    String word = name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
    lines.add("Next, try a whole week, and then check the wiring on the Pi:");
    lines.add("  pumpctl simulate " + word + " --for 7d");
    lines.add("  pumpctl doctor " + word);
    return lines;
  }
}
