package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.json.Members;

@LongRun
class SimulateTest {
  private final Shell shell = new Shell();

  private Shell.Result simulate(String example, String flags) {
    return shell.run(
        (Object[]) Shell.words("simulate \"" + Examples.file(example) + "\" " + flags));
  }

  @ParameterizedTest
  @CsvSource({
    "basement, sump", "lift-station, lift-station", "sump, lift-station", "house-well, house-well",
    "constant-pressure-well, house-well", "borehole, borehole", "tower, tower", "booster, booster",
    "highlift, booster", "irrigation, irrigation"
  })
  void aFileWithNoKindGetsThePatternThatSuitsIt(String example, String kind) {
    assertEquals(
        kind, simulate(example, "--for 1min --json").members().child("demand").text("kind"));
  }

  @Test
  void aTypicalWeekIsScaledByEachFlag() {
    Members usual = simulate("sump", "--for 2h --json").members();
    Members more = simulate("sump", "--for 2h --json --scale 150%").members();
    assertEquals(1.5 * usual.number("demand_m3"), more.number("demand_m3"), 1e-3);
    assertEquals(
        36,
        simulate("sump", "--for 1min --json --peak 10l/s")
            .members()
            .child("demand")
            .number("peak_m3h"));
    Members day = simulate("well", "--json --daily 100m3 --kind irrigation --no-switch").members();
    assertEquals(100, day.child("demand").number("daily_m3"));
    // Monday has 190 min of watering, and the average day 160.
    assertEquals(100 * 190 / 160.0, day.number("demand_m3"), 1);
    simulate("sump", "--scale 0").assertBadInput("--scale");
    simulate("sump", "--scale 2 --peak 3l/s").assertBadInput("give only one");
    simulate("sump", "--kind towr").assertBadInput("did you mean tower?");
  }

  @Test
  void aSpillLeadsTheSummaryWithItsCauseAndTheSwitchSpillsToo() {
    String flags = "--for 9h --peak 400gpm";
    List<String> lines = simulate("lift-station", flags).ok().lines().toList();
    assertTrue(
        lines.get(1).matches("OVERFLOW: \\d+ gal spilled. It first happened on Mon 0.*"),
        lines.get(1));
    assertTrue(String.join(" ", lines).contains("but the pumps give 200 gpm"), lines::toString);
    Members run = simulate("lift-station", flags + " --json").members();
    assertTrue(run.number("spilled_m3") > 50);
    assertEquals(run.number("spilled_m3"), run.child("plain_switch").number("spilled_m3"), 1);
  }

  @Test
  void aStartLimitThatLeavesTheTapsDryDoesNotBindTheSwitch() {
    Path file = Examples.file("house-well", "[pumps.p1]", "[pumps.p1]\nmax_starts_per_hour = 2");
    Path hose = Examples.csv("time,flow (gpm)|00:00,5");
    Members run = shell.run("simulate", file, "--demand", hose, "--for", "1h", "--json").members();
    assertTrue(run.text("verdict").startsWith("NO WATER") && run.number("unmet_m3") > 0.5);
    assertEquals(0, run.child("plain_switch").number("unmet_m3"));
    assertTrue(run.child("plain_switch").number("starts") > 8);
  }

  @Test
  void thePageLeadsWithTheVerdictAndDrawsARelayOnOrOffAgainstTheClock() throws IOException {
    Path page = shell.state().resolve("run.html");
    Members run = simulate("house-well", "--for 9h --json --report \"" + page + "\"").members();
    String html = Files.readString(page);
    String text = html.substring(0, html.indexOf("<script"));
    assertTrue(text.indexOf("The water stayed on") < text.indexOf("plain switch"), text);
    assertFalse(text.contains("m&sup3;") || text.contains(" bar"), text);
    Members pumps =
        Members.parse(html.replaceFirst("(?s).*application/json\">(.*?)</script>.*", "$1"))
            .children("plots")
            .get(2);
    assertEquals(
        List.of("Mon 00:00", "03:00", "06:00", "09:00"),
        pumps.children("ticksAcross").stream().map(tick -> tick.text("label")).toList());
    List<Double> states =
        pumps.children("series").get(0).children("points").stream()
            .map(p -> p.number("y"))
            .toList();
    assertEquals(List.of(0.0, 1.0), states.stream().distinct().toList());
    assertEquals(run.number("starts"), (double) states.stream().filter(y -> y == 1).count());
  }

  @Test
  void calculatorsAnswerInTheUnitsOfTheStationOrTheCurveOrTheOptions() {
    Path curve =
        Examples.csv("flow (gpm),head (ft),power (hp)|0,150,2|50,140,3|100,110,4.2|150,60,5");
    Path day = Examples.csv("time,flow (gpm)|00:00,2|08:00,5");
    List<String> screens =
        List.of(
            shell.run("calc", "curve", "--curve", curve).ok(),
            shell.run("calc", "pulse", Examples.file("house-well"), "--demand", day).ok(),
            shell
                .run(
                    "calc",
                    "pipeline",
                    "--static-head",
                    "60ft",
                    "--flow",
                    "90gpm",
                    "--section",
                    "900ft;3in")
                .ok(),
            shell
                .run(
                    "calc",
                    "impeller",
                    "--flow",
                    "170gpm",
                    "--head",
                    "140ft",
                    "--rated-speed",
                    "3500rpm")
                .ok(),
            shell
                .run(
                    "calc",
                    "fill-cycle",
                    "--curve",
                    curve,
                    "--static-head",
                    "60ft",
                    "--flow",
                    "90gpm",
                    "--head",
                    "100ft",
                    "--area",
                    "20ft2",
                    "--rise",
                    "6ft")
                .ok());
    for (String screen : screens) {
      assertFalse(screen.matches("(?s).*[ (/](m|mm|m³|m²|m/s|m³/h|kW|l)[\\s)/].*"), screen);
    }
    assertTrue(screens.get(0).matches("(?s).*shut-off head +1[45]\\d[.\\d]* ft.*"), screens.get(0));
    assertEquals(
        45.7, shell.run("calc", "curve", "--curve", curve, "--json").number("shutoff_head_m"), 0.3);
  }
}
