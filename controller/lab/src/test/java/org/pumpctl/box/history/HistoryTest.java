package org.pumpctl.box.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;
import org.pumpctl.model.json.Members;

/** What a box remembers of its scans, and what is left of that after a crash. */
class HistoryTest {
  private final Recorded box = new Recorded();
  private final Bench sump = box.sump;

  @AfterEach
  void end() {
    box.close();
  }

  private static List<Long> seqs(List<Members> events) {
    return events.stream().map(EventLog::seq).toList();
  }

  @Test
  void daysEndAtTheStationsMidnightAndAddUpToThePlantsOwnAccount() {
    State last = sump.run(3 * 3600);
    List<Totals> days = box.historian.days().latest(7);
    assertEquals(List.of("2026-03-01", "2026-03-02"), days.stream().map(Totals::date).toList());
    assertEquals(20, days.get(0).volumeM3(), 3);
    Totals month = Totals.parse(Recorded.list(box.historian.history(), "months").get(0));
    assertEquals("2026-03", month.date());
    assertEquals(sump.plant.ledger().pumpedM3(), month.volumeM3(), 1);
    assertEquals(sump.plant.ledger().energyJ() / 3.6e6, month.energyKwh(), 0.05);
    int starts = last.pumps().stream().mapToInt(State.PumpState::starts).sum();
    assertEquals(starts, month.all().starts());
    box.close();
    try (History stored = History.toRead(box.folder)) {
      assertEquals(
          starts,
          Recorded.list(stored, "events").stream()
              .filter(event -> event.text("type").equals("stop"))
              .count());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 300, 3600, 86_400})
  void eachRowHasTheLowTheMeanAndTheHighOfItsScans(int everyS) {
    sump.run(4500);
    List<Members> rows =
        Recorded.trend(
            box.historian.history(), Bench.EPOCH.toEpochMilli(), box.nowMs() + 1000, everyS);
    assertEquals(4500, rows.stream().mapToDouble(row -> row.number("recorded_s")).sum(), 3);
    for (Members row : rows) {
      long fromS = Instant.parse(row.text("clock")).getEpochSecond();
      List<State> scans =
          sump.states.stream()
              .filter(
                  state ->
                      state.inputs().epochS() >= fromS
                          && state.inputs().epochS() < fromS + row.number("span_s"))
              .toList();
      DoubleSummaryStatistics level =
          scans.stream()
              .mapToDouble(state -> state.inputs().value(state.station().control().sensor()))
              .summaryStatistics();
      assertEquals(level.getMin(), row.child("lows").number("level"), 0.02);
      assertEquals(level.getAverage(), row.child("sensors").number("level"), 0.005);
      assertEquals(level.getMax(), row.child("highs").number("level"), 0.02);
      assertEquals(
          scans.stream().filter(state -> state.pumps().get(0).running()).count()
              / (double) scans.size(),
          row.child("pumps").child("p1").number("running"),
          0.02);
      assertEquals(1.4, row.child("control").number("start"));
    }
  }

  @Test
  void aFailedSensorIsNullAndAStoppedControllerIsNoRow() throws IOException {
    sump.run(120);
    sump.blind = true;
    sump.run(130);
    box.close();
    sump.listeners.clear();
    sump.blind = false;
    sump.run(350);
    box.start();
    sump.run(59);
    List<Members> rows = box.minutes();
    assertEquals(
        List.of("00", "01", "02", "03", "04", "10"),
        rows.stream().map(row -> row.text("clock").substring(14, 16)).toList());
    assertTrue(rows.get(3).child("sensors").names().contains("level"));
    assertFalse(rows.get(3).child("sensors").has("level"));
  }

  @Test
  void aRestartWithinAMinuteHidesNoReadingFromAFineTrend() {
    sump.run(20);
    box.close();
    box.start();
    sump.run(70);
    List<Members> rows = Recorded.trend(box.historian.history(), 0, box.nowMs() + 1000, 5);
    assertEquals(90, rows.stream().mapToDouble(row -> row.number("recorded_s")).sum(), 3);
    assertEquals(
        List.of(60.0, 5.0), List.of(rows.get(0).number("span_s"), rows.get(1).number("span_s")));
  }

  @Test
  void aCrashAtAnyMomentLosesAtMostTenMinutesOfReadings() {
    for (int i = 0; i < 200; i++) {
      sump.run(23);
      try (History left = History.toRead(box.crashImage())) {
        double keptS =
            Recorded.trend(left, 0, box.nowMs(), 60).stream()
                .mapToDouble(row -> row.number("recorded_s"))
                .sum();
        assertTrue(sump.state().inputs().timeS() - keptS <= 600, keptS + " s");
      }
    }
  }

  @Test
  void aFloodIsSavedInBatchesAndReadWholeAndNoSeqIsReusedAfterACrash() throws IOException {
    sump.scan();
    for (int i = 0; i < 2500; i++) {
      box.historian.note(new Event("note", "x".repeat(300)));
      sump.scan();
    }
    List<Long> all = seqs(box.historian.events().after(0, 9999));
    assertEquals(LongStream.rangeClosed(1, all.size()).boxed().toList(), all);
    assertTrue(all.size() > 2500);
    assertEquals(all.size(), Recorded.list(box.historian.history(), "events").size());
    assertEquals(List.of(1235L, 1236L), seqs(box.historian.events().after(1234, 2)));
    box.crash();
    box.start();
    sump.scan();
    List<Members> next = box.historian.events().after(all.size(), 2);
    assertEquals(
        List.of("startup", "loss"), next.stream().map(event -> event.text("type")).toList());
  }

  @Test
  void aCommandIsSavedAtOnceWhateverTheRation() {
    sump.scan();
    IntStream.range(0, 200).forEach(i -> box.historian.note(new Event("note", "x")));
    box.historian.audit(new Event("command", "somebody reset the station"));
    box.historian.caughtUp().join();
    try (History left = History.toRead(box.crashImage())) {
      assertEquals("command", Recorded.list(left, "events").get(0).text("type"));
    }
  }

  @Test
  void readingsFromBeforeTheClockWasSetGetTheirTrueTime() {
    sump.epoch = Instant.EPOCH;
    sump.run(700);
    assertEquals(0, box.historian.days().latest(9).size());
    sump.epoch = Bench.EPOCH;
    sump.run(700);
    box.close();
    try (History stored = History.toRead(box.folder)) {
      List<Members> rows = Recorded.trend(stored, 0, Period.ALWAYS.toMs(), 60);
      assertEquals(Bench.EPOCH.toString(), rows.get(0).text("clock"));
      assertEquals(1400, rows.stream().mapToDouble(row -> row.number("recorded_s")).sum(), 3);
      assertEquals(sump.state().volumeM3(), stored.days.latest(9).get(0).volumeM3(), 0.02);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1970-01-01T00:00:00Z", "2090-01-01T00:00:00Z"})
  void aWrongClockTakesNothingThatWasStored(String wrong) {
    sump.run(1500);
    sump.epoch = Instant.parse(wrong);
    sump.run(3000);
    box.close();
    try (History stored = History.toRead(box.folder)) {
      assertEquals(
          25, Recorded.trend(stored, 0, Bench.EPOCH.toEpochMilli() + 86_400_000, 60).size());
    }
  }
}
