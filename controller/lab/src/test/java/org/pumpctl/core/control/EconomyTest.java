package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.station;
import static org.pumpctl.lab.Examples.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Trace;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Ledger;
import org.pumpctl.sim.plant.Truth;

@LongRun
class EconomyTest {
  private static double meanW(Trace trace, double fromS, double toS) {
    return trace.over(fromS, toS, s -> s.state().powerW().value()).getAverage();
  }

  @ParameterizedTest
  @CsvSource({
    "wilo-veroline-50-150, 30",
    "wilo-veroline-50-150, 62",
    "wilo-veroline-50-150, 118",
    "wilo-veroline-80-115, 60",
    "wilo-veroline-80-115, 95",
    "wilo-stratos-80-1-12, 45"
  })
  void theSetThatRunsTakesTheLeastPower(String curve, double demandM3h) {
    Station station = station("booster", "wilo-veroline-50-150", curve);
    Circuit circuit = new Circuit(station);
    Trace trace = Trace.of(station, steps(1, demandM3h), 1800);
    double leastW =
        new Truth(station, 0)
            .leastW(
                demandM3h / 3600, circuit.liftM(circuit.nominalHeadM(), circuit.usualSuctionM()));
    assertEquals(1, meanW(trace, 1200, 1800) / leastW, 0.03);
    assertEquals(trace.at(1200).starts(), trace.at(1799).starts());
  }

  @Test
  void ofUnequalPumpsTheSmallOneTakesASmallDemand() {
    Path small =
        Examples.csv(
            "flow (m3/h),head (m),power (kW)|0,26,0.6|5,25.5,0.8|10,24,1|15,21,1.2|20,17,1.35|25,11,1.45");
    Trace trace =
        Trace.of(
            station(
                "booster",
                "[pumps.p3]",
                "[pumps.p3]\ncurve = \"" + small + '"',
                "[system]",
                "[system]\nsuction_pressure = \"2 bar\""),
            steps(1500, 50, 14, 50),
            4500);
    assertEquals(
        List.of(false, false, true),
        trace.at(2990).state().pumps().stream().map(State.PumpState::run).toList());
    Trace alone =
        Trace.of(
            station("booster", "[system]", "[system]\nsuction_pressure = \"2 bar\""),
            steps(1, 50),
            600);
    assertTrue(meanW(trace, 4000, 4500) < 0.99 * meanW(alone, 300, 600));
    trace.assertWithin(1530, 3000, 3.65, 3.75);
  }

  @Test
  void aHandOverLeavesNoDipOrBump() {
    Trace trace = Trace.of(station("booster"), t -> Math.max(35, 130 - t / 10) / 3600, 1800);
    assertEquals(3, trace.at(10).running());
    assertEquals(1, trace.at(1799).running());
    trace.assertWithin(60, 1800, 3.66, 3.74);
  }

  @Test
  void proportionalPressureKeepsTheFarTapConstant() {
    Station station =
        station(
            "booster",
            "[system]",
            "friction_loss = \"0.6 bar\"\nfriction_flow = \"120 m3/h\"\n[system]\nsuction_pressure = \"2.4 bar\"");
    double[] demandsM3h = {30, 75, 120, 45};
    Trace trace = Trace.of(station, steps(400, demandsM3h), 1600);
    for (int i = 0; i < demandsM3h.length; i++) {
      double tapBar = 3.7 + 0.6 * Math.pow(demandsM3h[i] / 120, 2);
      trace.assertWithin(400 * i + 100, 400 * i + 400, tapBar - 0.05, tapBar + 0.05);
    }
  }

  @Test
  void aTankIsFilledAtTheSpeedOfLeastEnergy() {
    Station tower = station("tower", "50 m2", "10 m2");
    Trace trace = Trace.of(tower, steps(1, 8), 43_200).withinLimits();
    Truth truth = new Truth(tower, 0);
    double leastJPerM3 =
        IntStream.range(5, 90)
            .mapToDouble(
                m3h ->
                    truth.leastW(
                            m3h / 3600.0, 2.6 + tower.pipework().pipeline().headM(m3h / 3600.0))
                        / (m3h / 3600.0))
            .min()
            .orElseThrow();
    Ledger ledger = trace.summary().ledger();
    assertEquals(1, ledger.energyJ() / ledger.pumpedM3() / leastJPerM3, 0.02);
    trace.assertWithin(0, 43_200, 1.48, 3.72);
    ModelEstimates.Cycle cycle = trace.at(43_199).state().estimates().lastCycle();
    double headM = 2.6 + tower.pipework().pipeline().headM(cycle.volumeM3() / cycle.durationS());
    assertEquals(
        Fluid.WATER.pressurePa(headM) * ledger.pumpedM3() / ledger.energyJ(),
        cycle.efficiency(),
        0.02);
  }

  @Test
  void itFillsFasterOnlyAsDemandRequires() {
    Trace trace = Trace.of(station("tower", "50 m2", "10 m2"), steps(1, 50), 21_600);
    trace.assertWithin(0, 21_600, 1.48, 3.72);
    assertEquals(
        50, trace.over(14_400, 21_600, s -> s.state().flowM3s().value() * 3600).getAverage(), 2);
  }
}
