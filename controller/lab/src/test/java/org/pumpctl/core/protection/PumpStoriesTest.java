package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Script;
import org.pumpctl.model.station.Pump;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.PumpFault;

@LongRun
class PumpStoriesTest {
  private static final String[] WATCHED = {
    "[pumps.p1]",
    "[sensors.k1]\nmeasures = \"switch\"\ninput = { gpio = 20 }\n[pumps.p1]\nrun_switch = \"k1\""
  };

  /** The well is dry again after a run of some length, and refills as soon as the pump stands. */
  private static double[] restsOfAPoorWell(Scenario well, double runS, int runs) {
    double[] restsS = new double[runs];
    for (int i = 0; i < runs; i++) {
      restsS[i] = well.until(86_400, () -> well.running() > 0);
      well.run(runS);
      well.plant.setDry(true);
      well.until(5, () -> well.running() == 0);
      well.plant.setDry(false);
      well.restart();
    }
    return Arrays.copyOfRange(restsS, 1, runs);
  }

  @Test
  void aSourceThatGivesNothingIsRetriedAfterGrowingRestsAndThenLatchesAcrossRestarts() {
    Scenario well = new Scenario(15, "well");
    assertArrayEquals(new double[] {120, 300, 900, 2700}, restsOfAPoorWell(well, 2, 5), 3);
    well.order(new Order.Hand(well.pump(0), 1, 600));
    well.run(90_000);
    assertEquals(5, well.starts());
    well.order(new Order.Acknowledge("dry-run"));
    well.run(10);
    assertTrue(well.alarm("dry-run").acknowledged() && well.running() == 0);
    well.order(new Order.Reset(null));
    well.until(3, () -> well.running() == 1);
  }

  @Test
  void aRunThatMovesWaterClearsTheCountOfDryRuns() {
    Scenario well = new Scenario(15, "well", "hour = 6", "hour = 60");
    assertArrayEquals(
        DoubleStream.generate(() -> 120).limit(8).toArray(), restsOfAPoorWell(well, 20, 9), 3);
    assertFalse(well.raised().toString().contains("latched"));
  }

  @Test
  void aDrySourceRestsUntilItsSuctionHasRecovered() {
    Scenario booster =
        new Scenario(20, "booster", "[protection]", "[protection]\nresume_suction = \"1.2 bar\"");
    booster.run(60);
    booster.garble("suction", truth -> 0.2e5);
    booster.untilAlarm(3, "dry-run");
    booster.garble("suction", truth -> 1e5);
    booster.run(600);
    assertEquals(0, booster.running());
    booster.garble("suction", null);
    booster.until(40, () -> booster.running() > 0);
  }

  @Test
  void dryRunOutranksAHighLevel() {
    Script sump =
        new Script(
            "sump",
            "[protection]",
            "[sensors.dry]\nmeasures = \"switch\"\ninput = { gpio = 5 }\n[protection]\ndry_run_switch = \"dry\"");
    Script.assertState(
        "",
        "dry-run high-level high-level",
        sump.hold(9, "'level': 2.2, 'high_float': true, 'dry': true"));
  }

  @Test
  void withNoSwitchADryRunIsFoundByPower() {
    Scenario tower = new Scenario(30, "tower");
    tower.until(86_400, () -> tower.running() > 0);
    tower.run(100);
    Pump lead = tower.lead();
    tower.plant.setDry(true);
    assertEquals(lead.name(), tower.untilAlarm(30, "dry-run").subject());
    assertFalse(tower.state().pumps().get(lead.index()).run());
    tower.run(4 * 3600);
    assertTrue(tower.state().alarms().stream().noneMatch(Alarm::latched));
    assertTrue(tower.starts() >= 24 && tower.starts() <= 32, "starts: " + tower.starts());
    tower.plant.setDry(false);
    tower.untilWell(2 * 3600);
  }

  @ParameterizedTest
  @CsvSource({
    "tower, 30, true, 40",
    "tower, 30, false, 1500",
    "sump, 15, false, 300",
    "sump, 2, false, 400",
    "well, 15, false, 900",
    "well, 3, false, 900",
    "waterworks, 300, false, 900"
  })
  void aBlockedPumpIsNamedAndComesBackWhenItIsFree(
      String name, double demandM3h, boolean power, double withinS) {
    Scenario station = new Scenario(power ? Conditions.USUAL : Scenario.NO_POWER, demandM3h, name);
    station.plant.afflict(station.pump(0), PumpFault.BLOCKED);
    station.until(86_400, () -> station.running() > 0);
    assertEquals("p1", station.untilAlarm(withinS, "no-flow").subject());
    station.run(200);
    // An inference hands over to a standby, and never takes away the only pump.
    assertEquals(station.station.pumps().size() == 1, station.state().pumps().get(0).run());
    station.run(200);
    station.plant.afflict(station.pump(0), PumpFault.NONE);
    // The alarm stands until the pump has had a turn, and has been seen to deliver.
    station.untilWell(4 * 3600);
    assertEquals(List.of("no-flow p1"), station.raised());
  }

