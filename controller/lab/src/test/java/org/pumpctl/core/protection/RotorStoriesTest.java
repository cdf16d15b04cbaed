package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.edits;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.scan.Order;
import org.pumpctl.lab.Examples;
import org.pumpctl.sim.plant.PumpFault;

class RotorStoriesTest {
  private static Scenario withADisc() {
    Scenario booster = new Scenario(40, "booster", edits(Examples.DISC));
    booster.run(60);
    return booster;
  }

  private static double gapMm(Scenario booster) {
    return 1e3 * booster.state().pumps().get(0).discGapM();
  }

  @Test
  void theLiveGapIsThatOfTheWorkedDisc() {
    Scenario booster = withADisc();
    booster.plant.setThrust(booster.pump(0), 0.4775);
    booster.run(5);
    assertEquals(0.162, gapMm(booster), 0.004);
    assertTrue(Double.isNaN(booster.state().pumps().get(1).discGapM()));
  }

  @Test
  void aClosingGapWarnsThenTripsAndLatchesWhileAStandbyTakesOver() {
    Scenario booster = withADisc();
    booster.plant.setThrust(booster.pump(0), 0.85);
    assertFalse(booster.untilAlarm(3, "thrust").latched());
    assertTrue(booster.run(60).pumps().get(0).run());
    booster.plant.setThrust(booster.pump(0), 0.95);
    booster.until(0.5, () -> !booster.state().pumps().get(0).run());
    booster.run(30);
    booster.restart();
    booster.run(600);
    assertEquals(3.7, booster.value(), 0.03);
    assertTrue(booster.alarm("thrust").latched());
    assertEquals(1, booster.state().pumps().get(0).starts());
    booster.order(new Order.Reset(booster.pump(0)));
    booster.untilWell(1);
  }

  @Test
  void startsStopsAndOneWildSampleRaiseNothing() {
    Scenario booster = withADisc();
    booster.plant.setThrust(booster.pump(0), 0.7);
    booster.garble("chamber", truth -> 5.9e5);
    booster.run(0.05);
    booster.garble("chamber", null);
    for (double demandM3h : new double[] {140, 1, 90, 0, 140}) {
      booster.demandM3h = demandM3h;
      booster.run(900);
    }
    assertEquals(List.of(), booster.raised());
  }

  @Test
  void aFailedChamberSensorIsReportedAndStopsNothing() {
    Scenario booster = withADisc();
    booster.garble("chamber", truth -> Double.NaN);
    assertTrue(booster.run(30).pumps().get(0).run());
    assertEquals(List.of("sensor-fault chamber"), booster.raised());
    assertTrue(Double.isNaN(gapMm(booster)));
  }

  @Test
  void handModeSkipsBandsToo() {
    Scenario booster =
        new Scenario(40, "booster", "min_speed", "skip_bands = [\"60 % to 70 %\"]\nmin_speed");
    booster.order(new Order.Hand(booster.pump(2), 0.62, 60));
    assertEquals(0.6, booster.run(10).pumps().get(2).speed(), 1e-9);
  }

  @Test
  void aPumpWhoseUnloaderSticksIsStopped() {
    Scenario sump =
        new Scenario(
            20,
            "sump",
            "\"0.5 m\"",
            "\"1.2 m\"",
            "hour = 10",
            "hour = 2",
            "[pumps.p1]",
            "[pumps.p1]\nunloader = { gpio = 23, active = \"high\" }");
    sump.order(new Order.Off(sump.pump(1)));
    sump.plant.afflict(sump.pump(0), PumpFault.VALVE_STUCK);
    sump.until(3600, () -> sump.state().pumps().get(0).idling());
    sump.until(60, () -> sump.running() == 0);
    assertTrue(sump.value() > 1.14, sump.value() + " m");
  }
}
