package org.pumpctl.dashboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.openqa.selenium.JavascriptExecutor;
import org.pumpctl.box.history.Years;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.state.State;
import org.pumpctl.hal.Clock;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.model.json.Json;

/**
 * Measures the page in Chromium, with a fleet in which each station has a year's history, and sends
 * a state a second.
 */
public final class FleetPageBench {
  private static final int STATIONS = 200;
  private static final int ALARMS = 20;
  private static final double FIRST_VIEW_TARGET_MS = 3000;
  private static final double ALARM_TARGET_MS = 2000;

  /** A longer pause between two frames is felt as a stall. */
  private static final double FRAME_TARGET_MS = 200;

  /** Scrolls up and down for as long as the page is open, and notes the time between frames. */
  private static final String SCROLL =
      """
      window.gaps = [];
      let last = performance.now();
      requestAnimationFrame(function frame() {
        const now = performance.now();
        gaps.push(now - last);
        last = now;
        scrollTo(0, Math.abs((now % 8000) / 4000 - 1) * document.body.scrollHeight);
        requestAnimationFrame(frame);
      });""";

  /** Gives the time of day at which a selector first matches so many, and that has been drawn. */
  private static final String DRAWN =
      """
      const [selector, count, done] = arguments;
      requestAnimationFrame(function frame() {
        if (document.querySelectorAll(selector).length >= count) setTimeout(() => done(Date.now()));
        else requestAnimationFrame(frame);
      });""";

  private final Sender sender;
  private final List<List<State>> recordings =
      Plants.KINDS.stream().map(FleetPageBench::aMinuteOf).toList();
  private volatile int alarmed;
  private volatile boolean done;

  private FleetPageBench(Sender sender) {
    this.sender = sender;
  }

  public static void main(String[] args) throws Exception {
    System.exit(run() ? 0 : 1);
  }

  /** Gives whether the targets are met. */
  public static boolean run() throws Exception {
    try (Mosquitto broker = new Mosquitto()) {
      broker.start();
      try (Sender sender = new Sender(broker);
          RunningDashboard dashboard =
              RunningDashboard.start(aYearOfEach(broker), "--mqtt", broker.url());
          Browser browser = new Browser()) {
        FleetPageBench bench = new FleetPageBench(sender);
        dashboard.awaitLink();
        for (int i = 0; i < STATIONS; i++) {
          sender.announce("s" + i, bench.state(i, 0), 1);
        }
        Thread traffic = Daemon.of("fleet", bench::publishUntilDone);
        traffic.start();
        try {
          return bench.measure(dashboard, browser);
        } finally {
          bench.done = true;
          traffic.join();
        }
      }
    }
  }

  /** A state folder for the dashboard, which takes about 8 GB. */
  private static Path aYearOfEach(Mosquitto broker) throws Exception {
    Path state = Examples.folder();
    Launcher.prepare(
            state, "dashboard", "--mqtt", broker.url(), "--listen", "127.0.0.1:0", "--for", "1s")
        .start()
        .waitFor();
    Path stations =
        state.resolve("dashboard").toFile().listFiles()[0].toPath().resolve("simulated");
    Years.write(stations.resolve("s0"), Instant.now(), 365, 92, 2);
    for (int i = 1; i < STATIONS; i++) {
      Files.move(Examples.copy(stations.resolve("s0")), stations.resolve("s" + i));
    }
    new ProcessBuilder("sync").start().waitFor();
    return state;
  }

  private static List<State> aMinuteOf(String kind) {
    Bench plant = Plants.of(kind);
    plant.run(120);
    return IntStream.range(0, 60).mapToObj(second -> plant.run(1)).toList();
  }

  private State state(int station, int second) {
    List<State> recording = recordings.get(station % recordings.size());
    return recording.get((station + second) % recording.size());
  }

  private synchronized void publish(int station, int second) throws MqttException {
    Json state = Sender.now(state(station, second));
    if (station >= STATIONS - alarmed) {
      Json alarm = new Json().put("code", "high-level").put("subject", "bench");
      state.putList("alarms", Stream.of(alarm.put("severity", "critical")));
    }
    sender.send("s" + station, "state", state);
  }

  private void publishUntilDone() {
    double beganS = Clock.SYSTEM.nowS();
    for (int sent = 0; !done; sent++) {
      try {
        publish(sent % STATIONS, sent / STATIONS);
      } catch (MqttException e) {
        throw new IllegalStateException(e);
      }
      Clock.SYSTEM.pause(beganS + (double) sent / STATIONS - Clock.SYSTEM.nowS());
    }
  }

  private static double drawnAtMs(JavascriptExecutor page, String selector, int count) {
    return ((Number) page.executeAsyncScript(DRAWN, selector, count)).doubleValue();
  }

  private boolean measure(RunningDashboard dashboard, Browser browser) throws Exception {
    browser.screen(1280, 800, false);
    long openedMs = System.currentTimeMillis();
    browser.driver.get(dashboard.url());
    double firstViewMs = drawnAtMs(browser.driver, ".card.live", STATIONS) - openedMs;

    browser.driver.executeScript(SCROLL);
    double beganS = Clock.SYSTEM.nowS();
    Duration cpuBefore = dashboard.process().info().totalCpuDuration().orElseThrow();
    double alarmMs = 0;
    for (int i = 1; i <= ALARMS; i++) {
      // Each falls at another point of the page's own period.
      Clock.SYSTEM.pause(1 + (double) i / ALARMS);
      long raisedMs = System.currentTimeMillis();
      alarmed = i;
      publish(STATIONS - i, 0);
      String onTop = ".card.critical:nth-child(-n+" + i + ")";
      alarmMs = Math.max(alarmMs, drawnAtMs(browser.driver, onTop, i) - raisedMs);
    }
    Duration cpu = dashboard.process().info().totalCpuDuration().orElseThrow().minus(cpuBefore);
    double frameMs = browser.number("Math.max(...gaps)");
    System.out.printf(
        Locale.ROOT,
        "the page with %d stations: first view in %.0f ms (target %.0f); the slowest of %d alarms on"
            + " top in %.0f ms (target %.0f); while scrolling, frames %.0f ms apart in the median and"
            + " %.0f ms at most (target %.0f); the dashboard takes %.0f %% of a core and %d MB%n",
        STATIONS,
        firstViewMs,
        FIRST_VIEW_TARGET_MS,
        ALARMS,
        alarmMs,
        ALARM_TARGET_MS,
        browser.number("gaps.sort((a, b) => a - b)[gaps.length >> 1]"),
        frameMs,
        FRAME_TARGET_MS,
        cpu.toMillis() / 10.0 / (Clock.SYSTEM.nowS() - beganS),
        peakMemoryMb(dashboard.process()));
    browser.driver.get(dashboard.url() + "?again#station=s7");
    browser.element("#trend .plot");
    System.out.println(
        "a year of one of them, meanwhile, in "
            + browser.driver.executeAsyncScript(HistoryBench.DRAWN, "station=s7&span=31536000")
            + " ms");
    return firstViewMs < FIRST_VIEW_TARGET_MS
        && alarmMs < ALARM_TARGET_MS
        && frameMs < FRAME_TARGET_MS;
  }

  static long peakMemoryMb(Process process) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
        .filter(line -> line.startsWith("VmHWM"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
        .findFirst()
        .orElseThrow();
  }
}
