package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.InstallationKind;

/** Runs the commands of the pages under docs/kinds, as they stand there. */
class KindPagesTest {
  private static final Pattern METRIC = Pattern.compile("\\d (m|cm|l|m³|m3|bar|kW)\\b|\\d m³");
  private static final Pattern AMERICAN = Pattern.compile("\\d (ft|gal|gpm|psi|hp)\\b");

  private final Shell shell = new Shell();

  static Stream<Arguments> pages() {
    return InstallationKind.byWord().keySet().stream()
        .flatMap(kind -> Stream.of(Arguments.of(kind, "metric"), Arguments.of(kind, "US")));
  }

  private static String page(String kind) throws IOException {
    return Files.readString(Examples.ROOT.resolve("docs/kinds/" + kind + ".md"));
  }

  private static List<String> commands(String kind, String name) throws IOException {
    return Pattern.compile("(?m)^ {4,}pumpctl (" + name + " .*)")
        .matcher(page(kind).replace("\\\n", ""))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  private Shell.Result run(String command) {
    return shell.run(
        Stream.of(Shell.words(command))
            .map(word -> word.matches("\\w+\\.(toml|html)") ? shell.state().resolve(word) : word)
            .toArray());
  }

  private Shell.Result init(String kind, String units) throws IOException {
    List<String> both = commands(kind, "init");
    assertEquals(2, both.size());
    return run(both.get(units.equals("metric") ? 0 : 1) + " --no-simulation");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theFileKeepsToItsUnitsAndToThePinsOfItsPage(String kind, String units) throws IOException {
    Shell.Result written = init(kind, units);
    written.ok();
    assertTrue(
        written.err().lines().allMatch(line -> line.matches(".*(typical curve|by-id).*")),
        written.err());
    String file = Files.readString(shell.state().resolve("station.toml"));
    String screen = run("simulate station.toml --for 10min").ok();
    Pattern foreign = units.equals("metric") ? AMERICAN : METRIC;
    assertFalse(foreign.matcher(file + screen).find(), file + screen);
    assertTrue(screen.lines().allMatch(line -> line.length() < 80), screen);
    String page = page(kind);
    Pattern.compile("gpio = (\\d+)")
        .matcher(file)
        .results()
        .forEach(pin -> assertTrue(page.contains("GPIO " + pin.group(1) + " "), pin.group()));
  }

  @LongRun
  @ParameterizedTest
  @MethodSource("pages")
  void aWeekLosesNoWaterAndRaisesNoAlarm(String kind, String units) throws IOException {
    init(kind, units).ok();
    Members week = run(commands(kind, "simulate").get(0) + " --no-switch --json").members();
    assertEquals(7 * 86_400, week.number("duration_s"));
    assertEquals(List.of(), week.children("alarms").stream().map(a -> a.text("message")).toList());
    assertEquals(0, week.number("unmet_m3") + week.number("spilled_m3"));
    assertTrue(week.number("starts") >= 7 && week.number("pumped_m3") > 1);
    assertTrue(Files.readString(shell.state().resolve("week.html")).contains("with no alarm"));
  }
}
