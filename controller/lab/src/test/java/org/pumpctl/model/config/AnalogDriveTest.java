package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.BadInput;

class AnalogDriveTest {
  private static Path booster(String... edits) {
    return Examples.file("booster", Examples.edits(Examples.ANALOG_DRIVES, edits));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          device = "dac", channel = 1  | device = "dac", channel = 0                          | is already used by
          device = "dac", channel = 1  | device = "dac", channel = 4                          | from 0 to 3
          device = "dac", channel = 1  | device = "adc", channel = 3                          | needs gp8403 or mcp4725 or mcp4728
          device = "dac", channel = 1  | device = "dac", channel = 1, range = ["0 V", "5 V"]  | must cover the whole signal
          device = "dac", channel = 1  | bus = "rs485", unit = 9, holding_register = 0, scale = "1 V"     | fewer than 100 steps
          device = "dac", channel = 1  | bus = "rs485", unit = 9, holding_register = 0, scale = "0.1 mV"  | cannot hold
          gpio = 23, active = "high"   | gpio = 23                                            | the level that closes the relay
          gpio = 23, active = "high"   | device = "dac", pin = 0, active = "low"              | needs mcp23017 or pcf8574
          run = { gpio = 23            | unit = 2, run = { gpio = 23                          | is for a drive on Modbus
          min_speed = "40 %"           | max_speed = "110 %"                                  | rated_frequency (50 Hz)
          type = "mcp4728"             | type = "pcf8574"; address = 0x30                     | not one that this chip can have
          """)
  void aMistakeIsNamed(String from, String to, String words) {
    BadInput error =
        assertThrows(
            BadInput.class, () -> StationReader.read(booster(from, to.replace(';', '\n'))));
    assertTrue(error.problems().toString().contains(words), error.problems().toString());
  }

  @Test
  void aSlipInTheBusOfARunContactLeavesItsPumpInDoubt() {
    KnownOutputs knownOutputs =
        StationReader.knownOutputs(
            booster(
                "gpio = 24, active = \"high\"",
                "bus = \"rs485\", unit = 9, coil = 0",
                "\"even\"",
                "\"evn\""),
            Sources.disk());
    assertEquals(List.of("p3"), knownOutputs.doubtful().stream().map(Pump::name).toList());
  }

  @Test
  void aSlipInTheSignalsChipStillLetsTheContactsBeOpened() {
    KnownOutputs knownOutputs =
        StationReader.knownOutputs(
            booster("\"mcp4728\"", "\"mcp4278\"", "gpio = 24, active = \"high\"", "gpio = 24"),
            Sources.disk());
    assertEquals(List.of("p3"), knownOutputs.doubtful().stream().map(Pump::name).toList());
    assertEquals(
        List.of(22, 23),
        knownOutputs.sound().stream()
            .map(pump -> ((Wiring.PinRelay) pump.output()).line().pin())
            .toList());
  }

  @Test
  void withNoFeedbackTheSetpointIsHeldWithNoAlarm() {
    Station station = StationReader.read(booster()).value();
    Box box = new Box(station);
    Rig rig = new Rig(station, timeS -> 70 / 3600.0, box);
    while (rig.timeS() < 300) {
      assertNull(rig.scan().feedback(station.pumps().get(0)));
      assertEquals(List.of(), box.state().alarms());
    }
    assertEquals(station.control().setpoint(), rig.plant.value(), 5e3);
  }
}
