package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.contact;
import static org.pumpctl.lab.Script.assertState;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.core.scan.Order;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.json.Members;

/** Zones, schedules and a generator. */
class ProfileStoriesTest {
  private static final String PAUSE =
      "[profiles.day]\nfrom = \"06:00\"\nto = \"22:00\"\npause = true\n";

  /** The well, in Rome. 2 March 2026 is a Monday. */
  private static Scenario well(double demandM3h, String localTime, String profiles) {
    Scenario well =
        new Scenario(
            demandM3h,
            "well",
            "[control]",
            "timezone = \"Europe/Rome\"\n" + profiles + "[control]");
    well.start = Instant.parse(localTime + ":00+01:00");
    return well;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aZoneChangesTheSetpointWithNoBump(boolean vessel) {
    List<String> zone =
        List.of(
            "[system]",
            contact("zone", 20)
                + "[profiles.lawn]\nswitch = \"zone\"\nsetpoint = \"4.1 bar\"\n[system]");
    Scenario booster =
        new Scenario(
            25,
            "booster",
            vessel
                ? Examples.edits(zone)
                : Examples.edits(
                    zone,
                    "[storage]\ntype = \"vessel\"\nvolume = \"750 l\"\nprecharge = \"3.0 bar\"",
                    ""));
    booster.run(200);
    int starts = booster.starts();
    booster.hold("zone", true);
    Members state = StateJson.object(booster.run(30)).members();
    assertEquals("lawn", state.text("profile"));
    assertEquals(3.9, state.child("control").number("start"));
    assertEquals(4.1, booster.value(), 0.03);
    assertTrue(
        booster.lowest > 3.65 && booster.highest < 4.15, booster.lowest + " to " + booster.highest);
    booster.hold("zone", false);
    assertFalse(StateJson.object(booster.run(30)).members().has("profile"));
    assertEquals(3.7, booster.value(), 0.03);
    assertTrue(
        booster.lowest > 3.65 && booster.highest < 4.15, booster.lowest + " to " + booster.highest);
    assertEquals(starts, booster.starts());
    assertEquals(List.of(), booster.raised());
  }

  @Test
  void aFarLowerSetpointIsReachedWithNoSleepAndNoDip() {
    Scenario irrigation = new Scenario(9, "irrigation");
    irrigation.run(600);
    int starts = irrigation.starts();
    irrigation.demandM3h = 3;
    irrigation.run(90);
    assertEquals(2.5, irrigation.value(), 0.03);
    assertTrue(irrigation.lowest > 2.4, irrigation.lowest + " bar");
    assertEquals(starts, irrigation.starts());
  }

  @Test
  void aBandChangesInMidCycleAndAlarmsAndLimitsCarryOn() {
    Scenario sump =
        new Scenario(
            15,
            "sump",
            "[storage]",
            contact("storm", 20)
                + "[profiles.storm]\nswitch = \"storm\"\nstart = \"0.9 m\"\nstop = \"0.3 m\"\n[storage]");
    sump.order(new Order.Off(sump.pump(1)));
    sump.order(new Order.Notice("disk", "is full", true));
    sump.until(900, () -> sump.runs(0));
    sump.hold("storm", true);
    sump.until(900, () -> !sump.runs(0));
    assertEquals(0.3, sump.value(), 0.02);
    sump.until(900, () -> sump.running() > 0);
    assertEquals(0.9, sump.value(), 0.02);
    assertState("p1", "storage", sump.state());
    assertEquals(2, sump.starts());
  }

  @Test
  void aGeneratorShedsAPumpAndGivesItBack() {
    Scenario booster =
        new Scenario(
            70,
            "booster",
            "[system]",
            contact("generator", 20)
                + "[profiles.generator]\nswitch = \"generator\"\nmax_running = 1\n[system]");
    booster.run(200);
    assertEquals(2, booster.running());
    booster.hold("generator", true);
    booster.run(60);
    assertEquals(1, booster.mostRunning(201));
    booster.hold("generator", false);
    booster.run(60);
    assertEquals(3.7, booster.value(), 0.05);
  }

  @Test
  void aPauseHoldsUntilALevelAlarmCallsAndThatCycleRunsToStop() {
    Scenario well = well(10, "2026-03-02T06:30", PAUSE);
    assertEquals("Paused by profile day, 06:00 to 22:00", well.run(4 * 3600).reason());
    assertTrue(well.value() < 3);
    well.untilAlarm(3 * 3600, "low-level");
    assertTrue(
        well.run(600).reason().contains("an alarm has lifted its pause"), well.state().reason());
    well.until(6 * 3600, () -> well.running() == 0);
    assertEquals(5.5, well.value(), 0.03);
    assertEquals(1, well.starts());
  }

  @Test
  void aPauseOfABoosterGivesWayToLowPressure() {
    Scenario booster =
        new Scenario(
            25,
            "booster",
            "[system]",
            contact("quiet", 20) + "[profiles.quiet]\nswitch = \"quiet\"\npause = true\n[system]");
    booster.run(100);
    booster.hold("quiet", true);
    assertState("", "", booster.run(2));
    booster.untilAlarm(60, "low-pressure");
    booster.run(200);
    assertEquals(3.7, booster.value(), 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[tariff]\n\"00:00\" = 0.3\n\"12:00\" = 0.1\n\"14:00\" = 0.3\n"})
  @LongRun
  void aTankIsFilledAheadOfAPauseAndNothingRunsInIt(String tariff) {
    Scenario well = well(2.5, "2026-03-02T00:00", PAUSE + tariff).keepingNoStates();
    for (int day = 0; day < 3; day++) {
      well.run(6 * 3600 + 61);
      assertTrue(well.value() > 5.3, "day " + day + ": " + well.value());
      int starts = well.starts();
      assertEquals(0, well.running());
      well.run(16 * 3600 - 62);
      assertEquals(starts, well.starts());
      assertTrue(well.lowest > 3);
      well.run(2 * 3600 + 1);
    }
    assertEquals(List.of(), well.raised());
  }

  @ParameterizedTest
  @LongRun
  @ValueSource(booleans = {true, false})
  void aPlanDoesNotCountOnMoreThanAWeakWellYields(boolean drive) {
    double plannedM =
        lowestOnAWeakWell(drive, "[tariff]\n\"00:00\" = 0.3\n\"05:00\" = 0.1\n\"07:00\" = 0.3\n");
    double plainM = lowestOnAWeakWell(drive, "");
    assertTrue(plannedM > Math.min(0.7, plainM - 0.02), plannedM + " m against " + plainM + " m");
  }

  private static double lowestOnAWeakWell(boolean drive, String tariff) {
    String output =
        "drive = { profile = \"delta-ms300\", bus = \"rs485\", unit = 1, rated_frequency = \"50 Hz\" }";
    Scenario borehole =
        new Scenario(
            0.35,
            "borehole",
            "[storage]",
            tariff + "[storage]",
            "rated_flow = \"2.5 m3/h\"",
            "rated_flow = \"4 m3/h\"",
            output,
            drive ? output : "relay = { gpio = 17, active = \"high\" }");
    borehole.start = Instant.parse("2026-03-01T21:00:00Z");
    borehole.keepingNoStates().run(2 * 86_400);
    borehole.run(2 * 86_400);
    return borehole.lowest;
  }

  @Test
  @LongRun
  void thePlanStoresWhatAShortPauseTakesAndWaitsForTheCheapHours() {
    Scenario well =
        well(
            2,
            "2026-03-02T00:00",
            PAUSE.replace("06:00", "18:00") + "[tariff]\n\"00:00\" = 0.1\n\"06:00\" = 0.3\n");
    well.keepingNoStates().run(30 * 3600);
    int starts = well.starts();
    well.run(18 * 3600 - 1);
    assertEquals(starts, well.starts());
    assertTrue(well.lowest > 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2026-03-06T23:00 | from = "22:00"; to = "06:00"; days = ["fri"] | true
      2026-03-07T05:59 | from = "22:00"; to = "06:00"; days = ["fri"] | true
      2026-03-07T06:00 | from = "22:00"; to = "06:00"; days = ["fri"] | false
      2026-03-06T05:00 | from = "22:00"; to = "06:00"; days = ["fri"] | false
      2026-03-02T01:00 | from = "22:00"; to = "6:00"; days = ["Sunday"] | true
      2026-03-08T12:00 | days = ["sat", "sun"] | true
      2026-03-09T00:00 | days = ["sat", "sun"] | false
      2026-07-06T05:30 | from = "06:00"; to = "24:00" | true
      1970-01-01T12:00 | from = "06:00"; to = "22:00" | false
      """)
  void aScheduleGoesByTheLocalTimeOfABelievableClock(String time, String keys, boolean applies) {
    assertEquals(
        applies ? "night" : null,
        well(5, time, "[profiles.night]\n" + keys.replace(';', '\n') + "\n")
            .run(2)
            .panel()
            .profileName());
  }

  @Test
  void aClockThatJumpsIsFollowedOnceItRunsEvenly() {
    Scenario well = well(5, "2026-03-02T12:00", PAUSE);
    well.run(5);
    well.start = well.start.plusSeconds(3600);
    well.run(30);
    assertEquals(1, well.events("profile").size());
    well.start = well.start.plusSeconds(10 * 3600);
    assertEquals("day", well.run(5).panel().profileName());
    assertNull(well.run(10).panel().profileName());
  }
}
