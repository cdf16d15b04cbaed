package org.pumpctl.telemetry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.Examples;
import org.pumpctl.Launcher;
import org.pumpctl.Trace;
import org.pumpctl.runtime.State;
import org.pumpctl.runtime.StateJson;
import org.pumpctl.simulator.Conditions;
import org.pumpctl.simulator.Simulation;
import org.pumpctl.simulator.Summary;
import org.pumpctl.station.Station;

@Timeout(300)
class PublisherIT {
  private static final String STATE = "pumpctl/sump/state";
  private static final String AVAILABILITY = "pumpctl/sump/availability";

  private final List<State> states =
      Trace.of(Examples.station("sump"), Examples.steps(1, 20), 600).scans().stream()
          .map(Trace.Scan::state)
          .toList();
  private Mosquitto broker;

  @BeforeEach
  void findAPort() throws IOException {
    broker = new Mosquitto();
  }

  @AfterEach
  void endTheBroker() {
    broker.close();
  }

  private Publisher publisher(String url) {
    return Publisher.start(new Station.Mqtt(url, 5), "sump", true);
  }

  private static String payload(BufferedReader messages) throws IOException {
    return messages.readLine().substring(2);
  }

  @Test
  void stateGoesOutOnEachChangeAndEveryFiveSecondsAndIsRetained() throws IOException {
    broker.start();
    BufferedReader availability = broker.subscribe(AVAILABILITY);
    BufferedReader messages = broker.subscribe(STATE);
    try (Publisher publisher = publisher(broker.url())) {
      State sent = states.get(0);
      publisher.accept(sent);
      assertEquals(StateJson.of(sent), payload(messages));
      assertEquals("online", payload(availability));
      int changes = 0;
      for (State state : states.subList(1, states.size())) {
        publisher.accept(state);
        boolean changed = state.activity() != sent.activity();
        if (changed || state.inputs().timeS() >= sent.inputs().timeS() + 5) {
          assertEquals(StateJson.of(state), payload(messages));
          changes += changed ? 1 : 0;
          sent = state;
        }
      }
      assertTrue(changes >= 1);
      assertEquals("1 " + StateJson.of(sent), broker.subscribe(STATE).readLine());
      assertEquals("1 online", broker.subscribe(AVAILABILITY).readLine());
    }
    assertEquals("offline", payload(availability));
    assertEquals("1 offline", broker.subscribe(AVAILABILITY).readLine());
  }

  @Test
  void aBrokerThatStartsLateOrRestartsGetsTheLatestState() throws Exception {
    try (Publisher publisher = publisher(broker.url())) {
      states.forEach(publisher);
      for (int life = 0; life < 2; life++) {
        broker.start();
        assertEquals(StateJson.of(states.get(states.size() - 1)), payload(broker.subscribe(STATE)));
        assertEquals("online", payload(broker.subscribe(AVAILABILITY)));
        broker.kill();
      }
    }
  }

  @Test
  void anAbsentOrMuteBrokerChangesNothingInTheControl() throws IOException {
    Station sump = Examples.station("sump");
    Summary alone =
        Simulation.run(
            sump, Conditions.USUAL, Examples.steps(1, 20), 7200, (t, state, plant) -> {});
    try (ServerSocket mute = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      for (String url : List.of(broker.url(), "tcp://127.0.0.1:" + mute.getLocalPort())) {
        try (Publisher publisher = publisher(url)) {
          assertEquals(
              alone,
              Simulation.run(
                  sump,
                  Conditions.USUAL,
                  Examples.steps(1, 20),
                  7200,
                  (t, state, plant) -> publisher.accept(state)));
        }
      }
    }
  }

  @Test
  void aBrokerThatHangsUpCostsNoThreads() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (ServerSocket rude = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Publisher publisher = publisher("tcp://127.0.0.1:" + rude.getLocalPort())) {
      publisher.accept(states.get(0));
      for (int i = 0; i < 3; i++) {
        rude.accept().close();
      }
    }
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!before.contains(thread)) {
        thread.join(30_000);
        assertFalse(thread.isAlive(), thread.getName());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunThatIsEndedOrKilledGoesOffline(boolean killed) throws Exception {
    broker.start();
    BufferedReader availability = broker.subscribe("pumpctl/booster/availability");
    Process process =
        killed
            ? Launcher.start("demo", "--mqtt", broker.url())
            : Launcher.start(
                "run",
                Examples.file("booster", "tcp://localhost:1883", broker.url()).toString(),
                "--simulate");
    try {
      assertEquals("online", payload(availability));
      assertEquals(
          true,
          JSON.std.mapFrom(payload(broker.subscribe("pumpctl/booster/state"))).get("simulated"));
      if (killed) {
        process.destroyForcibly();
      } else {
        process.destroy();
      }
      assertEquals("offline", payload(availability));
    } finally {
      process.destroyForcibly();
    }
  }
}
