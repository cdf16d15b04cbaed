package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pumpctl.lab.Examples.station;
import static org.pumpctl.lab.Examples.steps;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.json.RetainedStateJson;
import org.pumpctl.core.Controller;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.EnergyCost;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Script;
import org.pumpctl.lab.Trace;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.ClosedLoop;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;

@LongRun
class LearningTest {
  private static final String[] KNOWN_SUCTION = {
    "[system]", "[system]\nsuction_pressure = \"2 bar\""
  };

  private static double busy(double timeS) {
    return new double[] {40, 90, 30, 130, 60, 2}[(int) (timeS / 400) % 6] / 3600;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void aVesselsRealSizeIsLearned(double scale) {
    Trace trace =
        Trace.of(
            station("booster"),
            new Conditions(1, 0, scale, 0.001, 0.1, 0.05, true),
            LearningTest::busy,
            9600);
    assertEquals(1, trace.at(9599).state().estimates().storage() / scale, 0.35);
    trace.assertWithin(7260, 7600, 3.66, 3.74);
    assertEquals(List.of(), trace.alarms());
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0.04, false", "0.12, true"})
  void weakPumpsAreMeasuredAndRaiseWear(double wear, boolean worn) {
    Trace trace =
        Trace.of(
            station("booster", KNOWN_SUCTION),
            Conditions.USUAL.with(1, wear),
            LearningTest::busy,
            9600);
    assertEquals(1 - wear, trace.at(9599).state().estimates().strengths().get(0), 0.02);
    assertEquals(worn, trace.alarms().contains("wear"), trace.alarms().toString());
    trace.assertWithin(7260, 7600, 3.65, 3.76);
  }

  @Test
  void withNoGaugesAPumpWithinItsToleranceRaisesNoWear() {
    Trace trace =
        Trace.of(
            station("booster", KNOWN_SUCTION),
            new Conditions(1, 0.05, 1, 0.001, 0.1, 0.05, false),
            t -> 0.6 * busy(t / 4.5),
            38_400);
    assertEquals(List.of(), trace.alarms());
  }

  @Test
  void aPumpThatIsWronglyHeldWornGetsItsTurnAndIsCleared() {
    Station station = station("booster", KNOWN_SUCTION);
    LearnedParameters wrong =
        new LearnedParameters(
            new ControlStep(station).learned().site(), Map.of("strength p2", List.of(0.85, 0.01)));
    Controller controller =
        new Controller(
            station,
            true,
            new RetainedState(
                0,
                0,
                Map.of(),
                List.of(),
                Fallback.Duty.NONE,
                wrong,
                false,
                0,
                EnergyCost.NONE,
                Map.of()));
    Plant plant = new Plant(station, Conditions.USUAL, t -> (t % 900 < 600 ? 30 : 0) / 3600.0);
    State state = null;
    // One duty hardly tells a weak pump from a thirsty one, so it takes several retrials.
    for (int scan = 0; scan < 432_000; scan++) {
      plant.advanceTo(scan * 0.1);
      state = controller.step(plant.devices().read(scan * 0.1, null));
      plant.devices().write(state);
      if (scan == 33_000) {
        assertEquals("p2", state.alarms().get(0).subject());
        assertEquals(0, state.pumps().get(1).starts());
      }
    }
    assertEquals(1, state.estimates().strengths().get(1), 0.06);
    assertEquals(List.of(), state.alarms());
  }

  @Test
  void pumpsThatAreAllEquallyWeakAreOneAlarmOnTheStation() {
    Trace trace =
        Trace.of(
            station("booster", KNOWN_SUCTION),
            Conditions.USUAL.with(1, 0.1),
            LearningTest::busy,
            24_000);
    assertEquals(1, trace.over(7200, 24_000, scan -> scan.state().alarms().size()).getMin());
    assertEquals(
        List.of("booster"),
        trace.at(23_999).state().alarms().stream().map(Alarm::subject).toList());
  }

  @Test
  void aPumpThatIsWeakerThanItsSiblingsKeepsItsAlarmThroughItsRetrials() {
    Station stated = station("booster", KNOWN_SUCTION);
    String worn =
        stated.pumps().get(0).curve().heads().stream()
            .map(
                point ->
                    3600 * point.flowM3s()
                        + ","
                        + 0.86 * point.value()
                        + ","
                        + stated.pumps().get(0).curve().power().powerW(1, point.flowM3s()) / 1e3)
            .collect(Collectors.joining("|", "flow (m3/h),head (m),power (kW)|", ""));
    Plant plant =
        new Plant(
            station(
                "booster",
                Examples.edits(
                    List.of(KNOWN_SUCTION),
                    "[pumps.p2]",
                    "[pumps.p2]\ncurve = \"" + Examples.csv(worn) + '"')),
            Conditions.USUAL,
            LearningTest::busy);
    Controller controller = new Controller(stated, true);
    for (int scan = 0; scan < 240_000; scan++) {
      plant.advanceTo(scan * 0.1);
      State state = controller.step(plant.devices().read(scan * 0.1, null));
      plant.devices().write(state);
      if (scan > 100_000) {
        assertEquals(List.of("p2"), state.alarms().stream().map(Alarm::subject).toList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.74})
  void aPumpThatChurnsFarShortOfItsCatalogueIsNotTakenForThrifty(double speed) {
    Station station = station("booster", "wilo-veroline-50-150", "3k-6a", "100 ms", "200 ms");
    Plant plant = new Plant(station, Conditions.USUAL, t -> 65 / 3600.0);
    Controller controller = new Controller(station, true);
    List<Order> hand = List.of(new Order.Hand(station.pumps().get(0), speed, 3600));
    for (int scan = 0; scan < 15_000; scan++) {
      plant.advanceTo(scan * 0.2);
      Inputs inputs = plant.devices().read(scan * 0.2, null);
      plant.devices().write(controller.step(scan == 0 ? inputs.with(hand) : inputs));
    }
    // Its siblings would be held worn by the comparison.
    assertEquals(1, controller.retained().learned().numbers().get("power p1").get(0), 0.05);
  }

  @Test
  void pulsesOnAVesselAreNotTakenForWear() {
    Station station =
        station(
            "booster",
            Examples.edits(
                List.of(KNOWN_SUCTION),
                "\"speed\"",
                "\"pulse\"",
                "setpoint =",
                "#",
                "750 l",
                "6000 l",
                "100 ms",
                "500 ms"));
    Trace trace =
        Trace.of(
            station, new Conditions(1, 0, 1, 0.001, 0.1, 0.05, false), LearningTest::busy, 43_200);
    assertEquals(1, trace.at(43_199).state().estimates().strengths().get(0), 0.01);
    assertEquals(List.of(), trace.alarms());
  }

  @Test
  void aFurredMainIsLearnedAndIsNoWear() {
    Station stated = station("tower", "50 m2", "10 m2");
    Plant plant =
        new Plant(
            station("tower", "50 m2", "10 m2", "\"17 m", "\"20 m"),
            Conditions.USUAL,
            t -> steps(21_600, 8, 30, 45).applyAsDouble(t % 64_800));
    Controller controller = new Controller(stated, true);
    State state = null;
    for (int t = 0; t < 518_400; t++) {
      plant.advanceTo(t);
      state = controller.step(plant.devices().read(t, null));
      plant.devices().write(state);
    }
    assertEquals(1.6, state.estimates().resistance(), 0.3);
    assertEquals(List.of(), state.alarms());
  }

  @Test
  void lessonsOutliveARestartButNotANewCurve() {
    Station station = station("booster", KNOWN_SUCTION);
    ClosedLoop loop = new ClosedLoop(station, Conditions.USUAL.with(1, 0.06), LearningTest::busy);
    for (int scan = 0; scan < 48_000; scan++) {
      loop.plant().advanceTo(loop.leadS() + scan * 0.1);
      loop.plant()
          .devices()
          .write(loop.controller().step(loop.plant().devices().read(scan * 0.1, null)));
    }
    RetainedState saved =
        RetainedStateJson.parse(
            Members.parse(RetainedStateJson.of(loop.controller().retained()).toString()));
    Function<String[], Double> recalled =
        edits ->
            new Script(any -> saved, "booster", Examples.edits(List.of(KNOWN_SUCTION), edits))
                .hold(0.1, "'discharge': 3.7, 'suction': 2")
                .estimates()
                .strengths()
                .get(0);
    assertEquals(0.94, recalled.apply(new String[] {"3.7 bar", "3.8 bar"}), 0.02);
    assertEquals(
        1,
        recalled.apply(
            new String[] {"wilo-veroline-50-150", "wilo-stratos-80-1-12", "\"2 bar", "\"3 bar"}));
  }
}
