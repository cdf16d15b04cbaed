package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.*;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.station.Pump;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.PumpFault;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/** A jockey, a battery pump, a source for each pump, and the duties of a wet well on drives. */
class SiteDutyStoriesTest {
  private static final String DOSE =
      "stop = \"15 cm\"\ndose = { run = \"10 s\", every = \"10 min\" }";

  private static int starts(Scenario site, int pump) {
    return site.state().pumps().get(pump).starts();
  }

  @ParameterizedTest
  @ValueSource(strings = {"speed", "pulse"})
  void aJockeyCarriesSmallDemandAloneAndStandsWhileTheOthersRun(String mode) {
    Scenario booster =
        mode.equals("speed")
            ? new Scenario(1.5, "village-booster")
            : new Scenario(
                1.5,
                "village-booster",
                "\"speed\"",
                "\"pulse\"",
                "setpoint = \"3.5 bar\"",
                "",
                "[pump_defaults]",
                "[pump_defaults]\nmax_starts_per_hour = 60");
    booster.run(3600);
    assertTrue(
        starts(booster, 2) > 5 && starts(booster, 0) + starts(booster, 1) == 0,
        booster.state().pumps().toString());
    assertTrue(
        booster.lowest > 3.25 && booster.highest < 3.95, booster.lowest + " to " + booster.highest);
    booster.demandM3h = 14;
    booster.run(60);
    int jockeyStarts = starts(booster, 2);
    assertTrue(booster.lowest > 3.05, "it fell to " + booster.lowest);
    booster.run(1800);
    assertEquals(jockeyStarts, starts(booster, 2));
    assertEquals(1, booster.mostRunning(booster.timeS() - 1800));
    booster.demandM3h = 2;
    booster.run(600);
    int mainStarts = starts(booster, 0) + starts(booster, 1);
    booster.run(1800);
    assertEquals(mainStarts, starts(booster, 0) + starts(booster, 1));
    assertEquals(List.of(), booster.raised());
  }

  @Test
  void aDemandThatJustMatchesTheJockeyRaisesNoAlarm() {
    Scenario booster = new Scenario(3.6, "village-booster").keepingNoStates();
    booster.run(8 * 3600);
    assertEquals(List.of(), booster.raised());
    assertTrue(booster.lowest > 3.15, "it fell to " + booster.lowest);
  }

  @Test
  void theOthersCarryTheNightIfTheJockeyIsOffAndItCarriesWhatItCanIfTheyAre() {
    Scenario booster = new Scenario(1.5, "village-booster");
    booster.order(new Order.Off(booster.pump(2)));
    booster.run(1200);
    assertTrue(booster.lowest > 3.2 && starts(booster, 2) == 0);
    booster.order(new Order.Auto(booster.pump(2)));
    booster.order(new Order.Off(booster.pump(0)));
    booster.order(new Order.Off(booster.pump(1)));
    booster.run(1200);
    assertTrue(
        booster.lowest > 3.2 && starts(booster, 2) > 2,
        booster.lowest + " " + booster.state().reason());
  }

  @Test
  void aBatteryPumpStandsByAndPumpsThroughAPowerCut() {
    Scenario sump =
        new Scenario(
            Conditions.USUAL,
            new Quirks(List.of(new Quirk.PowerCut(1800, 5400, true))),
            1,
            "battery-sump");
    sump.run(1790);
    assertEquals(0, starts(sump, 1));
    int before = starts(sump, 0);
    sump.run(3600);
    assertTrue(
        sump.highest < 0.41 && starts(sump, 1) > 10 && starts(sump, 0) <= before + 1,
        sump.highest + " " + sump.state().pumps());
    assertTrue(sump.alarm("power-lost").message().contains("only a battery pump"));
    sump.run(600);
    int onBattery = starts(sump, 1);
    sump.run(1800);
    assertEquals(onBattery, starts(sump, 1));
    assertEquals(List.of("power-lost mains"), sump.raised());
  }

  @Test
  void aDrySourceStopsOnlyItsOwnPump() {
    Scenario wells = new Scenario(12, "village-wells");
    wells.until(4 * 3600, () -> wells.running() == 1);
    wells.run(120);
    Pump first = wells.lead();
    wells.plant.setDry(first, true);
    wells.until(15, () -> !wells.runs(first.index()) && wells.runs(1 - first.index()));
    assertTrue(
        wells.alarm("dry-run").message().startsWith("the source of " + first.name() + " is dry"));
    wells.plant.setDry(first, false);
    wells.silence(first.name() + "_dry");
    wells.run(3600);
    assertTrue(!wells.runs(first.index()) && wells.runs(1 - first.index()));
  }

  @Test
  void aPumpsOwnMeterNamesItEvenBesideAnother() {
    Scenario wells = new Scenario(30, "village-wells");
    wells.until(6 * 3600, () -> wells.running() == 2);
    wells.run(120);
    assertEquals(
        wells.plant.flowM3s(wells.pump(0)) + wells.plant.flowM3s(wells.pump(1)),
        wells.state().flowM3s().value(),
        2e-4);
    wells.plant.afflict(wells.pump(1), PumpFault.BLOCKED);
    assertEquals("south", wells.untilAlarm(120, "no-flow").subject());
  }

