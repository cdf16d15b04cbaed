package org.pumpctl.link.notify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.Historian;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.lab.Bench;
import org.pumpctl.link.notify.WebhookClient.Kind;
import org.pumpctl.link.notify.WebhookClient.Refusal;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.reporting.Webhook;

/** In simulated time, with a webhook that is a list. */
class DispatcherTest {
  private final Bench bench =
      new Bench(
          20,
          "sump",
          "[station]",
          "[notify]\nurl = \"https://hook.example/secret-topic\"\n[station]\ntimezone = \"Europe/Rome\"");
  private final TelemetryStatus status = new TelemetryStatus();
  private final List<Post> posts = new ArrayList<>();
  private Optional<Refusal> refusal = Optional.empty();
  private int tries;
  private Historian historian;
  private Dispatcher dispatcher;

  DispatcherTest() {
    open();
    pass(1);
  }

  private void open() {
    historian = new Historian(bench.folder, notice -> {});
    bench.listeners.clear();
    bench.listeners.add(historian);
    dispatcher =
        new Dispatcher(
            historian.events(), new QueueFile(bench.folder.resolve("queue")), status, this::post);
  }

  private Optional<Refusal> post(Webhook webhook, Post post) {
    tries++;
    if (refusal.isEmpty()) {
      posts.add(post);
    }
    return refusal;
  }

  /** As after a crash: the dispatcher has no chance to save. */
  private void restart() {
    historian.close(Set.of());
    historian.history().close();
    bench.restart();
    open();
  }

  @AfterEach
  void end() {
    historian.close(Set.of());
    historian.history().close();
  }

  private void pass(int seconds) {
    for (int i = 0; i < seconds; i++) {
      bench.run(1);
      historian.caughtUp().join();
      for (boolean more = true; more; ) {
        more = dispatcher.step(bench.station().reporting().webhook(), bench.state());
      }
    }
  }

  private void note(String type, String subject, String severity) {
    historian.note(
        new Event(
            type,
            "Alarm custom on " + subject + ": " + "shut it ".repeat(20),
            new Json().put("code", "custom").put("subject", subject).put("severity", severity)));
  }

  private List<String> titles() {
    return posts.stream().map(Post::title).toList();
  }

  @Test
  void anAlarmIsToldWithItsStationAndItsAdviceAndSoIsItsEnd() {
    bench.blind = true;
    pass(70);
    String advice = bench.state().alarms().get(0).message();
    bench.blind = false;
    pass(10);
    assertEquals(
        List.of(
            "sump (simulated): critical alarm sensor-fault on level",
            "sump (simulated): sensor-fault on level has cleared"),
        titles());
    List<String> lines = posts.get(0).text().lines().toList();
    assertEquals(List.of(titles().get(0), advice), lines.subList(0, 2));
    assertTrue(lines.get(2).matches("Raised at 2026-03-01 23:0.:.. UTC\\+01:00\\."), lines.get(2));
    assertTrue(posts.get(0).urgent() && !posts.get(1).urgent());
    assertEquals("cleared", posts.get(1).json().members().text("type"));
  }

  @Test
  void aWarningIsToldOnlyIfAskedForOrOnceItIsCritical() throws IOException {
    note("alarm", "door", "warning");
    note("cleared", "door", "warning");
    note("alarm", "hatch", "warning");
    pass(1);
    assertEquals(List.of(), titles());
    note("alarm", "hatch", "critical");
    pass(1);
    bench.set("notify.severity", "warning");
    note("alarm", "door", "warning");
    pass(1);
    assertEquals(
        List.of(
            "sump (simulated): critical alarm custom on hatch",
            "sump (simulated): warning custom on door"),
        titles());
  }

  @Test
  void aLongRunAndItsEndAreToldAlthoughOnlyCriticalAlarmsAreAskedFor() throws IOException {
    for (String subject : List.of("p1", "p2")) {
      Json facts =
          new Json().put("code", "long-run").put("subject", subject).put("severity", "warning");
      historian.note(
          new Event("alarm", "Alarm long-run on " + subject + ": look for a leak", facts));
      historian.note(new Event("cleared", "Cleared long-run on " + subject, facts));
      pass(1);
      bench.set("notify.severity", "critical");
    }
    assertEquals(
        List.of(
            "sump (simulated): warning long-run on p1",
            "sump (simulated): long-run on p1 has cleared",
            "sump (simulated): warning long-run on p2",
            "sump (simulated): long-run on p2 has cleared"),
        titles());
  }

  @Test
  void whatTheHookMissesArrivesInOrderAndOnceOverACrash() {
    refusal = Optional.of(new Refusal("Connection refused", Kind.OUTAGE, 0));
    note("alarm", "door", "critical");
    note("cleared", "door", "critical");
    bench.demandM3h = 0;
    bench.blind = true;
    pass(600);
    assertTrue(status.troubled("notify") && tries > 10 && tries < 25, tries + " tries");
    assertFalse(status.json().toString().contains("secret-topic"));
    restart();
    refusal = Optional.empty();
    pass(200);
    restart();
    pass(200);
    assertEquals(3, posts.size(), titles().toString());
    assertTrue(titles().get(1).endsWith("has cleared") && titles().get(2).endsWith("on level"));
    assertFalse(status.troubled("notify"));
  }

  @Test
  void anAlarmThatARestartEndsIsToldAsCleared() {
    bench.blind = true;
    pass(70);
    restart();
    bench.blind = false;
    pass(100);
    assertEquals("sump (simulated): sensor-fault on level has cleared", titles().get(1));
    assertTrue(posts.get(1).text().contains("has restarted"));
    assertEquals(2, posts.size());
  }

