package org.pumpctl.box.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.store.LineLog;
import org.pumpctl.box.store.LogDamage;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;
import org.pumpctl.model.json.Members;

class HistoryTest {
  private static final Path FORMATS = Path.of("src/test/resources/formats");

  private final Bench sump =
      new Bench(20, "sump", "[station]", "[station]\ntimezone = \"Europe/Rome\"");

  private static List<Long> seqs(List<Members> events) {
    return events.stream().map(EventLog::seq).toList();
  }

  private static List<Event> one() {
    return List.of(new Event("note", "x".repeat(300)));
  }

  @Test
  void daysEndAtTheStationsMidnightAndAddUpToThePlantsOwnAccount() {
    Historian historian = new Historian(sump.folder);
    sump.listeners.add(historian.andThen(state -> historian.caughtUp().join()));
    State last = sump.run(3 * 3600);
    List<DayLog.Totals> days = historian.days().latest(7);
    assertEquals(
        List.of("2026-03-01", "2026-03-02"), days.stream().map(DayLog.Totals::date).toList());
    assertEquals(20, days.get(0).volumeM3(), 3);
    DayLog.Totals both = days.get(0).plus(days.get(1));
    assertEquals(sump.plant.ledger().pumpedM3(), both.volumeM3(), 1);
    assertEquals(sump.plant.ledger().energyJ() / 3.6e6, both.energyKwh(), 0.05);
    int starts = last.pumps().stream().mapToInt(State.PumpState::starts).sum();
    assertEquals(starts, both.all().starts());
    historian.close(Set.of());
    assertEquals(
        starts,
        new EventLog(sump.folder.resolve("events"))
            .latest(event -> event.text("type").equals("stop"), 999)
            .size());
  }

  @Test
  void countersThatAreLostMakeNoNegativeDay() {
    DayLog days = new DayLog(sump.folder);
    days.update(sump.scan());
    days.update(sump.run(4000));
    Bench fresh = new Bench(20, sump.file);
    DayLog again = new DayLog(sump.folder);
    again.update(fresh.scan());
    again.update(fresh.run(1000));
    assertTrue(
        again.latest(9).stream().allMatch(day -> day.volumeM3() >= 0 && day.all().starts() >= 0));
    assertTrue(again.latest(9).get(0).volumeM3() > 20);
  }

  @Test
  void aTornLineIsSkippedAndSeqGoesOn() throws IOException {
    new EventLog(sump.folder.resolve("e")).add(sump.scan(), one(), false);
    Files.writeString(
        sump.folder.resolve("e/000000001.jsonl"), "{\"seq\":2,\"ty\0\0", StandardOpenOption.APPEND);
    new EventLog(sump.folder.resolve("e")).add(sump.scan(), one(), false);
    assertEquals(List.of(1L, 2L), seqs(new EventLog(sump.folder.resolve("e")).after(0, 9)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"zeroed", "emptied", "deleted", "end zeroed"})
  void seqGoesOnAfterACrashThatCostTheLog(String harm) throws IOException {
    Path folder = sump.folder.resolve("e");
    Path file = folder.resolve("000000001.jsonl");
    long used = 0;
    for (int crashes = 0; crashes < 3; crashes++) {
      EventLog log = new EventLog(folder);
      assertEquals(crashes > 0, log.damaged());
      LogDamage.setAside(folder);
      for (int i = 0; i < 5; i++) {
        log.add(sump.scan(), one(), false);
      }
      List<Long> added = seqs(log.latest(any -> true, 5));
      assertTrue(added.get(0) > used, added + " after " + used);
      used = added.get(4);
      byte[] bytes = Files.readAllBytes(file);
      Arrays.fill(bytes, harm.equals("zeroed") ? 0 : bytes.length - 1024, bytes.length, (byte) 0);
      Files.write(file, harm.equals("emptied") ? new byte[0] : bytes);
      if (harm.equals("deleted")) {
        Files.delete(file);
      }
    }
  }

  @Test
  void aFloodIsWrittenInBatchesReadWholeAndNoSeqIsReusedAfterACrash() {
    EventLog log = new EventLog(sump.folder.resolve("e"));
    for (int i = 0; i < 3000; i++) {
      log.add(sump.run(2), one(), false);
    }
    assertEquals(LongStream.rangeClosed(1, 3000).boxed().toList(), seqs(log.after(0, 9999)));
    assertEquals(List.of(1235L, 1236L), seqs(log.after(1234, 2)));
    assertEquals(2990, log.before(10));
    EventLog next = new EventLog(sump.folder.resolve("e"));
    next.add(sump.scan(), one(), true);
    assertTrue(next.cutShort() && EventLog.seq(next.latest(any -> true, 1).get(0)) > 3000);
    assertFalse(new EventLog(sump.folder.resolve("e")).cutShort());
  }

  @Test
  void theOldestFilesMakeWay() throws IOException {
    LineLog log = new LineLog(sump.folder.resolve("l"), 100, 3);
    for (int i = 0; i < 100; i++) {
      log.append(List.of("{\"n\":" + i + "}"));
    }
    assertEquals(3, sump.folder.resolve("l").toFile().list().length);
    assertEquals(99, log.newestFirst().findFirst().orElseThrow().number("n"));
  }

  @Test
  void logsOfFormatOneOpen() {
    EventLog events = new EventLog(FORMATS.resolve("events-1"));
    assertTrue(events.cutShort());
    assertEquals(List.of(41L), seqs(events.after(0, 9)));
    assertEquals(
        List.of(
            new DayLog.Totals(
                "2026-02-27", 4.5, 80, Map.of("p1", new DayLog.Use(7, 2)), Double.NaN, Double.NaN)),
        new DayLog(FORMATS.resolve("days-1")).latest(9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {60, 90, 900, 1000, 86_400})
  void theTrendEndsAtThePresentValueWhateverItsSpan(double spanS) {
    Trend trend = new Trend();
    sump.listeners.add(trend);
    sump.run(5000);
    Trend.Point now = trend.columns(spanS, 60).get(59);
    assertTrue(now.low() < sump.value() + 0.02 && sump.value() - 0.02 < now.high(), now.toString());
    assertEquals(spanS > 5000, trend.columns(spanS, 60).get(0).equals(Trend.Point.NONE));
    assertEquals(
        20,
        3600 * trend.demand().flowsM3s().stream().mapToDouble(q -> q).average().orElseThrow(),
        1);
  }
}