  @Test
  void eachPumpIsModelledAgainstItsOwnLift() {
    Scenario wells = new Scenario(5, "village-wells", "flow_sensor = \"north_flow\"", "");
    wells.order(new Order.Hand(wells.pump(1), 1, 600));
    wells.silence("north_flow");
    wells.run(60);
    // At the other's lift, its curve would give over 24 m³/h.
    assertEquals(18.6, 3600 * wells.plant.flowM3s(wells.pump(1)), 0.5);
    assertEquals(18.6, 3600 * wells.state().flowM3s().value(), 0.5);
  }

  @Test
  void eachStartFromRestFlushesAtFullSpeedBeforeTheLevelIsHeld() {
    Scenario sewage = new Scenario(40, "sewage-drives");
    sewage.until(900, () -> sewage.running() == 1);
    int lead = sewage.lead().index();
    assertEquals(25, sewage.until(120, () -> sewage.state().pumps().get(lead).speed() < 1), 1);
    sewage.run(1800);
    assertEquals(1.2, sewage.value(), 0.03);
  }

  @Test
  void anExerciseFlushesToo() {
    Scenario sewage =
        new Scenario(
            1.5,
            "sewage-drives",
            "max_standing = \"2 h\"",
            "",
            "[protection]",
            "[protection]\nexercise_after = \"1 h\"");
    sewage.until(5000, () -> sewage.state().reason().contains("Exercising"));
    assertEquals(1, sewage.state().pumps().get(sewage.lead().index()).speed());
    int lead = sewage.lead().index();
    assertEquals(25, sewage.until(60, () -> !sewage.runs(lead)), 1);
  }

  @Test
  void inSpeedModeTheLagPumpStartsAtItsLevelAndTheSetpointIsThenHeld() {
    Scenario sewage = new Scenario(75, "sewage-drives");
    sewage.until(1800, () -> sewage.running() == 2);
    assertEquals(1.8, sewage.value(), 0.03);
    sewage.run(3600);
    assertEquals(2, sewage.running());
    assertEquals(1.2, sewage.value(), 0.05);
    assertEquals(List.of(), sewage.raised());
  }

  @Test
  void inSpeedModeTheFloatsTakeOverFromAFailedTransmitter() {
    Scenario sewage = new Scenario(35, "sewage-drives");
    sewage.run(900);
    sewage.silence("level");
    sewage.run(3 * 3600);
    assertTrue(
        sewage.lowest > 0.5
            && sewage.lowest < 0.65
            && sewage.highest > 1.95
            && sewage.highest < 2.1,
        sewage.lowest + " to " + sewage.highest);
    assertEquals(List.of("sensor-fault level"), sewage.raised());
    sewage.garble("level", null);
    sewage.run(3600);
    assertEquals(1.2, sewage.value(), 0.05);
  }

  @Test
  void inSpeedModeAHeldLevelIsPumpedDownAndStandingWaterIsMoved() {
    Scenario held = new Scenario(40, "sewage-drives", "\"1 d\"", "\"1 h\"");
    held.run(3500);
    assertTrue(held.lowest > 1, "it fell to " + held.lowest);
    held.run(1500);
    assertTrue(held.lowest < 0.69, "it fell only to " + held.lowest);
    held.run(1800);
    assertEquals(1.2, held.value(), 0.05);
    Scenario standing = new Scenario(0.1, "sewage-drives");
    standing.run(7300);
    standing.until(600, () -> standing.value() < 0.72);
    assertEquals(List.of(), standing.raised());
  }

  @Test
  void dosesComeByTheClockWhileThereIsWaterAndOverARestart() {
    Scenario tank = new Scenario(0.13, "battery-sump", "stop = \"15 cm\"", DOSE);
    tank.until(5, () -> tank.runs(0));
    for (int dose = 0; dose < 4; dose++) {
      assertEquals(10, tank.until(20, () -> !tank.runs(0)), 0.6);
      tank.run(100);
      if (dose == 2) {
        tank.restart();
      }
      assertEquals(490, tank.until(600, () -> tank.runs(0)), 2);
    }
    tank.demandM3h = 0;
    tank.run(2 * 3600);
    assertEquals(0.15, tank.value(), 0.015);
    assertEquals(0, tank.mostRunning(tank.timeS() - 3600));
    assertEquals(List.of(), tank.raised());
  }

  @Test
  void betweenDosesTheWaterPassesStartAndHighLevelStillPumps() {
    Scenario tank = new Scenario(0.4, "battery-sump", "stop = \"15 cm\"", DOSE);
    tank.untilAlarm(3 * 3600, "high-level");
    tank.run(120);
    assertTrue(tank.highest < 0.54 && tank.lowest < 0.16, tank.lowest + " to " + tank.highest);
    assertEquals(List.of("high-level level"), tank.raised());
  }
}
