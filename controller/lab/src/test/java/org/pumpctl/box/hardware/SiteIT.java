package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.*;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Mosquitto;

/** Real controllers whose inputs come from a broker, a file, a serial port or each other. */
@Timeout(300)
class SiteIT {
  private final Path folder = Examples.folder();

  /** A tank on one relay of a Modbus module. */
  private Path tank(String id, Peer module, int coil, String input, String more)
      throws IOException {
    return Files.writeString(
        folder.resolve(id + ".toml"),
        """
        format = 1
        [station]
        id = "%s"
        scan = "200 ms"
        [control]
        mode = "pulse"
        sensor = "level"
        start = "1 m"
        stop = "2 m"
        [storage]
        type = "tank"
        area = "100 m2"
        height = "3 m"
        [sensors.level]
        measures = "level"
        %s
        [pumps.p1]
        rated_flow = "10 m3/h"
        rated_power = "1 kW"
        min_run = "0 s"
        min_rest = "0 s"
        relay = { bus = "io", unit = 1, coil = %d }
        %s%s
        """
            .formatted(id, input, coil, module.bus("io"), more));
  }

  private String levelFile(String centimetres) throws IOException {
    Files.writeString(folder.resolve("level"), centimetres + "\n");
    return "input = { file = \"level\", scale = \"1 cm\" }";
  }

