package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pumpctl.cli.Main;
import org.pumpctl.core.Controller;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.model.station.Station;

/**
 * The built program on the sump and tower examples, against pymodbus. Only their buses are edited.
 */
class WholeControllerIT {
  @TempDir Path folder;

  /** Both examples read a 4-20 mA level in microamps. */
  private static void level(Peer peer, int unit, double levelM, double rangeM) {
    peer.ask("set " + unit + " input 0 " + Math.round(4000 + 16_000 * levelM / rangeM));
  }

  private static String safeOff(Path station, int code) throws Exception {
    Process process = Launcher.start("safe-off", station.toString());
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(code, process.waitFor(), out);
    return out;
  }

  @ParameterizedTest
  @EnumSource(names = {"TCP", "SERIAL"})
  void theSumpIsEmptiedAndItsFloatBacksUpABrokenLoop(Peer.Transport transport) throws Exception {
    try (Peer peer = new Peer(transport, folder, "1=io")) {
      level(peer, 1, 1.2, 3);
      peer.ask("set 1 coil 1 1");
      Path station =
          peer.station("sump", "[protection]", "[protection]\nsensor_fault_delay = \"1 s\"");
      try (Running sump = new Running(station)) {
        eventually("the level is read", () -> Objects.equals(sump.at("sensors", "level"), 1.2));
        assertEquals(false, sump.at("simulated"));
        assertFalse(peer.coil(1, 0) || peer.coil(1, 1));
        level(peer, 1, 1.41, 3);
        eventually("p1 starts", () -> peer.coil(1, 0));
        level(peer, 1, 0.45, 3);
        eventually("the pumps stop", () -> !peer.coil(1, 0) && !peer.coil(1, 1));
        peer.ask("set 1 input 0 0");
        assertTrue(sump.awaitAlarm("sensor-fault", "level").contains("its signal is 0.00 mA"));
        peer.ask("set 1 discrete 0 1");
        sump.awaitAlarm("high-level", "high_float");
        eventually("the float calls a pump", () -> peer.coil(1, 0) || peer.coil(1, 1));
        sump.process.toHandle().destroy();
        sump.process.waitFor();
        assertFalse(peer.coil(1, 0) || peer.coil(1, 1));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TCP", "SERIAL"})
  void theTowerOutlivesATripAndADeadDriveAndStopsOnSigterm(Peer.Transport transport)
      throws Exception {
    try (Peer peer = new Peer(transport, folder, "1=delta-ms300", "2=delta-ms300", "10=io")) {
      level(peer, 10, 1.3, 5);
      try (Running tower = new Running(peer.station("tower"))) {
        eventually(
            "p1 is at full speed",
            () -> Objects.equals(tower.at("pumps", "p1", "feedback", "speed"), 1.0));
        assertEquals(4.0, tower.at("pumps", "p1", "feedback", "power_kw"));
        peer.ask("trip 1 21");
        assertTrue(tower.awaitAlarm("drive-fault", "p1").contains("fault code 21"));
        eventually("p2 takes over", () -> peer.runs(2));
        tower.awaitNoAlarm();
        assertEquals(1, peer.number("drive 1", "resets"));
        peer.ask("spoil 1 silent -1");
        assertTrue(tower.awaitAlarm("drive-lost", "p1").contains("unit 1"));
        assertEquals(1.3, tower.at("sensors", "level"));
        assertTrue(peer.runs(2));
        tower.process.toHandle().destroy();
        tower.process.waitFor();
        assertFalse(peer.runs(2));
        assertEquals(1, peer.number("drive 2", "starts"));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Peer.Transport.class)
  void safeOffStopsWhatAKilledControllerLeftRunning(Peer.Transport transport) throws Exception {
    try (Peer peer = new Peer(transport, folder, "1=delta-ms300", "2=delta-ms300", "10=io")) {
      level(peer, 10, 0.5, 5);
      Path station = peer.station("tower");
      try (Running tower = new Running(station)) {
        tower.awaitAlarm("low-level", "level");
        eventually("both run", () -> peer.runs(1) && peer.runs(2));
      }
      assertTrue(peer.runs(1) && peer.runs(2));
      peer.ask("spoil 1 silent -1");
      assertEquals("p1 is not known to be off\np2 is off\n", safeOff(station, 1));
      assertFalse(peer.runs(2));
      peer.ask("mend 1");
      assertEquals(
          "p1 is off\np2 is off\n", safeOff(peer.station("tower", "\"3.7 m\"", "3.7 m"), 2));
      assertFalse(peer.runs(1));
    }
  }

  @Test
  void theHealthyContactOpensInAnAlarmOnSigtermAndAfterAKill() throws Exception {
    try (Peer peer = new Peer(Peer.Transport.TCP, folder, "1=io")) {
      level(peer, 1, 1, 3);
      Path station =
          peer.station(
              "sump",
              "[protection]",
              "[outputs.healthy]\nshows = \"healthy\"\nrelay = { bus = \"io\", unit = 1, coil = 2 }\n[protection]");
      try (Running sump = new Running(station)) {
        eventually("it closes", () -> peer.coil(1, 2));
        level(peer, 1, 2, 3);
        eventually("an alarm opens it", () -> !peer.coil(1, 2));
        level(peer, 1, 1.8, 3);
        eventually("it closes again", () -> peer.coil(1, 2));
        sump.process.toHandle().destroy();
        sump.process.waitFor();
        assertFalse(peer.coil(1, 2));
      }
      try (Running sump = new Running(station)) {
        eventually(
            "it closes",
            () -> peer.coil(1, 2) && Objects.equals(sump.at("outputs", "healthy"), true));
      }
      assertEquals("p1 is off\np2 is off\nhealthy is off\n", safeOff(station, 0));
      assertFalse(peer.coil(1, 2));
    }
  }

  @Test
  void aSilentModuleWithTheHornIsAnAlarmAndItsOutputsAreUnknownInTheReplayToo() throws Exception {
    try (Peer peer = new Peer(Peer.Transport.TCP, folder, "1=io", "2=io")) {
      level(peer, 1, 1, 3);
      Path station =
          peer.station(
              "sump",
              "[protection]",
              """
              [outputs.horn]
              shows = "horn"
              relay = { bus = "io", unit = 2, coil = 0 }
              [outputs.healthy]
              shows = "healthy"
              relay = { bus = "io", unit = 2, coil = 1 }
              [outputs.beacon]
              shows = "alarm"
              relay = { bus = "io", unit = 1, coil = 2 }
              [protection]""");
      try (Running sump = new Running(station)) {
        eventually("it is healthy", () -> Objects.equals(sump.at("outputs", "healthy"), true));
        peer.ask("spoil 2 silent -1");
        assertTrue(sump.awaitAlarm("output-lost", "horn").contains("unit 2"));
        sump.awaitAlarm("output-lost", "healthy");
        eventually("the beacon is lit", () -> peer.coil(1, 2));
        assertTrue(command(sump, "status").contains("horn unknown, healthy unknown, beacon on"));
        peer.ask("mend 2");
        sump.awaitNoAlarm();
        eventually(
            "it is healthy again", () -> Objects.equals(sump.at("outputs", "healthy"), true));
        assertEquals(Set.of("output-lost"), sump.codesSeen);
        sump.process.toHandle().destroy();
        sump.process.waitFor();
        Path recent = sump.stateFolder.resolve("stations/sump/recordings/recent.jsonl.gz");
        assertTrue(
            command(sump, "replay", station.toString(), recent.toString())
                .lines()
                .anyMatch(
                    state ->
                        state.contains("\"code\":\"output-lost\"")
                            && state.contains("\"horn\":null,\"healthy\":null,\"beacon\":true")));
      }
    }
  }

  /** Runs a command in this process, with a controller's state folder. */
  private static String command(Running controller, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Main.run(
        InputStream.nullInputStream(),
        out,
        System.err,
        Map.of("PUMPCTL_STATE_DIR", controller.stateFolder.toString()),
        args);
    return out.toString(StandardCharsets.UTF_8);
  }

  @Test
  void aControllerStartedBeforeItsDevicesWaitsForThem() throws Exception {
    try (Peer peer = new Peer(Peer.Transport.SERIAL, folder, "1=io")) {
      peer.unplug();
      try (Running sump = new Running(peer.station("sump"))) {
        assertTrue(sump.awaitAlarm("drive-lost", "p1").contains("there is no such port"));
        peer.plugIn();
        level(peer, 1, 1.5, 3);
        eventually("p1 starts", () -> peer.coil(1, 0));
      }
    }
  }

  @Test
  void scansGoOnWhileTheBusWaitsForAReply() throws Exception {
    try (ServerSocket frozen = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Station sump =
          Examples.station(
              "sump",
              "\"localhost\"",
              "\"127.0.0.1\"\ntimeout = \"1.5 s\"",
              "1502",
              "" + frozen.getLocalPort());
      Hardware hardware =
          new Hardware(
              sump, ProfileReader.readAll(sump), new Drivers(PiHeader.ofThisPi()), spec -> null);
      Controller controller = new Controller(sump, false);
      hardware.start(failure -> {});
      try (Socket accepted = frozen.accept()) {
        assertTrue(accepted.getInputStream().read() >= 0);
        // A scan that waited for the bus would need hours for these.
        State state = null;
        for (int scan = 0; scan < 10_000; scan++) {
          state = controller.step(hardware.devices().read(scan * 0.5, null));
          hardware.devices().write(state);
        }
        assertEquals(State.Activity.FAULT, state.activity());
      }
      assertEquals(Set.copyOf(sump.pumps()), hardware.switchOff().pumps().keySet());
    }
  }

  private static String said(Path state, int code, String... args) throws Exception {
    Process process = Launcher.prepare(state, args).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(code, process.waitFor(), out);
    return out;
  }

  @ParameterizedTest
  @CsvSource({"58, false", "21, true"})
  void onlyTheTripThatAStoppedControllerCausesIsResetWithNoAlarm(int code, boolean alarms)
      throws Exception {
    try (Peer peer =
        new Peer(Peer.Transport.TCP, folder, "1=delta-ms300", "2=delta-ms300", "10=io")) {
      level(peer, 10, 1.3, 5);
      peer.ask("trip 1 " + code);
      peer.ask("trip 2 " + code);
      try (Running tower = new Running(peer.station("tower"))) {
        if (alarms) {
          tower.awaitAlarm("drive-fault", "p1");
          assertEquals(0, peer.number("drive 1", "resets"));
        } else {
          eventually("a pump runs", () -> peer.runs(1) || peer.runs(2));
          assertEquals(Set.of(), tower.codesSeen);
          assertEquals(1, peer.number("drive 1", "resets"));
        }
      }
    }
  }

  @Test
  void anAnalogDrivesSignalFollowsItsContactOnEveryWayOut() throws Exception {
    try (Peer peer = new Peer(Peer.Transport.TCP, folder, "1=io", "2=delta-ms300", "10=io")) {
      level(peer, 10, 0.5, 5);
      Path station =
          peer.station(
              "tower",
              Examples.DRIVE_2.replace("\"rs485\", unit = 2", "\"plant\", unit = 1"),
              "drive = { run = { bus = \"plant\", unit = 1, coil = 0 }, speed = { bus = \"plant\", unit = 1, holding_register = 3, scale = \"1 uA\", signal = \"4-20 mA\" } }",
              "min_rest = ",
              "min_rest = \"1 s\" #");
      Supplier<String> outputs =
          () -> peer.coil(1, 0) + " " + (int) peer.number("get 1 holding 3", "value");
      Path state = folder.resolve("state");
      for (boolean killed : List.of(true, false)) {
        Process run =
            Launcher.prepare(state, "run", station.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
          eventually("it runs flat out", () -> outputs.get().equals("true 20000"));
          assertEquals(!killed, said(state, 0, "status").contains("Last run ended: it was killed"));
          if (killed) {
            run.destroyForcibly().waitFor();
            assertEquals("true 20000", outputs.get());
          }
        } finally {
          run.toHandle().destroy();
          run.waitFor();
        }
        if (killed) {
          assertEquals("p1 is off\np2 is off\n", safeOff(station, 0));
        }
        assertEquals("false 4000", outputs.get());
      }
    }
  }

  @Test
  void theProbeFindsAUnitAndShowsRawValuesByReadsAlone() throws Exception {
    try (Peer peer = new Peer(Peer.Transport.SERIAL, folder, "1=io", "5=durapulse-gs20")) {
      Path state = folder.resolve("state");
      String port = folder.resolve("near").toString();
      String found =
          said(state, 0, "probe", "--port", port, "--units", "4-6", "--profile", "durapulse-gs20");
      assertTrue(found.startsWith("Unit 5 answers at 19200 baud, parity none\n"), found);
      assertEquals(List.of(), peer.ask("drive 5").get("abuse"));
      assertTrue(
          said(state, 1, "probe", "--port", port, "--units", "9").contains("Nothing answers"));

      level(peer, 1, 1.5, 3);
      String raw = said(state, 0, "probe", peer.station("sump").toString());
      assertTrue(raw.replaceAll(" +", " ").contains("level 12 mA, from 12000 counts 1.5 m"), raw);
      for (int unit : List.of(1, 5)) {
        assertTrue(
            peer.requests(unit).stream().allMatch(request -> (Integer) request.get("fc") <= 4));
      }
    }
  }

  /** A pty has neither. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          parity = "even"                            | does not take this baud rate or parity
          parity = "none"; direction_control = "rts" | cannot switch the direction by RTS
          """)
  void aSettingThatThePortDropsIsAnError(String keys, String words) throws Exception {
    try (Peer peer = new Peer(Peer.Transport.SERIAL, folder, "1=io")) {
      Path station = peer.station("sump", "parity = \"none\"", keys.replace(';', '\n'));
      String out = said(folder.resolve("state"), 0, "probe", station.toString(), "--json");
      assertTrue(out.contains(words), out);
      assertEquals(List.of(), peer.requests(1));
    }
  }
}
