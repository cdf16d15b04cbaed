package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.pumpctl.model.json.Json;

class FreshnessTest {
  private final FedFleet fed = new FedFleet();

  @AfterEach
  void end() {
    fed.close();
  }

  private void online(double intervalS) {
    fed.stored("a", "availability", "online");
    fed.stored("a", "info", new Json().put("interval_s", intervalS, 0));
  }

  @Test
  void aStateIsLiveForOneAndAHalfIntervalsAndTenSeconds() {
    for (double intervalS : List.of(5.0, 86_400.0)) {
      online(intervalS);
      fed.send("a", "state", fed.state(1));
      fed.pause(1.5 * intervalS + 9);
      assertEquals("live", fed.link("a"));
      fed.pause(2);
      assertEquals("stale", fed.link("a"));
    }
  }

  @Test
  void aStateThatComesLiveNeedsNoRightClock() {
    online(5);
    fed.send("a", "state", fed.state(1).put("clock", "1970-01-01T00:00:00Z"));
    assertEquals("live", fed.link("a"));
    assertEquals(0, fed.station("a").number("age_s"));
  }

  @Test
  void aRetainedStateIsNeverLive() {
    fed.stored("a", "state", fed.state(1));
    assertEquals("unconfirmed", fed.link("a"));
    online(5);
    assertEquals("unconfirmed", fed.link("a"));
    for (Json doubtful :
        List.of(
            fed.state(1).put("clock", fed.wall().minusSeconds(3600).toString()),
            fed.state(1).put("clock", fed.wall().plusSeconds(3600).toString()),
            fed.state(1).put("clock", null),
            fed.state(1).put("t", 7).putObject("health", new Json().put("clock_trusted", false)))) {
      fed.stored("a", "state", doubtful);
      assertEquals("unconfirmed", fed.link("a"), doubtful::toString);
    }
    fed.pause(20);
    assertEquals("stale", fed.link("a"));
  }

  @Test
  void neitherARepeatNorRubbishRefreshesAState() {
    online(5);
    Json state = fed.state(1);
    fed.send("a", "state", state);
    fed.pause(20);
    fed.send("a", "state", state);
    fed.send("a", "state", "{\"state\": ");
    assertEquals("stale", fed.link("a"));
    assertTrue(fed.station("a").flag("unreadable"));
    assertEquals(1, fed.station("a").child("state").number("value"));
  }

  @Test
  void offlineOverrulesAFreshState() {
    fed.send("a", "state", fed.state(1));
    fed.send("a", "availability", "offline");
    assertEquals("offline", fed.link("a"));
  }

  @Test
  void nothingIsLiveWhileTheBrokerIsAwayAndEachCauseIsToldOnce() {
    fed.send("a", "state", fed.state(1));
    fed.feed.lost("refused");
    fed.feed.lost("refused");
    assertEquals("stale", fed.link("a"));
    assertEquals("refused", fed.overview().text("trouble"));
    assertEquals(List.of("refused; it is tried again"), fed.warnings);
    fed.pause(1);
    // The broker may have held this one for us.
    fed.send("a", "state", fed.state(1));
    fed.feed.connected();
    assertEquals("unconfirmed", fed.link("a"));
    fed.pause(1);
    fed.send("a", "state", fed.state(1));
    assertEquals("live", fed.link("a"));
  }

  @Test
  void anIntervalThatIsNotGivenIsLearnedButNotFromAnOutage() {
    fed.send("a", "state", fed.state(1));
    fed.send("a", "availability", "offline");
    fed.pause(7200);
    fed.send("a", "availability", "online");
    fed.send("a", "state", fed.state(1));
    fed.pause(600);
    assertEquals("stale", fed.link("a"));
    fed.send("a", "state", fed.state(1));
    fed.pause(900);
    assertEquals("live", fed.link("a"));
    fed.pause(20);
    assertEquals("stale", fed.link("a"));
  }
}
