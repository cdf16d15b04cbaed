package org.pumpctl.box.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.settings.Change;
import org.pumpctl.box.settings.ChangeLog;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;

/** The logs of both releases go into the history whole. */
class OldLogsTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  private static List<List<Members>> lists(History history) {
    return Stream.of("events", "changes", "days")
        .map(name -> Recorded.list(history, name))
        .toList();
  }

  private static List<Members> lines(Path folder, String log) throws IOException {
    List<Members> lines =
        new ArrayList<>(
            Files.readAllLines(folder.resolve(log + "/000000001.jsonl")).stream()
                .skip(1)
                .map(Members::parse)
                .toList());
    Collections.reverse(lines);
    return lines;
  }

  @ParameterizedTest
  @ValueSource(strings = {"released/tower", "released/981a179/booster"})
  void everyLineArrivesOnceAlsoIfTheLogsOutliveTheirCopy(String name) throws IOException {
    Path released = RESOURCES.resolve(name);
    Path folder = Examples.copy(released);
    List<List<Members>> whole;
    try (History history = History.toKeep(folder)) {
      whole = lists(history);
      assertEquals(0, history.damage());
      assertEquals(
          lines(released, "changes").stream()
              .map(line -> RecordJson.parse(Change.class, line))
              .toList(),
          new ChangeLog(folder, history, none -> {}).newestFirst());
    }
    assertEquals(lines(released, "events"), whole.get(0));
    assertEquals(
        lines(released, "days").get(0).number("volume_m3"),
        whole.get(2).stream().mapToDouble(day -> day.number("volume_m3")).sum(),
        1e-3);
    for (String log : List.of("events", "days", "changes")) {
      assertFalse(Files.exists(folder.resolve(log)));
      // As after a crash between the commit and the last deletion.
      Files.move(Examples.copy(released.resolve(log)), folder.resolve(log));
      try (History history = History.toRead(folder)) {
        assertEquals(whole, lists(history));
      }
      try (History history = History.toKeep(folder)) {
        assertEquals(whole, lists(history));
      }
    }
  }

  @Test
  void numbersThatWereSetAsideStaySoAndATornLineIsSkipped() throws IOException {
    Path folder = Examples.copy(RESOURCES.resolve("formats/logs-1"));
    Files.writeString(
        folder.resolve("events/000000001.jsonl"),
        "{\"seq\":42,\"ty\0\0",
        StandardOpenOption.APPEND);
    try (History history = History.toKeep(folder)) {
      assertEquals(new EventLog.Inherited(10_041, true, false), new EventLog(history).past());
      assertEquals(
          List.of(
              new Totals(
                  "2026-02-27",
                  4.5,
                  80,
                  Map.of("p1", new Totals.Use(7, 2)),
                  Double.NaN,
                  Double.NaN)),
          history.days.latest(9));
      assertEquals(0, history.damage());
    }
  }

  @Test
  void aHistoryOfFormatOneOpens() {
    try (History history = History.toKeep(Examples.copy(RESOURCES.resolve("formats/history-1")))) {
      assertEquals(List.of(7, 1, 1), lists(history).stream().map(List::size).toList());
      assertEquals(
          1.051,
          Recorded.trend(history, 0, Period.ALWAYS.toMs(), 60)
              .get(1)
              .child("highs")
              .number("level"));
    }
  }

  @Test
  void aDamagedLogGivesItsWholeLinesAndIsKept() throws IOException {
    Path folder = Examples.copy(RESOURCES.resolve("released/tower"));
    Path log = folder.resolve("events/000000001.jsonl");
    byte[] bytes = Files.readAllBytes(log);
    Arrays.fill(bytes, 0, 4096, (byte) 0);
    Files.write(log, bytes);
    try (History history = History.toKeep(folder)) {
      assertTrue(Recorded.list(history, "events").size() > 90);
      assertEquals(1, history.damage());
    }
    assertTrue(Files.exists(Path.of(log + ".damaged")));
  }
}
