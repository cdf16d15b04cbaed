package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.scan.Evidence;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.stations.StationText;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.PumpFault;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;
import org.pumpctl.sim.quirk.SensorQuirk;

/** Runs that make no sense, and pumps that do not do as they are told. */
class WaterStoriesTest {
  private static final Conditions DIGITAL = new Conditions(1, 0, 1, 0, 0.1, 0.05, false);

  private static Scenario of(
      StationText file, Conditions conditions, double demandM3h, Quirk... quirks) {
    Scenario station = new Scenario(file.read().station(), conditions, Quirks.of(quirks));
    station.demandM3h = demandM3h;
    return station;
  }

  /** A pump of 2.5 l/s and 0.75 kW. */
  private static StationText pit(double areaM2) {
    return new StationText("pit", 0.5)
        .tank(areaM2, 0.7)
        .band("pulse", "level", 0.35, 0.15, "m")
        .transmitter("level", 1, "m")
        .relays(1, false)
        .nameplate(0.0025, 750);
  }

  private static StationText cistern(int pumps) {
    return new StationText("cistern", 2)
        .tank(4, 2.2)
        .band("pulse", "level", 1.2, 1.8, "m")
        .transmitter("level", 3, "m")
        .relays(pumps, false)
        .nameplate(0.001, 750);
  }

  private static StationText metered(StationText file) {
    return file.word("pumps.p1.power_sensor", "kw")
        .word("sensors.kw.measures", "power")
        .word("sensors.kw.signal", "4-20 mA")
        .put("sensors.kw.range", "[\"0 kW\", \"5 kW\"]")
        .put("sensors.kw.input", "{ device = \"adc\", channel = 3, shunt = \"120 ohm\" }");
  }

  @ParameterizedTest
  @CsvSource({
    "3, 5, true",
    "8, 5, true",
    "14, 5, true",
    "8, 0, true",
    "8, 5, false",
    "8, 0, false"
  })
  void aStopFloatThatNeverSwitchesIsNamedAndTimeTakesItsPlace(
      double inflowM3h, double healthyH, boolean levelsStated) {
    StationText file =
        new StationText("lift", 1)
            .tank(1.2, 2.5)
            .word("control.mode", "pulse")
            .word("control.direction", "empty")
            .relays(2, false)
            .nameplate(0.006, 1500);
    if (levelsStated) {
      file.floatAt("control.start_switch", "lead", 1.2).floatAt("control.stop_switch", "off", 0.6);
    } else {
      file.contact("control.start_switch", "lead").contact("control.stop_switch", "off");
    }
    Scenario lift = of(file, Conditions.USUAL, inflowM3h, new Quirk.Intake(0.25));
    lift.run(healthyH * 3600 + 1);
    lift.hold("off", false);
    assertEquals("off", lift.untilAlarm(healthyH > 0 ? 5400 : 3 * 3600, "float-fault").subject());
    double dryS = 0;
    for (int scan = 0; scan < 4 * 3600; scan++) {
      lift.scan();
      dryS += lift.running() > 0 && lift.plant.intakeDry() ? 1 : 0;
    }
    assertTrue(dryS < (levelsStated || healthyH > 0 ? 120 : 0.5 * 4 * 3600), dryS + " s dry");
    assertEquals(0, lift.plant.ledger().spilledM3());
    lift.garble("off", null);
    lift.untilWell(3 * 3600);
  }

