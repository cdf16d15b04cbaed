package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.link.notify.Hook;
import org.pumpctl.model.json.Members;

/**
 * Starts on the state folder of a booster that release 981a179 ran, with its broker and its webhook
 * down at the end.
 */
class UpgradeIT {
  private static final Path RELEASED = Path.of("src/test/resources/released/981a179");

  @TempDir Path box;

  @Test
  void everythingThatItStoredIsTakenUp() throws Exception {
    PathUtils.copyDirectory(RELEASED, box);
    Path own =
        Files.move(
            box.resolve("booster"),
            Files.createDirectory(box.resolve("simulated")).resolve("booster"));
    Members saved = Members.parse(Files.readString(own.resolve("state.json"))).child("state");
    try (Mosquitto broker = new Mosquitto();
        Hook hook = new Hook(0, null)) {
      broker.startListening();
      Path file = box.resolve("booster.toml");
      Files.writeString(
          file,
          Files.readString(file)
              .replaceFirst("\"tcp:.*", "'" + broker.url() + "'\ndiscovery_prefix = 'moved'")
              .replaceFirst("\"http:.*", "'http://127.0.0.1:" + hook.port() + "/'"));
      Process run = Launcher.prepare(box, "run", file.toString(), "--simulate").start();
      try {
        Shell shell = new Shell(box);
        eventually("it answers", () -> shell.run("status").code() == 0);
        Members status = shell.run("status", "--json").members();
        assertEquals(
            "2026-11-04T00:06:26Z",
            status.child("last_exit").text("clock").replaceFirst("\\.\\d+", ""));
        assertEquals("off", status.child("pumps").child("p3").text("mode"));
        assertEquals(7, status.child("pumps").child("p3").number("starts"));
        assertEquals(saved.number("volume_m3"), status.number("volume_m3"), 2);
        assertEquals(0.74, status.child("learned").number("storage"), 0.05);
        assertTrue(
            status.children("alarms").stream()
                .noneMatch(alarm -> alarm.text("code").equals("storage")));

        Members past =
            shell
                .run("history", "--days", "100000", "--events", "1000", "--changes", "--json")
                .members();
        assertEquals(44, past.children("events").stream().filter(UpgradeIT::isOld).count());
        assertTrue(
            past.children("changes").stream()
                .anyMatch(change -> isOld(change) && change.toString().contains("3.8 bar")));
        assertTrue(
            past.children("days").stream()
                .anyMatch(
                    day ->
                        day.text("date").equals("2026-11-03")
                            && day.number("energy_kwh") == 0.8138));

        eventually("the events that were owed come", () -> old(broker, "/event") == 10);
        eventually("the missed states come", () -> old(broker, "/history") == 49);
        eventually(
            "Home Assistant's old entry is withdrawn",
            () ->
                broker.heard("homeassistant/device/booster/config").stream()
                    .anyMatch(message -> message.payload().isEmpty()));
        eventually(
            "the notification that waited is sent",
            () ->
                hook.requests.stream()
                    .anyMatch(request -> request.body().contains("discharge is above 3 bar")));
      } finally {
        run.destroyForcibly().waitFor();
      }
    }
  }

  private static long old(Mosquitto broker, String topic) {
    return broker.heard(topic).stream()
        .map(Mosquitto.Message::json)
        .filter(UpgradeIT::isOld)
        .distinct()
        .count();
  }

  private static boolean isOld(Members message) {
    return message.has("clock") && message.text("clock").matches("2026-11-0[34]T.*");
  }
}
