package org.pumpctl.link.input;

import static org.junit.jupiter.api.Assertions.*;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.hal.Reading;
import org.pumpctl.model.station.input.Networked;
import org.pumpctl.model.station.input.TextValue;

/** Messages in the forms that ESPHome, Tasmota, Zigbee2MQTT and Home Assistant send. */
class PayloadsTest {
  private static Reading read(String field, boolean contact, String payload) {
    return Payloads.of(
        new Networked.Topic(
            "t", field, contact ? TextValue.ofSwitch(true) : new TextValue(false, 0.01, 0), 60),
        payload);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      | 123.40 | 1.234
      | ` -5 ` | -0.05
      | 1e2 | 1
      | "42.5" | 0.425
      SR04.Distance | {"Time":"2019-01-01T22:42:35","SR04":{"Distance":16.754}} | 0.16754
      DS18B20-2.Temperature | {"DS18B20-1":{"Temperature":1},"DS18B20-2":{"Id":"0316","Temperature":24.7},"TempUnit":"C"} | 0.247
      ENERGY.Power.1 | {"ENERGY":{"Power":[12,340]}} | 3.4
      liquid_depth | {"linkquality":87,"liquid_depth":95,"liquid_state":"normal"} | 0.95
      state | {"entity_id":"sensor.tank","state":"61.5"} | 0.615
      1.8.0.value | {"1.8.0":{"value":7}} | 0.07
      """)
  void aNumberIsFound(String field, String payload, double expected) {
    assertEquals(expected, read(field, false, payload).value(), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      | ON | 1
      | off | 0
      | True | 1
      | 0 | 0
      water_leak | {"battery":100,"water_leak":true} | 1
      POWER | {"POWER":"OFF"} | 0
      """)
  void aSwitchIsFound(String field, String payload, double expected) {
    assertEquals(expected, read(field, true, payload).value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      | nan | is not a number
      | None | is not a number
      | unavailable | is not a number
      | `` | is not a number
      | 1,5 | is not a number
      | 0x10 | is not a number
      | 12f | is not a number
      | 1e999 | is not a number
      | ON | is not a number
      | {"a":1} | name the member in field
      a | {"a":null} | a value for a
      a | {"a":true} | a in its message is not a number
      a | {"a":[1]} | a in its message is not a number
      a | {"a":1,"a":2} | a value for a
      a | {"a":1 | a value for a
      a.2 | {"a":[1]} | a value for a.2
      """)
  void anythingElseIsAFailedReadingThatSaysWhy(String field, String payload, String cause) {
    Reading reading = read(field, false, payload);
    assertTrue(!reading.isGood() && reading.cause().contains(cause), reading.toString());
  }

  @Test
  void aHugeOrDeepMessageIsAFailedReading() {
    for (String payload :
        List.of(
            "1".repeat(60_000),
            "1" + " ".repeat(70_000),
            "{\"a\":".repeat(10_000),
            "{\"a\":" + "[".repeat(5000) + "]".repeat(5000) + "}",
            "{\"a\":" + "9".repeat(50_000) + "}")) {
      assertFalse(read("a", false, payload).isGood() || read(null, false, payload).isGood());
    }
  }
}