  @Test
  void aBoosterPumpThatBlocksInMidRunHandsOver() {
    Scenario booster = new Scenario(30, "booster");
    booster.run(300);
    Pump lead = booster.lead();
    booster.plant.afflict(lead, PumpFault.BLOCKED);
    assertEquals(lead.name(), booster.untilAlarm(120, "no-flow").subject());
    booster.run(60);
    assertEquals(3.7, booster.value(), 0.05);
  }

  @Test
  void aWeldedContactorIsReportedAndItsFlowAllowedFor() {
    Scenario sump = new Scenario(60, "sump", WATCHED);
    sump.plant.afflict(sump.pump(0), PumpFault.WELDED);
    assertEquals("p1", sump.untilAlarm(7, "no-stop").subject());
    sump.run(7200);
    assertTrue(sump.lowest > 0.45 && sump.highest < 1.45, sump.lowest + " to " + sump.highest);
    assertEquals(List.of("no-stop p1"), sump.raised());
    sump.plant.afflict(sump.pump(0), PumpFault.NONE);
    sump.untilWell(5);
  }

  @Test
  void aPumpThatNeverStartsRaisesItsAlarmOnce() {
    Scenario well = new Scenario(15, "well", WATCHED);
    well.plant.afflict(well.pump(0), PumpFault.ISOLATED);
    well.untilAlarm(86_400, "no-start");
    well.run(3600);
    assertEquals(List.of("no-start p1"), well.raised());
    well.plant.afflict(well.pump(0), PumpFault.NONE);
    well.untilWell(400);
  }

  @Test
  void aDriveThatWillNotResetLatchesUntilItIsAskedAgain() {
    Scenario tower = new Scenario(0, "tower");
    tower.plant.afflict(tower.pump(0), PumpFault.TRIPPED);
    tower.run(3600);
    assertTrue(tower.alarm("drive-fault").latched());
    tower.plant.afflict(tower.pump(0), PumpFault.NONE);
    tower.restart();
    assertTrue(tower.run(7200).alarms().get(0).latched());
    tower.order(new Order.Reset(tower.pump(0)));
    tower.run(5);
    assertEquals(List.of(), tower.state().alarms());
  }

  @ParameterizedTest
  @ValueSource(strings = {"alarm", "stop"})
  void aBurstMainIsFoundInThreeMinutes(String response) {
    Scenario booster =
        new Scenario(
            40, "booster", "[protection]", "[protection]\non_pipe_burst = \"" + response + "\"");
    booster.run(120);
    booster.demandM3h = 500;
    booster.untilAlarm(180, "pipe-burst");
    assertEquals(response.equals("stop") ? 0 : 3, booster.running());
    booster.demandM3h = 40;
    booster.run(300);
    assertEquals(
        response.equals("stop") ? List.of("low-pressure", "pipe-burst") : List.of(),
        booster.state().alarms().stream().map(alarm -> alarm.code().word()).toList());
  }

  private static Scenario afterADrySpell(String softFill) {
    Scenario booster =
        new Scenario(
            20,
            "booster",
            "750 l",
            "8000 l",
            "\"3.0 bar\"",
            "\"1.9 bar\"",
            "[protection]",
            "[protection]\nsoft_fill = \"" + softFill + "\"");
    booster.plant.setDry(true);
    booster.until(3600, () -> booster.value() < 2);
    booster.run(30);
    booster.plant.setDry(false);
    booster.until(60, () -> booster.running() > 0);
    return booster;
  }

  private static double pumpedM3(Scenario station, double inS) {
    double beforeM3 = station.plant.ledger().pumpedM3();
    station.run(inS);
    return station.plant.ledger().pumpedM3() - beforeM3;
  }

  @Test
  void anEmptyMainIsFilledSoftlyByOnePump() {
    Scenario booster = afterADrySpell("2 min");
    assertTrue(pumpedM3(booster, 30) < pumpedM3(afterADrySpell("0 s"), 30) / 4);
    assertEquals(1, booster.running());
    assertTrue(booster.state().reason().startsWith("Soft fill"), booster.state().reason());
    booster.run(400);
    assertEquals(3.7, booster.value(), 0.05);
    assertTrue(booster.highest < 3.9, "" + booster.highest);
  }

  @Test
  void aWaterloggedVesselIsReportedAndTheStartLimitHolds() {
    Scenario booster = new Scenario(2, "booster", "\"speed\"", "\"pulse\"", "setpoint =", "#");
    booster.run(1800);
    assertEquals(List.of(), booster.raised());
    booster.plant.resizeVessel(0.08);
    booster.untilAlarm(600, "short-cycling");
    booster.plant.resizeVessel(1);
    booster.untilWell(4000);
  }

