package org.pumpctl.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that explain the others. */
final class HelpCommands {
  private HelpCommands() {}

  @Command(
      name = "keys",
      description = "Explain the keys of a station file.",
      footer = {"  pumpctl keys control", "  pumpctl keys cut-in", "  pumpctl keys float"})
  static final class Keys extends Subcommand {
    @Parameters(
        paramLabel = "WORD",
        description = "A word of the trade, such as cut-in or float, or a part of a key's name.")
    private List<String> words = new ArrayList<>();

    @Override
    public Integer call() {
      String word = String.join(" ", words);
      String wanted =
          word.toLowerCase(Locale.ROOT)
              .replace("pump_defaults", "pumps.name")
              .replaceFirst("^(pumps|sensors|buses|devices)\\.[^.]+", "$1.name");
      List<KeyReference.Row> named =
          Stream.concat(
                  Glossary.keysFor(word).stream().flatMap(KeyReference::under),
                  having(wanted.replaceAll("[ -]", "_"), KeyReference.Row::name).stream())
              .distinct()
              .toList();
      List<KeyReference.Row> found =
          named.isEmpty() ? having(wanted, KeyReference.Row::meaning) : named;
      if (found.isEmpty()) {
        throw new BadInput(
            "no key has %s in its name or its meaning; try another word for it, or pumpctl keys alone for all of them"
                .formatted(Text.quote(word)));
      }
      return print(
          new Json().putList("keys", found.stream().map(Keys::json)),
          () -> found.stream().flatMap(Keys::lines).toList());
    }

    private static Json json(KeyReference.Row key) {
      return new Json()
          .put("key", key.name())
          .put("default", key.usual().isEmpty() ? null : key.usual())
          .put("meaning", key.meaning());
    }

    private static Stream<String> lines(KeyReference.Row key) {
      String heading = key.name() + (key.usual().isEmpty() ? "" : "   (" + key.usual() + ")");
      String meaning = key.meaning() + (key.restart() ? " A change needs a restart." : "");
      return Stream.concat(
          Screen.wrap("", heading, 6).stream(), Screen.wrap("    ", meaning, 4).stream());
    }

    private static List<KeyReference.Row> having(
        String word, Function<KeyReference.Row, String> part) {
      return KeyReference.all().stream()
          .filter(key -> part.apply(key).toLowerCase(Locale.ROOT).contains(word))
          .toList();
    }
  }

  @Command(
      name = "completion",
      description = "Print the script for Tab completion in bash or zsh. The package installs it.",
      footer = "  source <(pumpctl completion)")
  static final class Completion extends Subcommand {
    @Override
    public Integer call() {
      String script = AutoComplete.bash("pumpctl", spec().root().commandLine());
      return print(new Json().put("script", script), () -> List.of(script));
    }
  }
}
