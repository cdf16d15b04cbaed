package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.cli.Shell;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.link.notify.Hook;
import org.pumpctl.model.json.Members;

/**
 * The built program on a flooding sump, with pymodbus, mosquitto and a webhook, while its files and
 * its folder come to harm.
 */
@Timeout(300)
class SafeDefaultsIT {
  @TempDir Path folder;
  private final Mosquitto broker = new Mosquitto();
  private Peer peer;
  private Hook hook;
  private Path state;
  private Path station;
  private String good;

  @BeforeEach
  void prepare() throws IOException {
    peer = new Peer(Peer.Transport.TCP, folder, "1=io");
    peer.ask("set 1 input 0 " + (4000 + 16_000 * 21 / 30));
    hook = new Hook(0, null);
    broker.startListening();
    state = folder.resolve("state");
    good =
        Files.readString(
                peer.station(
                    "sump",
                    "min_rest = \"30 s\"",
                    "min_rest = \"0 s\"",
                    "max_starts_per_hour = 10",
                    "max_starts_per_hour = 60",
                    "id = \"sump\"",
                    "id = \"sump\"\nkind = \"lift-station\"",
                    "[buses.io]",
                    "[mqtt]\nurl = \"" + broker.url() + "\"\n\n[buses.io]"))
            + "\n[notify]\nurl = \"http://127.0.0.1:"
            + hook.port()
            + "/hook\"\n";
    station = Files.writeString(folder.resolve("station.toml"), good);
  }

  @AfterEach
  void close() {
    peer.close();
    hook.close();
    broker.close();
  }

  private Running pumping() throws IOException {
    Running sump = new Running(station, state);
    sump.awaitAlarm("high-level", "level");
    eventually("p1 runs", () -> peer.coil(1, 0));
    return sump;
  }

  private void stop(Running sump) throws InterruptedException {
    sump.process.toHandle().destroy();
    sump.process.waitFor();
  }

  private void runOnce() throws Exception {
    try (Running sump = pumping()) {
      eventually("the copy is kept", () -> good.equals(copy()));
      eventually("the alarm is published", () -> published("high-level") > 0);
      stop(sump);
    }
  }

  private String copy() {
    return new LastGood(new StateFolder(state), station).text();
  }

  private long told(String text) {
    return hook.requests.stream().filter(request -> request.body().contains(text)).count();
  }

  private long published(String text) {
    return broker.heard("/event").stream().filter(event -> event.payload().contains(text)).count();
  }

  private static String refused(Path state, Object... args) {
    Shell.Result result = new Shell(state).run(args);
    assertEquals(1, result.code(), result.out() + result.err());
    return result.out() + result.err();
  }

  private static void delete(Path tree) throws IOException {
    Path aside = Files.move(tree, tree.resolveSibling("deleted"));
    try (Stream<Path> all = Files.walk(aside)) {
      all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    }
  }

  @Test
  void oneControllerHasTheOutputsWhateverBecomesOfItsFolder() throws Exception {
    Path other = folder.resolve("other");
    Path renamed =
        Files.writeString(
            folder.resolve("renamed.toml"),
            good.replace("host = \"127.0.0.1\"", "host = \"localhost\"")
                .replace("\"sump\"", "\"pit\"")
                .replace("coil = 0", "coil = 7"));
    try (Running sump = pumping()) {
      peer.requests(1);
      for (Path second : List.of(state, other, station.resolve("cannot be made"))) {
        assertTrue(refused(second, "run", station).contains("another controller is running"));
      }
      assertTrue(refused(other, "run", renamed).contains("drives outputs of this station"));
      String advice = refused(other, "safe-off", station);
      assertTrue(advice.contains("pumpctl off") && advice.contains("systemctl stop"), advice);
      assertTrue(refused(other, "doctor", station).contains("were left alone"));
      assertTrue(refused(other, "probe", station).contains("a controller may be using"));

      Files.delete(state.resolve("control.sock"));
      assertTrue(new Shell(state).run("alarms", "--json").ok().contains("\"stopped\":null"));
      delete(state);
      assertTrue(refused(state, "run", station).contains("another controller is running"));
      assertTrue(new Shell(state).run("status").ok().contains("high-level"));
      eventually("the copy is back", () -> good.equals(copy()));
      assertTrue(peer.coil(1, 0) && sump.process.isAlive());
      assertEquals(0, told("cannot start"));
    }
    assertTrue(new Shell(other).run("safe-off", station).ok().contains("p1 is off"));
    assertFalse(peer.coil(1, 0));
  }

  @Test
  void aSimulationDoesNotKeepTheRealPumpsOff() throws Exception {
    Process demo =
        Launcher.prepare(state, "demo").redirectOutput(folder.resolve("out").toFile()).start();
    try {
      eventually("the demo answers", () -> new Shell(state).run("status").code() == 0);
      try (Running sump = pumping()) {
        eventually(
            "status reaches the real one",
            () -> new Shell(state).run("status", "--json").out().contains("\"simulated\":false"));
        assertTrue(sump.process.isAlive());
      }
    } finally {
      demo.destroy();
      demo.waitFor();
    }
  }

