package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.interactions.Actions;
import org.pumpctl.box.history.Years;
import org.pumpctl.cli.Shell;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.lab.WatchedSump;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.model.json.Json;

/**
 * What the page remembers and whom it calls live, in Chromium at a phone's and a desktop's width.
 */
class PastPageIT {
  private static final Browser BROWSER = new Browser();
  private static final String WET =
      "[alarms.wet]\nsensor = 'level'\nabove = '2.4 m'\ndelay = '1 s'\nseverity = 'critical'\nmessage = 'The floor is wet'\n";

  private final Shell box = new Shell(Examples.folder());
  private final Path server = Examples.folder();
  private final Mosquitto broker = new Mosquitto();
  private final List<Process> processes = new ArrayList<>();

  @AfterAll
  static void endTheBrowser() {
    BROWSER.close();
  }

  @AfterEach
  void end() {
    BROWSER.driver.get("about:blank");
    processes.forEach(Process::destroyForcibly);
    broker.close();
  }

  private Process run(Path file) throws IOException {
    processes.add(
        Launcher.prepare(box.state(), "run", file.toString(), "--simulate")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start());
    Await.eventually("it answers", () -> box.run("status").code() == 0);
    return processes.get(processes.size() - 1);
  }

  private Path sump(String intervalS) {
    return Examples.file(
        "sump",
        "[storage]",
        WET + "[mqtt]\nurl = '" + broker.url() + "'\ninterval = '" + intervalS + " s'\n[storage]");
  }

  private RunningDashboard onTheBroker() throws IOException {
    RunningDashboard dashboard = RunningDashboard.start(server, "--mqtt", broker.url());
    processes.add(dashboard.process());
    dashboard.awaitLink();
    return dashboard;
  }

  private void anAlarmComesAndGoes() {
    box.run("set", "alarms.wet.above", "0.1 m").ok();
    Await.eventually("the alarm", () -> box.run("status").ok().contains("The floor is wet"));
    box.run("undo").ok();
    Await.eventually("its end", () -> box.run("history").ok().contains("Cleared"));
  }

  private static void atBothWidths(String url, Runnable check) {
    for (int width : List.of(360, 1280)) {
      BROWSER.driver.get("about:blank");
      BROWSER.errors();
      BROWSER.screen(width, 800, false);
      BROWSER.driver.get(url);
      check.run();
      BROWSER.assertFitsAndHasNoErrors(url + " at " + width);
    }
  }

  private static void assertEvents(String... newestFirst) {
    String order =
        Stream.of(newestFirst)
            .map(Pattern::quote)
            .collect(Collectors.joining(".*", "(?s).*", ".*"));
    Await.eventually(
        "the events " + List.of(newestFirst),
        () -> String.join("\n", BROWSER.texts("#events li")).matches(order));
  }

  @Test
  void anAlarmFromBeforeARestartOfEverythingIsOnTheTrendAndAmongTheEvents() throws Exception {
    broker.start();
    RunningDashboard first = onTheBroker();
    Path file = sump("1");
    Process controller = run(file);
    anAlarmComesAndGoes();
    BROWSER.driver.get(first.url() + "#station=sump");
    BROWSER.await("#events", "Cleared");
    // The dashboard saves its events each second.
    Thread.sleep(2500);
    first.kill();
    controller.destroyForcibly().waitFor();
    broker.stop();
    broker.start();
    RunningDashboard second = onTheBroker();
    controller = run(file);
    try (RunningDashboard local = RunningDashboard.start(box.state())) {
      Runnable found =
          () -> {
            BROWSER.await("#trend .alarm-mark.critical", "The floor is wet");
            assertEvents("has started", "Cleared", "The floor is wet", "has started");
            Await.eventually(
                "the trend has readings",
                () ->
                    BROWSER.number(
                            "Chart.getChart(document.querySelector('#trend canvas')).data.datasets[0].data.length")
                        > 1);
          };
      atBothWidths(second.url() + "#station=sump", found);
      BROWSER.await("#events .gap", "The dashboard was not running");
      atBothWidths(local.url(), found);
      controller.destroy();
      controller.waitFor();
      try (RunningDashboard late = RunningDashboard.start(box.state())) {
        atBothWidths(late.url(), found);
        BROWSER.await("#station.old", "The station is offline");
      }
    }
  }

  @Test
  void aStationThatDiedInABrokersOutageIsListedAndNotLive() throws Exception {
    broker.start();
    RunningDashboard dashboard = onTheBroker();
    Process controller = run(sump("900"));
    BROWSER.driver.get(dashboard.url());
    BROWSER.element(".card.live");
    // Killed, the broker sends no last will. It has saved its retained messages just before.
    broker.signal("USR1");
    Thread.sleep(1500);
    broker.signal("KILL");
    controller.destroyForcibly().waitFor();
    BROWSER.element("#trouble");
    broker.start();
    dashboard.awaitLink();
    atBothWidths(dashboard.url(), () -> BROWSER.await(".card.old", "Unconfirmed"));
    dashboard.kill();
    broker.stop();
    broker.forget();
    broker.start();
    atBothWidths(onTheBroker().url(), () -> BROWSER.await(".card.old", "Stale"));
  }