  @Test
  void withAWaterloggedVesselADriveKeepsRunning() {
    Scenario booster = new Scenario(0.2, "booster");
    booster.run(900);
    booster.plant.resizeVessel(0.08);
    booster.untilAlarm(1800, "short-cycling");
    booster.run(600);
    int starts = booster.starts();
    booster.run(3600);
    assertEquals(starts, booster.starts());
    assertEquals(1, booster.running());
  }

  @ParameterizedTest
  @CsvSource({"0.03, 25", "0.08, 50", "0.15, 16"})
  void aLargeVesselThatLosesItsAirDoesNotLeaveThePressureSwinging(double share, double demandM3h) {
    Scenario booster = new Scenario(demandM3h, "booster", "750 l", "4000 l");
    booster.run(600);
    booster.plant.resizeVessel(share);
    booster.demandM3h *= 1.3;
    booster.run(180);
    int starts = booster.starts();
    booster.run(600);
    assertTrue(
        booster.lowest > 3.45 && booster.highest < 4.1, booster.lowest + " to " + booster.highest);
    assertTrue(booster.starts() <= starts + 1);
  }

  @Test
  void maxRunRotatesAndThenLatchesUntilAReset() {
    Scenario sump = new Scenario(43, "sump", "[protection]", "[protection]\nmax_run = \"5 min\"");
    sump.until(3600, () -> sump.running() > 0);
    assertEquals("p1", sump.untilAlarm(300, "max-run").subject());
    sump.until(60, () -> sump.state().pumps().get(1).run());
    sump.until(7200, () -> sump.state().alarms().stream().anyMatch(Alarm::latched));
    sump.order(new Order.Reset(null));
    sump.run(1);
    assertNull(sump.alarm("max-run"));
  }

  @ParameterizedTest
  @CsvSource({"tower, 1.5, 3.7", "sump, 0.5, 1.4", "booster, 3.5, 4.02"})
  void idlePumpsAreExercisedWithoutLeavingTheBand(String name, double low, double high) {
    Scenario station =
        new Scenario(0, name, "[protection]", "[protection]\nexercise_after = \"2 h\"");
    station.run(1800);
    int before = station.starts();
    station.restart();
    station.run(2 * 3600);
    assertEquals(before + station.station.pumps().size(), station.starts());
    assertTrue(station.state().pumps().stream().allMatch(pump -> pump.starts() > 0 && !pump.run()));
    assertTrue(
        station.lowest >= low && station.highest <= high,
        station.lowest + " to " + station.highest);
    assertEquals(List.of(), station.raised());
  }

  @ParameterizedTest
  @CsvSource({"5.49, false", "4, true"})
  void noExerciseIntoAFullTankOrFromADryWell(double levelM, boolean dry) {
    Script well = new Script("well", "[protection]", "[protection]\nexercise_after = \"1 h\"");
    for (int i = 0; i < 24; i++) {
      String sensors = "'tower': " + (levelM - i % 2 * 0.01) + ", 'well_dry': " + dry;
      assertEquals(0, well.hold(300, sensors).pumps().get(0).starts());
    }
  }

  @Test
  void thePressureDoesNotOvershootAfterThePumpsWereFlatOut() {
    Scenario booster = new Scenario(215, "booster");
    booster.run(1800);
    assertTrue(booster.value() < 3.6 && booster.running() == 3);
    for (; booster.demandM3h > 60; booster.demandM3h -= 5) {
      booster.run(1);
      assertTrue(booster.highest < 3.85, "" + booster.highest);
    }
  }

  @Test
  void theRegulatorWorksAroundAPumpOnHandAndTakesItBack() {
    Scenario booster = new Scenario(80, "booster");
    booster.run(120);
    booster.order(new Order.Hand(booster.pump(2), 0.88, 300));
    booster.order(new Order.Off(booster.pump(0)));
    booster.run(100);
    booster.restart();
    booster.run(150);
    assertEquals(
        List.of(false, true, true),
        booster.state().pumps().stream().map(State.PumpState::run).toList());
    assertEquals(0.88, booster.state().pumps().get(2).speed());
    assertEquals(3.7, booster.value(), 0.05, booster.state().reason());
    int starts = booster.starts();
    booster.run(200);
    assertEquals(
        List.of("off", "auto", "auto"),
        booster.state().pumps().stream().map(pump -> pump.mode().word()).toList());
    assertEquals(starts, booster.starts());
  }

  @Test
  void handPumpsWithABrokenLevelSensorButNotIntoAFullTank() {
    Scenario well = new Scenario(0, "well");
    well.garble("tower", value -> Double.NaN);
    well.order(new Order.Hand(well.pump(0), 1, 36_000));
    well.run(60);
    assertEquals(1, well.running());
    well.garble("tower", null);
    well.untilAlarm(7200, "high-level");
    assertEquals(0, well.running());
  }
}
