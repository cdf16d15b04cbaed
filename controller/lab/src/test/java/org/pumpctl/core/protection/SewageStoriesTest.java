package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.contact;

import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Members;

/** The longest standing time, the cleaning run, the spread of the start level, and overflows. */
class SewageStoriesTest {
  private static Scenario sump(double inflowM3h, String keys, String... edits) {
    return new Scenario(
        inflowM3h, "sump", Examples.edits(List.of("[control]", "[control]\n" + keys), edits));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void standingWaterIsPumpedDownButAnEmptyWellIsLeftAlone(boolean floats) {
    Scenario sump =
        sump(
            0.3,
            "direction = \"empty\"\nmax_standing = \"1 h\"",
            floats ? Examples.edits(Examples.FLOATS) : new String[0]);
    sump.run(1800);
    sump.restart();
    assertEquals(1800, sump.until(3600, () -> sump.running() == 1), 3);
    assertTrue(sump.state().reason().contains("had stood for 60 min"), sump.state().reason());
    sump.demandM3h = 0;
    sump.until(300, () -> sump.running() == 0);
    assertEquals(0.5, sump.value(), 0.02);
    sump.run(3 * 3600);
    assertEquals(1, sump.starts());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCleaningRunGoesPastTheLowLevelWithNoAlarm(boolean floats) {
    List<String> limits =
        List.of(
            "[protection]",
            contact("dry", 20) + "[protection]\nlow_level = \"0.42 m\"\ndry_run_switch = \"dry\"");
    Scenario sump =
        sump(
            4,
            "direction = \"empty\"\npump_down = { every = \"2 h\", run_on = \"40 s\" }",
            Examples.edits(limits, floats ? Examples.edits(Examples.FLOATS) : new String[0]));
    sump.garble("dry", truth -> sump.value() < 0.4 ? 1 : 0);
    sump.run(3600);
    sump.restart();
    sump.run(3600);
    assertTrue(sump.lowest > 0.48);
    sump.until(3600, () -> sump.state().reason().startsWith("Cleaning"));
    assertEquals(40, sump.until(60, () -> sump.running() == 0), 1);
    assertEquals(0.355, sump.value(), 0.02);
    sump.run(1000);
    sump.run(6000);
    assertTrue(sump.lowest > 0.48);
    assertEquals(List.of(), sump.raised());
    sump.hold("dry", true);
    sump.untilAlarm(5, "dry-run");
  }

  private static List<Double> startLevels() {
    Scenario sump = sump(15, "start_spread = \"30 cm\"");
    List<Double> levels = new ArrayList<>();
    while (levels.size() < 12) {
      sump.until(1800, () -> sump.running() == 1);
      levels.add(sump.value());
      sump.until(1800, () -> sump.running() == 0);
      assertEquals(0.5, sump.value(), 0.02);
    }
    return levels;
  }

  @Test
  void theStartLevelIsSpreadAlikeInEachRun() {
    List<Double> levels = startLevels();
    DoubleSummaryStatistics range = levels.stream().mapToDouble(level -> level).summaryStatistics();
    assertTrue(
        range.getMin() > 1.09 && range.getMax() < 1.41 && range.getMax() - range.getMin() > 0.24,
        levels.toString());
    assertEquals(levels, startLevels());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anOverflowIsRecordedWithItsTimeAndVolume(boolean floats) {
    Scenario sump =
        floats
            ? new Scenario(
                60,
                "lift-station",
                "[protection]",
                contact("weir", 25)
                    + "trips_at = \"11.95 ft\"\n[protection]\noverflow_switch = \"weir\"")
            : sump(110, "", "[protection]", "[protection]\noverflow_level = \"2.3 m\"");
    sump.start = Instant.parse("2026-03-02T00:00:00Z");
    assertEquals(Alarm.Severity.CRITICAL, sump.untilAlarm(3600, "overflow").severity());
    double beganS = sump.timeS();
    sump.run(1800);
    sump.demandM3h = 5;
    sump.untilWell(1800);
    assertEquals(1, sump.events("overflow").size());
    Members spill = sump.events("overflow").get(0).facts().members();
    assertEquals(
        beganS,
        (double)
            (Instant.parse(spill.text("began")).getEpochSecond() - sump.start.getEpochSecond()),
        2);
    assertEquals(1805, spill.number("duration_s"), 10);
    assertEquals(1, spill.number("volume_m3") / sump.plant.ledger().spilledM3(), 0.1);
    assertEquals(
        Set.of("high-level", "overflow"),
        sump.raised().stream().map(alarm -> alarm.split(" ", -1)[0]).collect(Collectors.toSet()));
  }

  @Test
  void aSpillWhoseInflowIsNotKnownHasNoVolume() {
    Scenario lift =
        new Scenario(
            60,
            "lift-station",
            "[protection]",
            contact("weir", 25) + "[protection]\noverflow_switch = \"weir\"",
            "trips_at",
            "# trips_at");
    lift.untilAlarm(3600, "overflow");
    assertFalse(StateJson.object(lift.run(600)).members().child("last_overflow").has("volume_m3"));
  }
}
