package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.station;
import static org.pumpctl.lab.Examples.steps;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Trace;
import org.pumpctl.model.station.Station;

class IdlingTest {
  /** One pump of the sump's two, whose band takes about 30 cycles an hour at half its flow. */
  private static Station sump(int startsPerHour, String more) {
    return station(
        "sump",
        "\"0.5 m\"",
        "\"1.3 m\"",
        "hour = 10",
        "hour = " + startsPerHour + "\n" + more,
        "[pumps.p1]",
        "[pumps.p1]\nunloader = { gpio = 23, active = \"high\" }",
        "[pumps.p2]",
        "[pumps.p2]\nunloader = { gpio = 24, active = \"high\" }");
  }

  private static double idling(Trace.Scan scan) {
    return scan.state().pumps().stream().filter(State.PumpState::idling).count();
  }

  private static double longestIdleS(Trace trace) {
    double longestS = 0;
    double[] idledS = new double[2];
    for (Trace.Scan scan : trace.scans()) {
      for (int i = 0; i < 2; i++) {
        idledS[i] = scan.pump(i).idling() ? idledS[i] + scan.state().station().scanS() : 0;
        longestS = Math.max(longestS, idledS[i]);
      }
    }
    return longestS;
  }

  @Test
  void aMotorThatMayHardlyStartHoldsTheBandByIdling() {
    Trace trace = Trace.of(sump(2, ""), steps(1, 20), 14_400).withinLimits();
    trace.assertWithin(600, 14_400, 1.27, 1.43);
    assertTrue(trace.over(0, 14_400, IdlingTest::idling).getAverage() > 0.3);
    assertEquals(20, trace.over(3600, 14_400, Trace.Scan::demandM3h).getAverage(), 1.5);
    assertTrue(trace.first(0, s -> idling(s) > 0).state().reason().contains("idles"));
    assertEquals(List.of(), trace.alarms());
  }

  @Test
  void theEnergyIsThatOfThePulseLaw() {
    Station station = sump(1, "");
    Trace trace = Trace.of(station, steps(1, 20), 14_400);
    double pumping = trace.over(0, 14_400, s -> s.running() - idling(s)).getAverage();
    double meanW =
        station.pumps().get(0).ratedPowerW()
            * (pumping + 0.5 * trace.over(0, 14_400, IdlingTest::idling).getAverage());
    assertEquals(20 / 43.2, pumping, 0.03);
    assertEquals(1, trace.summary().ledger().energyJ() / 14_400 / meanW, 0.02);
    assertEquals(
        1, trace.over(0, 14_400, s -> s.state().powerW().value()).getAverage() / meanW, 0.02);
  }

  @Test
  void withStartsToSpareItStopsBecauseThatCostsLess() {
    Trace free = Trace.of(sump(60, ""), steps(1, 20), 7200).withinLimits();
    Trace bound = Trace.of(sump(2, ""), steps(1, 20), 7200);
    assertTrue(free.over(600, 7200, IdlingTest::idling).getAverage() < 0.05);
    assertTrue(free.summary().ledger().energyJ() < 0.8 * bound.summary().ledger().energyJ());
  }

  @Test
  void noPumpIdlesForLongerThanItMay() {
    Trace trace =
        Trace.of(sump(2, "max_idle = \"90 s\""), steps(1800, 20, 0, 20), 5400).withinLimits();
    assertTrue(longestIdleS(trace) > 20 && longestIdleS(trace) <= 91, longestIdleS(trace) + " s");
    assertEquals(0, trace.over(2000, 3600, Trace.Scan::running).getMax());
    trace.assertWithin(3600, 5400, 1.25, 1.45);
  }
}
