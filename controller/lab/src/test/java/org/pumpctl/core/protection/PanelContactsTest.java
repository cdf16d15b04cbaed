package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.core.alarm.Alarm.Severity.CRITICAL;
import static org.pumpctl.lab.Examples.contact;
import static org.pumpctl.lab.Script.assertState;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.history.Event;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Pump;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.PumpFault;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/** The panel's inputs, buttons and outputs. */
class PanelContactsTest {
  private static Scenario enabled(double demandM3h, String name) {
    return new Scenario(
        demandM3h,
        name,
        "[control]",
        contact("enable", 18) + "[control]\nenable_switch = \"enable\"");
  }

  @Test
  void aDisabledSumpStandsAtHighLevelAndRestartsByItself() {
    Scenario sump = enabled(15, "sump");
    sump.until(900, () -> sump.running() == 1);
    sump.hold("enable", false);
    assertState("", "", sump.run(1));
    assertEquals(State.Activity.IDLE, sump.state().activity());
    assertTrue(sump.state().reason().contains("until enable is active"), sump.state().reason());
    sump.order(new Order.Hand(sump.pump(1), 1, 60));
    sump.untilAlarm(900, "high-level");
    assertEquals(0, sump.mostRunning(sump.timeS() - 300));
    sump.hold("enable", true);
    sump.until(3, () -> sump.running() == 2);
    assertEquals(
        List.of("The station is disabled", "The station is enabled"),
        sump.events("enable").stream().map(Event::text).toList());
  }

