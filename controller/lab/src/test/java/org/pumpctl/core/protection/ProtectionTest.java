package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Script.assertState;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Script;

class ProtectionTest {
  private static final String STILL = "{'running': false, 'speed': 0}";
  private static final String TURNING = "{'running': true, 'speed': 0.9}";

  @ParameterizedTest
  @ValueSource(strings = {"'tower': null,", "", "'tower': -1.2,", "'tower': 7,"})
  void aFailedSensorIsRiddenThroughAndThenStopsThePumpUntilItIsBack(String failed) {
    Script well = new Script("well");
    assertState("p1", "", well.hold(5, "'tower': 2.5, 'well_dry': false"));
    assertState("p1", "", well.hold(59, failed + "'well_dry': false"));
    assertState("", "sensor-fault", well.hold(3, failed + "'well_dry': false"));
    assertState("p1", "", well.hold(125, "'tower': 2.5, 'well_dry': false"));
  }

  @Test
  void aStatedSensorFaultDelayStands() {
    Script well = new Script("well", "[protection]", "[protection]\nsensor_fault_delay = \"3 s\"");
    well.hold(5, "'tower': 2.5, 'well_dry': false");
    assertState("p1", "", well.hold(3, "'well_dry': false"));
    assertState("", "sensor-fault", well.hold(1, "'well_dry': false"));
    assertEquals(Alarm.Severity.CRITICAL, well.states.get(8).alarms().get(0).severity());
  }

  @Test
  void aLooseWireIsOneWarningAndCostsNoStart() {
    Script sump = new Script("sump");
    for (int i = 0; i < 15; i++) {
      sump.hold(8, "'level': 1.41, 'high_float': false");
      sump.hold(3, "'high_float': false");
    }
    assertEquals(
        1,
        IntStream.range(1, sump.states.size())
            .filter(i -> !sump.states.get(i).raisedSince(sump.states.get(i - 1)).isEmpty())
            .count());
    State last = sump.hold(1, "'level': 1.41, 'high_float': false");
    assertState("p1", "sensor-fault", last);
    assertEquals(Alarm.Severity.WARNING, last.alarms().get(0).severity());
    assertEquals(1, last.pumps().get(0).starts());
    assertState("", "", sump.hold(610, "'level': 0.45, 'high_float': false"));
  }

  @Test
  void oneWildSampleStartsNothing() {
    Script well = new Script("well");
    well.hold(100, "'tower': 4, 'well_dry': false");
    assertState("", "", well.hold(1, "'tower': 0.2, 'well_dry': false"));
    assertEquals(0, well.hold(100, "'tower': 4, 'well_dry': false").pumps().get(0).starts());
  }

  @Test
  void aDryWellOutranksTheMinimumRunAndALowTower() {
    Script well = new Script("well");
    assertState("p1", "low-level", well.hold(3, "'tower': 0.5, 'well_dry': false"));
    State dry = well.hold(3, "'tower': 0.5, 'well_dry': true");
    assertState("", "dry-run low-level", dry);
    assertTrue(dry.reason().startsWith("Stopped by dry-run"), dry.reason());
  }

  @Test
  void noPumpEverStartsOnAWellThatIsDryOrUnseen() {
    assertEquals(
        0, new Script("well").hold(60, "'tower': 0.5, 'well_dry': true").pumps().get(0).starts());
    assertEquals(0, new Script("well").hold(60, "'tower': 0.5").pumps().get(0).starts());
  }

  @Test
  void overpressureStopsAllOnTheSecondScan() {
    Script booster = new Script("booster");
    assertState("p1", "", booster.hold(1, "'discharge': 3.4, 'suction': 2", "'p1': " + TURNING));
    assertState("p1", "", booster.hold(0.1, "'discharge': 5.6, 'suction': 2", "'p1': " + TURNING));
    assertState(
        "",
        "overpressure",
        booster.hold(0.1, "'discharge': 5.6, 'suction': 2", "'p1': " + TURNING));
  }

  @Test
  void lowSuctionStopsAllUntilItIsSeenToBeBack() {
    Script booster = new Script("booster");
    String pumps = "'p1': " + TURNING + ", 'p2': " + TURNING + ", 'p3': " + TURNING;
    assertEquals(
        State.Activity.RUNNING,
        booster.hold(1, "'discharge': 3.4, 'suction': 2", pumps).activity());
    assertState("", "dry-run", booster.hold(3, "'discharge': 3.4, 'suction': 0.2", pumps));
    assertState(
        "",
        "dry-run sensor-fault",
        booster.hold(60, "'discharge': 3.4", pumps.replace(TURNING, STILL)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"'level': 0.8,", ""})
  void theHighFloatEmptiesTheSumpWhateverTheLevelSensorSays(String level) {
    assertState(
        "p1 p2",
        level.isEmpty() ? "sensor-fault high-level" : "high-level",
        new Script("sump").hold(5, level + "'high_float': true"));
  }

  @Test
  void whereHighAndLowDisagreeNothingFloods() {
    Script sump = new Script("sump", "[protection]", "[protection]\nlow_level = \"0.3 m\"");
    assertState("p1 p2", "low-level high-level", sump.hold(5, "'level': 0.1, 'high_float': true"));
    Script well = new Script("well", "dry_run_switch", "low_level_switch");
    assertState("", "high-level low-level", well.hold(5, "'tower': 5.9, 'well_dry': true"));
  }

  @Test
  void withNoStatedDirectionAHighFloatPumpsOnlyIfTheWaterRoseByItself() {
    String[] floats = Examples.FLOATS.toArray(String[]::new);
    Script sump = new Script("sump", floats);
    sump.hold(60, "'level': 1, 'upper': false, 'lower': false, 'high_float': false");
    assertState(
        "p1 p2",
        "high-level",
        sump.hold(5, "'level': 1, 'upper': false, 'lower': false, 'high_float': true"));
    Script tank = new Script("sump", floats);
    tank.hold(5, "'level': 1, 'upper': true, 'lower': false, 'high_float': false");
    assertState(
        "p1", "", tank.hold(60, "'level': 1, 'upper': false, 'lower': false, 'high_float': false"));
    assertState(
        "",
        "high-level",
        tank.hold(60, "'level': 1, 'upper': false, 'lower': false, 'high_float': true"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'running': false, 'fault': true} | drive-fault
      null                              | drive-lost
      {'running': false, 'speed': 0}    | no-start
      """)
  void standbyStartsWhenTheLeadDriveFails(String lead, String alarm) {
    Script tower = new Script("tower");
    assertState("p1", "", tower.hold(2, "'level': 1.49", "'p1': " + TURNING + ", 'p2': " + STILL));
    assertState(
        "p2", alarm, tower.hold(7, "'level': 1.49", "'p1': " + lead + ", 'p2': " + TURNING));
  }

  @Test
  void fixedPumpsPulseWhenTheOnlyDriveHasTripped() {
    Script booster =
        new Script(
            "booster",
            Examples.DRIVE_2,
            "relay = { gpio = 17, active = \"high\" }",
            "[pumps.p3]\n" + Examples.DRIVE_3,
            "");
    assertState(
        "p2",
        "drive-fault",
        booster.hold(15, "'discharge': 3.4, 'suction': 2", "'p1': {'fault': true}"));
    assertState(
        "",
        "drive-fault",
        booster.hold(2, "'discharge': 4.1, 'suction': 2", "'p1': {'fault': true}"));
  }
}
