package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.history.Event;
import org.pumpctl.lab.Examples;
import org.pumpctl.link.mqtt.BrokerCheck.Outcome;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.reporting.Mqtt;

/** Brokers that take the connection, and then hang up, drop messages or refuse subscriptions. */
@Timeout(300)
class BrokerRefusalsIT {
  private static final String CLIENT = "pumpctl-sump";
  private static final String ALL = "topic readwrite #\n";

  private final Mosquitto broker = new Mosquitto();
  private final String open = "url = \"" + broker.url() + "\"";
  private final String guarded = "url = \"" + broker.guardedUrl() + "\"";

  @AfterEach
  void endTheBroker() {
    broker.close();
  }

  private void untilEveryEventHasCome(Node node) {
    List<Long> seqs = node.seqs();
    node.until("every event comes", () -> broker.seqsHeard().containsAll(seqs));
  }

  @Test
  void aSoundBrokerProvesDeliveryAndRaisesNothing() throws Exception {
    broker.startListening();
    try (Node node = Node.realSump(open)) {
      node.until("delivery is proven", node::proven);
      node.bench.run(1200);
      untilEveryEventHasCome(node);
      node.restart();
      node.until("it is back", () -> broker.heard("/availability").size() == 3 && node.proven());
      untilEveryEventHasCome(node);
      assertTrue(node.bench.states.stream().allMatch(state -> state.alarms().isEmpty()));
      assertEquals(broker.seqsHeard().size(), broker.heard("/event").size(), "none comes twice");
    }
  }

  @Test
  void aBrokerThatIsAwayIsAWarningUntilItIsBack() throws Exception {
    try (Node node = Node.realSump(open)) {
      node.until("it warns", () -> node.warning("broker").contains("Connection refused"));
      broker.startListening();
      node.until("the warning clears", () -> node.warning("broker").isEmpty());
    }
  }

  @Test
  void discoveryThatIsTooLargeBacksOffAndCostsNoEvent() throws Exception {
    broker.global = "max_packet_size 4096\n";
    broker.startListening();
    try (Node node = Node.realSump(open)) {
      node.until("it warns", () -> node.warning("discovery").contains("max_packet_size"));
      node.bench.run(1200);
      untilEveryEventHasCome(node);
      assertEquals("online", broker.retained("pumpctl/sump/availability"));
      assertEquals(2, broker.connections(CLIENT));
    }
  }

  @Test
  void statesThatAreTooLargeAreNamedAndTheEventsStillCome() throws Exception {
    broker.global = "max_packet_size 900\n";
    broker.startListening();
    try (Node node = Node.realSump(open + "\ndiscovery = false")) {
      node.until("it warns", () -> node.warning("messages").contains("pumpctl/sump/state"));
      untilEveryEventHasCome(node);
      assertFalse(broker.heard("/availability").toString().contains("online"));
    }
  }

  @Test
  void anEventThatIsTooLargeIsCutDownAndHoldsUpNoOther() throws Exception {
    broker.global = "max_packet_size 4096\n";
    broker.startListening();
    try (Node node = Node.realSump(open + "\ndiscovery = false")) {
      node.until("delivery is proven", node::proven);
      node.historian.note(
          new Event("setting", "x".repeat(3000), new Json().put("changes", "y".repeat(3000))));
      node.historian.note(new Event("command", "the next"));
      untilEveryEventHasCome(node);
      assertEquals(3, broker.connections(CLIENT));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"topic read #\n", "", ALL + "topic deny pumpctl/sump/event\n"})
  void whatAnAclDropsIsAWarningAndComesOnceThatIsMendedEvenOverARestart(String acl)
      throws Exception {
    broker.allow(acl);
    broker.startListening();
    try (Node node = Node.realSump(guarded)) {
      node.until("it warns", () -> node.warning("delivery").contains("ACL"));
      node.restart();
      node.until("it warns again", () -> node.warning("delivery").contains("ACL"));
      assertEquals(List.of(), broker.seqsHeard());
      broker.allow(ALL);
      untilEveryEventHasCome(node);
      node.until("the warning clears", () -> node.warning("delivery").isEmpty() && node.proven());
      assertEquals("online", broker.retained("pumpctl/sump/availability"));
    }
  }

