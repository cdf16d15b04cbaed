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
import org.junit.jupiter.api.Test;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.socket.StationInfo;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.WatchedSump;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

class FleetTest {
  private final FedFleet fed = new FedFleet();

  private Json alarmed(String code, String severity) {
    return fed.state(1)
        .putList("alarms", Stream.of(new Json().put("code", code).put("severity", severity)));
  }

  private static List<Double> column(List<Members> rows, String field) {
    return rows.stream().map(row -> row.number(field)).toList();
  }

  @Test
  void aSecretFromABoxOfAnEarlierVersionIsNotShown() throws IOException {
    fed.send("a", "state", fed.state(1));
    Files.readAllLines(Path.of("src/test/resources/released/secrets/sump/events/000000001.jsonl"))
        .forEach(event -> fed.send("a", "event", event));
    String page = fed.station("a").toString();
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
  void theCountersGrowthIsAddedToTheLastDay() {
    fed.stored(
        "a",
        "days",
        """
        {"days": [{"date": "2026-07-11", "energy_kwh": 9, "volume_m3": 90}, {"date": "soon"},
                  {"date": "2026-07-12", "energy_kwh": 2, "volume_m3": 20}],
         "energy_kwh": 100, "volume_m3": 1000}""");
    fed.send("a", "state", fed.state(1).put("energy_kwh", 101.5).put("volume_m3", 990));
    Members totals = fed.station("a").child("totals");
    assertFalse(totals.flag("partial"));
    assertEquals(List.of(9.0, 3.5), column(totals.children("days"), "energy_kwh"));
    assertEquals(List.of(90.0, 20.0), column(totals.children("days"), "volume_m3"));
  }

  @Test
  void withNoDaysOnlyWhatWasSeenCountsAndTwoWeeksAreKept() {
    fed.stored("a", "state", fed.state(1).put("volume_m3", 0));
    for (int day = 0; day < 20; day++) {
      fed.pause(86_400);
      fed.send("a", "state", fed.state(1).put("volume_m3", 5000 + 7 * day));
      List<Members> days = fed.station("a").child("totals").children("days");
      assertEquals(Collections.nCopies(Math.min(day, 14), 7.0), column(days, "volume_m3"));
    }
    assertTrue(fed.station("a").child("totals").flag("partial"));
  }

  @Test
  void theBacklogFillsTheTrendWhateverTheBoxsClockSays() {
    fed.send("a", "state", fed.state(3).put("clock", "2001-01-01T00:10:00Z"));
    fed.send("a", "history", fed.state(1).put("clock", "2001-01-01T00:00:00Z"));
    fed.send("a", "history", fed.state(9).put("clock", "2001-01-01T00:20:00Z"));
    List<Members> points = fed.station("a").child("trend").children("points");
    assertEquals(List.of(1.0, 3.0), column(points, "high"));
    assertEquals(600, points.get(0).number("ago_s"), 5);
  }

  @Test
  void theTrendKeepsItsExtremesInABoundedNumberOfPoints() {
    for (int i = 0; i < 5000; i++) {
      fed.pause(1);
      fed.send("a", "state", fed.state(i % 5));
    }
    List<Members> points = fed.station("a").child("trend").children("points");
    assertEquals(TrendBuffer.STEPS, points.size());
    assertEquals(
        List.of(0.0, 4.0), List.of(points.get(9).number("low"), points.get(9).number("high")));
  }

  @Test
  void startsDoNotCrowdOutAnAlarmAndADuplicateShowsOnce() {
    fed.send("a", "state", fed.state(1));
    for (int seq = 0; seq < 200; seq++) {
      Json event = new Json().put("seq", seq / 2).put("message", "event " + seq / 2);
      fed.send("a", "event", event.put("type", seq < 2 ? "alarm" : "start"));
    }
    List<String> messages =
        fed.station("a").children("events").stream().map(event -> event.text("message")).toList();
    assertEquals(RecentEvents.MOST_ROUTINE + 1, messages.size());
    assertEquals(List.of("event 99", "event 98"), messages.subList(0, 2));
    assertEquals("event 0", messages.get(messages.size() - 1));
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
