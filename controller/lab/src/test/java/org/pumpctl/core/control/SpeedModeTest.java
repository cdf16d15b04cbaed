package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.station;
import static org.pumpctl.lab.Examples.steps;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Trace;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.HeadCurve;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;

class SpeedModeTest {
  private static final String METER =
      """
      [sensors.meter]
      measures = "flow"
      signal = "4-20 mA"
      range = ["0 m3/h", "250 m3/h"]
      input = { device = "adc", channel = 2, shunt = "120 ohm" }
      [pump_defaults]""";

  private static Station mixed() {
    return station(
        "booster",
        Examples.DRIVE_2,
        "relay = { gpio = 17, active = \"high\" }",
        Examples.DRIVE_3,
        "relay = { gpio = 18, active = \"high\" }");
  }

  private static Conditions silent(double wear) {
    return new Conditions(1, wear, 1, 0.001, 0.1, 0.05, false);
  }

  @Test
  void pumpsStageUpAndDownWithDemand() {
    Trace trace = Trace.of(station("booster"), steps(500, 40, 80, 140, 80, 40), 2500);
    assertEquals(
        List.of(1L, 2L, 3L, 2L, 1L),
        Stream.of(490, 990, 1490, 1990, 2490).map(t -> trace.at(t).running()).toList());
    // The third pump also helps for a moment to make good the first dip.
    assertEquals(4, trace.summary().starts());
    for (int t = 0; t < 2500; t += 500) {
      trace.assertWithin(t + 15, t + 500, 3.64, 3.74);
    }
    assertEquals(140, trace.over(1050, 1500, Trace.Scan::demandM3h).getAverage(), 3);
  }

  @Test
  @LongRun
  void noSteadyDemandMakesItHunt() {
    for (int demand = 30; demand <= 160; demand += 5) {
      Trace trace = Trace.of(station("booster"), steps(1, demand), 900);
      assertTrue(trace.at(899).starts() - trace.at(0).starts() <= 1, demand + " m3/h");
    }
  }

  @Test
  void theSpeedIsThatOfTheSimilarityLaw() {
    Station station = station("booster", "[system]", "[system]\nsuction_pressure = \"2.6 bar\"");
    HeadCurve curve = station.pumps().get(0).curve().head();
    double speed =
        Trace.of(station, steps(1, 40), 60)
            .over(0, 60, s -> s.state().pumps().get(0).speed())
            .getAverage();
    assertEquals(curve.speedFor(40 / 3600.0, Fluid.WATER.headM(1.1e5)), speed, 0.01);
  }

  @Test
  void anHourFlatOutWindsNothingUp() {
    double afterAnHour =
        Trace.of(station("booster"), t -> (t < 3600 ? 185 : 140) / 3600.0, 3700)
            .over(3600, 3700, Trace.Scan::value)
            .getMax();
    assertTrue(afterAnHour < 3.78, afterAnHour + " bar");
  }

  @ParameterizedTest
  @CsvSource({"0, true", "0, false", "0.05, true", "0.05, false", "0.1, true", "-0.05, false"})
  @LongRun
  void atLowDemandItBoostsSleepsAndWakes(double wear, boolean power) {
    Conditions conditions = power ? Conditions.USUAL.with(1, wear) : silent(wear);
    Trace trace = Trace.of(station("booster"), conditions, steps(1800, 40, 2, 40), 4000);
    assertTrue(trace.over(2400, 3600, Trace.Scan::running).getAverage() < 0.2);
    trace.assertWithin(2400, 3600, 3.45, 4.09);
    assertTrue(trace.over(2400, 3600, Trace.Scan::value).getMax() > 3.95);
    // Gas that cools after a boost loses pressure as if more were drawn.
    assertEquals(
        2, trace.over(2400, 3600, s -> s.running() == 0 ? s.demandM3h() : 2).getAverage(), 0.8);
    assertEquals(
        State.Activity.SLEEPING, trace.first(2400, s -> s.running() == 0).state().activity());
    trace.assertWithin(3630, 4000, 3.6, 3.76);
  }

