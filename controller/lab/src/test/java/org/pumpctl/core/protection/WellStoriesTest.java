package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/** Submersibles, and drives on a source that falls. */
class WellStoriesTest {
  @ParameterizedTest
  @CsvSource({"0.8, 1 s", "1.3, 1 s", "2.2, 1 s", "1.3, 4 s"})
  void aDriveSlowsToWhatTheBoreholeYields(double yieldM3h, String scan) {
    Scenario borehole =
        new Scenario(
            0.2,
            "borehole",
            "1.3 m3/h",
            yieldM3h + " m3/h",
            "scan = \"1 s\"",
            "scan = \"" + scan + '"',
            "length = \"4 m\"",
            "length = \"12 m\"",
            "2.5 m3/h\"\ndesign_head = \"66",
            "2.5 m3/h\"\ndesign_head = \"62.5");
    borehole.demandM3h = 15;
    borehole.until(7200, () -> borehole.running() == 1);
    borehole.demandM3h = 2;
    borehole.run(3600);
    double pumpedM3 = borehole.plant.ledger().pumpedM3();
    assertTrue(
        borehole.run(3600).reason().contains("held back to keep borehole above 2 m"),
        borehole.state().reason());
    assertEquals(0.87, (borehole.plant.ledger().pumpedM3() - pumpedM3) / yieldM3h, 0.05);
    assertEquals(1, borehole.starts());
    assertEquals(List.of(), borehole.raised());
  }

  @Test
  void aBoreholeThatGivesAlmostNothingIsRestedUntilItHasRecovered() {
    Scenario borehole = new Scenario(6, "borehole", "1.3 m3/h", "0.1 m3/h");
    borehole.untilAlarm(4 * 3600, "dry-run");
    borehole.until(4 * 3600, () -> borehole.running() == 1);
    assertEquals(
        10, borehole.state().inputs().value(borehole.station.pipework().suctionSensor()), 0.3);
  }

  @Test
  void aConstantPressureWellGivesLessPressureAndNotNone() {
    Scenario well = new Scenario(3, "constant-pressure-well", "25 gpm", "11 gpm");
    well.run(3600);
    assertEquals(1, well.starts());
    assertEquals(10 * 0.227, well.plant.flowM3s(well.pump(0)) * 3600, 0.25);
    well.demandM3h = 1;
    well.run(600);
    assertEquals(4.14, well.value(), 0.05);
    assertEquals(List.of("low-pressure pressure"), well.raised());
  }

  @Test
  void aBoosterOnAWeakMainHoldsItsSuctionWithoutRinging() {
    Scenario booster =
        new Scenario(
            Conditions.USUAL,
            Quirks.of(new Quirk.WeakSupply(16, 0.02)),
            78,
            "booster",
            "[system]",
            "[system]\nsuction_pressure = \"2 bar\"",
            "min_suction",
            "resume_suction = \"1.2 bar\"\nmin_suction",
            "\"3.7 bar\"",
            "\"2.7 bar\"",
            "\"3.5 bar\"",
            "\"2.5 bar\"",
            "\"4.0 bar\"",
            "\"3 bar\"",
            "\"3.0 bar\"",
            "\"2.2 bar\"");
    booster.run(600);
    booster.run(300);
    assertTrue(booster.highest - booster.lowest < 0.15, booster.lowest + " to " + booster.highest);
    assertTrue(booster.state().reason().contains("held back"), booster.state().reason());
    assertFalse(booster.raised().toString().contains("dry-run"));
  }

  @Test
  void aSubmersibleIsNeverAskedForUnder30HzAndRunsItsMinute() {
    Scenario well = new Scenario(1, "constant-pressure-well");
    well.until(60, () -> well.running() == 1);
    well.demandM3h = 0;
    assertTrue(well.until(300, () -> well.running() == 0) >= 59.9);
    assertTrue(well.highest < 4.6, well.highest + " bar");
    assertTrue(
        well.states.stream()
            .map(state -> state.pumps().get(0))
            .allMatch(pump -> !pump.run() || pump.speed() >= 0.5));
  }
}
