package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.model.json.Members;

@Timeout(300)
class PublisherIT {
  private final Mosquitto broker = new Mosquitto();
  private final String url = "url = \"" + broker.url() + "\"";

  @AfterEach
  void endTheBroker() {
    broker.close();
  }

  private List<Double> times(String topic) {
    return broker.heard(topic).stream().map(message -> message.json().number("t")).toList();
  }

  /** Simulated time passes no faster than the publisher takes the states up. */
  private static void pass(Node node, int minutes) {
    for (int i = 0; i < minutes; i += 5) {
      node.bench.run(300);
      eventually("the publisher keeps up", node::published);
    }
  }

  private void assertEveryEventCame(Node node) {
    List<Long> seqs = node.seqs();
    eventually("every event comes", () -> broker.seqsHeard().containsAll(seqs));
    assertEquals(seqs, broker.seqsHeard().subList(0, seqs.size()));
  }

  @Test
  void stateGoesOutOnEachChangeAndEveryFiveSecondsAndIsRetained() throws IOException {
    broker.startListening();
    List<Double> due = new ArrayList<>();
    try (Node node = Node.sump(url)) {
      pass(node, 10);
      State sent = null;
      for (State state : node.bench.states) {
        if (sent == null
            || state.activity() != sent.activity()
            || state.inputs().timeS() >= sent.inputs().timeS() + 5) {
          due.add(state.inputs().timeS());
          sent = state;
        }
      }
      eventually("the states come", () -> times("/state").equals(due));
      assertEquals(
          StateJson.of(sent.with(node.counters.health())), broker.retained("pumpctl/sump/state"));
      assertEquals("online", broker.retained("pumpctl/sump/availability"));
      assertEveryEventCame(node);
    }
    assertEquals("offline", broker.retained("pumpctl/sump/availability"));
    eventually("the end is told", () -> broker.last("/event").contains("shutdown"));
    assertEquals(List.of(), broker.heard("/history"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"starts late", "restarts", "freezes"})
  void whatABrokerMissesComesLaterInOrderEvenOverARestartOfTheController(String fault)
      throws Exception {
    broker.startListening();
    try (Node node = Node.sump(url)) {
      if (!fault.equals("starts late")) {
        pass(node, 10);
        assertEveryEventCame(node);
      }
      if (fault.equals("freezes")) {
        broker.signal("STOP");
      } else {
        broker.stop();
      }
      pass(node, 60);
      node.restart();
      pass(node, 30);
      if (fault.equals("freezes")) {
        broker.signal("CONT");
      } else {
        broker.start();
      }
      assertEveryEventCame(node);
      eventually("the backlog comes", () -> times("/history").stream().anyMatch(t -> t > 5300));
      List<Double> history = times("/history");
      assertEquals(history.stream().sorted().toList(), history);
      List<Double> all =
          Stream.concat(history.stream(), times("/state").stream()).sorted().toList();
      IntStream.range(1, all.size())
          .filter(i -> all.get(i) < 5300)
          .forEach(
              i -> assertTrue(all.get(i) - all.get(i - 1) <= 35, "a gap before " + all.get(i)));
      assertTrue(broker.seqsHeard().size() > 10 && node.counters.health().lostEvents() == 0);
      List<Mosquitto.Message> order = broker.heard("");
      int firstOld = order.indexOf(broker.heard("/history").get(0));
      assertTrue(
          order.subList(0, firstOld).stream()
              .anyMatch(m -> m.topic().endsWith("/state") && m.json().number("t") > 5300),
          "the live state comes first");
      eventually("the thinning is reported", () -> broker.last("/event").contains("left out"));
    }
  }

  @Test
  void aBrokerThatNeverAnswersChangesNothingInTheControlAndLosesNothing() throws Exception {
    broker.startListening();
    Bench alone = new Bench(20, "sump");
    try (ServerSocket mute = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Node node = Node.sump("url = \"tcp://127.0.0.1:" + mute.getLocalPort() + "\"")) {
      assertEquals(StateJson.of(alone.run(3600)), StateJson.of(node.bench.run(3600)));
      node.bench.set("mqtt.url", broker.url());
      node.until("it turns to the new broker", () -> broker.last("/availability").equals("online"));
      assertEveryEventCame(node);
    }
  }

  @Test
  void aBrokerThatHangsUpCostsNoThreads() throws Exception {
    try (ServerSocket rude = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Node node = Node.sump("url = \"tcp://127.0.0.1:" + rude.getLocalPort() + "\"")) {
      node.bench.scan();
      for (int i = 0; i < 3; i++) {
        rude.accept().close();
      }
    }
    eventually(
        "its threads end",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(
                    thread ->
                        thread.getName().toLowerCase(Locale.ROOT).startsWith("mqtt ")
                            || thread.getName().matches("mqtt(-link)?")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunThatIsEndedOrKilledGoesOffline(boolean killed) throws Exception {
    broker.startListening();
    Process process =
        killed
            ? Launcher.start("demo", "--mqtt", broker.url())
            : Launcher.start(
                "run",
                Examples.file("booster", "tcp://localhost:1883", broker.url()).toString(),
                "--simulate");
    try {
      eventually("it is online", () -> broker.last("booster/availability").equals("online"));
      assertTrue(Members.parse(broker.retained("pumpctl/booster/state")).flag("simulated"));
      if (killed) {
        process.destroyForcibly();
      } else {
        process.destroy();
      }
      eventually("it is offline", () -> broker.last("booster/availability").equals("offline"));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aWallClockThatStepsBackIsReportedAndStopsNeitherStatesNorEvents() throws Exception {
    broker.startListening();
    Path offset = Files.writeString(broker.folder.resolve("offset"), "+0\n");
    ProcessBuilder launcher =
        Launcher.prepare(
            Examples.folder(),
            "run",
            Examples.file(
                    "booster",
                    "tcp://localhost:1883\"",
                    broker.url() + "\"\ninterval = \"200 ms\"\ncommands = true")
                .toString(),
            "--simulate");
    String library =
        new ProcessBuilder("faketime", "now", "printenv", "LD_PRELOAD")
            .start()
            .inputReader(StandardCharsets.UTF_8)
            .readLine();
    launcher
        .environment()
        .putAll(
            Map.of(
                "LD_PRELOAD",
                library.replace("libfaketime.", "libfaketimeMT."),
                "FAKETIME_TIMESTAMP_FILE",
                offset.toString(),
                "FAKETIME_CACHE_DURATION",
                "1",
                "FAKETIME_DONT_FAKE_MONOTONIC",
                "1",
                "FAKETIME_FORCE_MONOTONIC_FIX",
                "0"));
    Process process = launcher.start();
    try {
      eventually("it is online", () -> broker.last("/availability").equals("online"));
      Files.writeString(offset, "-2d\n");
      eventually(
          "the step is told",
          () ->
              broker.heard("/event").stream()
                  .anyMatch(event -> event.payload().contains("set back by")));
      int states = times("/state").size();
      broker.publish(
          "pumpctl/booster/command", "{\"id\": \"a\", \"command\": \"off\", \"pump\": \"p3\"}");
      eventually(
          "all goes on",
          () -> times("/state").size() > states + 5 && broker.last("/event").contains("remote"));
      assertEquals(
          LongStream.rangeClosed(1, broker.seqsHeard().size()).boxed().toList(),
          broker.seqsHeard());
      assertEquals(1, broker.heard("/availability").size());
    } finally {
      process.destroyForcibly();
    }
  }
}
