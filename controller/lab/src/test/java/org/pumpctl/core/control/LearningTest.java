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
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.EnergyCost;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.support.LearnedParameters;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Script;
import org.pumpctl.lab.Trace;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.quirk.Quirks;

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
    Summary summary =
        Simulation.run(
            station("booster", KNOWN_SUCTION),
            new Conditions(1, 0.05, 1, 0.001, 0.1, 0.05, false),
            t -> 0.6 * busy(t / 4.5),
            38_400,
            (timeS, state, plant) -> {});
    assertEquals(List.of(), summary.alarms());
  }

  @Test
  void aPumpThatIsWronglyHeldWornGetsItsTurnAndIsCleared() {
    Station station = station("booster", KNOWN_SUCTION);
    LearnedParameters wrong =
        new LearnedParameters(
            new Controller(station, false).retained().learned().site(),
            Map.of("strength p2", List.of(0.85, 0.01)));
    Box box =
        new Box(
            station,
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
                Map.of(),
                false));
    Rig rig = new Rig(station, t -> (t % 900 < 600 ? 30 : 0) / 3600.0, box);
    rig.until(3300).scan();
    assertEquals("p2", box.state().alarms().get(0).subject());
    assertEquals(0, box.state().pumps().get(1).starts());
    // One duty hardly tells a weak pump from a thirsty one, so it takes several retrials.
    rig.until(43_200);
    assertEquals(1, box.state().estimates().strengths().get(1), 0.06);
    assertEquals(List.of(), box.state().alarms());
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
    Box box = new Box(stated);
    Rig rig =
        new Rig(
            station(
                "booster",
                Examples.edits(
                    List.of(KNOWN_SUCTION),
                    "[pumps.p2]",
                    "[pumps.p2]\ncurve = \"" + Examples.csv(worn) + '"')),
            LearningTest::busy,
            box);
    rig.until(10_000);
    while (rig.timeS() < 24_000) {
      rig.scan();
      assertEquals(List.of("p2"), box.state().alarms().stream().map(Alarm::subject).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.74})
  void aPumpThatChurnsFarShortOfItsCatalogueIsNotTakenForThrifty(double speed) {
    Station station = station("booster", "wilo-veroline-50-150", "3k-6a", "100 ms", "200 ms");
    Box box = new Box(station);
    Rig rig = new Rig(station, t -> 65 / 3600.0, box);
    rig.order(new Order.Hand(station.pumps().get(0), speed, 3600));
    rig.until(3000);
    // Its siblings would be held worn by the comparison.
    assertEquals(1, box.controller().retained().learned().numbers().get("power p1").get(0), 0.05);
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
    Box box = new Box(station("tower", "50 m2", "10 m2"));
    Station furred = station("tower", "50 m2", "10 m2", "\"17 m", "\"20 m");
    new Rig(furred, t -> steps(21_600, 8, 30, 45).applyAsDouble(t % 64_800), box).until(518_400);
    assertEquals(1.6, box.state().estimates().resistance(), 0.3);
    assertEquals(List.of(), box.state().alarms());
  }

  @Test
  void lessonsOutliveARestartButNotANewCurve() {
    Station station = station("booster", KNOWN_SUCTION);
    Box box = new Box(station);
    new Rig(station, Conditions.USUAL.with(1, 0.06), Quirks.NONE, LearningTest::busy, box)
        .until(4800);
    RetainedState saved =
        RetainedStateJson.parse(
            Members.parse(RetainedStateJson.of(box.controller().retained()).toString()));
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
