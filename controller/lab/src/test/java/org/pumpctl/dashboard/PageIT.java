package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Mosquitto;

/** The page in Chromium, served by a real dashboard process from a real broker or controller. */
class PageIT {
  private static final String ALARM =
      """
      [alarms.wet]
      sensor = "level"
      above = "2.4 m"
      delay = "1 s"
      severity = "critical"
      message = "The <b>floor</b> is wet"
      """;

  private static Browser browser;
  private final Path stateFolder = Examples.folder();
  private final Mosquitto broker = new Mosquitto();
  private final List<Process> controllers = new ArrayList<>();

  @BeforeAll
  static void startTheBrowser() {
    browser = new Browser();
  }

  @AfterAll
  static void endTheBrowser() {
    browser.close();
  }

  @BeforeEach
  void clearThePage() {
    browser.driver.get("about:blank");
    browser.screen(1280, 800, false);
    browser.errors();
  }

  @AfterEach
  void endTheProcesses() {
    controllers.forEach(Process::destroyForcibly);
    broker.close();
  }

  private Process runSump(String tables) throws IOException {
    Path file = Examples.file("sump", "[storage]", ALARM + tables + "[storage]");
    Process controller =
        Launcher.prepare(stateFolder, "run", file.toString(), "--simulate")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    controllers.add(controller);
    return controller;
  }

  private void alarmAbove(String level) throws Exception {
    assertEquals(
        0, Launcher.prepare(stateFolder, "set", "alarms.wet.above", level).start().waitFor());
  }

  private static void signal(Process process, String name) throws Exception {
    assertEquals(
        0, new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor());
  }

  @Test
  void itFollowsALiveAlarmAndGoesStaleWhenItsStationHangsOrIsKilled() throws Exception {
    broker.start();
    Process controller = runSump("[mqtt]\nurl = \"" + broker.url() + "\"\ninterval = \"1 s\"\n");
    try (RunningDashboard dashboard = RunningDashboard.on(broker)) {
      browser.driver.get(dashboard.url());
      browser.await(".card.ok[data-link=live] .badges", "Simulated");
      alarmAbove("0.1 m");
      browser.await(".card.critical", "The <b>floor</b> is wet");

      browser.element(".card").click();
      browser.await("#alarms .critical", "The <b>floor</b> is wet");
      browser.await("#events .critical", "wet");
      browser.await("#mimic", "high 1.9 m");
      browser.await("#figures", "l/s");
      browser.await("#days", "Water today");

      alarmAbove("2.4 m");
      browser.awaitNone("#alarms li");

      signal(controller, "STOP");
      browser.await("#station.old[data-link=stale]", "No news from the station");
      signal(controller, "CONT");
      browser.element("#station.live");

      controller.destroyForcibly();
      browser.await("#station.old[data-link=offline]", "The station is offline");
      assertEquals("grayscale(1)", browser.element("#figures").getCssValue("filter"));
      assertEquals(List.of(), browser.errors());
    }
  }

  @Test
  void onABoxItWaitsForTheControllerShowsItsPastAndSaysWhenEitherIsGone() throws Exception {
    try (RunningDashboard early = RunningDashboard.start(stateFolder)) {
      browser.driver.get(early.url());
      browser.await("#trouble", "no controller is running");
      runSump("");
      browser.await("#station.live", "high 1.9 m");
      browser.awaitNone("#trouble");
      alarmAbove("0.1 m");
      browser.await("#alarms .critical", "is wet");
      early.kill();
      browser.await("#gone", "The dashboard does not answer");
      browser.element("#station.old");
    }
    try (RunningDashboard late = RunningDashboard.start(stateFolder)) {
      browser.driver.get(late.url());
      browser.await("#events .critical", "is wet");
      browser.await("#days", "Water today");
      controllers.get(0).destroyForcibly();
      browser.await("#station.old", "The station is offline");
      browser.await("#trouble", "no controller is running");
    }
  }

