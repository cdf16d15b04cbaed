package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Script;
import org.pumpctl.sim.plant.PumpFault;

/** Cycles that are interrupted, starts that run short, and harm that must not be silent. */
class CallForWaterTest {
  private static final String[] CONTACTORS = {
    "[pumps.p1]",
        "[sensors.k1]\nmeasures = \"switch\"\ninput = { gpio = 20 }\n[pumps.p1]\nrun_switch = \"k1\"",
    "[pumps.p2]",
        "[sensors.k2]\nmeasures = \"switch\"\ninput = { gpio = 21 }\n[pumps.p2]\nrun_switch = \"k2\""
  };

  @ParameterizedTest
  @CsvSource({"well, 15, 5.5", "sump, 15, 0.5", "tower, 10, 3.7"})
  void aCycleGoesOnToStopAfterARestart(String name, double demandM3h, double stopM) {
    Scenario station = new Scenario(demandM3h, name);
    station.until(86_400, () -> station.running() > 0);
    station.run(150);
    station.restart();
    station.until(125, () -> station.running() > 0);
    station.until(86_400, () -> station.running() == 0);
    assertEquals(stopM, station.value(), 0.03);
  }

  @Test
  void aPumpStopsAtItsEstimatedStopInAGap() {
    Scenario sump = new Scenario(15, "sump");
    sump.until(3600, () -> sump.running() > 0 && sump.value() < 0.6);
    sump.garble("level", value -> Double.NaN);
    sump.until(55, () -> sump.running() == 0);
    assertEquals(0.5, sump.value(), 0.02);
    assertEquals(List.of(), sump.raised());
  }

  @Test
  void aGapIsNotRiddenThroughPastMaxPressure() {
    Scenario booster =
        new Scenario(
            45,
            "booster",
            Examples.edits(
                Examples.onRelay(1),
                "\"speed\"",
                "\"pulse\"",
                "setpoint =",
                "#",
                "5.5 bar",
                "4.35 bar"));
    booster.until(
        600, () -> booster.timeS() > 60 && booster.running() == 1 && booster.value() < 3.7);
    booster.garble("discharge", value -> Double.NaN);
    booster.demandM3h = 0;
    booster.run(20);
    assertTrue(booster.highest < 4.35 && booster.running() == 0, "" + booster.highest);
  }

  @Test
  void pumpsThatWaitForTheMainsAreTriedInTurnOneAtATimeAndUseNoStarts() {
    Scenario sump = new Scenario(15, "sump", CONTACTORS);
    sump.station.pumps().forEach(pump -> sump.plant.afflict(pump, PumpFault.ISOLATED));
    sump.run(1500);
    assertEquals(0, sump.starts());
    assertTrue(
        sump.states.stream()
            .allMatch(state -> state.pumps().stream().filter(State.PumpState::run).count() <= 1));
    sump.plant.afflict(sump.pump(0), PumpFault.NONE);
    sump.until(35, () -> sump.plant.flowM3s(sump.pump(0)) > 0);
    assertEquals(1, sump.run(2).pumps().get(0).starts());
  }

  @Test
  void whenStartsRunShortTheBandWidensTowardsItsLimits() {
    Scenario sump =
        new Scenario(
            21.6,
            "sump",
            "\"0.5 m\"",
            "\"1.1 m\"",
            "hour = 10",
            "hour = 5",
            "[protection]",
            "[protection]\nlow_level = \"0.3 m\"");
    sump.run(4 * 3600);
    assertEquals(List.of(), sump.raised());
    assertTrue(
        sump.lowest > 0.3 && sump.lowest < 0.9 && sump.highest < 1.9,
        sump.lowest + " to " + sump.highest);
  }

  @ParameterizedTest
  @CsvSource({
    "max_starts_per_hour = 2, '', true",
    "max_starts_per_hour = 2, run, false",
    "'', '', false",
    "'', hold, true"
  })
  void aStartLimitHoldsOrGivesWayAndIsNeverSilent(String limit, String response, boolean holds) {
    Scenario sump =
        new Scenario(
            21.6,
            "sump",
            "3 m2",
            "0.1 m2",
            "max_starts_per_hour = 10",
            limit,
            "min_run = \"10 s\"",
            "",
            "min_rest = \"30 s\"",
            "",
            "[protection]",
            "[protection]\n" + (response.isEmpty() ? "" : "on_start_limit = \"" + response + '"'));
    sump.run(3000);
    assertEquals(holds, sump.plant.ledger().spilledM3() > 0);
    assertEquals(
        holds ? Alarm.Severity.CRITICAL : Alarm.Severity.WARNING,
        sump.alarm("start-limit").severity());
  }

  @ParameterizedTest
  @CsvSource({"sump, high_level, 120, high-level", "well, low_level, 200, low-level"})
  void aSpillOrAnEmptyTankRaisesAnAlarmWithNoStatedLimit(
      String name, String key, double demandM3h, String code) {
    Scenario station = new Scenario(demandM3h, name, key, "#");
    assertEquals(Alarm.Severity.CRITICAL, station.untilAlarm(7200, code).severity());
    assertEquals(0, station.plant.ledger().spilledM3() + station.plant.ledger().unmetM3(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"'', 3.1, 2.9", "min_pressure = \"3.2 bar\", 3.3, 3.1"})
  void aLowPressureRaisesAnAlarmAndStopsNothing(String key, double fairBar, double lowBar) {
    Script booster = new Script("booster", "[protection]", "[protection]\n" + key);
    String pumps = "'p1': {'running': true}, 'p2': {'running': true}, 'p3': {'running': true}";
    assertEquals(
        List.of(), booster.hold(25, "'suction': 2, 'discharge': " + fairBar, pumps).alarms());
    Script.assertState(
        "p1 p2 p3",
        "low-pressure",
        booster.hold(25, "'suction': 2, 'discharge': " + lowBar, pumps));
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aStuckReadingStopsThePumpsOnlyWhereTheFileSaysSo(boolean stated) {
    Scenario well =
        new Scenario(
            15,
            "well",
            "[protection]",
            "[protection]\n" + (stated ? "on_sensor_fault = \"stop\"" : ""));
    well.until(86_400, () -> well.running() > 0);
    well.run(600);
    well.freeze("tower");
    assertEquals(Alarm.Severity.CRITICAL, well.untilAlarm(600, "sensor-stuck").severity());
    well.run(150);
    assertEquals(stated ? 0 : 1, well.running());
  }
}
