package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.edits;
import static org.pumpctl.lab.Examples.onRelay;
import static org.pumpctl.lab.Examples.station;
import static org.pumpctl.lab.Examples.steps;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Trace;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;

@LongRun
class SeriesTest {
  private static Station smooth(String... more) {
    return station("highlift", edits(Examples.SMOOTH_CHAIN, more));
  }

  private static void assertInOrder(Trace trace) {
    Trace.Scan before = trace.at(0);
    for (Trace.Scan scan : trace.scans()) {
      assertTrue(
          scan.pump(0).run() || !scan.pump(1).run(), "the second runs alone at " + scan.timeS());
      assertTrue(
          Math.abs(scan.running() - before.running()) <= 1, "both switch at " + scan.timeS());
      before = scan;
    }
  }

  @Test
  void headsAddAtOneFlow() {
    Station station = smooth();
    Trace trace = Trace.of(station, steps(1, 40), 200);
    double each =
        station.pumps().get(0).curve().working().speedFor(40 / 3600.0, Fluid.WATER.headM(1.8e5));
    trace.assertWithin(30, 200, 3.58, 3.62);
    assertEquals(each, trace.over(100, 200, s -> s.pump(0).speed()).getAverage(), 0.01);
    assertEquals(each, trace.over(100, 200, s -> s.pump(1).speed()).getAverage(), 0.01);
    assertEquals(40, trace.over(100, 200, Trace.Scan::demandM3h).getAverage(), 2);
  }

  @Test
  void theChainStartsFromUpstreamAndStopsFromDownstream() {
    Trace trace = Trace.of(smooth(), steps(900, 40, 1, 1, 40), 3600).withinLimits();
    assertTrue(trace.summary().starts() >= 6, trace.summary().toString());
    assertInOrder(trace);
    trace.assertWithin(0, 3600, 3.1, 3.97);
    assertEquals(List.of(), trace.alarms());
  }

  @Test
  void unequalPumpsEachTakeTheSpeedThatCostsLeast() {
    Station station =
        smooth(
            "[pumps.second]",
            "[pumps.second]\ncurve = \"../data/curves/wilo-veroline-80-115.csv\"",
            "3.6 bar",
            "2.4 bar",
            "3.4 bar",
            "2.2 bar",
            "3.9 bar",
            "2.7 bar",
            "\"3 bar",
            "\"2 bar");
    Trace trace = Trace.of(station, steps(1, 35), 600);
    trace.assertWithin(30, 600, 2.38, 2.42);
    double flowM3s = 35 / 3600.0;
    double headM = Fluid.WATER.headM(2.4e5);
    double leastW = Double.POSITIVE_INFINITY;
    for (double firstM = 1; firstM < headM; firstM += 0.1) {
      leastW =
          Math.min(
              leastW,
              powerW(station.pumps().get(0), flowM3s, firstM)
                  + powerW(station.pumps().get(1), flowM3s, headM - firstM));
    }
    assertEquals(
        1, trace.over(300, 600, s -> s.state().powerW().value()).getAverage() / leastW, 0.015);
    assertTrue(
        Math.abs(trace.over(300, 600, s -> s.pump(0).speed() - s.pump(1).speed()).getAverage())
            > 0.03);
    assertEquals(List.of(), trace.alarms());
  }

  private static double powerW(Pump pump, double flowM3s, double headM) {
    double speed = pump.curve().working().speedFor(flowM3s, headM);
    return speed > 1
        ? Double.POSITIVE_INFINITY
        : pump.powerW(speed, flowM3s, Fluid.WATER.hydraulicPowerW(flowM3s, headM));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aDriveTrimsWhatAFixedLinkLeaves(int fixed) {
    Trace trace =
        Trace.of(
                smooth(edits(onRelay(fixed))),
                Conditions.USUAL.with(1, 0.03),
                steps(600, 45, 25, 1, 45),
                2400)
            .withinLimits();
    trace.assertWithin(60, 600, 3.57, 3.63);
    assertEquals(0, trace.over(660, 1200, s -> Math.abs(s.value() - 3.6)).getAverage(), 0.01);
    trace.assertWithin(1200, 2400, 3.1, 4);
    assertInOrder(trace);
    assertEquals(List.of(), trace.alarms());
  }

  @Test
  void relaysInSeriesFillATankThatNeitherCouldReach() {
    Station station =
        station(
            "tower",
            "[system]",
            "[system]\narrangement = \"series\"",
            "\"12 m",
            "\"32 m",
            "\"17 m",
            "\"37 m",
            "50 m2",
            "3 m2",
            "drive = { profile = \"delta-ms300\", bus = \"plant\", unit = 1",
            "relay = { gpio = 17, active = \"high\" } #",
            "drive = { profile = \"delta-ms300\", bus = \"plant\", unit = 2",
            "relay = { gpio = 18, active = \"high\" } #");
    Trace trace = Trace.of(station, steps(1, 15), 14_400).withinLimits();
    trace.assertWithin(0, 14_400, 1.47, 3.73);
    assertTrue(trace.summary().starts() >= 8);
    assertInOrder(trace);
    assertEquals(15, trace.over(7200, 14_400, Trace.Scan::demandM3h).getAverage(), 1);
    assertEquals(List.of(), trace.alarms());
  }

  @Test
  void oneLinkMakesUpForTheOthersSkipBand() {
    Station station = smooth("min_speed", "skip_bands = [\"86 % to 94 %\"]\nmin_speed");
    Trace trace = Trace.of(station, steps(1, 40), 300);
    trace.assertWithin(60, 300, 3.57, 3.63);
    assertEquals(
        0,
        trace
            .over(
                0,
                300,
                s ->
                    s.state().pumps().stream()
                        .filter(p -> p.speed() > 0.8601 && p.speed() < 0.9399)
                        .count())
            .getMax());
    assertEquals(
        0.1,
        trace.over(60, 300, s -> Math.abs(s.pump(0).speed() - s.pump(1).speed())).getAverage(),
        0.025);
  }
}
