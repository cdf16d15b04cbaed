package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pumpctl.lab.Await.eventually;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Json;
import org.pumpctl.sim.plant.PumpFault;

/**
 * Real messages, against the published schema, Home Assistant's templates and the dashboards'
 * fields.
 */
@Timeout(300)
class DashboardsIT {
  /** So that the fields of the panel are published too. */
  private static final String PANEL =
      """
      [profiles.rest]
      from = "22:00"
      to = "22:05"
      pause = true
      [outputs.lamp]
      shows = "running"
      relay = { bus = "io", unit = 1, coil = 5 }
      """;

  /** The sump has a number of that name. */
  private static final String SWITCH_CALLED_LEVEL =
      """
      [sensors.level]
      measures = "switch"
      input = { gpio = 5 }
      """;

  /** A subscriber that comes back late gets the retained ones as well, which are no news. */
  private static long announcements(Mosquitto broker) {
    return broker.heard("/config").stream().filter(message -> !message.retained()).count();
  }

  @Test
  void whatIsPublishedSuitsTheSchemaHomeAssistantTelegrafAndGrafana() throws Exception {
    try (Mosquitto broker = new Mosquitto()) {
      broker.startListening();
      broker.stop();
      String odd = "pumps.\"Süd '2' {{ 7*7 }} \\\\\"";
      try (Node node =
              new Node(
                  new Bench(
                      70,
                      "booster",
                      "tcp://localhost:1883\"",
                      broker.url() + "\"\ncommands = true",
                      "[pump_defaults]",
                      SWITCH_CALLED_LEVEL + "[pump_defaults]",
                      "pumps.p2",
                      odd,
                      "\"booster\"",
                      "\"Nord ö.1\""));
          Node sump =
              Node.sump(
                  "url = \"" + broker.url() + "\"",
                  "[station]",
                  "[station]\ntimezone = \"UTC\"",
                  "[protection]",
                  PANEL + "[protection]")) {
        sump.bench.run(900);
        node.bench.run(60);
        node.bench.plant.afflict(node.bench.station().pumps().get(0), PumpFault.OUT_OF_REACH);
        node.bench.run(20);
        node.bench.plant.afflict(node.bench.station().pumps().get(0), PumpFault.NONE);
        eventually("the states are kept", () -> node.published() && sump.published());
        broker.start();
        node.until("both are announced", () -> announcements(broker) == 2);
        broker.publish("homeassistant/status", "online");
        node.until("both are announced again", () -> announcements(broker) == 4);
        node.historian.note(node.bench.set("control.stop", "4.1 bar").change().entry());
        for (String command :
            List.of(
                "{'id': 'a', 'command': 'hand', 'pump': 'p3'}",
                "{'id': 'b', 'command': 'set', 'key': 'control.stop', 'value': '4 bar'}",
                "x")) {
          broker.publish("pumpctl/Nord ö.1/command", command.replace('\'', '"'));
        }
        node.until(
            "all has come",
            () ->
                broker.heard("/reply").size() == 3
                    && broker.heard("/history").size() > 100
                    && broker.heard("/event").toString().contains("cleared"));
      }
      Path messages =
          Files.write(
              broker.folder.resolve("messages"),
              broker.heard("").stream()
                  .map(
                      message ->
                          new Json()
                              .put("topic", message.topic())
                              .put("payload", message.payload())
                              .toString())
                  .toList());
      Process check =
          new ProcessBuilder(
                  "/usr/bin/python3",
                  "-B",
                  "src/test/python/dashboards.py",
                  Examples.ROOT.resolve("config/dashboards").toString(),
                  messages.toString())
              .redirectErrorStream(true)
              .start();
      String said = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertEquals(0, check.waitFor(), said);
    }
  }
}
