package org.pumpctl.box.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Members;

/** A failing card costs history alone, with an alarm, and what can still be read is kept. */
class DamageTest {
  private final Recorded box = new Recorded();

  @AfterEach
  void end() {
    box.close();
  }

  private static void harm(Path file, String how) throws IOException {
    long size = Files.size(file);
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      switch (how) {
        case "zeroed" -> open.write(new byte[(int) size]);
        case "emptied" -> open.setLength(0);
        case "cut" -> open.setLength(size / 10 * 9);
        case "deleted" -> Files.delete(file);
        default -> {
          open.seek((long) (size * Double.parseDouble(how)) / 4096 * 4096);
          open.write("garbage ".repeat(512).getBytes(StandardCharsets.UTF_8));
        }
      }
    }
  }

  private long lastSeq() {
    return EventLog.seq(Recorded.list(box.historian.history(), "events").get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "zeroed, 0",
    "emptied, 0",
    "deleted, 0",
    "cut, 0.5",
    "0.3, 0.8",
    "0.5, 0.8",
    "0.7, 0.8",
    "0.95, 0.8"
  })
  void aFileThatIsHarmedWhileTheControllerIsStopped(String how, double keptShare)
      throws IOException {
    box.close();
    Years.write(box.folder, Bench.EPOCH, 3, 3, 1);
    box.start();
    box.sump.run(60);
    int minutes = box.minutes().size();
    int events = Recorded.list(box.historian.history(), "events").size();
    long used = lastSeq();
    box.close();
    harm(box.folder.resolve("history.db"), how);
    try (History read = History.toRead(box.folder)) {
      assertTrue(Recorded.trend(read, 0, box.nowMs(), 60).size() >= keptShare * minutes);
    }
    box.start();
    box.sump.run(700);
    assertEquals(List.of("history"), box.alarms());
    assertTrue(
        box.minutes().size() >= keptShare * minutes + 11, box.minutes().size() + " of " + minutes);
    assertTrue(Recorded.list(box.historian.history(), "events").size() > keptShare * events);
    assertEquals("startup", box.historian.events().after(used + 1, 9).get(0).text("type"));
    box.close();
    box.notices.clear();
    box.start();
    box.sump.run(30);
    assertEquals(List.of(), box.alarms());
  }

  @ParameterizedTest
  @ValueSource(strings = {"zeroed", "emptied", "deleted", "0.5"})
  void aFileThatIsHarmedUnderARunningController(String how) throws IOException {
    box.close();
    Years.write(box.folder, Bench.EPOCH, 3, 3, 1);
    box.start();
    box.sump.run(700);
    long used = lastSeq();
    harm(box.folder.resolve("history.db"), how);
    box.sump.run(1300);
    assertEquals(List.of("history"), box.alarms());
    try (History left = History.toRead(box.crashImage())) {
      assertTrue(Recorded.trend(left, box.nowMs() - 1_200_000, box.nowMs(), 60).size() >= 10);
      assertTrue(EventLog.seq(Recorded.list(left, "events").get(0)) > used);
    }
  }

  @Test
  void whileNothingCanBeWrittenAllIsAtHandAndThenCatchesUp() throws IOException {
    box.close();
    Path blocker = Files.createFile(Examples.folder().resolve("card"));
    box.folder = blocker.resolve("sump");
    box.start();
    box.sump.run(900);
    assertEquals(List.of("history-file"), box.alarms());
    List<Members> events = Recorded.list(box.historian.history(), "events");
    assertEquals(events.size(), box.historian.events().after(0, 99).size());
    assertEquals(15, box.minutes().size());
    Files.delete(blocker);
    box.sump.run(70);
    assertEquals(List.of("history-file", "-history-file"), box.alarms());
    try (History left = History.toRead(box.crashImage())) {
      assertTrue(Recorded.list(left, "events").containsAll(events));
      assertTrue(Recorded.trend(left, 0, box.nowMs(), 60).size() >= 15);
    }
  }

  @Test
  void aFileOfALaterFormatIsLeftAsItIs() throws IOException {
    box.sump.run(10);
    box.close();
    Path file = box.folder.resolve("history.db");
    byte[] bytes = Files.readAllBytes(file);
    // The last byte of SQLite's user_version.
    bytes[63] = 2;
    Files.write(file, bytes);
    box.start();
    box.sump.run(100);
    assertTrue(
        box.notices.stream().anyMatch(notice -> notice.message().contains("it is of format 2")));
    box.close();
    assertTrue(Arrays.equals(bytes, Files.readAllBytes(file)));
  }
}
