package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.contact;
import static org.pumpctl.lab.Script.assertState;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.scan.Order;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.station.Pump;
import org.pumpctl.sim.plant.PumpFault;

/** The most pumps at once, standby pumps, the gap between stops, and lag floats and levels. */
@LongRun
class DutyStoriesTest {
  private static final String THIRD =
      "[pumps.p3]\nrelay = { bus = \"io\", unit = 1, coil = 2 }\n[pumps.p2]";

  private static final String[] STANDBY = {"[pumps.p2]", "[pumps.p2]\nstandby = true"};

  private static Scenario sump(double inflowM3h, String keys, String... edits) {
    return new Scenario(
        inflowM3h, "sump", Examples.edits(List.of("[control]", "[control]\n" + keys), edits));
  }

  @Test
  void maxRunningHoldsAtHighLevelAndThePumpsStillTakeTurns() {
    Scenario sump = sump(15, "max_running = 1");
    sump.run(3600);
    assertTrue(sump.state().pumps().stream().allMatch(pump -> pump.starts() > 0));
    sump.demandM3h = 60;
    sump.untilAlarm(1800, "high-level");
    assertTrue(sump.run(60).reason().endsWith("max_running allows no more"), sump.state().reason());
    assertEquals(1, sump.mostRunning(0));
  }

  @Test
  void underMaxRunningAPumpOnHandOrARestedOneTakesThePlaceOfAnother() {
    Scenario booster =
        new Scenario(
            25, "booster", "[control]", "[control]\nmax_running = 1\nrotate_after = \"10 min\"");
    booster.run(120);
    Pump first = booster.lead();
    booster.run(600);
    assertNotEquals(first, booster.lead());
    assertTrue(booster.lowest > 3, booster.lowest + " bar");
    booster.order(new Order.Hand(first, 0.9, 30));
    booster.until(1, () -> booster.runs(first.index()));
    booster.run(120);
    assertEquals(1, booster.mostRunning(0));
    assertEquals(List.of(), booster.raised());
  }

  @Test
  void onFloatsABlockedPumpDoesNotKeepTheOnlyPlace() {
    Scenario lift = new Scenario(10, "lift-station", "[control]", "[control]\nmax_running = 1");
    lift.plant.afflict(lift.pump(0), PumpFault.BLOCKED);
    lift.run(3 * 3600);
    assertEquals(0, lift.plant.ledger().spilledM3());
    assertEquals(1, lift.mostRunning(0));
  }

  @Test
  void aStandbyPumpRunsInPlaceOfOneThatIsOut() {
    Scenario sump = sump(30, "", STANDBY);
    assertEquals(0, sump.run(3600).pumps().get(1).starts());
    sump.until(1800, () -> sump.runs(0));
    sump.order(new Order.Off(sump.pump(0)));
    sump.until(2, () -> sump.runs(1));
    sump.run(3600);
    sump.until(1800, () -> sump.runs(1));
    sump.order(new Order.Auto(sump.pump(0)));
    assertState("p1", "", sump.run(30));
    int starts = sump.state().pumps().get(1).starts();
    assertEquals(starts, sump.run(7200).pumps().get(1).starts());
  }

  @ParameterizedTest
  @CsvSource({
    "standby, 0, 35",
    "standby, 60, 15",
    "max_running, 0, 35",
    "max_running, 60, 25",
    "standby, 60, 40"
  })
  void aPumpThatBlocksGivesWayToOneThatIsHeldInReserve(
      String rule, double afterS, double inflowM3h) {
    Scenario sump =
        rule.equals("standby") ? sump(inflowM3h, "", STANDBY) : sump(inflowM3h, "max_running = 1");
    sump.until(900, () -> sump.runs(0));
    sump.run(afterS);
    sump.plant.afflict(sump.pump(0), PumpFault.BLOCKED);
    sump.until(900, () -> sump.runs(1));
    // One that the level alarm keeps running is tested once the water has made room for that.
    sump.until(
        sump.runs(0) && rule.equals("standby") ? 600 : 90, () -> sump.alarm("no-flow") != null);
    assertEquals("p1", sump.alarm("no-flow").subject());
    sump.run(3 * 3600);
    assertEquals(0, sump.plant.ledger().spilledM3());
  }

  @Test
  void aStandbyPumpKeepsItsPlaceWhileTheWaterIsPastStart() {
    Scenario sump = sump(50, "", STANDBY);
    sump.plant.afflict(sump.pump(0), PumpFault.BLOCKED);
    sump.untilAlarm(900, "no-flow");
    sump.until(30, () -> sump.runs(1));
    int from = sump.states.size();
    // The storm outlasts two of the blocked pump's rests, and the water stands at a weir.
    sump.garble("level", level -> Math.min(level, 2.1));
    sump.run(1800);
    assertEquals(
        List.of(),
        sump.states.stream()
            .skip(from)
            .filter(state -> !state.pumps().get(1).run())
            .limit(1)
            .map(state -> state.inputs().timeS() + " s: " + state.reason())
            .toList());
    sump.demandM3h = 15;
    sump.until(1800, () -> sump.value() < 1.4);
    sump.plant.afflict(sump.pump(0), PumpFault.NONE);
    sump.untilWell(3600);
    sump.until(1800, () -> sump.runs(0) && !sump.runs(1));
  }

