package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pumpctl.hal.Clock;

/** The keys for a broker that is somebody else's, or at the end of a metered link. */
@Timeout(300)
class HostedBrokerIT {
  private final Mosquitto broker = new Mosquitto();
  private final String url = "url = \"" + broker.url() + "\"";

  @AfterEach
  void endTheBroker() {
    broker.close();
  }

  @Test
  void aWebSocketCarriesEverythingUnderTheGivenIdPrefixAndKeepAlive() throws IOException {
    broker.guard = "protocol websockets\nsocket_domain ipv4\nallow_anonymous true\n";
    broker.startListening();
    try (Node node =
        Node.realSump(
            """
            url = "ws://127.0.0.1:%d/mqtt"
            client_id = "box-7"
            topic_prefix = "town/water"
            keep_alive = "5 min"
            commands = true"""
                .formatted(broker.guardedPort))) {
      node.until("it is announced", () -> node.proven() && !broker.last("/config").isEmpty());
      assertTrue(broker.last("/config").contains("\"town/water/sump/state\""));
      broker.publish("town/water/sump/command", " ".repeat(70_000));
      node.until("a long message comes", () -> broker.last("/reply").contains("larger than"));
      assertEquals(List.of(), broker.heard("pumpctl/sump/state"));
      assertEquals(1, broker.connections("box-7"));
      assertTrue(Files.readString(broker.folder.resolve("log")).contains("box-7 (p2, c1, k300)"));
    }
    assertEquals("offline", broker.retained("town/water/sump/availability"));
  }

  @Test
  void aBacklogComesNoFasterThanItsRate() throws Exception {
    try (Node node = Node.realSump(url + "\nbacklog_rate = 10")) {
      node.until("the broker is missed", () -> !node.warning("broker").isEmpty());
      node.bench.run(400);
      eventually("the states are kept", node::published);
      double beganS = Clock.SYSTEM.nowS();
      broker.startListening();
      eventually("they come", () -> broker.heard("/history").size() >= 50);
      // A slow machine can only make this easier.
      assertTrue(broker.heard("/history").size() <= 10 + 10 * (Clock.SYSTEM.nowS() - beganS));
    }
  }

  @Test
  void aLeastIntervalHoldsBackTheStatesOfStartsButNotOfAlarms() throws IOException {
    broker.startListening();
    try (Node node = Node.realSump(url + "\ninterval = \"1 h\"\nmin_interval = \"1 h\"")) {
      node.until("it is online", node::proven);
      node.bench.run(1800);
      node.bench.blind = true;
      node.until("the alarm comes", () -> broker.last("/state").contains("sensor-fault"));
      assertTrue(broker.heard("/event").toString().contains("p1 stopped"));
      assertEquals(2, broker.heard("/state").size());
    }
  }

  @Test
  void theUnitsAndTheDailyTotalsAreRetainedAndFollowTheDate() throws IOException {
    broker.startListening();
    try (Node node = Node.realSump(url, "[station]", "[station]\ntimezone = \"UTC\"")) {
      node.until("today is there", () -> broker.last("/days").contains("2026-03-01"));
      assertTrue(broker.retained("pumpctl/sump/info").contains("\"units\""));
      node.bench.run(7300);
      node.until("the next day is there", () -> broker.last("/days").contains("2026-03-02"));
      double pumpedM3 =
          broker.heard("/days").get(1).json().children("days").get(0).number("volume_m3");
      assertEquals(2 * node.bench.demandM3h, pumpedM3, 5);
    }
  }
}
