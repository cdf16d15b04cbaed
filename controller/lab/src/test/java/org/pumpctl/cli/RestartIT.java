package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.newsclub.net.unix.AFUNIXDatagramChannel;
import org.newsclub.net.unix.AFUNIXSocketAddress;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.model.json.Members;

/** The built program against the simulator: its socket, its saved state, and systemd's protocol. */
@Timeout(300)
class RestartIT {
  @TempDir Path folder;
  private Path state;
  private Path station;
  private Process process;

  @BeforeEach
  void prepare() throws IOException {
    state =
        folder.resolve(
            "a state folder whose name is longer than the kernel lets a socket's be ".repeat(2));
    station = Files.copy(Examples.file("sump"), folder.resolve("sump.toml"));
  }

  @AfterEach
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  private String say(int code, String... args) {
    Shell.Result result = new Shell(state).run((Object[]) args);
    assertEquals(code, result.code(), result.err());
    return result.out() + result.err();
  }

  private ProcessBuilder launcher() {
    return Launcher.prepare(state, "run", station.toString(), "--simulate");
  }

  private void start() throws IOException {
    process = launcher().start();
    eventually("the controller answers", () -> new Shell(state).run("status").code() == 0);
  }

  private Members pump(String name) {
    return Members.parse(say(0, "status", "--json")).child("pumps").child(name);
  }

  @Test
  void modesCountersAndTheRestSurviveAKill() throws IOException {
    start();
    assertTrue(say(0, "off", "p2").contains("p2 is switched off"));
    assertTrue(say(0, "hand", "p1", "--for", "1h").contains("p1 runs by hand"));
    kill();
    assertTrue(say(1, "status").contains("no controller is running"));
    start();
    assertEquals("off", pump("p2").text("mode"));
    assertEquals(
        List.of("hand", 1.0, false),
        List.of(pump("p1").text("mode"), pump("p1").number("starts"), pump("p1").flag("run")));
    assertEquals("No alarms.\n", say(0, "alarms"));
    assertFalse(Files.exists(state.resolve("stations")), "simulated counters lie apart");
  }

  @Test
  void damagedFilesFallBackWithAlarms() throws Exception {
    start();
    say(0, "off", "p2");
    process.destroy();
    process.waitFor();
    Files.writeString(state.resolve("simulated/sump/state.json"), "");
    Files.writeString(station, "");
    start();
    String alarms = say(0, "alarms");
    assertTrue(
        alarms.contains("storage on saved-state, latched")
            && alarms.contains("storage on station-file"),
        alarms);
    assertEquals("off", pump("p2").text("mode"));
    assertTrue(say(0, "alarms", "--acknowledge").contains("latched, acknowledged"));
    assertFalse(say(0, "reset").contains("saved-state"));
  }

  @Test
  void badRequestsAndStuckClientsChangeNothing() throws IOException {
    state = folder;
    start();
    Path socket = state.resolve("control.sock");
    assertEquals("rw-rw----", PosixFilePermissions.toString(Files.getPosixFilePermissions(socket)));
    List<SocketChannel> clients = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      clients.add(SocketChannel.open(StandardProtocolFamily.UNIX));
      clients.get(i).connect(UnixDomainSocketAddress.of(socket));
      clients
          .get(i)
          .write(
              ByteBuffer.wrap(
                  List.of("", "{\"comm", "\0\1\n", "[]\n", "{\"command\": \"notice\"}\n")
                      .get(i % 5)
                      .getBytes(StandardCharsets.UTF_8)));
    }
    assertTrue(say(2, "off", "p9").contains("there is no pump \"p9\""));
    assertTrue(say(2, "hand", "p1", "--speed", "50%").contains("on a relay"));
    assertTrue(say(2, "hand", "p1", "--for", "3 d").contains("at most 24 h"));
    assertTrue(
        say(1, "run", station.toString(), "--simulate").contains("another controller is running"));
    assertEquals("auto", pump("p1").text("mode"));
    for (SocketChannel client : clients) {
      client.close();
    }
  }

  @Test
  void aStateFolderThatCannotBeWrittenDoesNotStopThePumps() throws IOException {
    state = Files.createFile(folder.resolve("a file")).resolve("state");
    process = Launcher.prepare(state, "run", station.toString(), "--simulate", "--json").start();
    assertTrue(
        process
            .inputReader(StandardCharsets.UTF_8)
            .lines()
            .anyMatch(
                line ->
                    line.contains("\"code\":\"storage\"")
                        && !line.contains("\"state\":\"fault\"")));
  }

  @ParameterizedTest
  @CsvSource({"15000000, ''", "1000000, WATCHDOG_USEC=2000000"})
  void systemdHearsReadyOnceAndThenTheWatchdog(String watchdogUs, String asked) throws IOException {
    Path socket = folder.resolve("notify");
    try (AFUNIXDatagramChannel systemd = AFUNIXDatagramChannel.open()) {
      systemd.bind(AFUNIXSocketAddress.of(socket));
      ProcessBuilder launcher = launcher();
      launcher.environment().put("NOTIFY_SOCKET", socket.toString());
      launcher.environment().put("WATCHDOG_USEC", watchdogUs);
      process = launcher.start();
      List<String> heard = new ArrayList<>();
      while (heard.size() < 2) {
        ByteBuffer message = ByteBuffer.allocate(1000);
        systemd.receive(message);
        heard.add(StandardCharsets.UTF_8.decode(message.flip()).toString());
      }
      assertTrue(
          heard.get(0).startsWith(("READY=1\n" + asked).strip() + "\nWATCHDOG=1\nSTATUS=")
              && heard.get(1).startsWith("WATCHDOG=1\n"),
          heard.toString());
    }
  }
}