  @Test
  void aDisabledBoosterLosesItsPressureWithNoAlarm() {
    Scenario booster = enabled(40, "booster");
    booster.run(60);
    booster.hold("enable", false);
    booster.run(600);
    assertTrue(booster.value() < 1);
    booster.hold("enable", true);
    booster.run(240);
    assertEquals(3.7, booster.value(), 0.05);
    assertEquals(List.of(), booster.raised());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEnableSwitchThatFailsStaysAsItWas(boolean was) {
    Scenario sump = enabled(15, "sump");
    sump.hold("enable", was);
    sump.run(5);
    sump.garble("enable", truth -> Double.NaN);
    sump.run(600);
    assertEquals(was, sump.starts() > 0);
    assertEquals("sensor-fault enable", sump.raised().get(0));
  }

  @ParameterizedTest
  @CsvSource({"enable, false", "p1_auto, false", "p1_hot, true", "p1_overload, true"})
  void aContactThatHoldsAPumpOffStillDoesWhenItIsSilentAfterACrash(String name, boolean active) {
    Scenario lift =
        new Scenario(
            20,
            "lift-station",
            "[control]",
            contact("enable", 18)
                + contact("p1_overload", 25)
                + "[control]\nenable_switch = \"enable\"",
            "[pumps.p1]",
            "[pumps.p1]\noverload_switch = \"p1_overload\"");
    lift.box.saving();
    lift.run(5);
    lift.hold(name, active);
    lift.run(3);
    lift.silence(name);
    for (int crashes = 0; crashes < 2; crashes++) {
      lift.crash();
      lift.run(1200);
      assertEquals(0, lift.state().pumps().get(0).starts());
      Alarm alarm = lift.alarm("sensor-fault");
      assertEquals(List.of(name, CRITICAL), List.of(alarm.subject(), alarm.severity()));
      assertTrue(alarm.message().contains(active ? "as active" : "as not active"), alarm.message());
    }
    lift.garble(name, null);
    lift.until(3600, () -> lift.runs(0));
  }

  @Test
  void aGeneratorsLimitOutlastsItsSwitchAndACrash() {
    Scenario booster =
        new Scenario(
            110,
            "booster",
            "[protection]",
            contact("generator", 20)
                + "[profiles.generator]\nswitch = \"generator\"\nmax_running = 1\n[protection]");
    booster.box.saving();
    booster.hold("generator", true);
    booster.run(60);
    booster.silence("generator");
    booster.run(120);
    booster.crash();
    assertEquals("generator", booster.run(120).panel().profileName());
    assertEquals(1, booster.mostRunning(0));
    assertEquals(CRITICAL, booster.alarm("sensor-fault").severity());
    booster.hold("generator", false);
    booster.until(300, () -> booster.running() > 1);
  }

  @Test
  void aSilentEnableSwitchStaysOffThroughAChangeOfSettings() {
    Scenario sump = enabled(15, "sump");
    sump.hold("enable", false);
    sump.run(5);
    sump.silence("enable");
    sump.restart();
    sump.run(5);
    sump.retune(sump.station);
    sump.run(600);
    sump.restart();
    assertTrue(sump.run(600).panel().disabled());
    assertEquals(0, sump.starts());
  }

  @Test
  void aChainWithOnePumpOffIsAFault() {
    Scenario chain = new Scenario(40, "highlift");
    chain.order(new Order.Off(chain.pump(1)));
    chain.untilAlarm(120, "no-pump");
    assertEquals(State.Activity.FAULT, chain.state().activity());
  }

  @Test
  void anEnableSwitchThatHasNeverBeenReadLetsASumpBePumpedAndCallsAPerson() {
    Scenario sump = enabled(15, "sump");
    sump.silence("enable");
    sump.until(900, () -> sump.running() == 1);
    assertEquals(CRITICAL, sump.alarm("sensor-fault").severity());
    assertTrue(sump.alarm("sensor-fault").message().contains("has never been read"));
  }

  @Test
  void aThermalRelayThatDropsOutWithTheMainsIsNotRememberedAsHot() {
    Scenario lift = new Scenario(20, "lift-station");
    lift.run(5);
    lift.hold("mains_good", false);
    lift.hold("p1_hot", true);
    lift.run(30);
    lift.silence("p1_hot");
    lift.hold("mains_good", true);
    lift.restart();
    lift.until(900, () -> lift.runs(0));
  }

  @Test
  void aContactIsSavedWhenOtherSavesAreRationedButNotWithoutEnd() {
    Scenario sump = enabled(0, "sump");
    sump.box.saving();
    for (int orders = 0; orders < 60; orders++) {
      sump.order(new Order.Acknowledge(null));
      sump.run(0.5);
    }
    sump.hold("enable", false);
    sump.run(2);
    sump.silence("enable");
    sump.crash();
    assertTrue(sump.run(60).panel().disabled());
    for (int flips = 0; flips < 1000; flips++) {
      sump.hold("enable", flips % 2 == 0);
      sump.run(2);
    }
    assertTrue(sump.box.saves() < 100, sump.box.saves() + " saves");
  }

  @ParameterizedTest
  @CsvSource({"lift-station, high_float, CRITICAL", "sump, high_float, WARNING"})
  void aLostAlarmFloatCallsAPersonUnlessASensorBacksItUp(
      String name, String contact, Alarm.Severity severity) {
    Scenario station = new Scenario(5, name);
    station.silence(contact);
    assertEquals(severity, station.untilAlarm(90, "sensor-fault").severity());
  }

  private static Scenario dosed(String evidence) {
    return new Scenario(
        30,
        "well",
        "[pumps.p1]",
        (evidence.equals("run_switch")
                ? contact("seen", 20)
                : "[sensors.seen]\nmeasures = \"power\"\ninput = { bus = \"io\", unit = 1, input_register = 0, scale = \"1 W\" }\n[buses.io]\ntype = \"modbus-tcp\"\nhost = \"localhost\"\n")
            + "[outputs.dosing]\nshows = \"running\"\nrelay = { gpio = 25, active = \"high\" }\n[pumps.p1]\n"
            + evidence
            + " = \"seen\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run_switch", "power_sensor"})
  void anOutputThatShowsRunningGoesByWhatIsSeen(String evidence) {
    Scenario well = dosed(evidence);
    well.plant.afflict(well.pump(0), PumpFault.ISOLATED);
    well.until(7200, () -> well.runs(0));
    well.run(60);
    assertTrue(well.states.stream().noneMatch(state -> state.panel().outputs().get(0)));
    well.order(new Order.Off(well.pump(0)));
    well.plant.afflict(well.pump(0), PumpFault.ON_HAND);
    assertFalse(well.run(10).pumps().get(0).run());
    assertEquals(List.of("dosing"), well.outputs());
  }

  @ParameterizedTest
  @ValueSource(strings = {"run_switch", "power_sensor"})
  void thatOutputRidesThroughAGapAndThenOpensWithAnAlarm(String evidence) {
    Scenario well = dosed(evidence);
    well.until(7200, () -> well.runs(0));
    well.until(5, () -> !well.outputs().isEmpty());
    well.silence("seen");
    assertEquals(10, well.until(11, () -> well.outputs().isEmpty()), 1);
    assertEquals(CRITICAL, well.untilAlarm(60, "sensor-fault").severity());
    assertTrue(well.runs(0));
  }

  @Test
  void thatOutputGoesByADriveAndByTheCommandOnlyWithNoEvidence() {
    String[] lamp = {
      "[protection]",
      "[outputs.lamp]\nshows = \"running\"\nrelay = { gpio = 25, active = \"high\" }\n[protection]"
    };
    Scenario tower = new Scenario(60, "tower", lamp);
    tower.station.pumps().forEach(pump -> tower.plant.afflict(pump, PumpFault.ISOLATED));
    tower.untilAlarm(3 * 3600, "no-start");
    assertTrue(tower.states.stream().noneMatch(state -> state.panel().outputs().get(0)));
    Scenario sump = new Scenario(20, "sump", lamp);
    sump.until(900, () -> sump.running() == 1);
    assertEquals(List.of("lamp"), sump.outputs());
  }

  @ParameterizedTest
  @CsvSource({"lift-station, 10", "sump, 15", "booster, 40"})
  void aCallForWaterWithEveryPumpOffIsAFault(String name, double demandM3h) {
    Scenario station = new Scenario(demandM3h, name);
    station.station.pumps().forEach(pump -> station.order(new Order.Off(pump)));
    assertState("", "", station.run(3));
    assertEquals(CRITICAL, station.untilAlarm(900, "no-pump").severity());
    assertNull(station.alarm("high-level"));
    assertEquals(State.Activity.FAULT, station.state().activity());
    station.order(new Order.Auto(station.pump(1)));
    station.until(3, () -> station.runs(1) && station.alarm("no-pump") == null);
  }

  @Test
  void soIsOneWithEveryPanelSwitchOffUnlessAPumpRunsByHandOrTheStationIsDisabled() {
    Scenario lift = enabled(20, "lift-station");
    lift.station.pumps().forEach(pump -> lift.plant.afflict(pump, PumpFault.SWITCHED_OFF));
    lift.untilAlarm(900, "no-pump");
    lift.hold("enable", false);
    lift.until(10, () -> lift.alarm("no-pump") == null);
    lift.hold("enable", true);
    lift.untilAlarm(10, "no-pump");
    lift.plant.afflict(lift.pump(0), PumpFault.ON_HAND);
    lift.until(3, () -> lift.alarm("no-pump") == null);
  }

  @Test
  void aPumpOutOfAutoIsLeftAloneAndNotBlamed() {
    Scenario lift = new Scenario(10, "lift-station");
    lift.until(900, () -> lift.running() == 1);
    Pump lead = lift.lead();
    lift.run(20);
    lift.plant.afflict(lead, PumpFault.SWITCHED_OFF);
    lift.until(1.5, () -> !lift.runs(lead.index()));
    lift.until(6, () -> lift.running() == 1);
    assertTrue(lift.state().reason().startsWith(lead.name() + " is not in auto"));
    lift.run(3600);
    lift.plant.afflict(lead, PumpFault.ON_HAND);
    lift.run(60);
    lift.plant.afflict(lead, PumpFault.NONE);
    lift.until(3600, () -> lift.runs(lead.index()));
    assertEquals(List.of(), lift.raised());
    assertEquals(2, lift.events("selector").size());
  }

  @Test
  void aPumpThatRunsUnseenByHandTeachesNothing() {
    Scenario well =
        new Scenario(
            38,
            "well",
            "[pumps.p1]",
            contact("auto", 20)
                + "[pumps.p2]\ncurve = \"../data/curves/3k-6a.csv\"\nrelay = { gpio = 18, active = \"high\" }\nauto_switch = \"auto\"\n[pumps.p1]");

    well.plant.afflict(well.pump(0), PumpFault.ON_HAND);
    well.run(6 * 3600);
    assertTrue(well.starts() > 0);
    assertEquals(List.of(1.0, 1.0), well.state().estimates().strengths());
    assertEquals(List.of(), well.raised());
  }

  @ParameterizedTest
  @CsvSource({"booster, 60, 3.5", "tower, 60, 1"})
  void aPowerCutIsOneAlarmAndNoDriveIsBlamed(String name, double demandM3h, double least) {
    Scenario station =
        new Scenario(
            Conditions.USUAL,
            Quirks.of(new Quirk.PowerCut(4200, 4500, true)),
            demandM3h,
            name,
            "[protection]",
            contact("mains", 20) + "[protection]\npower_switch = \"mains\"");
    station.run(4200);
    assertTrue(station.running() > 0);
    // The transmitter's supply goes with the mains, and a drive comes back with an undervoltage
    // trip.
    station.garble(
        station.station.control().sensor().name(),
        truth -> station.plant.mainsOn() ? truth : Double.NaN);
    station.run(100);
    station.plant.afflict(station.pump(0), PumpFault.TRIPPED);
    station.plant.afflict(station.pump(0), PumpFault.NONE);
    assertState("", "power-lost", station.run(209));
    station.until(3, () -> station.running() > 0);
    station.run(300);
    assertTrue(station.value() > least);
    assertEquals(List.of("power-lost mains"), station.raised());
    assertEquals(1, station.events("drive-reset").size());
  }

  @Test
  void aMainsThatComesAndGoesMustStayForTheWholeDelay() {
    Scenario lift = new Scenario(20, "lift-station");
    lift.until(900, () -> lift.running() == 1);
    int starts = lift.starts();
    for (int i = 0; i < 10; i++) {
      lift.hold("mains_good", false);
      lift.run(2);
      lift.hold("mains_good", true);
      assertState("", "power-lost", lift.run(8));
    }
    lift.until(3, () -> lift.running() > 0);
    assertTrue(lift.starts() <= starts + 1);
    assertEquals(List.of("power-lost mains_good"), lift.raised());
  }

  @Test
  void aPowerSwitchThatFailsDoesNotStopTheWaterForGood() {
    Scenario lift = new Scenario(10, "lift-station");
    lift.hold("mains_good", false);
    lift.run(5);
    lift.garble("mains_good", truth -> Double.NaN);
    lift.until(900, () -> lift.running() == 1);
    assertEquals(List.of("power-lost mains_good", "sensor-fault mains_good"), lift.raised());
  }

  @Test
  void aHotMotorStandsUntilItHasCooledAndALeakOnlyWarns() {
    Scenario lift = new Scenario(10, "lift-station");
    lift.plant.afflict(lift.pump(1), PumpFault.SEAL_LEAKS);
    lift.until(900, () -> lift.runs(0));
    assertEquals(List.of("healthy"), lift.outputs());
    lift.plant.afflict(lift.pump(0), PumpFault.OVERHEATED);
    assertState("p2", "thermal seal-leak", lift.run(8));
    assertEquals(List.of("beacon", "horn"), lift.outputs());
    lift.plant.afflict(lift.pump(0), PumpFault.NONE);
    assertState("p2", "seal-leak", lift.run(8));
    lift.until(3600, () -> lift.runs(0));
  }

  @Test
  void silenceStopsTheHornUntilANewAlarmEvenIfItSticks() {
    Scenario lift = new Scenario(2, "lift-station");
    lift.run(5);
    lift.plant.afflict(lift.pump(0), PumpFault.OVERHEATED);
    lift.run(3);
    lift.hold("silence", true);
    lift.run(0.5);
    assertEquals(List.of("beacon"), lift.outputs());
    lift.plant.afflict(lift.pump(1), PumpFault.OVERHEATED);
    lift.run(60);
    assertEquals(List.of("beacon", "horn"), lift.outputs());
    assertEquals(1, lift.events("command").size());
  }

  @Test
  void theTestButtonDrivesEveryAlarmOutputAndRaisesNothing() {
    Scenario lift =
        new Scenario(
            20,
            "lift-station",
            "[pump_defaults]",
            """
        [outputs.seal]
        shows = ["seal-leak"]
        relay = { gpio = 25, active = "high" }
        [outputs.lamp2]
        shows = "running"
        pump = "p2"
        relay = { gpio = 18, active = "high" }
        [pump_defaults]""");
    lift.hold("test", true);
    assertState("", "", lift.run(1));
    assertEquals(List.of("beacon", "horn", "healthy", "seal"), lift.outputs());
    lift.hold("test", false);
    lift.until(900, () -> lift.runs(0));
    assertEquals(List.of("healthy"), lift.outputs());
    lift.plant.afflict(lift.pump(0), PumpFault.SEAL_LEAKS);
    lift.until(3600, () -> lift.runs(1));
    lift.run(1);
    assertEquals(List.of("healthy", "seal", "lamp2"), lift.outputs());
  }

  @Test
  void theResetButtonClearsALatch() {
    Scenario booster =
        new Scenario(
            40,
            "booster",
            "[protection]",
            contact("reset", 20) + "[panel]\nreset_switch = \"reset\"\n[protection]");
    booster.plant.afflict(booster.pump(0), PumpFault.TRIPPED);
    booster.until(
        900, () -> booster.alarm("drive-fault") != null && booster.alarm("drive-fault").latched());
    booster.plant.afflict(booster.pump(0), PumpFault.NONE);
    assertNotNull(booster.run(60).alarms().get(0));
    booster.press("reset");
    booster.untilWell(5);
  }

  @Test
  void anAlarmOfTheUsersOwnWaitsForItsDelayAndClearsWithADeadband() {
    Scenario borehole =
        new Scenario(
            0.2, "borehole", "delay = \"10 min\"", "delay = \"1 min\"\nseverity = \"critical\"");
    assertState("", "", borehole.run(60));
    borehole.garble("pump_house", truth -> 1.9);
    assertEquals(60, borehole.until(90, () -> borehole.alarm("custom") != null), 2);
    assertEquals(
        new Alarm(
            AlarmCode.CUSTOM,
            "frost",
            "The pump house is near freezing; check its heater",
            false,
            false,
            Alarm.Severity.CRITICAL),
        borehole.alarm("custom"));
    borehole.garble("pump_house", truth -> 2.2);
    assertState("", "custom", borehole.run(60));
    borehole.garble("pump_house", truth -> 3);
    borehole.untilWell(7);
  }
}