  @Test
  void aChatteringAlarmIsBoundedHidesNoOtherAndNeverSeemsClearWhileItStands() {
    for (int i = 0; i < 360; i++) {
      note("alarm", "door", "critical");
      pass(5);
      assertTrue(
          titles().stream()
              .filter(title -> title.contains("door"))
              .reduce("", (a, b) -> b)
              .contains("critical alarm"));
      note("cleared", "door", "critical");
      pass(5);
    }
    note("alarm", "flood", "critical");
    pass(1);
    assertTrue(titles().get(posts.size() - 1).endsWith("flood"));
    pass(120);
    assertTrue(posts.size() <= 12, titles().toString());
    assertTrue(
        posts.get(posts.size() - 1).text().matches("(?s).*cleared.*came back 3\\d\\d times.*"));
  }

  @Test
  void aFloodOfDifferentAlarmsIsSummedUpWithTheCriticalOnesFirst() throws IOException {
    bench.set("notify.severity", "warning");
    IntStream.range(0, 100).forEach(i -> note("alarm", "door " + i, "warning"));
    note("alarm", "flood", "critical");
    pass(1);
    assertEquals(List.of("sump (simulated): 101 alarms raised, and 0 cleared"), titles());
    assertTrue(posts.get(0).text().lines().toList().get(1).contains("flood"));
    assertTrue(posts.get(0).text().getBytes(StandardCharsets.UTF_8).length < 4096);

    for (int i = 0; i < 600; i++) {
      note("alarm", "hatch " + i, "warning");
      pass(1);
    }
    assertTrue(posts.size() <= 23, posts.size() + " in ten minutes");
    note("alarm", "fire", "critical");
    pass(61);
    assertTrue(posts.get(posts.size() - 1).text().contains("fire"));
  }

  @Test
  void aServersWishToWaitIsKeptUntilTheSettingsChange() throws IOException {
    refusal = Optional.of(new Refusal("429", Kind.LIMIT, 300));
    note("alarm", "door", "critical");
    pass(200);
    assertEquals(1, tries);
    refusal = Optional.empty();
    bench.set("notify.url", "https://other.example/topic");
    pass(1);
    assertEquals(1, posts.size());
  }

  /** Two minutes to a step, from 22:00 UTC on. */
  private void passSlowly(int steps) {
    for (int i = 0; i < steps; i++) {
      bench.run(120);
      bench.states.subList(0, bench.states.size() - 1).clear();
      pass(1);
    }
  }

  @Test
  void warningsLeaveMostOfADaysQuotaToCriticalAlarmsOverRestartsToo() throws IOException {
    bench.set("notify.severity", "warning");
    for (int run = 0; run < 15; run++) {
      for (int i = 0; i < 20; i++) {
        note("alarm", "door " + run + "." + i, "warning");
        pass(1);
      }
      restart();
    }
    int warnings = posts.size();
    assertTrue(warnings > 90 && warnings <= 100, warnings + " before 00:00 UTC");
    note("alarm", "flood", "critical");
    pass(1);
    assertTrue(posts.size() == warnings + 1 && posts.get(warnings).urgent());

    note("alarm", "hatch", "warning");
    passSlowly(10);
    assertEquals(warnings + 2, posts.size());
  }

  @Test
  void criticalAlarmsKeepWithinADaysQuotaAndTheNextDayBeginsAfresh() {
    for (int run = 0; run < 15; run++) {
      for (int i = 0; i < 20; i++) {
        note("alarm", "fire " + run + "." + i, "critical");
        pass(1);
      }
      restart();
    }
    assertTrue(posts.size() > 240 && posts.size() <= 250, posts.size() + " before 00:00 UTC");
    passSlowly(60);
    posts.clear();
    note("alarm", "flood", "critical");
    pass(1);
    assertTrue(posts.get(posts.size() - 1).text().contains("flood"));
  }

  @Test
  void aServerAtItsLimitIsSparedAndGetsAllInOneMessageAfterMidnight() throws IOException {
    bench.set("notify.severity", "warning");
    refusal = Optional.of(new Refusal("429", Kind.LIMIT, 0));
    note("alarm", "door", "warning");
    note("alarm", "flood", "critical");
    passSlowly(59);
    assertTrue(tries < 20, tries + " tries");
    refusal = Optional.empty();
    pass(75);
    assertEquals(List.of("sump (simulated): 2 alarms raised, and 0 cleared"), titles());
  }

  @Test
  void aNewCriticalAlarmDoesNotWaitOutAnOldRefusal() {
    refusal = Optional.of(new Refusal("401", Kind.LASTING, 0));
    note("alarm", "door", "critical");
    passSlowly(20);
    refusal = Optional.empty();
    note("alarm", "flood", "critical");
    pass(1);
    assertEquals(2, posts.size());
  }

  @Test
  void aNewAddressIsToldOfTheAlarmsThatStand() throws IOException {
    note("alarm", "door", "critical");
    note("alarm", "hatch", "critical");
    note("cleared", "hatch", "critical");
    pass(1);
    posts.clear();
    bench.set("notify.url", "https://hook.example/right-topic");
    pass(1);
    assertEquals(List.of("sump (simulated): critical alarm custom on door"), titles());
  }

  @Test
  void aDamagedQueueCostsNoAlarmThatStillStands() throws IOException {
    bench.blind = true;
    pass(70);
    Files.writeString(
        bench.folder.resolve("queue"),
        "{\"format\":1,\"seen\":1,\"standing\":[],\"waiting\":[{\"event\":{},\"returns\":0}]}");
    restart();
    pass(70);
    assertEquals(List.of(titles().get(0), titles().get(0)), titles());
  }
}
