package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.station;
import static org.pumpctl.lab.Examples.steps;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Trace;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;

@LongRun
class SurgeTest {
  private static final String[] UNGUARDED = {"[protection]", "[protection]\non_surge = \"alarm\""};

  /** The seconds in which a pump that has been running for a while delivers left of its peak. */
  private static double leftOfThePeakS(Trace trace, double fromS) {
    double[] sinceS = new double[16];
    double leftS = 0;
    for (Trace.Scan scan : trace.scans()) {
      boolean left = false;
      boolean whole = !scan.state().station().pipework().series() || scan.running() == 2;
      for (State.PumpState pump : scan.state().pumps()) {
        int i = pump.pump().index();
        sinceS[i] = whole && pump.run() && !pump.idling() ? sinceS[i] + 0.1 : 0;
        left |= sinceS[i] > 8 && scan.flowsM3s().get(i) < pump.speed() * 6.75e-3;
      }
      leftS += left && scan.timeS() >= fromS ? 0.1 : 0;
    }
    return leftS;
  }

  @Test
  void twoHumpedPumpsInSeriesSurgeUnderAPlainPiLoop() {
    Station station = station("highlift");
    Plant plant = new Plant(station, Conditions.USUAL, steps(1, 12));
    DoubleSummaryStatistics flows = new DoubleSummaryStatistics();
    double integral = 0.85;
    int breakdowns = 0;
    for (int scan = 0; scan < 9000; scan++) {
      double beforeM3s = plant.flowM3s(station.pumps().get(0));
      plant.advanceTo(scan * 0.1);
      double errorBar = 6.5 - plant.value() / 1e5;
      integral += 0.05 * errorBar * 0.1;
      for (Pump pump : station.pumps()) {
        plant.output(pump).run(Math.max(0.4, Math.min(1, integral + 0.2 * errorBar)));
      }
      double flowM3s = plant.flowM3s(station.pumps().get(0));
      if (scan > 3000) {
        flows.accept(flowM3s * 3600);
        breakdowns += beforeM3s > 0 && flowM3s == 0 ? 1 : 0;
      }
    }
    assertTrue(breakdowns >= 10 && flows.getMax() > 3 * 12, breakdowns + " breakdowns, " + flows);
  }

  @Test
  void withNoGuardTheySurgeAndItIsReported() {
    Trace trace = Trace.of(station("highlift", UNGUARDED), steps(600, 15, 45), 1200);
    assertTrue(leftOfThePeakS(trace, 0) > 200, leftOfThePeakS(trace, 0) + " s");
    assertEquals(List.of("surge"), trace.alarms());
    assertEquals(List.of(), trace.at(1199).state().alarms());
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 8, 15, 22, 28, 34, 45})
  void withItTheyPulseRightOfThePeakWithinTheStartLimit(double demandM3h) {
    Trace trace = Trace.of(station("highlift"), steps(1, demandM3h), 3600).withinLimits();
    assertEquals(0, leftOfThePeakS(trace, 0));
    trace.assertWithin(0, 3600, 6.1, 7);
    assertEquals(List.of(), trace.alarms());
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 20, 45, 65, 75, 110})
  void soDoHumpedPumpsInParallel(double demandM3h) {
    Trace trace =
        Trace.of(station("booster", "wilo-veroline-50-150", "3k-6a"), steps(1, demandM3h), 1800)
            .withinLimits();
    assertEquals(0, leftOfThePeakS(trace, 0));
    trace.assertWithin(0, 1800, 3.35, 4.15);
    assertEquals(List.of(), trace.alarms());
  }

  @Test
  void aSuddenFallInDemandDrivesThePressureNoFurtherThanStop() {
    Trace trace =
        Trace.of(
            station("booster", "wilo-veroline-50-150", "3k-6a"),
            t -> Math.max(10, Math.min(150, 150 - 7 * (t % 400 - 200))) / 3600,
            1200);
    assertTrue(trace.summary().max() < 4.25e5, trace.summary().toString());
  }

  @Test
  void pumpsFarWeakerThanTheirCurveSurgeAtFirstAndAreThenKeptFurtherOff() {
    Conditions worn = new Conditions(1, 0.1, 1, 0.001, 0.1, 0.05, false);
    Trace trace = Trace.of(station("highlift"), worn, steps(1, 15), 3600);
    assertTrue(trace.alarms().contains("surge"), trace.alarms().toString());
    assertEquals(0, leftOfThePeakS(trace, 1800));
    trace.assertWithin(1800, 3600, 5.9, 7);
  }

  @Test
  void wornPumpsThatOnlyPulseAreNotTrustedTooSoon() {
    Demand village = Examples.demand("synthetic-village.csv");
    Summary summary =
        Simulation.run(
            station("highlift"),
            Conditions.USUAL.with(2, 0.05),
            village::flowM3s,
            80 * 3600,
            (timeS, state, plant) -> {});
    assertEquals(List.of(), summary.alarms());
  }

  @ParameterizedTest
  @CsvSource({"40, 36, 52", "12, 42, 56", "120, 15, 45", "60, 25, 40"})
  void aDemandThatComesInWavesIsNoSurge(double periodS, double lowM3h, double highM3h) {
    Trace trace =
        Trace.of(
            station("highlift"),
            t -> (t % periodS < periodS / 2 ? lowM3h : highM3h) / 3600.0,
            1200);
    assertEquals(List.of(), trace.alarms());
  }
}
