package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.socket.StationInfo;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.WatchedSump;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

class FleetTest {
  private final FedFleet fed = new FedFleet();

  @AfterEach
  void end() {
    fed.close();
  }

  private Json alarmed(String code, String severity) {
    return fed.state(1)
        .putList("alarms", Stream.of(new Json().put("code", code).put("severity", severity)));
  }

  @Test
  void aSecretFromABoxOfAnEarlierVersionIsNotShown() throws IOException {
    fed.send("a", "state", fed.state(1).put("simulated", true));
    Files.readAllLines(Path.of("src/test/resources/released/secrets/sump/events/000000001.jsonl"))
        .forEach(event -> fed.send("a", "event", event));
    String page = fed.events("a").toString();
    assertTrue(page.contains("notify.url from http://127.0.0.1:9/... to"), page);
    assertFalse(page.matches("(?s).*(heron|finch|stork|egret|wren|crane).*"), page);
  }

  @Test
  void theWorstComeFirst() {
    fed.send("b-stale", "state", fed.state(1));
    fed.pause(100);
    fed.send("a-well", "state", fed.state(1));
    fed.send("c-warned", "state", alarmed("wear", "warning"));
    fed.send("d-offline", "availability", "offline");
    fed.send("e-flooded", "state", alarmed("high-level", "critical"));
    fed.send("f-flooded-offline", "state", alarmed("high-level", "critical"));
    fed.send("f-flooded-offline", "availability", "offline");
    assertEquals(
        List.of("f-flooded-offline", "e-flooded", "d-offline", "b-stale", "c-warned", "a-well"),
        fed.ids());
  }

  @Test
  void anAlarmOfNoKnownSeverityIsCritical() {
    fed.send("none", "state", alarmed("wear", null));
    fed.send("odd", "state", alarmed("wear", "mild"));
    assertEquals("critical", fed.station("none").text("severity"));
    assertEquals("critical", fed.station("odd").text("severity"));
  }

  @Test
  void valuesConvertToTheStationsOwnUnits() {
    State state = Plants.of("house-well").run(60);
    fed.send("a", "info", StationInfo.of(state.station()));
    fed.send("a", "state", StateJson.of(state));
    Members units = fed.station("a").child("units");
    assertEquals("psi", fed.station("a").child("unit").text("name"));
    assertEquals(14.5038, units.child("pressure").number("factor"), 1e-4);
    assertEquals(4.40287, units.child("flow").number("factor"), 1e-5);
    assertEquals(264.172, units.child("volume").number("factor"), 1e-3);
    Members fahrenheit = units.child("temperature");
    assertEquals(212, 100 * fahrenheit.number("factor") + fahrenheit.number("offset"), 1e-9);
  }

  @Test
  void theControlledValueHasNoUnitUntilTheInfoHasCome() {
    State state = Plants.of("sump").run(60);
    fed.send("a", "state", StateJson.of(state));
    assertFalse(fed.station("a").has("unit"));
    fed.send("a", "info", StationInfo.of(state.station()));
    assertEquals("m", fed.station("a").child("unit").text("name"));
  }

  @Test
  void aFloodPushesOutNoStationAndIsNamed() {
    fed.send("real", "state", fed.state(1));
    IntStream.range(0, 2000).forEach(i -> fed.send("fake" + i, "state", fed.state(1)));
    fed.send("late", "state", fed.state(1));
    assertEquals(Fleet.MOST_STATIONS, fed.ids().size());
    assertTrue(fed.ids().contains("real"));
    assertEquals(
        List.of("fake1996", "fake1997", "fake1998", "fake1999", "late"),
        fed.overview().texts("refused"));
    assertEquals(1, fed.warnings.size());
  }

  @Test
  void aStationThatIsClearedFromTheBrokerLeavesAndMakesRoom() {
    IntStream.range(0, Fleet.MOST_STATIONS).forEach(i -> fed.send("s" + i, "state", fed.state(1)));
    fed.send("s7", "availability", "offline");
    fed.send("s7", "state", "");
    assertTrue(fed.ids().contains("s7"));
    fed.send("s7", "availability", "");
    fed.send("new", "state", fed.state(1));
    assertFalse(fed.ids().contains("s7"));
    assertTrue(fed.ids().contains("new"));
  }

  @Test
  void otherTopicsMakeNoStation() {
    Stream.of(
            "farm/pumps/a/probe",
            "farm/pumps//state",
            "farm/pumps/a/b/state",
            "farm/pumps/" + "a".repeat(65) + "/state",
            "farm/other/a/state",
            "farm")
        .forEach(topic -> fed.feed.message(topic, fed.state(1).toString(), false));
    assertEquals(List.of(), fed.ids());
  }

  @Test
  void textsAndListsAreCutAndInvisibleCharactersSpelledOut() {
    Json many = new Json();
    IntStream.range(0, 1000).forEach(i -> many.putObject("p" + i, new Json()));
    Json alarm = new Json().put("message", "x".repeat(9000));
    fed.send(
        "a\u202eb",
        "state",
        fed.state(1)
            .putObject("pumps", many)
            .putObject("sensors", many)
            .putList("alarms", Collections.nCopies(99, alarm).stream()));
    Members state = fed.station("a\u202eb").child("state");
    assertEquals("a\\u202eb", fed.station("a\u202eb").text("name"));
    assertEquals(
        List.of(16, 128, 32),
        Stream.of("pumps", "sensors", "alarms").map(list -> state.children(list).size()).toList());
    assertEquals(99, state.number("alarm_count"));
    assertEquals("x".repeat(499) + "…", state.child("alarm").text("message"));
  }

  @Test
  void noWronglyTypedPayloadHarmsAnotherStation() {
    State state = Plants.of("lift-station").run(60);
    fed.send("good", "state", StateJson.of(state));
    Members before = fed.station("good");
    Spoiler spoiler = new Spoiler(state);
    for (int i = 0; i < 1000; i++) {
      fed.pause(1e-5);
      spoiler.next().forEach((leaf, payload) -> fed.send("bad", leaf, payload));
      assertEquals("bad", fed.station("bad").text("id"));
    }
    fed.send("bad", "state", "[".repeat(50_000));
    assertEquals(before.child("state"), fed.station("good").child("state"));
    assertEquals(Set.of("good", "bad"), Set.copyOf(fed.ids()));
  }

  private Members firstPump(Object state) {
    fed.pause(1);
    fed.send("a", "state", state);
    return fed.station("a").child("state").children("pumps").get(0);
  }

  @Test
  void aPumpIsShownRunningByWhatIsSeen() {
    Members hand = firstPump(StateJson.of(WatchedSump.onHand()));
    assertEquals("running", hand.text("status"));
    assertFalse(hand.has("speed"));
    assertEquals("stopped", firstPump(StateJson.of(WatchedSump.notStarting())).text("status"));
  }

  @Test
  void aStateWithNoRunningGoesByItsFeedbackOrElseItsCommand() {
    Function<Json, String> status =
        pump ->
            firstPump(fed.state(1).putObject("pumps", new Json().putObject("p1", pump)))
                .text("status");
    assertEquals("running", status.apply(new Json().put("run", true)));
    assertEquals("running", status.apply(new Json().put("run", true).put("running", "yes")));
    for (boolean seen : List.of(true, false)) {
      assertEquals(
          seen ? "running" : "stopped",
          status.apply(
              new Json().put("run", !seen).putObject("feedback", new Json().put("running", seen))));
    }
  }
}