  /** With no limit on its queues, this mosquitto hangs up after each message that it denies. */
  @Test
  void anAclThatHangsUpIsAWarningTooAndLosesNothing() throws Exception {
    broker.global = "max_queued_messages 0\n";
    broker.allow("topic read #\n");
    broker.startListening();
    try (Node node = Node.realSump(guarded)) {
      node.until("it warns", () -> !node.bench.state().alarms().isEmpty());
      broker.allow(ALL);
      untilEveryEventHasCome(node);
    }
  }

  @Test
  void anAclThatIsTightenedUnderTheConnectionIsNoticed() throws Exception {
    broker.allow(ALL);
    broker.startListening();
    try (Node node = Node.realSump(guarded)) {
      node.until("delivery is proven", node::proven);
      broker.allow("topic read #\n");
      node.bench.run(1200);
      node.until("it warns", () -> node.warning("delivery").contains("pumpctl/sump/event"));
      broker.allow(ALL);
      untilEveryEventHasCome(node);
    }
  }

  @Test
  void aLoginThatMayOnlyWriteSendsEachEventOnceAndSaysThatNothingIsProven() throws Exception {
    broker.allow("topic write #\n");
    broker.startListening();
    try (Node node = Node.realSump(guarded)) {
      node.until("it says so", () -> node.warning("delivery").contains("read_back = false"));
      node.bench.set("mqtt.read_back", "false");
      node.until("that is accepted", () -> node.warning("delivery").isEmpty());
      untilEveryEventHasCome(node);
      assertEquals(broker.seqsHeard().size(), broker.heard("/event").size());
    }
  }

  private Mqtt settings(String more) {
    Path file =
        Examples.file("booster", "tcp://localhost:1883\"", broker.guardedUrl() + "\"\n" + more);
    return StationReader.read(file).value().mqtt();
  }

  @ParameterizedTest
  @CsvSource({"readwrite, GOOD", "write, UNPROVEN", "read, BAD"})
  void doctorTellsALoginThatMayNotWriteFromOneThatMayNotRead(String access, Outcome expected)
      throws Exception {
    broker.allow("topic " + access + " #\n");
    broker.startListening();
    List<BrokerCheck.Result> results = BrokerCheck.run(settings(""), "booster");
    assertEquals(List.of(expected), results.stream().map(BrokerCheck.Result::outcome).toList());
    assertTrue(
        broker.heard("").stream().allMatch(message -> message.topic().matches("ready|.*/probe")));
  }

  /** An ACL file never refuses a subscription in words, and this plugin does. */
  @Test
  void aRefusedSubscriptionIsNamedByTheStationAndByDoctor() throws Exception {
    Path plugin;
    try (Stream<Path> found =
        Files.find(
            Path.of("/usr/lib"),
            2,
            (file, any) -> file.endsWith("mosquitto_dynamic_security.so"))) {
      plugin = found.findFirst().orElseThrow();
    }
    Path rules =
        Files.writeString(
            broker.folder.resolve("rules.json"),
            """
            {"defaultACLAccess": {"publishClientSend": true, "publishClientReceive": true,
              "subscribe": false, "unsubscribe": true},
             "clients": [], "groups": [{"groupname": "all", "roles": []}], "roles": [], "anonymousGroup": "all"}
            """);
    broker.guard =
        "allow_anonymous true\nplugin " + plugin + "\nplugin_opt_config_file " + rules + "\n";
    broker.startListening();
    try (Node node = Node.realSump(guarded + "\ncommands = true")) {
      node.until(
          "both are named",
          () ->
              node.warning("commands").contains("pumpctl/sump/command")
                  && node.warning("discovery").contains("homeassistant/status"));
      untilEveryEventHasCome(node);
    }
    assertTrue(
        BrokerCheck.run(settings("commands = true"), "booster").stream()
            .anyMatch(
                result -> result.outcome() == Outcome.BAD && result.text().endsWith("/command")));
  }
}