  @Test
  void anAlarmThatCameAndWentWhileTheDashboardWasAwayIsThere() throws Exception {
    broker.start();
    RunningDashboard first = onTheBroker();
    run(sump("1"));
    Await.eventually("it is listed", () -> !first.overview().children("stations").isEmpty());
    first.process().destroy();
    first.process().waitFor();
    anAlarmComesAndGoes();
    BROWSER.driver.get(onTheBroker().url() + "#station=sump");
    assertEvents("The dashboard was not running", "The floor is wet");
    BROWSER.await("#trend .alarm-mark", "The floor is wet");
  }

  @Test
  void theMimicFollowsWhatRunsAndNotWhatIsToldTo() throws Exception {
    broker.start();
    RunningDashboard dashboard = onTheBroker();
    try (Sender sender = new Sender(broker)) {
      sender.announce("hand", WatchedSump.onHand(), 3600);
      sender.announce("dead", WatchedSump.notStarting(), 3600);
    }
    atBothWidths(
        dashboard.url() + "#station=hand", () -> BROWSER.await("#mimic .pump.running", "p1"));
    atBothWidths(
        dashboard.url() + "#station=dead",
        () -> {
          BROWSER.await("#mimic .pump", "p1");
          assertEquals(List.of(), BROWSER.texts("#mimic .pump.running"));
        });
  }

  @Test
  void theFleetKeepsItsPlaceAndSearchAndNamesACriticalStationAnywhere() throws Exception {
    broker.start();
    RunningDashboard dashboard = onTheBroker();
    State state = Plants.of("well").run(10);
    try (Sender sender = new Sender(broker)) {
      for (int i = 10; i < 50; i++) {
        sender.announce("well-" + i, state, 3600);
      }
      BROWSER.screen(360, 740, false);
      BROWSER.driver.get(dashboard.url());
      BROWSER.element(".card[href$='49']");
      BROWSER.element("input[type=search]").sendKeys("Well 3");
      Await.eventually("the search", () -> BROWSER.texts(".card h2").size() == 13);
      BROWSER.element(".card[href$='39']").click();
      BROWSER.await("h1", "well-39");
      sender.send(
          "well-11",
          "state",
          Sender.now(state)
              .put("t", 99)
              .putList(
                  "alarms", Stream.of(new Json().put("code", "dry-run").put("subject", "p1"))));
      BROWSER.await("#critical", "well-11: Dry run");
      for (Runnable back :
          List.<Runnable>of(BROWSER.driver.navigate()::back, BROWSER.driver.navigate()::refresh)) {
        back.run();
        BROWSER.element(".card[href$='39']");
        assertEquals("Well 3", BROWSER.element("input[type=search]").getDomProperty("value"));
        assertEquals(
            370,
            BROWSER.number(
                "document.querySelector('.card[href$=\"39\"]').getBoundingClientRect().top"),
            370);
        assertEquals(
            20,
            BROWSER.number("document.querySelector('#critical').getBoundingClientRect().top"),
            20);
      }
    }
  }

  @Test
  void anyTimeOfAYearCanBeReachedAndHasItsAddress() throws Exception {
    Instant end = Instant.now();
    Years.write(box.state().resolve("simulated/sump"), end, 200, 0, 2);
    run(Examples.file("sump", "[station]", "[station]\ntimezone = 'UTC'"));
    try (RunningDashboard dashboard = RunningDashboard.start(box.state())) {
      BROWSER.screen(1280, 1200, false);
      BROWSER.driver.get(dashboard.url() + "#span=31536000");
      Await.eventually("a year's alarms", () -> BROWSER.texts(".alarm-mark").size() > 20);
      BROWSER.element("#trend .area .gap");
      new Actions(BROWSER.driver)
          .moveToElement(BROWSER.element("#trend canvas"), 100, 0)
          .clickAndHold()
          .moveByOffset(60, 0)
          .release()
          .perform();
      Await.eventually(
          "the drag zooms", () -> BROWSER.driver.getCurrentUrl().matches(".*#span=\\d{7}&to=.*"));
      BROWSER.element("#trend .spans button:nth-child(2)").click();
      String day = end.minus(Duration.ofDays(150)).toString().substring(0, 10);
      BROWSER.driver.executeScript(
          "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('change'))",
          BROWSER.element("#trend input"),
          day + "T03:00");
      Await.eventually(
          "the jump",
          () ->
              BROWSER.driver.getCurrentUrl().endsWith("#span=10800&to=" + day + "T04%3A30%3A00Z"));
      BROWSER.driver.navigate().refresh();
      BROWSER.await("#trend .alarm-mark", "02:59:59");
      assertEvents("04:29:59", "Cleared high-level", "Alarm high-level");
      BROWSER.element("#events .older").click();
      BROWSER.await("#events", "Newest");
      Await.eventually(
          "the page before", () -> BROWSER.texts("#events li").get(0).contains("16:29:59"));
    }
  }
}
