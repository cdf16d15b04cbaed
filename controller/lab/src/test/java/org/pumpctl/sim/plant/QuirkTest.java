package org.pumpctl.sim.plant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;
import org.pumpctl.sim.quirk.SensorQuirk;

/** The sump has 3 m² and begins at 0.95 m; the well's tower has 20 m² and begins at 4.25 m. */
class QuirkTest {
  private static final Quirk SUBMERSIBLE = new Quirk.TruePump(0.010, 10, 14);

  @Test
  void whereTheFileIsSilentPlantAndControllerAssumeMuchTheSame() {
    for (String name : List.of("booster", "highlift", "sump", "tower", "waterworks", "well")) {
      Station station = Examples.station(name);
      Site site = new Site(station, Quirks.NONE);
      Circuit circuit = new Circuit(station);
      assertEquals(circuit.usualSuctionM(), site.suctionM(), 0.05, name);
      assertEquals(1, site.capacityM3s() / circuit.capacityM3s(), 0.02, name);
    }
  }

  @Test
  void aNameplatePumpMeetsItsMainAndASecondAddsLittle() {
    // 14 − 4·(q/10)² = 5 − level + 6·(n·q/10)², in l/s.
    Trial trial = new Trial("sump", 0.010, SUBMERSIBLE, new Quirk.ForceMain(5, 6, 0.010));
    trial.run(1, 30);
    assertEquals(0.010 * Math.sqrt((9 + trial.plant.value()) / 10), trial.flowM3s(), 1e-4);
    trial.run(2, 30);
    assertEquals(0.020 * Math.sqrt((9 + trial.plant.value()) / 28), trial.flowM3s(), 1e-4);
  }

  @Test
  void anotherStationHoldsThePumpBackWhileItRuns() {
    Trial trial =
        new Trial(
            "sump",
            0.007,
            SUBMERSIBLE,
            new Quirk.ForceMain(5, 6, 0.010),
            new Quirk.BackPressure(7.5, 60, 120));
    assertEquals(0.005, trial.run(1, 50).flowM3s(), 2e-4);
    assertEquals(0.010, trial.run(1, 60).flowM3s(), 2e-4);
  }

  @Test
  void aShutValveRaisesTheJoukowskyHeadAndTheMainRingsAtAQuarterWave() {
    LongMain main = new LongMain(new Quirk.ElasticMain(1400, 0.2, 350), 0.05, 40);
    double flowM3s = 0.2 * Math.PI * 0.01;
    for (int i = 0; i < 40_000; i++) {
      main.step(0.05, main.inflowM3s(40), flowM3s, 10);
    }
    double[] headsM = new double[800];
    for (int i = 0; i < headsM.length; i++) {
      main.step(0.05, main.inflowM3s(40), 0, 10);
      headsM[i] = main.farHeadM();
    }
    assertEquals(350 * 0.2 / 9.81, headsM[0] - 40, 0.05);
    // The period is 4·L/a = 16 s, or 320 steps.
    assertTrue(headsM[240] < 35 && headsM[400] > 45 && headsM[560] < 36 && headsM[720] > 44);
  }

  @Test
  void aRingingMainSwingsTheVesselAndLosesNoWater() {
    Trial trial = new Trial("booster", 0.003, new Quirk.ElasticMain(1400, 0.1, 350));
    double storedM3 = trial.plant.ledger().storedM3();
    trial.run(1, 120).demandM3s = 0;
    trial.run(0, 20);
    DoubleSummaryStatistics swing = trial.watch(0, 40, trial.plant::value);
    assertTrue(swing.getMax() - swing.getMin() > 5e3, swing::toString);
    Ledger ledger = trial.plant.ledger();
    assertEquals(
        ledger.pumpedM3() - ledger.demandM3() + ledger.unmetM3(),
        ledger.storedM3() - storedM3,
        1e-9);
  }

  @Test
  void theMainDrainsBackIntoASump() {
    Trial trial = new Trial("sump", 0, new Quirk.Backflow(0.3, 20));
    double stoppedM = trial.run(1, 60).plant.value();
    assertEquals(stoppedM + 0.1, trial.run(0, 60).plant.value(), 0.002);
  }

  @Test
  void aDrainedMainRefillsBeforeTheTankGains() {
    Trial trial = new Trial("well", 0, new Quirk.Backflow(0.5, 20));
    assertEquals(4.25, trial.run(1, 50).plant.value(), 1e-9);
    assertTrue(trial.flowM3s() > 0.005 && trial.run(1, 50).plant.value() > 4.26);
  }

  @Test
  void aLeakingCheckValveEmptiesATankAndFillsASump() {
    Quirk leak = new Quirk.LeakingCheckValve(0.003);
    assertEquals(4.235, new Trial("well", 0, leak).run(0, 100).plant.value(), 1e-6);
    assertEquals(1.05, new Trial("sump", 0, leak).run(0, 100).plant.value(), 1e-6);
  }

  @Test
  void aRegulatingValveHoldsItsHeadUntilDemandIsUnderItsBypass() {
    Trial trial = new Trial("booster", 0.004, new Quirk.RegulatingValve(39, 0.0005));
    assertEquals(39 * 9807, trial.run(1, 120).plant.value(), 2e3);
    assertEquals(0.004, trial.flowM3s(), 1e-4);
    trial.demandM3s = 0;
    assertTrue(trial.run(1, 60).plant.value() > 41 * 9807);
  }