  @Test
  void aBoxWithSeveralStationsListsThem() throws Exception {
    String[] run = {
      "run", Examples.file("sump").toString(), Examples.file("well").toString(), "--simulate"
    };
    controllers.add(
        Launcher.prepare(stateFolder, run).redirectOutput(ProcessBuilder.Redirect.DISCARD).start());
    try (RunningDashboard dashboard = RunningDashboard.start(stateFolder)) {
      browser.driver.get(dashboard.url());
      browser.element(".card.live[href$=sump]");
      browser.element(".card.live[href$=well]").click();
      browser.await("h1", "well");
      browser.await("header", "All stations");
    }
  }

  @Test
  void aBrokerThatIsAwayIsShownAndWaitedFor() throws Exception {
    try (RunningDashboard dashboard = RunningDashboard.on(broker)) {
      browser.driver.get(dashboard.url());
      browser.await("#trouble", broker.url() + " cannot be used");
      broker.start();
      dashboard.awaitLink();
      try (Sender sender = new Sender(broker)) {
        sender.announce("sump", Plants.of("sump").run(10), 3600);
      }
      browser.element(".card.live");
      browser.awaitNone("#trouble");
      broker.signal("STOP");
      browser.await("#trouble", "it does not answer");
      browser.await(".card.old", "Stale");
      broker.signal("CONT");
      browser.await(".card.old", "Unconfirmed");
    }
  }

  @Test
  void everyKindOfStationIsDrawnAndFitsAPhone() throws Exception {
    Map<String, String> drawn =
        Map.of(
            "sump", "start 1.4 m",
            "basement", "on_float",
            "lift-station", "gpm",
            "tower", "stop 3.7 m",
            "booster", "setpoint 3.7 bar",
            "highlift", "second",
            "house-well", "start 40 psi",
            "flow", "setpoint 30 m³/h",
            "sixteen", "p16");
    broker.start();
    browser.screen(360, 740, true);
    try (RunningDashboard dashboard = RunningDashboard.on(broker);
        Sender sender = new Sender(broker)) {
      dashboard.awaitLink();
      for (String kind : Plants.KINDS) {
        sender.announce(kind, Plants.of(kind).run(120), 3600);
        browser.driver.get(dashboard.url() + "#station=" + kind);
        browser.await("h1", kind);
        browser.await("#mimic text", drawn.get(kind));
        browser.assertFitsAndHasNoErrors(kind);
      }
    }
  }

  @Test
  void hostileNamesStayTextAndWrongPayloadsBreakNoView() throws Exception {
    String markup = "<img src=x onerror=alert(1)>";
    State state = Plants.of("tower").run(10);
    broker.start();
    browser.screen(360, 740, false);
    try (RunningDashboard dashboard = RunningDashboard.on(broker);
        Sender sender = new Sender(broker)) {
      dashboard.awaitLink();
      // Paho cannot read these topics, and a retained message comes at every connection.
      broker.publish("pumpctl/ｓ😀/state", "{}", "-r");
      broker.publish("pumpctl/" + "x".repeat(65_000) + "/state", "x".repeat(200_000), "-r");
      sender.announce(markup, state, 3600);
      sender.send(markup, "state", Sender.now(state).put("reason", markup + "W".repeat(900)));
      sender.announce("__proto__", state, 3600);
      browser.driver.get(dashboard.url());
      browser.await(".card h2", "__proto__");
      browser.await(".card .message", markup);
      browser.element(".card[href*=onerror]").click();
      browser.await("h1", markup);
      assertEquals(List.of(), browser.texts("main img"));
      browser.assertFitsAndHasNoErrors(markup);

      Spoiler spoiler = new Spoiler(state);
      for (int i = 0; i < 20; i++) {
        for (Map.Entry<String, String> message : spoiler.next().entrySet()) {
          sender.send("spoiled" + i, message.getKey(), message.getValue());
        }
        browser.driver.get(dashboard.url() + "#station=spoiled" + i);
        browser.await("h1", "spoiled" + i);
        browser.assertFitsAndHasNoErrors("spoiled" + i);
      }
      browser.element(".top a").click();
      browser.await(".card.live", "__proto__");
      browser.assertFitsAndHasNoErrors("the fleet");
    }
  }
}
