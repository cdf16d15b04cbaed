package org.pumpctl.box.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;

class RetentionTest {
  private static final long END_MS = Bench.EPOCH.toEpochMilli();
  private static final long DAY_MS = 86_400_000;

  private static List<Integer> spans(History history, int daysAgo) {
    return Recorded.trend(history, END_MS - daysAgo * DAY_MS, END_MS - (daysAgo - 1) * DAY_MS, 60)
        .stream()
        .map(row -> (int) row.number("span_s"))
        .toList();
  }

  @Test
  void minutesGiveWayToHoursAfterNinetyDaysAndFirstWhereItIsTooLarge() {
    Path folder = Examples.folder();
    Years.write(folder, Bench.EPOCH, 100, 0, 1);
    try (History history = History.toKeep(folder)) {
      assertEquals(Collections.nCopies(24, 60), spans(history, 90));
      assertEquals(Collections.nCopies(24, 3600), spans(history, 94));
      int events = Recorded.list(history, "events").size();
      long bytes = folder.resolve("history.db").toFile().length();
      history.database.write(
          () -> new Retention(history.database, bytes - 300_000).prune(END_MS / 1000));
      assertEquals(Collections.nCopies(24, 3600), spans(history, 60));
      assertEquals(Collections.nCopies(24, 60), spans(history, 30));
      assertEquals(events, Recorded.list(history, "events").size());
      assertEquals(101, Recorded.list(history, "days").size());
    }
  }

  @Test
  void aDayWithAChangeOfSummerTimeIsOneRow() {
    try (History history = History.toKeep(Examples.folder())) {
      long fromS = Instant.parse("2026-03-27T23:00:00Z").getEpochSecond();
      Averager averager = new Averager();
      for (int hour = 0; hour < 71; hour++) {
        averager.add("sensors.level", hour, 3600);
        history.readings.add(fromS + 3600L * hour, averager.take(), Recorded.ROME);
        assertTrue(hour > 60 || history.save(true));
      }
      assertEquals(
          List.of(
              "2026-03-27T23:00:00Z 24 0.0 23.0",
              "2026-03-28T23:00:00Z 23 24.0 46.0",
              "2026-03-29T22:00:00Z 24 47.0 70.0"),
          Recorded.trend(history, 0, Period.ALWAYS.toMs(), 86_400).stream()
              .map(
                  row ->
                      row.text("clock")
                          + " "
                          + (int) row.number("span_s") / 3600
                          + " "
                          + row.child("lows").number("level")
                          + " "
                          + row.child("highs").number("level"))
              .toList());
    }
  }
}
