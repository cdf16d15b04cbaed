package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.model.json.Members;

/**
 * Its controls, by rendering their templates with Jinja as it does, and the removal of entities.
 */
@Timeout(300)
class HomeAssistantIT {
  private static final String ODD = "pumps.\"Süd \\\"2\\\" {{ 7*7 }}\"";

  private final Mosquitto broker = new Mosquitto();
  private final String url = "url = \"" + broker.url() + "\"";

  @BeforeEach
  void listen() throws IOException {
    broker.startListening();
  }

  @AfterEach
  void endTheBroker() {
    broker.close();
  }

  private Members components() {
    return Members.parse(broker.last("/config")).child("components");
  }

  private Members use(Node node, String entity, String value) throws IOException {
    Path config = Files.writeString(broker.folder.resolve("config"), broker.last("/config"));
    List<String> command =
        new ProcessBuilder(
                "/usr/bin/python3",
                "-B",
                "src/test/python/dashboards.py",
                "command",
                config.toString(),
                entity,
                value)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .inputReader(StandardCharsets.UTF_8)
            .lines()
            .toList();
    int before = broker.heard("/reply").size();
    broker.publish(command.get(0), command.get(1));
    node.until("a reply comes", () -> broker.heard("/reply").size() > before);
    return broker.heard("/reply").get(before).json();
  }

  @Test
  void eachControlIsAnAuditedCommandInTheFilesOwnUnit() throws IOException {
    try (Node node =
        Node.sump(url + "\ncommands = true", "\"1.4 m\"", "\"4 ft\"", "pumps.p2", ODD)) {
      node.until("it is announced", () -> !broker.last("/config").isEmpty());
      assertEquals("ft", components().child("set_start").text("unit_of_measurement"));
      assertTrue(use(node, "set_start", "4.25").flag("ok"));
      assertTrue(Files.readString(node.bench.file).contains("start = \"4.25 ft\""));
      assertEquals("\"Home Assistant\" over MQTT", node.bench.changes.newestFirst().get(0).who());
      assertTrue(use(node, "set_start", "9").text("error").contains("high_level"));

      String select =
          components().names().stream()
              .filter(id -> id.startsWith("pump_S") && id.endsWith("_selector"))
              .findFirst()
              .orElseThrow();
      for (Motor.Mode mode : List.of(Motor.Mode.OFF, Motor.Mode.HAND, Motor.Mode.AUTO)) {
        assertTrue(use(node, select, mode.word()).flag("ok"));
        assertEquals(mode, node.bench.scan().pumps().get(1).mode());
      }
      for (int press = 0; press < 2; press++) {
        assertTrue(use(node, "reset", "PRESS").flag("ok"));
      }
    }
  }

  private void untilWithdrawn(Node node, String entity, String platform) {
    node.until(
        entity + " is withdrawn",
        () ->
            !components().has(entity)
                && broker.heard("/config").stream()
                    .map(config -> config.json().child("components").object().get(entity))
                    .anyMatch(Map.of("platform", platform)::equals));
  }

  @Test
  void whatIsGoneIsWithdrawnLiveAndFromAnotherStateFolder() throws IOException {
    try (Node node = Node.sump(url + "\ncommands = true")) {
      node.until("it is announced", () -> !broker.last("/config").isEmpty());
      node.bench.set("mqtt.commands", "false");
      untilWithdrawn(node, "reset", "button");
      assertFalse(broker.last("/config").contains("command_topic"));
    }
    try (Node node = Node.sump(url, "pumps.p2", "pumps.east")) {
      untilWithdrawn(node, "pump_p2_run", "binary_sensor");
      assertTrue(components().child("pump_east_run").toString().contains(".running)"));
      node.bench.set("mqtt.discovery", "false");
      node.until("the device is removed", () -> broker.last("/config").isEmpty());
    }
  }
}
