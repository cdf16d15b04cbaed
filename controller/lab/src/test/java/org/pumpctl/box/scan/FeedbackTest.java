package org.pumpctl.box.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Script.assertState;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Script;
import org.pumpctl.lab.Trace;
import org.pumpctl.sim.Summary;

/** Switch delays, and what the sensors and devices of a pump tell the step. */
class FeedbackTest {
  private static final String[] WATCHED = {
    "[pumps.p1]",
    """
    [sensors.k1]
    measures = "switch"
    input = { gpio = 20 }
    [sensors.f1]
    measures = "switch"
    input = { gpio = 21 }
    [sensors.kw1]
    measures = "power"
    input = { bus = "io", unit = 2, input_register = 0x34, format = "float32", scale = "1 W" }
    [pumps.p1]
    run_switch = "k1"
    overload_switch = "f1"
    power_sensor = "kw1"
    """
  };
  private static final String FULL = "'level': 1.41, 'high_float': false";

  @Test
  void aBouncingFloatCountsOnlyAfterItsOwnDelays() {
    Script sump =
        new Script(
            "sump",
            "[sensors.high_float]",
            "[sensors.high_float]\non_delay = \"3 s\"\noff_delay = \"20 s\"");
    for (int ripple = 0; ripple < 10; ripple++) {
      sump.hold(5, "'level': 1, 'high_float': false");
      assertState("", "", sump.hold(2.5, "'level': 1, 'high_float': true"));
    }
    assertState("p1 p2", "high-level", sump.hold(3, "'level': 1, 'high_float': true"));
    assertState("p1 p2", "high-level", sump.hold(24, "'level': 1, 'high_float': false"));
    assertEquals(List.of(), sump.hold(3, "'level': 1, 'high_float': false").alarms());
  }

  @Test
  void aWellThatIsDryAtStartIsNotPumpedWhileItsDelayRuns() {
    Script well =
        new Script("well", "[sensors.well_dry]", "[sensors.well_dry]\non_delay = \"4 s\"");
    assertEquals(0, well.hold(10, "'tower': 2, 'well_dry': true").pumps().get(0).starts());
  }

  @Test
  void aMeterGivesThePowerAndAnOverloadBringsInTheStandby() {
    Script sump = new Script("sump", WATCHED);
    assertEquals(
        1870, sump.hold(3, FULL + ", 'k1': true, 'f1': false, 'kw1': 1.87").powerW().value(), 1e-6);
    State state = sump.hold(3, FULL + ", 'k1': false, 'f1': true, 'kw1': 0");
    assertState("p2", "drive-fault", state);
    assertTrue(state.alarms().get(0).message().contains("overload contact"));
  }

  @Test
  void aContactorThatDoesNotCloseIsNoticed() {
    assertState(
        "p2",
        "no-start",
        new Script("sump", WATCHED).hold(9, FULL + ", 'k1': false, 'f1': false, 'kw1': 0"));
  }

  @Test
  void aRelayWhoseModuleIsLostHandsOver() {
    Script sump = new Script("sump");
    assertState("p1", "", sump.hold(2, FULL));
    State state = sump.hold(5, FULL, "'p1': {'lost': true, 'cause': 'unit 1 is $1\\n'}");
    assertState("p2", "drive-lost", state);
    assertTrue(state.alarms().get(0).message().contains("(unit 1 is $1\\u000a);"));
  }

  @Test
  void theSimulatorFeedsThoseSensorsToo() {
    Summary day = Trace.of(Examples.station("sump", WATCHED), t -> 0.004, 7200).summary();
    Summary plain = Trace.of(Examples.station("sump"), t -> 0.004, 7200).summary();
    assertEquals(List.of(), day.alarms());
    assertEquals(plain.starts(), day.starts());
  }

  @Test
  void aTrippedDriveIsResetThreeTimesAtGrowingIntervals() {
    Script tower = new Script("tower");
    tower.hold(7200, "'level': 2", "'p1': {'fault': true}, 'p2': {'running': false}");
    assertEquals(
        List.of(10.0, 70.0, 370.0),
        tower.states.stream()
            .filter(state -> state.pumps().get(0).reset())
            .map(state -> state.inputs().timeS())
            .toList());
  }
}
