package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.comparison.Sites.HOUR_S;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.StationText;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.SensorQuirk;

/** Awkward installations that empty a pit. */
@LongRun
class SumpCasesTest {
  private static final double GPM = 6.309e-5;
  private static final double FOOT = 0.3048;

  /** A wet well 6 ft across, with two pumps of 100 gpm and three floats. */
  private static StationText liftOnFloats(double scanS) {
    return new StationText("lift", scanS)
        .word("control.mode", "pulse")
        .word("control.direction", "empty")
        .floatAt("control.stop_switch", "off", 2 * FOOT)
        .floatAt("control.start_switch", "lead", 4 * FOOT)
        .floatAt("protection.high_level_switch", "high", 6 * FOOT)
        .tank(28.3 * FOOT * FOOT, 12 * FOOT)
        .nameplate(100 * GPM, 2240)
        .put("pump_defaults.max_starts_per_hour", "15")
        .word("pump_defaults.min_run", "10 s")
        .word("pump_defaults.min_rest", "30 s")
        .relays(2, false);
  }

  @Test
  void aLevelThatIsLostForFourSecondsEachMinuteEndsNoCycle() {
    Installation site =
        Sites.wetWell(Sites.example("sump"), 2 * HOUR_S, new SensorQuirk.Gaps("level", 4, 60));
    Outcome outcome = Cases.assertNoWorse(site);
    assertEquals(Match.on(site).plain().starts(), outcome.starts());
    assertEquals(0, outcome.spiltM3());
    assertTrue(outcome.alarms().values().stream().allMatch(times -> times <= 4), outcome::toString);
  }

  @Test
  void whenTheLeadFloatNeverLiftsTheHighFloatPumpsDownToTheOffFloat() {
    Quirk sunk = new SensorQuirk.Stuck("lead", false, 0);
    Installation site = Sites.of(liftOnFloats(0.5), timeS -> 45 * GPM, 3 * HOUR_S, sunk);
    assertEquals(0, Cases.assertNoWorse(site).spiltM3());
    Run run = Sites.pumpctl(site);
    Cases.assertWithin(HOUR_S, run, "a start", () -> run.running() > 0);
    Cases.assertWithin(HOUR_S, run, "a stop", () -> run.running() == 0);
    assertEquals(2 * FOOT, run.value(), 0.05);
    Cases.assertNames(run.until(site.durationS()), "lead");
  }

  @Test
  void aHighFloatThatHangsUpIsNamedAndTheLevelControls() {
    Configuration file =
        Sites.example("sump", "[protection]", "[protection]\nlow_level = \"0.3 m\"");
    Quirk hung = new SensorQuirk.Stuck("high_float", true, 2400);
    Run run = Sites.pumpctl(Sites.wetWell(file, 2 * HOUR_S, hung));
    Outcome outcome = run.finish();
    assertTrue(outcome.airS() <= 30 && outcome.spiltM3() == 0, outcome::toString);
    Cases.assertNames(run, "high_float");
    Cases.assertWithin(1200, run, "a rest", () -> run.running() == 0);
    Cases.assertWithin(1200, run, "a start", () -> run.running() > 0);
    assertEquals(1.4, run.value(), 0.05);
    Cases.assertWithin(1200, run, "a stop", () -> run.running() == 0);
    assertEquals(0.5, run.value(), 0.05);
  }

  @Test
  void triesDuringAPowerCutUseUpNoStarts() {
    Configuration file =
        Sites.example(
            "sump",
            "max_starts_per_hour = 10",
            "max_starts_per_hour = 6",
            "[pumps.p1]",
            """
            [sensors.k1]
            measures = "switch"
            input = { gpio = 5 }
            [sensors.k2]
            measures = "switch"
            input = { gpio = 6 }
            [pumps.p1]
            run_switch = "k1\"""",
            "[pumps.p2]",
            "[pumps.p2]\nrun_switch = \"k2\"");
    Installation site = Sites.wetWell(file, 2 * HOUR_S, new Quirk.PowerCut(800, 3200, true));
    Run run = Sites.pumpctl(site).until(3200);
    Cases.assertWithin(20, run, "a start after the cut", () -> run.running() > 0);
    Cases.assertNoWorse(site);
  }

  @Test
  void theDefaultStartLimitGivesWayBeforeABasementFloods() {
    StationText file =
        new StationText("basement", 0.5)
            .band("pulse", "level", 0.35, 0.15, "m")
            .transmitter("level", 1, "m")
            .tank(0.16, 0.6)
            .nameplate(0.0025, 370)
            .relays(1, false);
    assertEquals(0, Cases.assertNoWorse(Sites.of(file, timeS -> 0.0005, 2 * HOUR_S)).spiltM3());
  }

  @Test
  void oneLostSampleBesideBackupFloatsChangesNothing() {
    List<String> floats = Examples.FLOATS;
    Configuration file =
        Sites.example(
            "sump",
            floats.get(0),
            floats.get(0) + "\n" + floats.get(1),
            floats.get(6),
            floats.get(7));
    Installation site = Sites.wetWell(file, HOUR_S);
    SensorSpec level = Cases.sensor(site, "level");
    Run run = Sites.pumpctl(site);
    Cases.assertWithin(1200, run, "mid-band", () -> run.running() == 1 && run.value() < 1);
    run.garbling(inputs -> inputs.with(level, Double.NaN)).scan();
    run.garbling(inputs -> inputs);
    Cases.assertWithin(600, run, "a stop", () -> run.running() == 0);
    assertEquals(0.5, run.value(), 0.03);
    assertEquals(1, run.outcome().starts());
    Cases.assertNoAlarm(run);
  }

  @Test
  void aStationOnFloatsThatStandsForNineDaysExercisesEachPump() {
    Run run = Sites.pumpctl(Sites.of(liftOnFloats(5), timeS -> 0, 9 * 24 * HOUR_S));
    run.until(24 * HOUR_S);
    int[] before = {run.starts(0), run.starts(1)};
    run.finish();
    assertEquals(List.of(1, 1), List.of(run.starts(0) - before[0], run.starts(1) - before[1]));
    Cases.assertNoAlarm(run);
  }

  @ParameterizedTest
  @CsvSource({"220, 1100, 0.01", "280, 1200, 0.05", "350, 1250, 0.03"})
  void aSlugThatTheWellCanHoldCostsOneStart(double slugS, double periodS, double rippleM) {
    Installation site =
        Sites.of(
            Sites.example("sump"),
            timeS -> timeS % periodS < slugS ? 1.25 * 0.012 : 0,
            6 * HOUR_S,
            new SensorQuirk.Waves("level", rippleM, 3));
    assertTrue(Cases.assertNoWorse(site).starts() <= 1.1 * 6 * HOUR_S / periodS);
  }
}
