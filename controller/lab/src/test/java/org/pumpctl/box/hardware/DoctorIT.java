package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pumpctl.lab.Launcher;

@Timeout(300)
class DoctorIT {
  @TempDir Path folder;

  private static String doctor(Path station, int code) throws Exception {
    Process process = Launcher.start("doctor", station.toString());
    String out =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .replaceAll("\\s+", " ");
    assertEquals(code, process.waitFor(), out);
    return out;
  }

  @Test
  void itReadsEachDeviceNamesEachFixAndWritesNothing() throws Exception {
    try (Peer peer =
        new Peer(Peer.Transport.TCP, folder, "1=delta-ms300", "2=delta-ms300", "10=io")) {
      Path station = peer.station("tower");
      peer.ask("comm_loss 1 0");
      peer.ask("trip 2");
      String ill = doctor(station, 1);
      for (String part :
          List.of(
              "FAIL sensor",
              "FAIL comm loss of p1: 09-03 reads 0",
              "Fix: set 09-02 to 1, ramp stop",
              "FAIL drive of p2: it has tripped")) {
        assertTrue(ill.contains(part), ill);
      }
      peer.ask("power_cycle 2");
      peer.ask("comm_loss 1 25");
      peer.ask("comm_loss 2 25");
      peer.ask("set 10 input 0 12000");
      peer.ask("trip 1 58");
      String well = doctor(station, 0);
      assertTrue(
          well.contains("reads 2") && well.contains("ok comm loss of p2: 09-03 reads 250"), well);
      for (int unit : List.of(1, 2, 10)) {
        List<Map<String, Object>> requests = peer.requests(unit);
        assertTrue(
            !requests.isEmpty()
                && requests.stream().allMatch(request -> (Integer) request.get("fc") <= 4),
            requests.toString());
      }
    }
  }

  @Test
  void itReadsTheSpeedSignalsAndThePanelsOutputsToo() throws Exception {
    try (Peer peer = new Peer(Peer.Transport.TCP, folder, "1=io")) {
      String speed = "speed = { bus = \"io\", unit = 1, scale = \"1 uA\", signal = \"4-20 mA\", ";
      Path station =
          peer.station(
              "sump",
              "relay = { bus = \"io\", unit = 1, coil = 0 }",
              "drive = { run = { bus = \"io\", unit = 1, coil = 0 }, "
                  + speed
                  + "holding_register = 0 } }",
              "relay = { bus = \"io\", unit = 1, coil = 1 }",
              "drive = { run = { bus = \"io\", unit = 1, coil = 1 }, "
                  + speed
                  + "holding_register = 1 } }",
              "[protection]",
              "[outputs.horn]\nshows = \"horn\"\nrelay = { bus = \"io\", unit = 1, coil = 999 }\n[protection]");
      peer.ask("set 1 input 0 8000");
      peer.ask("set 1 holding 0 4000 12000");
      String found = doctor(station, 1);
      for (String part :
          List.of(
              "ok speed signal of p1: answers, and is off",
              "WARN speed signal of p2: it is on",
              "FAIL output horn")) {
        assertTrue(found.contains(part), found);
      }
    }
  }
}
