package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.dispatch.Motor;

/** A simulation, or a second box, under the id of a live station. */
@Timeout(300)
class SharedIdIT {
  private final Mosquitto broker = new Mosquitto();
  private final String table = "url = \"" + broker.url() + "\"\ncommands = true";

  @BeforeEach
  void listen() throws IOException {
    broker.startListening();
  }

  @AfterEach
  void endTheBroker() {
    broker.close();
  }

  private Node simulation() {
    Node node = Node.sump(table);
    node.warns = true;
    return node;
  }

  private List<String> availability() {
    return broker.heard("/availability").stream().map(Mosquitto.Message::payload).toList();
  }

  private void assertOnlyTheRealOneObeys(Node real, Node simulation) throws IOException {
    broker.publish("pumpctl/sump/command", "{\"id\": 1, \"command\": \"off\", \"pump\": \"p1\"}");
    real.until(
        "a reply comes", () -> simulation.bench.scan() != null && !broker.last("/reply").isEmpty());
    assertEquals(Motor.Mode.OFF, real.bench.scan().pumps().get(0).mode());
    assertEquals(Motor.Mode.AUTO, simulation.bench.scan().pumps().get(0).mode());
  }

  @Test
  void aSimulationKeepsOffTheTopicsOfAStationThatIsOnline() throws IOException {
    try (Node real = Node.realSump(table)) {
      real.until("it is online", () -> availability().size() == 1);
      try (Node simulation = simulation()) {
        simulation.until(
            "it says so", () -> simulation.warning("simulation").contains("keeps off"));
        assertOnlyTheRealOneObeys(real, simulation);
      }
      assertEquals("online", broker.retained("pumpctl/sump/availability"));
      assertEquals(List.of("online"), availability());
      assertFalse(broker.heard("").toString().contains("\"simulated\":true"));
    }
  }

  @Test
  void aSimulationTakesTheTopicsOfOneThatIsOfflineAndLeavesWhenThatComesBack() throws IOException {
    try (Node real = Node.realSump(table)) {
      real.until("it is online", () -> availability().size() == 1);
    }
    try (Node real = Node.realSump(table)) {
      try (Node simulation = simulation()) {
        simulation.until("it publishes", () -> availability().size() == 3);
        real.until(
            "the simulation leaves",
            () ->
                simulation.bench.scan() != null
                    && !simulation.warning("simulation").isEmpty()
                    && real.proven());
        assertOnlyTheRealOneObeys(real, simulation);
      }
      assertEquals("online", broker.retained("pumpctl/sump/availability"));
      assertEquals("", real.warning("station-id"));
    }
  }

  @Test
  void aStationThatAnotherClientMarksAsOfflineSaysOtherwise() throws IOException {
    try (Node real = Node.realSump(table)) {
      real.until("it is online", () -> availability().size() == 1);
      broker.publish("pumpctl/sump/availability", "offline", "-r");
      real.until("it answers", () -> availability().equals(List.of("online", "offline", "online")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\nclient_id = \"another\""})
  void twoRealBoxesAreNamedAsThatOnBoth(String clientId) {
    try (Node first = Node.realSump(table);
        Node second = Node.realSump(table + clientId, "\"1.4 m\"", "\"1.25 m\"")) {
      first.until("it is online", first::proven);
      first.until(
          "both say so",
          () ->
              second.bench.scan() != null
                  && first.warning("station-id").contains("same id")
                  && second.warning("station-id").contains("same id"));
      assertTrue(first.warning("station-id").contains("station.id"));
    }
  }
}
