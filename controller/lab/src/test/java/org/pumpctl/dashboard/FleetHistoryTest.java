package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.model.json.Json;

/** What the dashboard remembers of the stations on a broker. */
class FleetHistoryTest {
  private final FedFleet fed = new FedFleet();

  @AfterEach
  void end() {
    fed.close();
  }

  private void stream(int seconds, double level) {
    for (int i = 0; i < seconds; i += 5) {
      fed.pause(5);
      fed.send("a", "state", fed.state(level));
    }
  }

  private Json event(int seq, String type) {
    return new Json()
        .put("seq", seq)
        .put("t", fed.nowS())
        .put("clock", fed.wall().toString())
        .put("type", type)
        .put("message", type + " " + seq);
  }

  private List<String> messages() {
    return fed.events("a").stream()
        .map(event -> event.text("message").replaceFirst("\\. .*", ""))
        .toList();
  }

  /** Each level that the trend has, with the seconds for which it has it. */
  private Map<Double, Long> levels(String... query) {
    return fed.trend("a", query).children("trend").stream()
        .collect(
            Collectors.groupingBy(
                row -> row.child("highs").number("level"),
                Collectors.summingLong(row -> (long) row.number("recorded_s"))));
  }

  private List<Double> days(String field) {
    return fed.trend("a").children("days").stream().map(day -> day.number(field)).toList();
  }

  @Test
  void thePastAndTheStationOutliveARestartAndTheGapIsMarked() {
    stream(600, 1);
    fed.send("a", "event", event(1, "alarm"));
    fed.restart(1200);
    assertEquals("stale", fed.link("a"));
    assertEquals(1200, fed.station("a").number("age_s"));
    stream(300, 2);
    assertEquals(Map.of(1.0, 595L, 2.0, 295L), levels("span_s", "10800"));
    assertEquals(List.of("The dashboard was not running for 20 min", "alarm 1"), messages());
    assertEquals(1, fed.trend("a", "span_s", "10800").children("marks").size());
  }

  @Test
  void noStateHoldsOverALostLink() {
    stream(100, 1);
    fed.feed.lost("cut");
    fed.pause(20);
    fed.feed.connected();
    stream(100, 1);
    assertEquals(Map.of(1.0, 190L), levels());
    assertEquals(List.of("The dashboard was cut off from the broker for 20 s"), messages());
  }

  @Test
  void aRetiredStationStaysAwayAndAnExpectedOneIsAlwaysListed() {
    stream(10, 1);
    fed.send("a", "state", "");
    fed.restart(1);
    fed.fleet.expect("b");
    assertEquals(List.of("b"), fed.ids());
    assertEquals("stale", fed.link("b"));
    fed.send("b", "state", fed.state(1));
    assertEquals("live", fed.link("b"));
  }

  @Test
  void eventsAreInTheOrderOfTheirNumbersAlsoWhenThoseBeginAgain() {
    stream(5, 1);
    List<Json> first = new ArrayList<>();
    for (int seq = 1; seq <= 4; seq++) {
      fed.pause(1);
      first.add(event(seq, "start"));
    }
    Stream.of(0, 3, 1, 1, 2, 3).forEach(i -> fed.send("a", "event", first.get(i)));
    fed.pause(60);
    fed.send("a", "event", event(1, "startup"));
    fed.restart(0);
    fed.send("a", "event", event(2, "alarm"));
    assertEquals(
        List.of("alarm 2", "startup 1", "start 4", "start 3", "start 2", "start 1"),
        messages().stream().filter(text -> !text.contains("dashboard")).toList());
  }

  @Test
  void aSimulationIsKeptApart() {
    for (int i = 0; i < 20; i++) {
      fed.pause(5);
      fed.send("a", "state", fed.state(9).put("simulated", true));
    }
    fed.send("a", "event", event(1, "alarm").put("simulated", true));
    assertEquals(List.of("alarm 1"), messages());
    stream(100, 1);
    assertEquals(List.of(), messages());
    assertEquals(Set.of(1.0), levels().keySet());
    fed.restart(1);
    assertFalse(fed.station("a").child("state").flag("simulated"));
  }

  @ParameterizedTest
  @CsvSource({
    "2001-01-01T00:00:00Z, 2001-01-01T00:10:00Z",
    "2025-01-01T00:00:00Z, 2025-01-01T00:10:00Z",
    "1970-01-01T00:00:00Z, 2026-07-12T06:10:00Z",
    ","
  })
  void theBacklogFillsTheTrendWhateverTheBoxsClockSays(String then, String now) {
    Json missed = fed.state(1).put("clock", then);
    fed.pause(600);
    fed.send(
        "a",
        "state",
        fed.state(3).put("clock", now).putObject("health", new Json().put("clock_trusted", false)));
    fed.send("a", "history", missed);
    assertEquals("2026-07-12T06:00:00Z", fed.trend("a").children("trend").get(0).text("clock"));
  }

  @Test
  void theCountersGrowthIsAddedToTheDaysThatTheStationStates() {
    String stated =
        """
        {"days": [{"date": "2026-07-11", "energy_kwh": 9, "volume_m3": 90}, {"date": "soon"},
                  {"date": "2026-07-12", "energy_kwh": 2, "volume_m3": 20}],
         "energy_kwh": 100, "volume_m3": 1000}""";
    for (int connection = 0; connection < 2; connection++) {
      fed.stored("a", "days", stated);
      fed.pause(1);
      fed.send("a", "state", fed.state(1).put("energy_kwh", 101.5).put("volume_m3", 990));
      assertEquals(List.of(3.5, 9.0), days("energy_kwh"));
      assertEquals(List.of(20.0, 90.0), days("volume_m3"));
      fed.restart(1);
    }
  }

  @Test
  void aDeadStationKeepsItsLastDayWhenItsRetainedMessagesComeAgain() {
    Json last = fed.state(1).put("volume_m3", 1030);
    for (int connection = 0; connection < 2; connection++) {
      fed.stored("a", "state", last);
      fed.stored(
          "a",
          "days",
          "{\"days\": [{\"date\": \"2026-07-12\", \"volume_m3\": 2}], \"volume_m3\": 1000}");
      assertEquals(List.of(32.0), days("volume_m3"));
      fed.restart(86_400);
    }
  }

  @Test
  void withNoDaysOnlyWhatWasSeenCounts() {
    fed.stored("a", "state", fed.state(1).put("volume_m3", 5000));
    for (int day = 1; day <= 3; day++) {
      fed.pause(86_400);
      fed.send("a", "state", fed.state(1).put("volume_m3", 5000 + 7 * day));
    }
    assertEquals(List.of(7.0, 7.0, 7.0), days("volume_m3"));
  }
}
