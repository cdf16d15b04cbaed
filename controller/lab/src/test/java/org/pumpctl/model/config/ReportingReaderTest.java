package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.text.BadInput;

class ReportingReaderTest {
  private static Loaded<Station> read(String tables) {
    return StationReader.read(
        Examples.file(
            "sump", "[station]", tables.replace("; ", "\n").replace('`', '"') + "\n[station]"));
  }

  @ParameterizedTest
  @CsvSource({
    "tcp://my_broker, tcp://my_broker:1883",
    "MQTTS://a_b.example:1/, ssl://a_b.example:1",
    "tcp://[::1]:1884, tcp://[::1]:1884",
    "wss://host, wss://host:443/mqtt",
    "ws://host:8080/, ws://host:8080/"
  })
  void aBrokersAddressIsRead(String typed, String meant) {
    assertEquals(meant, Mqtt.Address.parse(typed).toString());
    assertEquals(Mqtt.Address.parse(typed), Mqtt.Address.parse(meant));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [mqtt]; url = `tcp://me:horse@a_b`                          | mqtt.url: write
          [mqtt]; url = `wss://a/mqtt?token=horse`                    | mqtt.url: write
          [mqtt]; url = `tcp://a/mqtt`                                | mqtt.url: write
          [mqtt]; url = `tcp://a:70000`                               | mqtt.url: write
          [mqtt]; url = `tcp://a`; topic_prefix = `a/#`               | start of a topic
          [mqtt]; url = `tcp://a`; client_id = `a b`                  | no space
          [mqtt]; url = `tcp://a`; keep_alive = 30                    | needs a unit
          [mqtt]; url = `tcp://a`; min_interval = `1 min`             | longer than mqtt.interval
          [notify]; format = `json`                                   | notify.url: is missing
          [notify]; url = `ntfy.example/a`                            | must be an address
          [notify]; url = `https://me:horse@a/b`                      | no password
          [notify]; url = `https://a/b\\r\\nX: horse`                 | must be an address
          [notify]; url = `https://a/b`; token = `horse`              | token_file
          [notify]; url = `https://a/b`; severity = `critcal`         | did you mean critical
          [notify]; url = `https://a/b`; format = `horse`             | use one of: discord, gotify
          [notify]; url = `http://a/b`; ca_file = `ca.pem`            | needs TLS
          [scada]; listen = `1502`                                    | an address of this box and a port
          [scada]; listen = `tcp://0.0.0.0:1502`                      | an address of this box and a port
          """)
  void aMistakeIsNamedAndNoSecretIsRepeated(String tables, String expected) {
    String said = assertThrows(BadInput.class, () -> read(tables)).getMessage();
    assertTrue(said.contains(expected), said);
    assertFalse(said.contains("horse"), said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [notify]; url = `http://a/b`; token_file = `t`  | in the clear
          [notify]; url = `https://a/b`; token_file = `t` | names no file
          [scada]; listen = `0.0.0.0:502`                 | under 1024
          """)
  void aPoorChoiceIsAWarning(String tables, String expected) {
    assertTrue(read(tables).warnings().toString().contains(expected));
  }
}
