package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.*;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.box.json.ScanJson;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.sim.plant.PumpFault;

/** Switches that follow a reading, and outputs that follow a switch or the pumps. */
class OutputStoriesTest {
  private static final String RELAY = "relay = { gpio = 24, active = \"high\" }\n";

  private static Scenario sump(double inflowM3h, String output) {
    return new Scenario(
        inflowM3h, "battery-sump", "[outputs.buzzer]", output + RELAY + "[outputs.buzzer]");
  }

  @Test
  void aHeaterFollowsTwoThresholdsAndOpensWhileItsSensorHasFailed() {
    Scenario well = new Scenario(0.5, "solar-well");
    List<Boolean> heated = new ArrayList<>();
    for (double celsius : new double[] {4, 3, 5.9, 6, 3.1, 0, Double.NaN, 4}) {
      well.garble("pump_house", truth -> celsius);
      well.run(30);
      heated.add(well.outputs().contains("heater"));
    }
    assertEquals(List.of(false, true, true, false, false, true, false, true), heated);
    assertEquals(List.of("sensor-fault pump_house", "sensor-fault frost"), well.raised());
  }

  @Test
  void theStateShowsADerivedSwitchAndARecordedScanLeavesItOut() {
    Scenario well = new Scenario(0.5, "solar-well");
    State state = well.run(5);
    assertTrue(StateJson.object(state).members().child("sensors").flag("frost"));
    assertFalse(
        ScanJson.of(well.station, state.inputs())
            .members()
            .child("sensors")
            .names()
            .contains("frost"));
  }

  @Test
  void aCurrentClampServesAsARunContact() {
    Scenario sump =
        new Scenario(
            2,
            "battery-sump",
            "[pumps.main]",
            """
        [sensors.amps]
        measures = "current"
        input = { file = "/sys/class/hwmon/hwmon0/curr1_input", scale = "1 mA" }
        [sensors.turning]
        measures = "switch"
        input = { sensor = "amps", on = "1.5 A", off = "0.7 A" }
        [pumps.main]
        run_switch = "turning\"""");
    sump.run(600);
    assertEquals(List.of(), sump.raised());
    sump.plant.afflict(sump.pump(0), PumpFault.ISOLATED);
    assertEquals("main", sump.untilAlarm(200, "no-start").subject());
  }

  @Test
  void aValveLeadsAndTrailsThePumps() {
    Scenario sump =
        sump(0.5, "[outputs.valve]\nshows = \"running\"\nbefore = \"20 s\"\nafter = \"10 s\"\n");
    for (int cycle = 0; cycle < 2; cycle++) {
      sump.until(600, () -> sump.outputs().contains("valve"));
      assertTrue(
          sump.state().reason().contains("valve is on first, for 20 s more"),
          sump.state().reason());
      assertEquals(20, sump.until(30, () -> sump.runs(0)), 0.6);
      sump.until(60, () -> !sump.runs(0));
      assertEquals(10, sump.until(30, () -> !sump.outputs().contains("valve")), 0.6);
    }
    sump.order(new Order.Hand(sump.pump(1), 1, 60));
    assertEquals(20, sump.until(30, () -> sump.runs(1)), 1.1);
  }

  @Test
  void aDosingPumpNeedsBothARunningPumpAndProofOfFlow() {
    Scenario wells = new Scenario(12, "village-wells");
    wells.hold("flowing", true);
    wells.run(60);
    assertEquals(List.of(), wells.outputs());
    wells.garble("flowing", null);
    wells.until(4 * 3600, () -> wells.outputs().contains("chlorine"));
    wells.plant.afflict(wells.lead(), PumpFault.BLOCKED);
    wells.until(3, () -> wells.outputs().isEmpty());
    assertEquals(1, wells.running());
  }

  @Test
  void aFillValveThatStaysOnTooLongLatchesOffUntilAReset() {
    Scenario building = new Scenario(1, "building", "\"6 h\"", "\"10 min\"");
    building.garble("break_tank", truth -> 1.0);
    building.run(300);
    building.silence("break_tank");
    building.run(2);
    assertEquals(List.of("healthy"), building.outputs());
    building.garble("break_tank", truth -> 1.0);
    assertEquals(300, building.until(400, () -> building.alarm("max-run") != null), 2);
    building.restart();
    building.run(60);
    assertTrue(building.alarm("max-run").latched());
    assertEquals(List.of(), building.outputs());
    building.order(new Order.Reset(null));
    building.run(1);
    assertEquals(List.of("fill_valve", "healthy"), building.outputs());
  }

  @Test
  void disableStopsEveryPumpWithNoAlarmAndOutlivesARestart() {
    Scenario wells = new Scenario(12, "village-wells");
    wells.until(4 * 3600, () -> wells.running() == 1);
    wells.order(new Order.Enable(false));
    wells.run(1);
    wells.restart();
    wells.run(600);
    assertEquals(0, wells.mostRunning(wells.timeS() - 600));
    assertEquals("disabled", wells.state().panel().inhibitWord());
    wells.order(new Order.Enable(true));
    wells.until(5, () -> wells.running() == 1);
    assertEquals(List.of(), wells.raised());
    assertEquals(2, wells.events("enable").size());
  }
}
