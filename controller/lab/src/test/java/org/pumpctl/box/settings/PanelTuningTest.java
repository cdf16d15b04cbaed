package org.pumpctl.box.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Script;
import org.pumpctl.model.text.BadInput;

/** The panel's settings, changed on a running station. */
class PanelTuningTest {
  @Test
  void aProfileIsChangedWhileItApplies() throws IOException {
    Bench irrigation = new Bench(9, "irrigation");
    irrigation.run(240);
    int starts = irrigation.state().pumps().get(0).starts();
    irrigation.set("profiles.lawn.setpoint", "4.2 bar");
    assertEquals("lawn", irrigation.scan().panel().profileName());
    irrigation.run(30);
    assertEquals(4.2, irrigation.value(), 0.03);
    irrigation.editor.undo("tester");
    irrigation.run(30);
    assertEquals(4.5, irrigation.value(), 0.03);
    assertEquals(starts, irrigation.state().pumps().get(0).starts());
  }

  @Test
  void aProfileAndAnAlarmAreAddedAndTakenOut() throws IOException {
    Bench sump = new Bench(15, "sump");
    sump.run(10);
    sump.set(
        "profiles.always.from",
        "00:00",
        "profiles.always.to",
        "24:00",
        "profiles.always.start",
        "0.8 m",
        "alarms.wet.sensor",
        "level",
        "alarms.wet.above",
        "0.2 m");
    Script.assertState("p1", "custom", sump.run(3));
    sump.set("alarms.wet.message", "It is wet");
    assertEquals("custom on wet: It is wet", sump.run(2).alarms().get(0).toString());
    for (int i = 0; i < 2; i++) {
      sump.editor.undo("tester");
    }
    Script.assertState("p1", "", sump.run(1));
    assertEquals(1.4, sump.state().station().control().band().start());
  }

  @Test
  void dutyRulesSewageAndTheTanksShapeAreSettings() throws IOException {
    Bench sump =
        new Bench(
            70,
            "sump",
            "area = \"3 m2\"",
            "volumes = [[\"0 m\", \"0 l\"], [\"2.5 m\", \"7500 l\"]]");
    sump.until(900, state -> state.pumps().get(1).run());
    sump.set(
        "control.max_running",
        "1",
        "control.pump_down.every",
        "1 d",
        "control.lag_starts",
        "[\"1.6 m\"]");
    Script.assertState("p2", "", sump.run(15));
    sump.set(
        "storage.volumes",
        "[[\"0 m\", \"0 l\"], [\"2.5 m\", \"7000 l\"]]",
        "pumps.p2.standby",
        "true");
    assertEquals(
        List.of(List.of("0 m", "0 l"), List.of("2.5 m", "7000 l")), sump.get("storage.volumes"));
    Script.assertState("p1", "", sump.run(40));
  }

  @Test
  void whatAnOutputShowsIsASettingButItsWiringIsNot() throws IOException {
    Bench irrigation = new Bench(0, "irrigation");
    irrigation.run(5);
    irrigation.set("outputs.run_lamp.shows", "healthy");
    assertEquals(List.of(true), irrigation.scan().panel().outputs());
    String error =
        assertThrows(BadInput.class, () -> irrigation.set("outputs.run_lamp.relay.gpio", "23"))
            .getMessage();
    assertTrue(error.contains("the wiring of outputs.run_lamp"), error);
  }
}
