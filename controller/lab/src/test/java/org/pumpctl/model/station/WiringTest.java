package org.pumpctl.model.station;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.KnownOutputs;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.text.BadInput;

class WiringTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tower   | delta-ms300           | delta-ms30                               | did you mean delta-ms300?
          tower   | "delta-ms300"         | "mine.toml"                              | there is no file
          booster | unit = 1,             | unit = 0,                                | from 1 to 247
          sump    | input_register = 0    | input_register = 0, shunt = "120 ohm"    | shunt: is not a known key
          sump    | discrete_input = 0    | discrete_input = 0, pull = "up"          | pull: is not a known key
          sump    | input_register = 0    | input_register = 0, word_order = "low-first" | needs a 32-bit format
          sump    | input_register = 0    | input_register = 65535, format = "float32" | from 0 to 65534
          well    | "4-20 mA"             | "0-10 V"                                 | a voltage takes a divider
          well    | "120 ohm"             | "500 ohm"                                | reaches 10.5 V at the converter
          well    | device = "adc", channel = 0 | gpio = 4                           | a signal needs a device or a bus
          well    | [station]             | [station];heartbeat = { gpio = 17 }      | GPIO 17 is already used by station.heartbeat.gpio
          well    | [pumps.p1]            | [pumps.p1];run_switch = "tower"          | name a switch sensor
          sump    | min_run =             | run_switch = "high_float";min_run =      | sensor high_float is already used
          well    | [devices.adc]         | [sensors.q];measures = "flow";input = { gpio = 6 };[devices.adc] | per_pulse: is missing
          well    | [devices.adc]         | [devices.b];type = "mcp3008";[sensors.s];measures = "switch";input = { gpio = 10 };[devices.adc] | used by SPI bus 0
          sump    | [pumps.p2]            | [buses.b];type = "modbus-tcp";host = "localhost";port = 1502;[pumps.p3];relay = { bus = "b", unit = 1, coil = 0 };[pumps.p2] | coil 0 is already used
          """)
  void badWiringIsRefused(String station, String from, String to, String message) {
    String errors =
        assertThrows(BadInput.class, () -> Examples.station(station, from, to.replace(';', '\n')))
            .getMessage();
    assertTrue(errors.contains(message), errors);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          well    | "120 ohm"                         | "250 ohm"    | or give the device's true supply
          booster | 19200                             | 2400         | too slow to control by
          booster | /dev/serial/by-id/usb-rs485-port0 | /dev/ttyUSB0 | may come back under another number
          """)
  void doubtfulWiringIsWarnedOf(String station, String from, String to, String message) {
    String warnings = StationReader.read(Examples.file(station, from, to)).warnings().toString();
    assertTrue(warnings.contains(message), warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "1.4 m"              | "1.4 bar"                    | p1 p2
          "1.4 m"              | 1.4 m                        | p1 p2
          min_run              | min_rum                      | p1 p2
          coil = 1             | coil = 1, activ = "low"      | p1
          coil = 1             | coil = 1, active = low       | p1
          coil = 0             | coil = 0, active = low       | p2
          coil = 1             | coil = 0                     | ''
          port = 1502          | port = 1502x                 | ''
          port = 1502          | prot = 1502                  | ''
          min_run              | relay.active = low;min_run   | ''
          """)
  void onlyOutputsBeyondDoubtAreSalvagedFromAFaultyFile(String from, String to, String sound) {
    KnownOutputs knownOutputs =
        StationReader.knownOutputs(
            Examples.file("sump", from, to.replace(';', '\n')), Sources.disk());
    assertFalse(knownOutputs.errors().isEmpty());
    assertEquals(
        sound, knownOutputs.sound().stream().map(Pump::name).collect(Collectors.joining(" ")));
  }
}
