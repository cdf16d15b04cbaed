package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.station;
import static org.pumpctl.lab.Examples.steps;

import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Trace;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;

class PulseModeTest {
  @Test
  void demandIsEstimatedInPulsesAndPausesWithNoMeter() {
    Trace trace = Trace.of(station("well"), steps(1, 15), 30_000);
    var estimate = trace.over(1000, 30_000, Trace.Scan::demandM3h);
    assertTrue(estimate.getMin() > 13 && estimate.getMax() < 17, estimate.toString());
    assertTrue(trace.summary().starts() >= 2);
  }

  @Test
  void theNextStartAndStopComeWhenForetold() {
    Trace trace = Trace.of(station("sump"), steps(1, 15), 2000);
    double stoppedS =
        trace.first(trace.first(0, s -> s.running() == 1).timeS(), s -> s.running() == 0).timeS();
    Trace.Scan pausing = trace.at(stoppedS + 150);
    Trace.Scan started = trace.first(pausing.timeS(), s -> s.running() == 1);
    assertEquals(started.timeS() - pausing.timeS(), pausing.state().decision().nextStartS(), 40);
    assertTrue(started.state().pumps().get(pausing.state().decision().pulsing().index()).run());
    Trace.Scan pumping = trace.at(started.timeS() + 100);
    assertEquals(
        trace.first(pumping.timeS(), s -> s.running() == 0).timeS() - pumping.timeS(),
        pumping.state().decision().nextStopS(),
        20);
  }

  @Test
  void theBaseRunsOnWhileOnePumpPulses() {
    var running =
        Trace.of(station("waterworks"), steps(1, 55 * 60), 3600).over(0, 3600, Trace.Scan::running);
    assertEquals(5, running.getMin());
    assertEquals(6, running.getMax());
  }

  @Test
  void aSuddenChangeIsMetAtOnceInEitherDirection() {
    Trace trace = Trace.of(station("waterworks"), steps(700, 14 * 60, 75 * 60, 14 * 60), 2100);
    assertTrue(trace.at(720).running() >= 7, trace.at(720).state().reason());
    assertTrue(trace.at(1420).running() <= 2, trace.at(1420).state().reason());
    trace.assertWithin(0, 2100, 19.2, 22.8);
  }

  @Test
  void aDemandThatEqualsTheBaseCausesNoPulsing() {
    Trace trace = Trace.of(station("waterworks"), steps(1, 30 * 60), 7200);
    assertTrue(trace.at(7199).starts() - trace.at(600).starts() <= 1);
    // Before that, protection stops two pumps for a moment to see whether they have any effect.
    trace.assertWithin(600, 7200, 19.8, 22.2);
  }

  @Test
  @LongRun
  void dutyEvensOutEvenWhenOnePumpCouldRunForEver() {
    for (double inflowM3h : new double[] {12, 43.2}) {
      Summary summary =
          Simulation.run(
              station("sump"), Conditions.USUAL, steps(1, inflowM3h), 4 * 86_400, (t, s, p) -> {});
      Summary.PumpUse one = summary.pumps().get(0);
      Summary.PumpUse other = summary.pumps().get(1);
      assertEquals(one.runS(), other.runS(), 0.15 * (one.runS() + other.runS()));
      assertTrue(Math.abs(one.starts() - other.starts()) <= 2, summary.pumps().toString());
    }
  }

  @Test
  void ofUnequalPumpsTheOneThatFitsTheDemandRuns() {
    Station unequal =
        station(
            "sump", "[pumps.p2]", "[pumps.p2]\nrated_flow = \"40 l/s\"\nrated_power = \"7 kW\"");
    Trace trace = Trace.of(unequal, steps(3600, 30, 65, 140), 10_800);
    assertEquals(0, trace.at(3599).state().pumps().get(1).starts());
    assertEquals(1, trace.over(4500, 7200, s -> s.state().pumps().get(0).run() ? 1 : 0).getMin());
    assertTrue(trace.at(10_799).starts() - trace.at(7200).starts() <= 4);
    trace.assertWithin(0, 10_800, 0.4, 1.5);
  }

  @Test
  void thePulsesRevealPumpsWeakerThanTheirNameplate() {
    Trace trace = Trace.of(station("sump"), Conditions.USUAL.with(1, 0.2), steps(1, 15), 7200);
    assertEquals(
        15, trace.over(5000, 7200, s -> s.running() == 1 ? s.demandM3h() : 15).getAverage(), 0.5);
  }

  @Test
  void theStartLimitHoldsAndIsGivenAsTheReason() {
    Station narrow = station("sump", "\"0.5 m\"", "\"1.3 m\"", "hour = 10", "hour = 3");
    Trace trace = Trace.of(narrow, steps(1, 15), 3000);
    assertEquals(6, trace.at(2999).starts());
    assertTrue(
        trace.at(2999).state().reason().contains("more: start limit"),
        trace.at(2999).state().reason());
  }

  @Test
  void floatsAloneEmptyTheSumpAndGiveTheInflow() {
    Trace trace =
        Trace.of(
            station("sump", Examples.FLOATS.toArray(String[]::new)), steps(4000, 15, 60), 9000);
    trace.assertWithin(0, 9000, 0.45, 1.55);
    assertEquals(15, trace.at(3900).demandM3h(), 0.5);
    assertEquals(60, trace.at(8900).demandM3h(), 2);
    double calledS =
        trace.first(trace.first(7000, s -> s.running() == 0).timeS(), s -> s.running() > 0).timeS();
    assertEquals(
        2, trace.at(calledS + 2).running(), "the known inflow brings both pumps with no lag delay");
  }

  @Test
  void aLonePressureSwitchCyclesAVessel() {
    Station station =
        station(
            "booster",
            "\"speed\"",
            "\"pulse\"",
            "sensor = \"discharge\"",
            "start_switch = \"ps\"",
            "setpoint =",
            "#",
            "start =",
            "#",
            "stop =",
            "#",
            "750 l",
            "3000 l",
            "[pump_defaults]",
            "[sensors.ps]\nmeasures = \"switch\"\ninput = { gpio = 5 }\ntrips_at = \"3.2 bar\"\n[pump_defaults]",
            "[system]",
            "[system]\nsuction_pressure = \"2.5 bar\"");
    Trace trace = Trace.of(station, steps(1, 10), 1800);
    trace.assertWithin(0, 1800, 3.1, 4.8);
    assertTrue(trace.summary().starts() >= 4);
  }
}
