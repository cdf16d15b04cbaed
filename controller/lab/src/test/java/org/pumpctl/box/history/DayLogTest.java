package org.pumpctl.box.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.json.ScanParser;
import org.pumpctl.box.store.Boot;
import org.pumpctl.box.store.Saved;
import org.pumpctl.box.store.StateFile;
import org.pumpctl.core.Controller;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Script;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.BadInput;

/** Whatever becomes of the pumps and their counters, the days so far stay as they were. */
class DayLogTest {
  private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");

  private final Path folder = Examples.folder();
  private History history = History.toRead(folder);
  private DayLog days;
  private Controller controller;
  private State state;
  private Instant clock = NOON;
  private boolean clockSet = true;

  /** Starts the sump from the folder, runs it at a level that calls for a pump, and saves it. */
  private void run(double seconds, String... edits) throws IOException {
    StateFile file = new StateFile(folder);
    Saved saved = file.load().saved();
    Script script =
        new Script(
            station -> saved == null ? RetainedState.NONE : saved.memory().after(3600, 3600),
            "sump",
            Examples.edits(
                List.of(
                    "[control]",
                    "[control]\nmax_running = 1",
                    "[station]",
                    "[station]\ntimezone = \"UTC\""),
                edits));
    controller = script.controller;
    history.close();
    history = History.toKeep(folder);
    days = history.days;
    days.resume(StateFile.memoryIn(folder));
    ScanParser parser = new ScanParser(script.station, "test", problem -> {});
    for (double t = 0; t < seconds; t += 0.5) {
      clock = clock.plusMillis(500);
      Json scan =
          new Json()
              .put("t", t)
              .put("clock", clockSet ? clock.toString() : null)
              .putObject(
                  "sensors",
                  new Json()
                      .put("level", t == 0 ? 1.399 : 1.402 - t / 1000)
                      .put("high_float", false));
      state = controller.step(parser.parse(scan.toString(), 1));
      days.count(Totals.of(state, clockSet ? clock.toString().substring(0, 10) : ""));
      // As the historian does at the start, and then every ten minutes at least.
      assertTrue(t % 600 > 0 || history.save(true));
    }
    file.save(new Saved(controller.retained(), Boot.now(), true, 0));
  }

  private static void assertUse(int starts, double runHours, Totals.Use use) {
    assertEquals(starts, use.starts());
    assertEquals(runHours, use.runHours(), 0.002);
  }

  private Totals firstDay() {
    Totals live = days.latest(9).get(0);
    try (History offline = History.toRead(Examples.copy(folder))) {
      offline.days.resume(StateFile.memoryIn(folder));
      assertUse(live.all().starts(), live.all().runHours(), offline.days.latest(9).get(0).all());
    }
    return live;
  }

  @ParameterizedTest
  @CsvSource({
    "renamed, true, 0",
    "renamed, false, 0",
    "renamed, true, 1",
    "renamed, false, 1",
    "removed, true, 0",
    "removed, false, 1",
    "added, false, 0",
    "lost, true, 0",
    "lost, true, 1"
  })
  void aBreakKeepsThePastAndCountsOn(String change, boolean orderly, int daysLater)
      throws IOException {
    run(720);
    Totals before = firstDay();
    assertUse(1, 0.2, before.pumps().get("p1"));
    if (orderly) {
      history.save(true);
    }
    if (change.equals("lost")) {
      try (Stream<Path> files = Files.list(folder)) {
        files
            .filter(file -> file.toString().endsWith(".json"))
            .forEach(file -> assertTrue(file.toFile().delete()));
      }
    }
    String p1 = "[pumps.p1]\nrelay = { bus = \"io\", unit = 1, coil = 0 }";
    String now =
        switch (change) {
          case "renamed" -> p1.replace("p1", "east");
          case "removed" -> "";
          case "added" -> p1 + "\n[pumps.p3]\nrelay = { bus = \"io\", unit = 1, coil = 2 }";
          default -> p1;
        };
    clock = clock.plus(Duration.ofDays(daysLater));
    run(180, p1, now);
    assertUse(2 - daysLater, daysLater == 0 ? 0.25 : 0.2, firstDay().all());
    // Back to the first file, whose p1 then counts from nothing.
    run(180);
    assertUse(3 - 2 * daysLater, daysLater == 0 ? 0.3 : 0.2, firstDay().all());
    Totals all = days.latest(9).stream().reduce(Totals::plus).orElseThrow();
    assertUse(3, 0.3, all.all());
    assertEquals(1.5 * before.energyKwh(), all.energyKwh(), 0.02);
  }

  @Test
  void aRenameWithNoClockKeepsTheDay() throws IOException {
    run(360);
    clockSet = false;
    run(180, "pumps.p1", "pumps.east");
    assertUse(2, 0.15, firstDay().all());
  }

  @Test
  void aSaveFromBeforeTheRenameIsNotCountedTwice() throws IOException {
    run(360);
    Saved old = new StateFile(folder).peek().orElseThrow();
    run(0.5, "pumps.p1", "pumps.east");
    new StateFile(folder).save(old);
    run(180, "pumps.p1", "pumps.east");
    assertEquals(0.15, firstDay().all().runHours(), 0.002);
  }

  @Test
  void manyBreaksInADayHideNoneOfIt() throws IOException {
    for (int i = 0; i < 12; i++) {
      run(36, "pumps.p1", "pumps.a" + i, "pumps.p2", "pumps.b" + i);
    }
    assertEquals(12, days.latest(1).get(0).all().starts());
  }

  @Test
  void aRunningStationTakesNoRename() throws IOException {
    Bench sump = new Bench(20, "sump");
    Configuration renamed =
        StationReader.configuration(
            Examples.file("sump", "pumps.p1", "pumps.east"), Sources.disk());
    assertTrue(
        assertThrows(BadInput.class, () -> sump.transfer.transferTo(renamed))
            .reason()
            .contains("the list of pumps"));
  }
}