  @Test
  void withNoDemandItSleepsOn() {
    Trace trace = Trace.of(station("booster"), steps(100, 40, 0), 7200);
    assertEquals(0, trace.over(200, 7200, Trace.Scan::running).getMax());
  }

  @Test
  void aDriveTrimsWhileFixedPumpsCarryTheRest() {
    Trace trace = Trace.of(mixed(), steps(300, 40, 90, 150, 90, 30), 1500);
    assertEquals(
        List.of(1L, 2L, 3L, 2L, 1L),
        Stream.of(290, 590, 890, 1190, 1490).map(t -> trace.at(t).running()).toList());
    assertEquals(1, trace.over(0, 1500, s -> s.state().pumps().get(0).run() ? 1 : 0).getMin());
    for (int t = 0; t < 1500; t += 300) {
      trace.assertWithin(t + 40, t + 300, 3.65, 3.75);
    }
  }

  @Test
  void aFlowMeterCorrectsWhatWornPumpsHide() {
    double blind =
        Trace.of(station("booster"), silent(0.08), steps(1, 25), 600).at(590).demandM3h();
    assertTrue(blind > 30, blind + " m3/h");
    for (String place : List.of("pumps", "consumers")) {
      Station metered =
          station(
              "booster",
              "[pump_defaults]",
              METER,
              "[system]",
              "[system]\nflow_sensor_at = \"" + place + '"');
      Trace trace = Trace.of(metered, silent(0.08), steps(1, 25), 600);
      assertEquals(25, trace.over(300, 600, Trace.Scan::demandM3h).getAverage(), 0.5);
      trace.assertWithin(300, 600, 3.67, 3.73);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.1, 0.05", "2, 0.1, 0.05", "1, 0.5, 0.05", "1, 0.1, 0.25"})
  void aPlantUnlikeItsFileStillSettles(double storageScale, double delayS, double inertiaS) {
    Conditions conditions = new Conditions(1, 0.05, storageScale, 0.001, delayS, inertiaS, true);
    Trace trace = Trace.of(station("booster"), conditions, steps(600, 90, 20), 1200);
    trace.assertWithin(300, 600, 3.66, 3.74);
    trace.assertWithin(900, 1200, 3.66, 3.74);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3k-6a", "wilo-stratos-80-1-12", "wilo-veroline-80-115"})
  void otherPumpsNeedNoTuning(String curve) {
    Trace trace =
        Trace.of(station("booster", "wilo-veroline-50-150", curve), steps(300, 35, 100), 600);
    trace.assertWithin(100, 300, 3.62, 3.73);
    trace.assertWithin(330, 600, 3.66, 3.74);
  }

  @ParameterizedTest
  @CsvSource({"1.5 m, 3.7 m", "3.7 m, 1.5 m"})
  void aLevelIsHeldFillingOrEmptying(String start, String stop) {
    Station station =
        station(
            "tower",
            "\"pulse\"",
            "\"speed\"\nsetpoint = \"2.5 m\"",
            "50 m2",
            "5 m2",
            "start = \"1.5 m",
            "start = \"" + start,
            "stop = \"3.7 m",
            "stop = \"" + stop);
    Trace trace = Trace.of(station, steps(3600, 30, 58), 7200);
    trace.assertWithin(1200, 3600, 2.47, 2.53);
    trace.assertWithin(4800, 7200, 2.47, 2.53);
  }

  @ParameterizedTest
  @CsvSource({"30, 1", "58, 2"})
  void aFlowIsHeldByWornPumps(int flow, int pumps) {
    Station station =
        station(
            "tower",
            "\"pulse\"",
            "\"speed\"\nsetpoint = \"" + flow + " m3/h\"",
            "start =",
            "#",
            "stop =",
            "#",
            "measures = \"level\"",
            "measures = \"flow\"",
            "[\"0 m\", \"5 m\"]",
            "[\"0 m3/h\", \"120 m3/h\"]",
            "high_level",
            "#",
            "low_level",
            "#");
    Trace trace = Trace.of(station, silent(0.05), steps(1, flow), 600);
    trace.assertWithin(60, 600, 0.98 * flow, 1.02 * flow);
    assertEquals(pumps, trace.at(599).running());
  }
}
