package org.pumpctl.box.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Bench;
import org.pumpctl.model.station.Calibration;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.text.BadInput;

class CalibratorTest {
  private final Bench booster = new Bench(40, "booster");
  private final Calibrator calibrator = new Calibrator();

  CalibratorTest() {
    booster.listeners.add(calibrator);
    booster.run(200);
  }

  private SensorSpec sensor() {
    return Calibrator.sensor(booster.station(), "discharge");
  }

  /** Against this gauge, the sensor is 3 % and 0.1 bar out. */
  private double gauge() {
    return 1.03 * booster.plant.value() - 1e4;
  }

  private void apply(Map<String, String> values) throws IOException {
    booster.editor.set(values, "tester", Change.How.CALIBRATE);
  }

  @Test
  void twoPointsFindTheGainAndTheOffsetWhichOutliveARestart() throws IOException {
    booster.set(
        "control.start", "3.05 bar", "control.setpoint", "3.1 bar", "control.stop", "4.6 bar");
    booster.run(60);
    calibrator.first(sensor(), gauge());
    assertTrue(
        assertThrows(BadInput.class, () -> calibrator.second(sensor(), gauge()))
            .reason()
            .contains("at least 1 bar"));
    booster.set("control.setpoint", "4.4 bar");
    booster.run(120);
    apply(calibrator.second(sensor(), gauge()));
    booster.restart();
    assertEquals(1.03, sensor().calibration().gain(), 0.01);
    assertEquals(List.of(), booster.run(200).alarms());
    assertEquals(4.4e5, gauge(), 2e3);
  }

  @Test
  void onePointShiftsTheScaleWithNoAlarmAndDoingItTwiceAddsNothing() throws IOException {
    for (int i = 0; i < 2; i++) {
      apply(calibrator.shift(sensor(), booster.plant.value() + 2e4));
      booster.run(100);
      assertEquals(3.5, booster.value(), 0.02);
    }
    assertTrue(booster.states.stream().allMatch(state -> state.alarms().isEmpty()));
    apply(Calibrator.values(sensor(), Calibration.NONE));
    assertFalse(Files.readString(booster.file).contains("offset"));
  }

  @Test
  void aZeroUnderPressureAndAMovingValueAreRefused() {
    assertTrue(
        assertThrows(BadInput.class, () -> calibrator.shift(sensor(), 0))
            .reason()
            .contains("a tenth of its range"));
    booster.demandM3h = 200;
    booster.run(2);
    assertTrue(
        assertThrows(BadInput.class, () -> calibrator.shift(sensor(), gauge()))
            .reason()
            .contains("steady"));
  }
}