  @Test
  void aFloatValveShutsTheInlet() {
    Trial trial = new Trial("well", 0, new Quirk.FloatValve(4.3, 4.4)).run(1, 3000);
    assertEquals(4.4, trial.plant.value(), 0.001);
    assertEquals(0, trial.flowM3s(), 1e-5);
  }

  @Test
  void aPumpPrimesAgainOnlyAfterALongRest() {
    Trial trial = new Trial("sump", 0.004, new Quirk.SlowPriming(10, 60));
    assertEquals(0, trial.run(1, 9).flowM3s());
    assertEquals(0.012, trial.run(1, 2).flowM3s(), 1e-9);
    assertEquals(0.012, trial.run(0, 30).run(1, 2).flowM3s(), 1e-9);
    assertEquals(0, trial.run(0, 70).run(1, 2).flowM3s());
  }

  @Test
  void pumpsDrawAirAtTheIntake() {
    Trial trial = new Trial("sump", 0, new Quirk.Intake(0.2)).run(2, 300);
    assertEquals(0.2, trial.plant.value(), 0.005);
    assertTrue(trial.plant.intakeDry() && trial.flowM3s() == 0);
  }

  @Test
  void aWellDrawsDownToItsYieldAndRecovers() {
    Trial trial = new Trial("well", 0.002, new Quirk.Well(10, 0.002, 0.1, 1));
    double firstM3s = trial.run(1, 15).flowM3s();
    assertEquals(0, trial.reading("well_dry"));
    assertTrue(trial.run(1, 60).flowM3s() < 0.95 * firstM3s);
    assertEquals(1, trial.run(1, 300).reading("well_dry"));
    assertEquals(0.002, trial.watch(1, 1000, trial::flowM3s).getAverage(), 4e-4);
    // It recovers with a time constant of 500 s, and so reaches the probe after 53 s.
    assertEquals(1, trial.run(0, 45).reading("well_dry"));
    assertEquals(0, trial.run(0, 15).reading("well_dry"));
  }

  @Test
  void aWeakSupplySagsWithTheSquareOfTheFlow() {
    Trial trial = new Trial("booster", 0.005, new Quirk.WeakSupply(5, 0.005));
    double restingPa = trial.reading("suction");
    assertEquals(restingPa - 5 * 9807, trial.run(1, 300).reading("suction"), 2e3);
  }

  @Test
  void aSupplySwings() {
    Trial trial = new Trial("booster", 0, new Quirk.SupplySwing(2, 8));
    DoubleSummaryStatistics seen = trial.watch(0, 16, () -> trial.reading("suction"));
    assertEquals(4 * 9807, seen.getMax() - seen.getMin(), 500);
  }

  @Test
  void sprinklersFollowTheRootOfThePressure() {
    Trial trial = new Trial("booster", 0.005, new Quirk.Sprinklers(25)).run(1, 400);
    assertEquals(0.005 * Math.sqrt(trial.plant.value() / 9807 / 25), trial.flowM3s(), 5e-5);
  }

  @Test
  void slugsBringTheSameWaterInLessTime() {
    Trial trial = new Trial("sump", 0.003, new Quirk.Slugs(100, 0.25));
    assertEquals(1.05, trial.run(0, 25).plant.value(), 1e-6);
    assertEquals(1.05, trial.run(0, 75).plant.value(), 1e-6);
  }

  @Test
  void theLevelMovesFasterInTheBenching() {
    Trial trial = new Trial("sump", 0.003, new Quirk.Benching(1.05, 0.5));
    assertEquals(1.05, trial.run(0, 50).plant.value(), 1e-6);
    assertEquals(1.10, trial.run(0, 50).plant.value(), 1e-6);
  }

  @Test
  void aVesselThatHasLostAirGivesLessWaterForTheSameFall() {
    double soundPa = 3.7e5 - new Trial("booster", 0.001).run(0, 5).plant.value();
    double softPa =
        3.7e5 - new Trial("booster", 0.001, new Quirk.LostAir(1.0 / 3)).run(0, 5).plant.value();
    assertEquals(2, softPa / soundPa, 0.1);
  }

  @Test
  void aPowerCutStopsPumpsAndSilencesDrives() {
    Trial trial =
        new Trial(
            "booster", 0.005, new Quirk.PowerCut(10, 20, true), new Quirk.PowerCut(30, 40, false));
    Pump first = trial.station.pumps().get(0);
    Plant plant = trial.run(1, 19).plant;
    assertTrue(plant.devices().read(0, null).feedback(first).lost() && plant.controllerPowered());
    assertFalse(plant.mainsOn() || plant.energised(first) || trial.flowM3s() > 0);
    assertTrue(trial.run(1, 10).flowM3s() > 0 && plant.mainsOn());
    assertFalse(trial.run(1, 5).plant.controllerPowered());
  }

  @Test
  void aQuirkThatTheStationCannotHaveIsRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> new Trial("sump", 0, new Quirk.ElasticMain(100, 0.1, 350)));
    assertThrows(
        IllegalArgumentException.class,
        () -> new Trial("sump", 0, new SensorQuirk.ZeroError("depth", 1)));
  }
}
