package org.pumpctl.link.scada;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.lab.Bench;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.model.json.Members;

/** The server, as mbpoll and rude clients find it. */
@Timeout(300)
class ScadaIT {
  private static final Pattern VALUE = Pattern.compile("(?m)^\\[\\d+]:\\s+(-?\\d+)");

  private final int port = Mosquitto.freePort();
  private final TelemetryStatus status = new TelemetryStatus();
  private final ScadaServer server =
      new ScadaServer(status, (request, who) -> fail("nothing may be written"), () -> null);
  private final Bench bench =
      new Bench(20, "sump", "[station]", "[scada]\nlisten = \"127.0.0.1:" + port + "\"\n[station]");

  @BeforeEach
  void serve() {
    bench.listeners.add(server);
    bench.until(900, state -> state.pumps().get(0).run());
    bench.run(60);
    untilItServes(port);
  }

  private void untilItServes(int wanted) {
    eventually("it listens", () -> status.json().toString().contains("TCP on 127.0.0.1:" + wanted));
  }

  @AfterEach
  void end() {
    server.close();
  }

  private String mbpoll(String arguments) throws IOException {
    return new String(
        new ProcessBuilder(("mbpoll -1 -0 -B -o 10 -p " + port + " " + arguments).split(" "))
            .redirectErrorStream(true)
            .start()
            .getInputStream()
            .readAllBytes(),
        StandardCharsets.UTF_8);
  }

  private List<Long> read(String type, int first, int count) throws IOException {
    return VALUE
        .matcher(mbpoll("-t " + type + " -r " + first + " -c " + count + " 127.0.0.1"))
        .results()
        .map(found -> Long.valueOf(found.group(1)))
        .toList();
  }

  @Test
  void mbpollReadsTheStateByFunctionsThreeAndFour() throws IOException {
    Members state = StateJson.object(bench.state()).members();
    double level = 1000 * state.child("sensors").number("level");
    long unknown = Integer.MIN_VALUE;
    assertEquals(
        List.of((long) bench.states.size(), 1L, 1L, 64L, 0L, 1L, 2L, 2L, 0L), read("4", 0, 9));
    assertEquals(read("4", 0, 125), read("3", 0, 125));
    List<Long> process = read("4:int", 14, 9);
    assertEquals(level, process.get(0), 1);
    assertEquals(List.of(unknown, 1400L, 500L), process.subList(1, 4));
    assertEquals(1000 * state.number("flow_m3h"), process.get(5), 1);
    assertEquals(2200, process.get(6));
    assertEquals(100 * state.number("volume_m3"), process.get(7), 1);
    assertEquals(List.of(1L, 0L, 1000L, 0L, 1L), read("4", 100, 5));
    assertEquals(List.of(32_768L), read("4", 140, 1), "there is no third pump");
    assertEquals(List.of(process.get(0), 0L, unknown), read("4:int", 500, 3));

    bench.blind = true;
    bench.run(70);
    assertEquals(
        List.of((long) bench.states.size(), 1L, 3L, 64L + 8 + 1, 1L, 0L, 2L, 2L, 1L),
        read("4", 0, 9));
    assertEquals(List.of(unknown), read("4:int", 14, 1));
  }

  @Test
  void mbpollsWritesAreRefused() throws IOException {
    List<Long> before = read("4", 0, 30);
    for (String write :
        List.of("-t 4 -r 1 127.0.0.1 7", "-t 4 -r 1 127.0.0.1 7 8", "-t 0 -r 0 127.0.0.1 1")) {
      assertTrue(mbpoll(write).contains("Illegal function"), write);
    }
    assertEquals(before, read("4", 0, 30));
  }

  private Socket connect() throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), port);
  }

  /** A request and its answer, from the unit on. */
  private static String ask(Socket socket, String request) throws IOException {
    socket
        .getOutputStream()
        .write(HexFormat.of().parseHex("abcd0000%04x%s".formatted(request.length() / 2, request)));
    byte[] header = socket.getInputStream().readNBytes(6);
    assertEquals("abcd0000", HexFormat.of().formatHex(header, 0, 4));
    return HexFormat.of().formatHex(socket.getInputStream().readNBytes(header[5] & 0xFF));
  }

  @ParameterizedTest
  @CsvSource({
    "ff0300010001, ff03020001",
    "000400010001, 0004020001",
    "010303e70001, 0103020000",
    "010303e70002, 018302",
    "0103ffff007d, 018302",
    "010300000000, 018303",
    "01040000007e, 018403",
    "011700000001000000010200ff, 019701",
    "0116000000ff0000, 019601",
    "0111, 019101",
    "01410102, 01c101"
  })
  void eachRequestGetsItsAnswerAndTheConnectionHolds(String request, String answer)
      throws IOException {
    try (Socket socket = connect()) {
      assertEquals(answer, ask(socket, request));
      assertEquals("0103020001", ask(socket, "010300010001"));
    }
  }

  @Test
  void silentAndGarbledClientsPushOutNoneThatPolls() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<Socket> crowd = new ArrayList<>();
    try (Socket poller = connect()) {
      ask(poller, "010300010001");
      for (int i = 0; i < 100; i++) {
        crowd.add(connect());
        byte[] noise = new byte[i % 2 * random.nextInt(300)];
        random.nextBytes(noise);
        crowd.get(i).getOutputStream().write(noise);
      }
      bench.scan();
      assertEquals(List.of((long) bench.states.size()), read("4", 0, 1));
      assertEquals("0103020001", ask(poller, "010300010001"));
      eventually(
          "its threads are bounded",
          () ->
              Thread.getAllStackTraces().keySet().stream()
                      .filter(thread -> thread.getName().equals("scada-client"))
                      .count()
                  <= 16);
    } finally {
      for (Socket socket : crowd) {
        socket.close();
      }
    }
  }

  @Test
  void itMovesWithItsSettingAndWaitsForAPortThatIsTaken() throws IOException {
    int other;
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      other = taken.getLocalPort();
      bench.set("scada.listen", "127.0.0.1:" + other);
      bench.scan();
      eventually("it says so", () -> status.troubled("scada"));
      assertThrows(IOException.class, this::connect);
    }
    untilItServes(other);
    assertFalse(status.troubled("scada"));
  }
}
