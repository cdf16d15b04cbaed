package org.pumpctl.cli.setup;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.Internal;
import org.pumpctl.cli.Output;
import org.pumpctl.cli.Prompter;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.commissioning.Interview;
import org.pumpctl.runtime.Json;
import org.pumpctl.station.BadInput;
import org.pumpctl.station.Edition;
import org.pumpctl.station.Problem;
import org.pumpctl.station.Sources;
import org.pumpctl.station.StationReader;
import org.pumpctl.station.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description =
        "Write a first station file. It asks a few questions, or takes their answers as options.",
    sortOptions = false,
    abbreviateSynopsis = true,
    modelTransformer = InitCommand.Answers.class,
    footer = {
      "  pumpctl init /etc/pumpctl/station.toml",
      "  pumpctl init sump.toml --job empty --pumps 2 --relay-active high \\",
      "      --flow \"12 l/s\" --power \"2.2 kW\" --area \"3 m2\" --height \"2.5 m\" \\",
      "      --start \"1.4 m\" --stop \"0.5 m\""
    })
@Internal
public final class InitCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Default: station.toml. It is never overwritten.")
  private Path file = Path.of("station.toml");

  private final Map<String, String> flags = new HashMap<>();
  private final Map<String, String> earlier = new HashMap<>();

  /** An option for each question. */
  static final class Answers implements CommandLine.IModelTransformer {
    private static final List<List<String>> OPTIONS =
        List.of(
            List.of("name", "NAME", "Default: station."),
            List.of("job", "JOB", "fill, empty or pressure."),
            List.of("pumps", "N", "Default: 1."),
            List.of("drive", "MAKE", "relay, the default, or a name from pumpctl drives."),
            List.of("relay-active", "LEVEL", "high or low: what closes the relay."),
            List.of("port", "PATH", "The drives' serial port."),
            List.of("curve", "CSV", "The pump's curve. Without one, give its nameplate:"),
            List.of("flow", "FLOW", "One pump's flow."),
            List.of("head", "HEAD", "Its head, to hold a pressure."),
            List.of("power", "POWER", "Its power."),
            List.of("lift", "HEAD", "With a curve and a tank: the height that is pumped."),
            List.of("area", "AREA", "A tank's floor area."),
            List.of("height", "LEVEL", "A tank's height."),
            List.of("inlet", "PRESSURE", "At the pumps' inlet. Default: 0 bar."),
            List.of("volume", "VOLUME", "A vessel's whole volume."),
            List.of("precharge", "PRESSURE", "A vessel's air. Default: a tenth under start."),
            List.of("range", "VALUE", "What the sensor reads at 20 mA."),
            List.of("start", "VALUE", "Where a pump starts."),
            List.of("stop", "VALUE", "Where it stops."),
            List.of("setpoint", "PRESSURE", "What drives hold, in place of those two."),
            List.of("broker", "URL", "Such as tcp://host:1883. Default: none."));

    @Override
    public CommandSpec transform(CommandSpec spec) {
      OPTIONS.forEach(
          option ->
              spec.addOption(
                  OptionSpec.builder("--" + option.get(0))
                      .paramLabel(option.get(1))
                      .description(option.get(2))
                      .type(String.class)
                      .build()));
      return spec;
    }
  }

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
    for (OptionSpec option : spec().commandLine().getParseResult().matchedOptions()) {
      if (option.getValue() instanceof String value) {
        flags.put(option.longestName().substring(2), value.strip());
      }
    }
    Edition edition = interview(flags.isEmpty() ? new Prompter(terminal()) : null);
    Output.write(file, edition.text());
    edition.warnings().forEach(terminal()::warn);
    return print(
        new Json()
            .put("file", file.toString())
            .put("station", edition.station().id())
            .putList("warnings", edition.warnings().stream().map(Json::of)),
        () ->
            Stream.of(
                    "Wrote " + file + ". See that its wiring is yours, and then:",
                    "  pumpctl run " + file + " --simulate",
                    "  pumpctl doctor " + file)
                .map(Text::printable)
                .toList());
  }

  /** Answers that contradict each other are gone through again, with each as its own default. */
  private Edition interview(@Nullable Prompter prompter) {
    while (true) {
      String text =
          Interview.conduct(
              (question, check) ->
                  prompter == null ? given(question, check) : asked(prompter, question, check));
      if (!flags.isEmpty()) {
        throw new BadInput(
            "--"
                + String.join(" and --", new TreeSet<>(flags.keySet()))
                + " has no meaning for such a station; see pumpctl init --help");
      }
      try {
        return StationReader.edition(file, Sources.replacing(file, text));
      } catch (BadInput e) {
        List<Problem> problems =
            e.problems().stream().map(p -> new Problem("", 0, p.key(), p.message())).toList();
        if (prompter == null || !terminal().watched()) {
          throw new BadInput(problems);
        }
        problems.forEach(problem -> terminal().error(problem.toString()));
        terminal().err().println("Once more: Enter keeps an answer.");
      }
    }
  }

  private String given(Interview.Question question, UnaryOperator<String> check) {
    String answer = Optional.ofNullable(flags.remove(question.name())).orElse(question.usual());
    try {
      if (answer == null || answer.isEmpty()) {
        throw new BadInput("is needed. " + question.text());
      }
      return check.apply(answer);
    } catch (BadInput e) {
      throw new BadInput("", 0, "--" + question.name(), e.problems().get(0).toString());
    }
  }

  private String asked(
      Prompter prompter, Interview.Question question, UnaryOperator<String> check) {
    String usual = Optional.ofNullable(earlier.get(question.name())).orElse(question.usual());
    while (true) {
      String typed = prompter.ask(question.text() + (usual == null ? "" : " [" + usual + "]"));
      if (typed == null) {
        throw new BadInput(
            "the answers have ended, so nothing is written; pumpctl init --help shows how to give them as options");
      }
      String answer = typed.isEmpty() ? usual : typed;
      try {
        if (answer != null) {
          String taken = check.apply(answer);
          earlier.put(question.name(), answer);
          return taken;
        }
      } catch (BadInput e) {
        e.problems().forEach(problem -> terminal().error(problem.toString()));
      }
    }
  }
}
