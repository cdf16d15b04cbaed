package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.lab.Bench;
import org.pumpctl.model.json.Members;

@Timeout(300)
class RemoteCommandsIT {
  private static final String TOPIC = "pumpctl/sump/command";

  private final Mosquitto broker = new Mosquitto();
  private Node node;

  private void start(boolean commands) {
    node = Node.sump("url = \"" + broker.url() + "\"\ncommands = " + commands, "500 ms", "10 ms");
    node.until("it is online", () -> broker.last("/availability").equals("online"));
  }

  @BeforeEach
  void listen() throws IOException {
    broker.startListening();
  }

  @AfterEach
  void end() {
    node.close();
    broker.close();
  }

  private Members ask(String command) throws IOException {
    int before = broker.heard("/reply").size();
    broker.publish(TOPIC, command.replace('\'', '"'));
    node.until("a reply comes", () -> broker.heard("/reply").size() > before);
    return broker.heard("/reply").get(before).json();
  }

  private void refused(String command, String cause) throws IOException {
    Members reply = ask(command);
    assertTrue(!reply.flag("ok") && reply.text("error").contains(cause), reply.toString());
  }

  private Motor.Mode mode() {
    return node.bench.scan().pumps().get(0).mode();
  }

  @Test
  void goodCommandsAreObeyedOnRecordAndOnlyOnceEvenOverARestart() throws IOException {
    start(true);
    assertEquals(
        Map.of("id", "a", "ok", true, "warnings", List.of()),
        ask("{'id': 'a', 'command': 'off', 'pump': 'p1', 'clock': '2026-03-01T22:00:10Z'}")
            .object());
    assertEquals(Motor.Mode.OFF, mode());
    assertTrue(
        ask("{'id': 2, 'command': 'auto', 'pump': 'p1', 'expires': '2026-03-02T00:00:00+01:00'}")
            .flag("ok"));
    assertTrue(
        ask("{'id': 'c', 'who': 'night shift', 'command': 'set', 'key': 'control.start', 'value': '1.3 m'}")
            .flag("ok"));
    assertTrue(Files.readString(node.bench.file).contains("start = \"1.3 m\""));
    assertEquals("\"night shift\" over MQTT", node.bench.changes.newestFirst().get(0).who());
    node.restart();
    node.until("it is back", () -> broker.heard("/availability").size() == 3);
    refused("{'id': 'a', 'command': 'off', 'pump': 'p1'}", "repeat");
    assertEquals(Motor.Mode.AUTO, mode());
  }

  @Test
  void badOnesAreRefusedWithTheirCauseAndTheConnectionHolds() throws IOException {
    broker.publish(TOPIC, "{\"id\": \"old\", \"command\": \"hand\", \"pump\": \"p1\"}", "-r");
    start(true);
    node.until("the retained one is refused", () -> broker.last("/reply").contains("retained"));
    String before = Files.readString(node.bench.file);
    String off = "{'id': 'x', 'command': 'off', 'pump': 'p1'";
    String set = "{'id': 'x', 'command': 'set', ";
    refused(off + ", 'expires': '2026-03-01T21:59:59Z'}", "expired");
    refused(off + ", 'clock': '2026-03-01T21:58:00Z'}", "expired");
    refused(off + ", 'expiry': 1}", "did you mean expires");
    refused(off + ", 'pump': 'p2'}", "each name once");
    refused(off + "} {}", "one JSON object");
    refused(off + "}" + " ".repeat(5_000_000), "larger than");
    refused("[".repeat(4000), "one JSON object");
    refused("{'command': 'off', 'pump': 'p1'}", "needs an id");
    refused("{'id': 'x', 'command': 'hand', 'pump': 'p1', 'for_s': 1e9}", "at most");
    refused("{'id': 'x', 'command': 'undo'}", "not a remote command");
    refused(set + "'key': 'control.start', 'value': '2.4 m'}", "high_level");
    refused(set + "'key': 'control.start', 'value': 1.3}", "needs a unit");
    for (String key :
        List.of(
            "protection.high_level",
            "pumps.p1.min_rest",
            "pumps.p1.relay.coil",
            "sensors.level.offset",
            "mqtt.url",
            "control.on_sensor_fault")) {
      refused(
          set + "'values': {'control.stop': '0.6 m', '" + key + "': '2 m'}}",
          "cannot be changed remotely");
    }
    assertEquals(before, Files.readString(node.bench.file));
    assertEquals(Motor.Mode.AUTO, mode());
    assertEquals(1, broker.heard("/availability").size());
  }

  @Test
  void aWeekOfPricesNeedsNoIdAndOutlivesARestart() throws IOException {
    start(true);
    String rows =
        IntStream.range(0, 7 * 96)
            .mapToObj(i -> "['" + Bench.EPOCH.plusSeconds(900L * i) + "', -0.0" + (1 + i) + "]")
            .collect(Collectors.joining(", "));
    assertTrue(ask("{'command': 'prices', 'prices': [" + rows + "]}").flag("ok"));
    assertEquals(-0.01, node.bench.scan().energyCost().perKwh());
    refused("{'command': 'prices', 'prices': [['2026-03-01T22:00', 1]]}", "row 1 of prices");
    refused("{'command': 'prices', 'prices': [['2026-03-01T22:00Z', '1']]}", "no quotes");
    refused(
        "{'id': 1, 'command': 'reset', 'who': 'prices'}" + " ".repeat(5000), "larger than 4096");
    node.restart();
    assertEquals(-0.01, node.bench.scan().energyCost().perKwh());
  }

  @Test
  void aPriceForAMegawattHourIsNeverSilentlyTakenAsThatOfAKilowattHour() throws IOException {
    start(true);
    String prices =
        "{'command': 'prices', 'prices': [{'start': '" + Bench.EPOCH + "', 'value': 94.88}]";
    assertTrue(ask(prices + "}").texts("warnings").get(0).contains("have no unit"));
    assertEquals(List.of(), ask(prices + ", 'unit': 'EUR/MWh'}").texts("warnings"));
    assertEquals(0.09488, node.bench.scan().energyCost().perKwh());
    node.bench.set("tariff.07:00", "0.28");
    node.bench.scan();
    refused(prices + "}", "cannot be for a kWh");
    assertEquals(0.09488, node.bench.scan().energyCost().perKwh());
  }

  @Test
  void theyAreIgnoredUntilTheStationFileAllowsThem() throws IOException {
    start(false);
    broker.publish(TOPIC, "{\"id\": \"a\", \"command\": \"off\", \"pump\": \"p1\"}");
    node.bench.set("mqtt.commands", "true");
    node.until("it has connected anew", () -> broker.heard("/availability").size() == 3);
    assertEquals("b", ask("{'id': 'b', 'command': 'reset'}").text("id"));
    assertEquals(Motor.Mode.AUTO, mode());
  }
}