  private static String say(Path state, int code, String... command) throws Exception {
    Process process = Launcher.prepare(state, command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(code, process.waitFor(), said);
    return said;
  }

  @Test
  void theVillageRidesThroughACutLink() throws Exception {
    try (VillageLive village = new VillageLive(true, line -> {})) {
      village.run(15);
    }
  }

  @Test
  void aTopicGivesReadingsAndARetainedOrHostileMessageNone() throws Exception {
    try (Mosquitto broker = new Mosquitto();
        Peer module = new Peer(Peer.Transport.TCP, folder, "1=io")) {
      broker.start();
      broker.publish("tele/tank/SENSOR", "{\"SR04\":{\"Distance\":250}}", "-r");
      Path station =
          tank(
              "roof",
              module,
              0,
              "mounted_at = \"3 m\"\ninput = { topic = \"tele/tank/SENSOR\", field = \"SR04.Distance\", scale = \"1 cm\", max_age = \"10 s\" }",
              "[protection]\nsensor_fault_delay = \"1 s\"\non_sensor_fault = \"stop\"\n[mqtt]\nurl = \""
                  + broker.url()
                  + '"');
      try (Running roof = new Running(station)) {
        assertTrue(
            roof.awaitAlarm("sensor-fault", "level")
                .contains("no message has come on tele/tank/SENSOR"));
        assertFalse(module.coil(1, 0));
        broker.publish(
            "tele/tank/SENSOR", "{\"Time\":\"2026-01-01T22:42:35\",\"SR04\":{\"Distance\":216.7}}");
        eventually(
            "the pump starts",
            () -> module.coil(1, 0) && Objects.equals(roof.at("sensors", "level"), 0.833));
        Path huge = Files.writeString(folder.resolve("huge"), "[".repeat(20 << 20));
        new ProcessBuilder(
                "mosquitto_pub",
                "-L",
                broker.url().replace("tcp", "mqtt") + "/tele/tank/SENSOR",
                "-f",
                huge.toString())
            .start()
            .waitFor();
        assertTrue(roof.awaitAlarm("sensor-fault", "level").contains("larger than 64 kB"));
        eventually("the pump stops", () -> !module.coil(1, 0));
        broker.publish("tele/tank/SENSOR", "{\"SR04\":{\"Distance\":150}}");
        roof.awaitNoAlarm();
      }
    }
  }

  @Test
  void aSimulatedStationFeedsNoRealOne() throws Exception {
    try (Mosquitto broker = new Mosquitto();
        Peer module = new Peer(Peer.Transport.TCP, folder, "1=io")) {
      broker.startListening();
      String mqtt = "[mqtt]\ninterval = \"200 ms\"\nurl = \"" + broker.url() + '"';
      Process simulated =
          Launcher.start(
              "run", "--simulate", tank("tower", module, 1, levelFile("50"), mqtt).toString());
      try (Running wells =
          new Running(
              tank(
                  "wells",
                  module,
                  0,
                  "input = { station = \"tower\", sensor = \"level\", max_age = \"5 s\" }",
                  mqtt))) {
        eventually("the simulation publishes", () -> broker.heard("tower/state").size() > 5);
        assertTrue(
            wells.awaitAlarm("sensor-fault", "level").contains("no message has come from tower"));
        assertNull(wells.at("sensors", "level"));
      } finally {
        simulated.destroyForcibly().waitFor();
      }
    }
  }

  /** The far end of the pty sends by itself, or like a JSN-SR04T only when it is asked. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUltrasonicSensorIsReadOnAPty(boolean asked) throws Exception {
    Path near = folder.resolve("near");
    Process socat = new ProcessBuilder("socat", "pty,raw,echo=0,link=" + near, "-").start();
    Thread sensor =
        new Thread(
            () -> {
              try (OutputStream line = socat.getOutputStream()) {
                while (!asked || socat.getInputStream().read() >= 0) {
                  // Noise, and then 2345 mm.
                  line.write(new byte[] {0x17, (byte) 0xFF, (byte) 0xFF, 0x09, 0x29, 0x31});
                  line.flush();
                  Thread.sleep(100);
                }
              } catch (IOException | InterruptedException unplugged) {
                // That ends it.
              }
            });
    sensor.start();
    eventually("there is a pty", () -> Files.exists(near));
    try (Peer module = new Peer(Peer.Transport.TCP, folder, "1=io");
        Running tank =
            new Running(
                tank(
                    "butt",
                    module,
                    0,
                    "mounted_at = \"3 m\"\ninput = { ultrasonic = \"" + near + "\" }",
                    "[protection]\nsensor_fault_delay = \"3 s\""))) {
      eventually(
          "the pump starts",
          () -> module.coil(1, 0) && Objects.equals(tank.at("sensors", "level"), 0.655));
      socat.destroy();
      assertTrue(tank.awaitAlarm("sensor-fault", "level").contains(near.toString()));
      eventually("the pump stops", () -> !module.coil(1, 0));
    } finally {
      socat.destroy();
    }
  }

  @Test
  void severalStationsShareAProcessAndASerialLineAndABadFileStopsNoOther() throws Exception {
    Path state = Examples.folder();
    try (Peer module = new Peer(Peer.Transport.SERIAL, folder, "1=io")) {
      Path tower = tank("tower", module, 0, levelFile("50"), "");
      String peer = "input = { station = \"tower\", sensor = \"level\" }";
      Path wells = tank("wells", module, 1, peer, "");
      Path spare = tank("spare", module, 0, peer, "");
      assertTrue(
          say(state, 2, "check", tower.toString(), spare.toString())
              .contains("unit 1 coil 0 is already used by pumps.p1 in " + tower));
      Process site =
          Launcher.prepare(
                  state,
                  "run",
                  tower.toString(),
                  wells.toString(),
                  spare.toString(),
                  folder + "/absent/")
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        eventually("both pump", () -> module.coil(1, 0) && module.coil(1, 1));
        assertTrue(
            say(state, 2, "off", "p1")
                .contains(
                    "--station: is needed, as this box has several stations: tower, wells, spare"));
        assertTrue(say(state, 1, "status", "--station", "spare").contains("is not running"));
        say(state, 0, "disable", "--station", "wells");
        eventually("only that one stops", () -> module.coil(1, 0) && !module.coil(1, 1));
        tank("spare", module, 2, peer, "");
        eventually("the mended file joins", () -> module.coil(1, 2));
        assertTrue(say(state, 0, "reload").contains("spare:"));
        levelFile("250");
        eventually("all stop", () -> !module.coil(1, 0) && !module.coil(1, 2));
        levelFile("50");
        eventually("they start again", () -> module.coil(1, 0) && module.coil(1, 2));
      } finally {
        site.destroy();
        site.waitFor();
      }
      assertEquals(
          List.of(false, false, false),
          IntStream.range(0, 3).mapToObj(coil -> module.coil(1, coil)).toList());
      assertTrue(say(state, 0, "history", "--station", "wells").contains("disabled the station"));
      assertEquals(
          3,
          say(state, 0, "safe-off", folder.toString()).lines().filter("p1 is off"::equals).count());
    }
  }
}