  @Test
  void aSuspectedPumpThatWaitsItsTurnIsNotSaidToRest() {
    Scenario sump = sump(20, "");
    sump.plant.afflict(sump.pump(0), PumpFault.BLOCKED);
    sump.untilAlarm(3 * 3600, "no-flow");
    sump.station.pumps().forEach(pump -> sump.order(new Order.Off(pump)));
    sump.hold("high_float", true);
    sump.run(60);
    sump.station.pumps().forEach(pump -> sump.order(new Order.Auto(pump)));
    sump.until(5, () -> sump.runs(1));
    assertFalse(sump.state().reason().contains("rests for"), sump.state().reason());
  }

  @Test
  void aSurgeOfInflowIsNotTakenForABlockage() {
    Scenario sump = sump(15, "", STANDBY);
    sump.until(900, () -> sump.runs(0));
    sump.run(60);
    sump.demandM3h = 55;
    sump.untilAlarm(3600, "high-level");
    assertEquals(2, sump.starts() - sump.state().pumps().get(1).starts());
    sump.run(3600);
    assertEquals(Set.of("high-level"), codesRaised(sump));
  }

  private static Set<String> codesRaised(Scenario station) {
    return station.raised().stream()
        .map(alarm -> alarm.split(" ", 2)[0])
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @CsvSource({
    "sump, pulse, 60, high-level",
    "lift-station, pulse, 30, high-level",
    "tower, pulse, 65, low-level",
    "tower, speed, 65, low-level"
  })
  void aLevelAlarmCallsTheStandbyUntilTheWaterIsBack(
      String name, String mode, double demandM3h, String code) {
    String control =
        mode.equals("speed") ? "mode = \"speed\"\nsetpoint = \"2.5 m\"" : "mode = \"pulse\"";
    Scenario station =
        new Scenario(
            demandM3h, name, Examples.edits(List.of("mode = \"pulse\"", control), STANDBY));
    station.untilAlarm(6 * 3600, code);
    station.until(6, () -> station.running() == 2);
    station.demandM3h *= 0.8;
    station.until(3600, () -> station.alarm(code) == null);
    station.run(90);
    assertTrue(station.runs(1), station.state().reason());
    station.demandM3h /= 4;
    station.until(8 * 3600, () -> !station.runs(1));
    // On floats it begins one more cycle, for the test of the duty pump.
    double fromS = station.run(1800).pumps().get(1).runS();
    assertEquals(fromS, station.run(2 * 3600).pumps().get(1).runS());
    assertEquals(Set.of(code), codesRaised(station));
    assertEquals(0, station.plant.ledger().spilledM3());
  }

  @Test
  void maxRunningKeepsTheStandbyFromJoiningAtHighLevel() {
    Scenario sump = sump(60, "max_running = 1", STANDBY);
    sump.untilAlarm(1800, "high-level");
    sump.run(600);
    assertEquals(1, sump.mostRunning(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "max_running = 1"})
  void onFloatsAStandbyTakesOverFromABlockedPumpWhichIsNamed(String keys) {
    Scenario lift =
        new Scenario(
            10,
            "lift-station",
            Examples.edits(List.of("[control]", "[control]\n" + keys), STANDBY));
    lift.plant.afflict(lift.pump(0), PumpFault.BLOCKED);
    assertEquals("p1", lift.untilAlarm(5000, "no-flow").subject());
    lift.until(3600, () -> lift.running() == 0);
    int raised = lift.raised().size();
    assertEquals("p1", lift.run(2 * 3600).alarms().get(0).subject());
    assertEquals(raised, lift.raised().size());
    assertEquals(0, lift.plant.ledger().spilledM3());
    lift.plant.afflict(lift.pump(0), PumpFault.NONE);
    lift.untilWell(5 * 3600);
    assertEquals(raised, lift.raised().size());
  }

  @ParameterizedTest
  @CsvSource({"11, 50, 930, 1460", "7, 51, 1330, 2570", "20, 30, 200, 100"})
  void onFloatsSurgesOfInflowBlameNoPump(
      double baseM3h, double surgeM3h, double surgeS, double betweenS) {
    Scenario lift = new Scenario(baseM3h, "lift-station", STANDBY);
    while (lift.timeS() < 6 * 3600) {
      lift.demandM3h = baseM3h;
      lift.run(betweenS);
      lift.demandM3h = surgeM3h;
      lift.run(surgeS);
    }
    assertTrue(lift.state().pumps().get(1).starts() > 0);
    assertEquals(Set.of("high-level"), codesRaised(lift));
  }

  @Test
  void aStandbyDriveHandsItsFlowBackWithNoDip() {
    Scenario booster = new Scenario(70, "booster", "[pumps.p1]", "[pumps.p1]\nstandby = true");
    assertState("p2 p3", "", booster.run(200));
    booster.plant.afflict(booster.pump(1), PumpFault.TRIPPED);
    assertState("p1 p3", "drive-fault", booster.run(40));
    booster.plant.afflict(booster.pump(1), PumpFault.NONE);
    assertState("p2 p3", "", booster.run(200));
    assertTrue(
        booster.lowest > 3.55 && booster.highest < 3.85, booster.lowest + " to " + booster.highest);
  }

  @Test
  void aStandbyPumpIsExercised() {
    Scenario sump =
        sump(
            10,
            "",
            "[pumps.p2]",
            "[pumps.p2]\nstandby = true",
            "[protection]",
            "[protection]\nexercise_after = \"2 h\"");
    sump.run(5 * 3600);
    assertEquals(2, sump.state().pumps().get(1).starts());
    assertEquals(20, sump.state().pumps().get(1).runS(), 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "lag_starts = [\"1.6 m\"]"})
  void plannedStopsKeepTheirGap(String lag) {
    Scenario sump = sump(70, "stop_gap = \"8 s\"\n" + lag);
    sump.until(900, () -> sump.running() == 2);
    sump.demandM3h = 5;
    sump.run(20);
    sump.until(900, () -> sump.running() == 1);
    assertTrue(sump.until(900, () -> sump.running() == 0) >= 8);
  }

  @Test
  void lagPumpsStartAtTheirLevelsAndAllRunToTheStop() {
    Scenario sump = sump(55, "lag_starts = [\"1.55 m\", \"1.75 m\"]", "[pumps.p2]", THIRD);
    sump.until(900, () -> sump.running() == 1);
    assertTrue(
        sump.run(30).reason().contains("the lag pump starts at 1.55 m"), sump.state().reason());
    sump.until(900, () -> sump.running() == 2);
    assertEquals(1.55, sump.value(), 0.015);
    sump.until(900, () -> sump.running() != 2);
    assertEquals(0, sump.running());
    assertEquals(0.5, sump.value(), 0.015);
    sump.demandM3h = 100;
    sump.until(900, () -> sump.running() == 3);
    assertEquals(1.75, sump.value(), 0.015);
    assertEquals(List.of(), sump.raised());
  }

  @Test
  void aLeadPumpThatCopesIsNeverSaidToFallBehind() {
    Scenario sump = sump(15, "lag_starts = [\"1.6 m\"]");
    sump.run(3600);
    assertTrue(sump.starts() > 1);
    assertFalse(sump.states.stream().anyMatch(state -> state.reason().contains("not keep up")));
  }

  @Test
  void theLagPumpWaitsForItsFloatHoweverLongTheLeadFloatIsUp() {
    Scenario lift = new Scenario(24, "lift-station");
    for (int cycle = 0; cycle < 2; cycle++) {
      lift.until(900, () -> lift.running() == 1);
      assertTrue(lift.until(3600, () -> lift.running() == 2) > 600);
      assertEquals(1.524, lift.value(), 0.01);
      lift.until(900, () -> lift.running() < 2);
      assertEquals(0.61, lift.value(), 0.01);
      assertEquals(3, lift.until(10, () -> lift.running() == 0), 0.6);
    }
    assertEquals(List.of(), lift.raised());
  }

  @ParameterizedTest
  @CsvSource({
    "lead_float, false, 10, 1.56",
    "lead_float, true, 10, 1.56",
    "lag_float, true, 10, 1.25",
    "lag_float, false, 30, 1.86",
    "off_float, true, 10, 1.25",
    "high_float, true, 10, 1.25"
  })
  void aFloatOutOfSequenceIsRiddenThroughAndNamed(
      String contact, boolean active, double inflowM3h, double highestM) {
    Scenario lift = new Scenario(inflowM3h, "lift-station");
    lift.run(2000);
    lift.hold(contact, active);
    int starts = lift.starts();
    lift.run(4 * 3600);
    assertTrue(lift.highest < highestM && lift.lowest > 0.5, lift.lowest + " to " + lift.highest);
    assertTrue(lift.starts() - starts <= 40, lift.starts() - starts + " starts");
    assertEquals(
        List.of("float-fault " + contact),
        lift.raised().stream().filter(alarm -> !alarm.startsWith("high-level")).toList());
    lift.garble(contact, null);
    lift.untilWell(3600);
  }

  @Test
  void aLagFloatThatHangsUpBesideASensorIsNamedAndIgnored() {
    Scenario sump =
        sump(
            15,
            "lag_switches = [\"lag\"]",
            "[storage]",
            contact("lag", 20) + "trips_at = \"1.6 m\"\n[storage]");
    sump.until(900, () -> sump.running() == 1);
    sump.hold("lag", true);
    sump.until(3, () -> sump.running() == 2);
    sump.run(900);
    double fromS = sump.timeS();
    sump.run(7200);
    assertEquals(1, sump.mostRunning(fromS));
    assertEquals(List.of("float-fault lag"), sump.raised());
  }
}
