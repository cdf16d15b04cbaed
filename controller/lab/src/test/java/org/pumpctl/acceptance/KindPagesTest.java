package org.pumpctl.acceptance;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pumpctl.cli.Shell;

class KindPagesTest extends KindPages {
  private static final Pattern METRIC = Pattern.compile("\\d (m|cm|l|m³|m3|bar|kW)\\b|\\d m³");
  private static final Pattern AMERICAN = Pattern.compile("\\d (ft|gal|gpm|psi|hp)\\b");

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
}
