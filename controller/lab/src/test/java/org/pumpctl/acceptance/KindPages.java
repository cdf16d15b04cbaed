package org.pumpctl.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.pumpctl.cli.Shell;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.station.InstallationKind;

/** Runs the commands of the pages under docs/kinds, as they stand there. */
abstract class KindPages {
  final Shell shell = new Shell();

  static Stream<Arguments> pages() {
    return InstallationKind.byWord().keySet().stream()
        .flatMap(kind -> Stream.of(Arguments.of(kind, "metric"), Arguments.of(kind, "US")));
  }

  static String page(String kind) throws IOException {
    return Files.readString(Examples.ROOT.resolve("docs/kinds/" + kind + ".md"));
  }

  static List<String> commands(String kind, String name) throws IOException {
    return Pattern.compile("(?m)^ {4,}pumpctl (" + name + " .*)")
        .matcher(page(kind).replace("\\\n", ""))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  Shell.Result run(String command) {
    return shell.run(
        Stream.of(Shell.words(command))
            .map(word -> word.matches("\\w+\\.(toml|html)") ? shell.state().resolve(word) : word)
            .toArray());
  }

  Shell.Result init(String kind, String units) throws IOException {
    List<String> both = commands(kind, "init");
    assertEquals(2, both.size());
    return run(both.get(units.equals("metric") ? 0 : 1) + " --no-simulation");
  }
}
