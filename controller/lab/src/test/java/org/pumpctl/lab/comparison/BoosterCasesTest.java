package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.comparison.Sites.HOUR_S;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.stations.Draft;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.StationText;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Truth;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;
import org.pumpctl.sim.quirk.SensorQuirk;

/** Awkward boosters on drives. */
@LongRun
class BoosterCasesTest {
  private static final double BAR = 1e5;

  /** The example at 40 m³/h, one of whose sensors then reads a function of the scan's number. */
  private static void assertTrips(String code, String sensor, DoubleUnaryOperator readingPa) {
    Installation site = Sites.of(Sites.example("booster"), opening(40.0 / 3600), HOUR_S);
    SensorSpec spec = Cases.sensor(site, sensor);
    Run run = Sites.pumpctl(site).until(120);
    assertTrue(run.running() > 0);
    run.garbling(
        inputs -> inputs.with(spec, readingPa.applyAsDouble(Math.rint(10 * inputs.timeS()))));
    Cases.assertAlarmWithin(30, run, code);
    assertEquals(0, run.until(run.timeS() + 1).running());
  }

  private static DoubleUnaryOperator opening(double flowM3s) {
    return timeS -> flowM3s * Math.min(1, timeS / 30);
  }

  private static StationText onNameplates(
      int drives, double flowM3s, double headM, double vesselM3) {
    return new StationText("booster", 0.1)
        .band("speed", "pressure", 3.7, 4.3, "bar")
        .word("control.setpoint", "4 bar")
        .transmitter("pressure", 10, "bar")
        .vessel(vesselM3, 3.3)
        .nameplate(flowM3s, flowM3s * headM * 9810 / 0.65)
        .drives(drives);
  }

  @Test
  void aSuctionThatSwingsAboutADryValueTrips() {
    assertTrips(
        "dry-run", "suction", scan -> (0.3 + 0.25 * Math.sin(2 * Math.PI * scan / 15)) * BAR);
  }

  @Test
  void aDrySuctionWithLostSamplesTrips() {
    assertTrips("dry-run", "suction", scan -> scan % 19 == 0 ? Double.NaN : 0.1 * BAR);
  }

  @Test
  void anOverpressureBetweenLostSamplesTrips() {
    assertTrips("overpressure", "discharge", scan -> scan % 2 == 0 ? Double.NaN : 9 * BAR);
  }

  @Test
  void aBurstIsJudgedByTheLift() {
    Configuration file =
        Sites.example(
            "booster",
            "3.7 bar\"",
            "3.1 bar\"",
            "3.5 bar",
            "2.9 bar",
            "4.0 bar",
            "3.3 bar",
            "3.0 bar",
            "2.5 bar",
            "[system]",
            "[system]\nsuction_pressure = \"2 bar\"");
    double burstM3s = 3 * new Truth(file.station(), 0).flowM3s(1, 0.4 * Draft.M_PER_BAR);
    Quirk hole = new Quirk.Sprinklers(2.4 * Draft.M_PER_BAR);
    Run run = Sites.pumpctl(Sites.of(file, timeS -> timeS < 300 ? 0.005 : burstM3s, HOUR_S, hole));
    run.until(350);
    assertEquals(3, run.running());
    assertEquals(2.4, run.value(), 0.05);
    Cases.assertAlarmWithin(120, run, "pipe-burst");
  }

  @Test
  void correctingACurvesPowerColumnRaisesNoWear() {
    Configuration right = Sites.example("booster");
    PumpCurve curve = right.station().pumps().get(0).curve();
    String overstated =
        curve.heads().stream()
            .map(
                point ->
                    3600 * point.flowM3s()
                        + ","
                        + point.value()
                        + ","
                        + 1.2e-3 * curve.power().powerW(1, point.flowM3s()))
            .collect(Collectors.joining("|", "flow (m3/h),head (m),power (kW)|", ""));
    Station wrong =
        Examples.station(
            "booster",
            "../data/curves/wilo-veroline-50-150.csv",
            Examples.csv(overstated).toString());
    Box box = new Box(wrong).saving();
    DoubleUnaryOperator busy =
        timeS -> opening(100.0 / 3600).applyAsDouble(timeS) * (1 + 0.25 * Math.sin(timeS / 100));
    Run run = new Run(Sites.of(right, busy, 2 * HOUR_S), box).until(HOUR_S);
    Cases.assertNoAlarm(run);
    box.restart(run.timeS(), right.station());
    run.finish();
    assertTrue(
        run.raised().stream().noneMatch(alert -> alert.code().equals("wear")),
        () -> run.raised().toString());
  }

  @Test
  void aDriveSleepsWhileALongMainRings() {
    Quirk main = new Quirk.ElasticMain(1400, 0.08, 350);
    DoubleUnaryOperator shuts = timeS -> timeS < 600 ? opening(0.003).applyAsDouble(timeS) : 0;
    Run run =
        Sites.pumpctl(Sites.of(onNameplates(1, 0.004, 45, 0.077), shuts, HOUR_S, main)).until(600);
    assertEquals(1, run.running());
    Cases.assertWithin(60, run, "sleep", () -> run.running() == 0);
    double turningS = 0;
    while (run.timeS() < 1500) {
      run.scan();
      turningS += 0.1 * run.running();
    }
    assertTrue(turningS < 60, "it turned for another " + turningS + " s");
    Cases.assertNoAlarm(run);
  }

  @Test
  void drivesWithNoPowerReadingSleepWhenDemandStopsAndRaiseNoAlarm() {
    // The nameplate's power implies 60 m, where the pumps make 45 m on a flat curve.
    for (double flowM3s : new double[] {0.003, 0.01}) {
      Installation site =
          new Installation(
              onNameplates(3, flowM3s, 60, 0.075).read(),
              new Conditions(1, 0, 1, 0.0001, 0.1, 0.05, false),
              Quirks.of(
                  new Quirk.TruePump(flowM3s, 45, 54),
                  new SensorQuirk.CoarseSteps("pressure", 2000)),
              timeS -> flowM3s * Math.max(0, Math.min(1, Math.min(timeS / 60, (600 - timeS) / 30))),
              1800,
              null);
      Run run = Sites.pumpctl(site).until(600);
      Cases.assertWithin(120, run, "sleep", () -> run.running() == 0);
      run.finish();
      assertEquals(0, run.running());
      Cases.assertNoAlarm(run);
    }
  }
}
