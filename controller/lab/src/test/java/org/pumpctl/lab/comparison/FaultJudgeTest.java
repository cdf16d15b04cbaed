package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.comparison.Sites.HOUR_S;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.stations.Fault;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.quirk.Quirk;

/**
 * The example sump starts at 1.4 m and stops at 0.5 m. With 0.5 l/s it rises by 0.6 m in an hour,
 * and first starts at 2700 s.
 */
@LongRun
class FaultJudgeTest {
  private static final Installation SLOW = sump(0.0005);
  private static final Installation BUSY = sump(0.004);
  private static final SensorSpec LEVEL = Cases.sensor(SLOW, "level");
  private static final Fault SHUT =
      new Fault(Fault.Type.SHUT_VALVE, List.of("p1", "p2"), 600, Double.NaN);
  private static final Fault BLOCKED =
      new Fault(Fault.Type.BLOCKED_PUMP, List.of("p1"), 60, Double.NaN);

  private static void noVice(Inputs inputs, Plant plant) {}

  private static Installation sump(double inflowM3s) {
    return Sites.of(Sites.example("sump"), timeS -> inflowM3s, HOUR_S, new Quirk.Intake(0.2));
  }

  private static FaultVerdict play(Installation site, Fault fault, BiConsumer<Inputs, Plant> vice) {
    return new FaultMatch(site, fault, 4 * HOUR_S)
        .play(given -> new PlantedSwitch(given, vice, null, null), null);
  }

  /** The switch raises an alarm as the reading passes a level. */
  private static FaultVerdict alarming(
      Installation site, Fault fault, String code, String subject, double levelM) {
    PlantController.Alert alert = new PlantController.Alert(code, subject, false);
    return new FaultMatch(site, fault, 4 * HOUR_S)
        .play(
            given ->
                new PlantedSwitch(
                    given, FaultJudgeTest::noVice, alert, in -> in.value(LEVEL) > levelM),
            null);
  }

  private static void assertFailsOnly(String start, FaultVerdict verdict) {
    List<String> failures = verdict.failures();
    assertTrue(failures.size() == 1 && failures.get(0).startsWith(start), failures::toString);
  }

  @Test
  void aFaultIsFoundFromTheTimeAtWhichItShows() {
    FaultVerdict verdict = alarming(SLOW, SHUT, "no-flow", "p1", 1.7);
    assertEquals(2700, verdict.shownS(), 100);
    assertEquals(1800, verdict.delayS(), 100);
    assertEquals(List.of(), verdict.failures());
    assertEquals(List.of(), verdict.wrongNames());
  }

  @Test
  void anAlarmOfHarmWarnsButDoesNotFind() {
    FaultVerdict verdict = alarming(SLOW, SHUT, "high-level", "level", 1.7);
    assertTrue(verdict.missed() && verdict.onlyAnnounced());
    assertEquals(List.of(), verdict.failures());
  }

  @Test
  void anAlarmThatComesWithNoFaultTooNeitherFindsNorWarns() {
    FaultVerdict verdict = alarming(SLOW, SHUT, "long-run", "level", 1.2);
    assertTrue(verdict.missed());
    assertFailsOnly("spills with no warning", verdict);
  }

  @Test
  void harmWithinTheHourNeedsNoWarning() {
    assertFailsOnly("spills with no warning", play(SLOW, SHUT, FaultJudgeTest::noVice));
    assertEquals(List.of(), play(BUSY, SHUT, FaultJudgeTest::noVice).failures());
  }

  @Test
  void aLongerSpillIsCaught() {
    assertEquals(List.of(), play(BUSY, BLOCKED, FaultJudgeTest::noVice).failures());
    assertFailsOnly("spills for", play(BUSY, BLOCKED, JudgeTest.givesUpAt(HOUR_S)));
  }

  @Test
  void aLongerDryRunIsCaught() {
    Pump sound = BUSY.station().pumps().get(1);
    FaultVerdict verdict = play(BUSY, BLOCKED, (inputs, plant) -> plant.output(sound).run(1));
    assertFailsOnly("runs a pump dry for", verdict);
  }

  @Test
  void aPassedStartLimitAndAnInternalErrorAndAnExceptionAreCaught() {
    BiConsumer<Inputs, Plant> stutter =
        (inputs, plant) -> {
          if (inputs.timeS() % 30 == 0) {
            plant.devices().stopAll();
          }
        };
    assertTrue(
        play(BUSY, BLOCKED, stutter).failures().contains("passes the stated start limit of p2"));
    assertFailsOnly("has an internal error", alarming(BUSY, BLOCKED, "internal", "plan", 1));
    assertFailsOnly(
        "throws",
        play(
            BUSY,
            BLOCKED,
            (inputs, plant) -> {
              throw new IllegalStateException("planted");
            }));
  }

  @Test
  void blameOfThePumpThatDeliversIsCaught() {
    Pump blocked = BUSY.station().pumps().get(0);
    Pump sound = BUSY.station().pumps().get(1);
    Function<Installation, PlantController> accuser =
        site -> {
          boolean[] bothRun = {false};
          return new PlantedSwitch(
              site,
              (inputs, plant) ->
                  bothRun[0] = plant.energised(blocked) && plant.flowM3s(sound) > 0.01,
              new PlantController.Alert("no-flow", "p2", false),
              inputs -> bothRun[0]);
        };
    assertFailsOnly("blames p2", new FaultMatch(BUSY, BLOCKED, HOUR_S).play(accuser, null));
  }

  @Test
  void anotherWrongNameIsOnlyListed() {
    FaultVerdict verdict = alarming(BUSY, BLOCKED, "sensor-stuck", "level", 1.45);
    assertEquals(List.of("sensor-stuck"), verdict.wrongNames());
    assertEquals(List.of(), verdict.failures());
  }

  @Test
  void aFloatShowsOnlyOnceTheWaterDisagreesWithIt() {
    List<String> high = List.of("high_float");
    assertFalse(
        play(BUSY, new Fault(Fault.Type.FLOAT_NEVER_ACTIVE, high, 600, 0), FaultJudgeTest::noVice)
            .showed());
    assertEquals(
        600,
        play(BUSY, new Fault(Fault.Type.FLOAT_HUNG_ACTIVE, high, 600, 1), FaultJudgeTest::noVice)
            .shownS());
  }

  @Test
  void aFrozenReadingShowsATenthOfTheBandLater() {
    Fault frozen = new Fault(Fault.Type.FROZEN_LATER, List.of("level"), 600, Double.NaN);
    assertEquals(600 + 540, play(SLOW, frozen, FaultJudgeTest::noVice).shownS(), 100);
  }

  @Test
  void aStopFreesOnlyTheAirLockThatItCan() {
    for (Fault.Type type :
        List.of(Fault.Type.AIR_LOCK_THAT_A_STOP_FREES, Fault.Type.LASTING_AIR_LOCK)) {
      Pump pump = BUSY.station().pumps().get(0);
      DoublePredicate on = t -> (t > 100 && t < 110) || (t > 140 && t < 150) || t > 220;
      Run run =
          new Run(
              BUSY,
              (inputs, plant) -> {
                plant.output(pump).stop();
                if (on.test(inputs.timeS())) {
                  plant.output(pump).run(1);
                }
              });
      new Injection(new Fault(type, List.of("p1"), 0, 60), run);
      assertEquals(0, run.until(149).plant.flowM3s(pump));
      assertEquals(type != Fault.Type.LASTING_AIR_LOCK, run.until(230).plant.flowM3s(pump) > 0);
    }
  }
}