  @ParameterizedTest
  @CsvSource({"1.1, 2", "0.5, 2", "1.19, 1", "0.04, 1"})
  void aLevelFrozenUnderStartFromTheFirstScanIsFoundBeforeTheSpill(double frozenM, int pumps) {
    Scenario tank = of(cistern(pumps).tank(20, 2.6), DIGITAL, 1);
    tank.garble("level", truth -> frozenM);
    tank.until(
        3 * 3600, () -> tank.alarm("sensor-stuck") != null || tank.alarm("low-level") != null);
    assertTrue(tank.value() < 2.1, tank.value() + " m");
    assertEquals(frozenM > 0.1, tank.alarm("sensor-stuck") != null);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 1.85})
  void aLevelFrozenInTheBandOrPastItIsFoundBeforeTheTankIsEmpty(double frozenM) {
    Scenario tank = of(cistern(1), DIGITAL, 1);
    tank.garble("level", truth -> frozenM);
    tank.untilAlarm(2 * 3600, "sensor-stuck");
    assertTrue(tank.value() > 1, tank.value() + " m");
  }

  @ParameterizedTest
  @CsvSource({
    "0.16, 0.018, 0.001, 1",
    "0.16, 0.018, 0, 1",
    "0.16, 0.004, 0.002, 1",
    "0.3, 0.1, 0.001, 0",
    "0.16, 0.018, 0.001, 0"
  })
  void iceInThePipeOfASmallPitIsFoundWithinAQuarterOfAnHour(
      double areaM2, double seepageM3h, double noise, int cycles) {
    Scenario pit =
        of(pit(areaM2), new Conditions(1, 0, 1, noise, 0.1, 0.05, false), seepageM3h)
            .keepingNoStates();
    pit.until(86_400, () -> pit.starts() == cycles && pit.running() == 0);
    pit.plant.afflict(pit.pump(0), PumpFault.BLOCKED);
    pit.until(86_400, () -> pit.running() > 0);
    pit.untilAlarm(900, "no-flow");
    State state = pit.run(120);
    assertEquals(false, state.pumps().get(0).account().moving());
    assertEquals(0, state.demandM3s() + state.flowM3s().value(), 0.0003);
  }

  @ParameterizedTest
  @CsvSource({
    "0.3, 0, dry-run, 400",
    "0.3, 2, dry-run, 90",
    "2.25, 0, overload, 90",
    "2.25, 2, overload, 90",
    "1.3, 2, overload, 90"
  })
  void aPumpThatMovesNothingAndDrawsTheWrongPowerStops(
      double kw, double healthyH, String code, double withinS) {
    Scenario pit = of(metered(pit(0.5)), Conditions.USUAL, 0.5);
    pit.run(healthyH * 3600 + 1);
    pit.until(3600, () -> pit.running() == 0);
    pit.restart();
    pit.plant.afflict(pit.pump(0), PumpFault.BLOCKED);
    pit.garble("kw", watts -> watts > 100 ? 1000 * kw : watts);
    pit.until(3600, () -> pit.running() > 0);
    pit.untilAlarm(withinS, code);
    assertEquals(0, pit.running());
    pit.plant.afflict(pit.pump(0), PumpFault.NONE);
    pit.garble("kw", null);
    pit.untilWell(1800);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 3})
  void aPumpThatDeliversIsNotStoppedForANameplateThatIsWrong(double times) {
    Scenario pit = of(metered(pit(2)), Conditions.USUAL, 2);
    pit.garble("kw", watts -> times * watts);
    pit.run(4 * 3600);
    assertEquals(List.of(), pit.raised());
  }

  @ParameterizedTest
  @CsvSource({"min_power, 0.8 kW, dry-run", "max_power, 0.7 kW, overload"})
  void aStatedLimitOfPowerStopsEvenAPumpThatDelivers(String key, String limit, String code) {
    Scenario pit = of(metered(pit(2)).word("pumps.p1." + key, limit), Conditions.USUAL, 2);
    pit.until(3600, () -> pit.running() > 0);
    pit.untilAlarm(15, code);
    assertEquals(0, pit.running());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3})
  void aWellPumpThatCannotReachCutOutGetsLongRunWithinTwoHoursAndRunsOn(double healthyH) {
    Scenario house = new Scenario(0.3, "house-well");
    house.run(healthyH * 3600 + 1);
    double shortPa = house.station.control().band().stop() - 3e4;
    SplittableRandom noise = new SplittableRandom(1);
    house.garble(
        house.station.control().sensor().name(),
        pa -> Math.min(pa, shortPa + 500 * noise.nextGaussian()));
    house.until(3600, () -> house.running() > 0);
    house.untilAlarm(7200, "long-run");
    assertEquals(1, house.run(600).pumps().stream().filter(State.PumpState::run).count());
    house.garble(house.station.control().sensor().name(), null);
    house.untilWell(60);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRunByHandAtThePanelIsCounted(boolean byContact) {
    Scenario pit =
        of(
            byContact ? pit(2).contact("pumps.p1.run_switch", "runs") : metered(pit(2)),
            Conditions.USUAL,
            0);
    pit.run(60);
    pit.plant.afflict(pit.pump(0), PumpFault.ON_HAND);
    State.PumpState pump = pit.run(36).pumps().get(0);
    assertTrue(pump.running() && !pump.run());
    assertEquals(byContact ? Evidence.CONTACT : Evidence.POWER, pump.account().runningBy());
    assertEquals(State.Activity.RUNNING, pit.state().activity());
    pit.plant.afflict(pit.pump(0), PumpFault.NONE);
    pump = pit.run(60).pumps().get(0);
    assertEquals(1, pump.starts());
    assertEquals(36, pump.runS(), 2);
    assertEquals(1, pit.events("start").size());
    assertEquals(1, pit.events("stop").size());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPumpThatDoesNotStartCountsForNothing(boolean byContact) {
    Scenario pit =
        of(
            byContact ? pit(2).contact("pumps.p1.run_switch", "runs") : metered(pit(2)),
            Conditions.USUAL,
            1);
    pit.plant.afflict(pit.pump(0), PumpFault.ISOLATED);
    pit.untilAlarm(3600, "no-start");
    State.PumpState pump = pit.run(300).pumps().get(0);
    assertTrue(pump.run() && !pump.running());
    assertEquals(0, pump.starts() + pump.runS() + pit.events("start").size());
    assertEquals(State.Activity.FAULT, pit.state().activity());
  }

  @Test
  void aSlowPowerMeterMakesNoPumpDisobedient() {
    Scenario pit = of(metered(pit(2)), Conditions.USUAL, 2, new SensorQuirk.SlowUpdate("kw", 30));
    pit.run(3 * 3600);
    assertEquals(List.of(), pit.raised());
    assertEquals(pit.events("start").size(), pit.starts());
  }

  @Test
  void aBandThatMovesWithTheSunIsNoShortCycling() {
    StationText file =
        cistern(1)
            .band("pulse", "level", 0.4, 0.6, "m")
            .contact("profiles.solar.switch", "sun")
            .word("profiles.solar.start", "1.7 m")
            .word("profiles.solar.stop", "1.85 m");
    Scenario tank = of(file, Conditions.USUAL, 0.4);
    for (int cloud = 0; cloud < 24; cloud++) {
      tank.hold("sun", true);
      tank.run(600);
      tank.hold("sun", false);
      tank.run(300);
    }
    assertEquals(List.of(), tank.raised());
  }

  @ParameterizedTest
  @CsvSource({
    "240, 1, 0.3, 0.001",
    "420, 1, 0.3, 0.001",
    "420, 1, 1.5, 0",
    "420, 2, 1, 0.0003",
    "330, 2, 0.2, 0"
  })
  void aMainThatMustRefillAtEachStartIsNoFault(
      double refillS, int pumps, double demandM3h, double noise) {
    Scenario tank =
        of(
                cistern(pumps),
                new Conditions(1, 0, 1, noise, 0.1, 0.05, false),
                demandM3h,
                new Quirk.Backflow(0.001 * refillS, 200))
            .keepingNoStates();
    tank.run(2 * 86_400);
    assertEquals(List.of(), tank.raised());
    assertTrue(tank.starts() <= 1.5 * 48 * demandM3h / 2.4 + 2, tank.starts() + " starts");
  }

  @ParameterizedTest
  @CsvSource({
    "1.1, 300, 900, 0.001",
    "1.05, 1200, 3000, 0.001",
    "1.2, 600, 1500, 0.0002",
    "1.1, 120, 400, 0.002",
    "1.02, 2400, 5000, 0"
  })
  void demandInBurstsALittleOverThePumpsFlowIsNoFault(
      double times, double burstS, double betweenS, double noise) {
    Scenario tank =
        of(cistern(1), new Conditions(1, 0, 1, noise, 0.1, 0.05, false), 0).keepingNoStates();
    SplittableRandom random = new SplittableRandom(1);
    while (tank.timeS() < 4 * 86_400) {
      tank.demandM3h = 3.6 * times;
      tank.run(burstS * random.nextDouble(0.5, 1.5));
      tank.demandM3h = 0;
      tank.run(betweenS * random.nextDouble(0.5, 1.5));
    }
    assertEquals(List.of(), tank.raised());
  }
}