  @Test
  void aTypoIsRiddenThroughAndToldUntilItIsMended() throws Exception {
    runOnce();
    Files.writeString(station, good.replace("\"1.4 m\"", "\"1.4 mtr\""));
    try (Running sump = pumping()) {
      assertTrue(sump.awaitAlarm("storage", "station-file").contains("(control.start)"));
      eventually("a person is told", () -> told("critical alarm storage on station-file") == 1);
      eventually("the broker is told", () -> published("storage on station-file") > 0);
      assertEquals(good, copy());
      Files.writeString(station, good.replace("\"1.4 m\"", "\"1.3 m\""));
      new Shell(state).run("reload").ok();
      assertFalse(new Shell(state).run("status").ok().contains("station-file"));
      assertEquals(Files.readString(station), copy());
    }
  }

  @Test
  void aLostEndIsToldByTheHookThatWasLost() throws Exception {
    runOnce();
    Files.writeString(station, good.substring(0, good.indexOf("[pumps.p2]")));
    try (Running sump = pumping()) {
      eventually("a person is told", () -> told("lost [pumps.p2], [notify]") == 1);
      assertEquals(good, copy());
      stop(sump);
    }
    peer.ask("set 1 coil 1 1");
    assertTrue(new Shell(state).run("safe-off", station).ok().contains("p2 is off"));
    assertFalse(peer.coil(1, 1));
  }

  @Test
  void otherWiringWithATypoStaysOffAndIsToldOnceHoweverOftenItIsTried() throws Exception {
    runOnce();
    Files.writeString(
        station, good.replace("\"1.4 m\"", "\"1.4\"").replace("coil = 0", "coil = 4"));
    peer.requests(1);
    hook.status = any -> 503;
    new Shell(state).run("run", station);
    hook.requests.clear();
    hook.status = any -> 200;
    for (int tries = 0; tries < 3; tries++) {
      Shell.Result result = new Shell(state).run("run", station);
      assertEquals(2, result.code());
      assertTrue(result.err().contains("other wiring") && result.err().contains("control.start"));
    }
    eventually("the broker is told", () -> published("cannot start") > 0);
    assertEquals(List.of(1L, 1L), List.of(told("cannot start"), published("cannot start")));
    assertEquals(List.of(), peer.requests(1));
    assertEquals(good, copy());
    assertTrue(new Shell(state).run("alarms").ok().contains("storage on start-up"));
  }

  @Test
  void aBoxThatHasNeverRunTellsOfItsFailureOnceEvenWithNoCard() throws IOException {
    Files.writeString(station, good.replace("\"1.4 m\"", "\"1.4\""));
    Shell service =
        new Shell(
            station.resolve("cannot be made"),
            Map.of("RUNTIME_DIRECTORY", folder.resolve("memory").toString()));
    for (int tries = 0; tries < 2; tries++) {
      assertEquals(2, service.run("run", station).code());
    }
    assertEquals(1, told("cannot start"));
  }

  @Test
  void aDeviceThatCannotBeClaimedIsToldToo() throws IOException {
    Files.writeString(
        station,
        good.replace("{ bus = \"io\", unit = 1, coil = 0 }", "{ gpio = 17, active = \"high\" }"));
    assertTrue(refused(state, "run", station).contains("pump p1"));
    assertEquals(1, told("cannot start, so no pump runs: pump p1"));
  }

  @Test
  void swappedThresholdsAreRefusedButAStationThatRunsSoStartsWithAnAlarm() throws Exception {
    Files.writeString(
        station,
        good.replace("start = \"1.4 m\"", "start = \"0.5 m\"")
            .replace("stop = \"0.5 m\"", "stop = \"1.4 m\""));
    try (Running sump = new Running(station, state)) {
      assertTrue(sump.awaitAlarm("storage", "station-file").contains("must be above stop"));
      eventually("a person is told", () -> told("critical alarm storage on station-file") == 1);
      for (Object[] command :
          List.of(
              new Object[] {"check", station},
              new Object[] {"simulate", station},
              new Object[] {"set", "control.start", "0.6 m"})) {
        Shell.Result result = new Shell(state).run(command);
        assertEquals(2, result.code(), result.err());
        assertTrue(result.err().contains("must be above stop"), result.err());
      }
    }
  }

  @Test
  void eventsAreNumberedOnAfterTheirLogIsZeroed() throws Exception {
    runOnce();
    eventually("the end is published", () -> published("\"shutdown\"") == 1);
    int before = broker.heard("/event").size();
    Path log = state.resolve("stations/sump/history.db");
    Files.write(log, new byte[(int) Files.size(log)]);
    try (Running sump = pumping()) {
      sump.awaitAlarm("storage", "history");
      eventually("the alarm is published", () -> published("storage on history") > 0);
    }
    List<Members> events = broker.heard("/event").stream().map(Mosquitto.Message::json).toList();
    assertEquals("startup", events.get(before).text("type"));
    assertEquals(EventLog.seq(events.get(before - 1)) + 1, EventLog.seq(events.get(before)));
  }
}
