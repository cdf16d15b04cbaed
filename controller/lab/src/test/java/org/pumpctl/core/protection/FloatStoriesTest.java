package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.lab.Examples;

/** Floats that fail, beside a sensor or each other. */
class FloatStoriesTest {
  private static Scenario onFloats() {
    return new Scenario(
        15,
        "sump",
        Examples.edits(
            Examples.FLOATS, "mode = \"pulse\"", "mode = \"pulse\"\ndirection = \"empty\""));
  }

  private static List<String> faults(Scenario station) {
    return station.raised().stream()
        .filter(alarm -> !alarm.startsWith("high-level"))
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"upper, 0, 2", "upper, 1, 2", "lower, 1, 1.45", "high_float, 1, 1.45"})
  void aSumpRidesThroughAnyOneFloatThatIsOutOfSequence(
      String name, double stuckAt, double highestM) {
    Scenario sump = onFloats();
    sump.run(2700);
    sump.until(3600, () -> sump.running() > 0);
    sump.garble(name, truth -> stuckAt);
    int starts = sump.starts();
    sump.run(4 * 3600);
    assertEquals(List.of("float-fault " + name), faults(sump));
    assertTrue(sump.lowest > 0.4 && sump.highest < highestM, sump.lowest + " to " + sump.highest);
    assertTrue(sump.starts() - starts <= 24, "starts: " + (sump.starts() - starts));
    sump.garble(name, null);
    sump.untilWell(3600);
  }

  @Test
  void aTowersHighFloatThatHangsUpIsNamedOnceTheLevelHasLeftIt() {
    Scenario well =
        new Scenario(
            15,
            "well",
            "[protection]",
            "[sensors.top]\nmeasures = \"switch\"\ninput = { gpio = 6 }\n[protection]\nhigh_level_switch = \"top\"");
    well.garble("top", truth -> 1);
    well.run(12 * 3600);
    assertEquals(List.of("float-fault top"), faults(well));
    assertTrue(well.lowest > 2.9 && well.highest > 5.4, well.lowest + " to " + well.highest);
  }

  @Test
  void aLevelThatMovesButReadsFarTooLowIsNamedAndItsFloatTakesOver() {
    Scenario sump = new Scenario(15, "sump");
    sump.garble("level", value -> 0.4 * value);
    sump.run(3 * 3600);
    assertEquals(List.of("sensor-stuck level"), faults(sump));
    assertTrue(sump.lowest > 0.4 && sump.highest < 2, sump.lowest + " to " + sump.highest);
  }

  @Test
  void splashesOnTheHighFloatDoNotCountAgainstTheSensor() {
    Scenario sump = new Scenario(15, "sump");
    for (int pauseS : new int[] {100, 5, 7, 500, 4, 330, 9, 610}) {
      sump.run(pauseS);
      sump.garble("high_float", truth -> 1);
      sump.run(2);
      sump.garble("high_float", null);
    }
    assertEquals(List.of(), faults(sump));
  }

  @Test
  void aCycleGoesOnToTheStopFloatWhenTheSensorDies() {
    List<String> floats = Examples.FLOATS;
    Scenario sump =
        new Scenario(
            15,
            "sump",
            floats.get(0),
            floats.get(0) + "\n" + floats.get(1),
            floats.get(6),
            floats.get(7));
    sump.until(3600, () -> sump.running() > 0 && sump.value() < 1.3);
    sump.garble("level", value -> Double.NaN);
    sump.until(3600, () -> sump.running() == 0);
    assertEquals(0.5, sump.value(), 0.02);
    assertEquals(Alarm.Severity.WARNING, sump.alarm("sensor-fault").severity());
  }
}
