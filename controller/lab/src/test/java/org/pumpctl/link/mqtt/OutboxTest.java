package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.history.History;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.reporting.Mqtt;

class OutboxTest {
  private final Bench well = new Bench(15, "well", "\"1 s\"", "\"10 s\"");
  private final AtomicLong dropped = new AtomicLong();

  private List<Double> drain(Backlog backlog) {
    List<Double> timesS = new ArrayList<>();
    for (List<String> next = backlog.next(8); !next.isEmpty(); next = backlog.next(8)) {
      next.forEach(line -> timesS.add(Members.parse(line).number("t")));
      backlog.sent(next.size());
    }
    return timesS;
  }

  @Test
  @LongRun
  void aMonthFitsWithTheOldestStatesThinnedAndEachOneAccountedFor() {
    Path folder = well.folder.resolve("b");
    Backlog backlog = new Backlog(folder, dropped::addAndGet);
    int scans = 30 * 8640;
    for (int i = 0; i < scans; i++) {
      backlog.add(well.scan());
      well.states.clear();
    }
    backlog.save();
    File[] files = folder.toFile().listFiles();
    assertTrue(
        files.length <= Backlog.MOST_FILES && Stream.of(files).mapToLong(File::length).sum() < 5e6);
    List<Double> timesS = drain(new Backlog(folder, dropped::addAndGet));
    assertEquals(scans, timesS.size() + dropped.get());
    assertEquals(timesS.stream().sorted().distinct().toList(), timesS);
    assertEquals(0, timesS.get(0));
    for (int i = 1; i < timesS.size(); i++) {
      double ageD = 30 - timesS.get(i - 1) / 86_400;
      assertTrue(
          timesS.get(i) - timesS.get(i - 1) <= (ageD < 1 ? 30 : ageD < 7 ? 300 : 2000),
          "at " + ageD + " days");
    }
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  void aLinkThatKeepsDroppingLosesNothingAndSparesTheCard() {
    Path folder = well.folder.resolve("b");
    Backlog backlog = new Backlog(folder, dropped::addAndGet);
    int sent = 0;
    for (int i = 0; i < 1000; i++) {
      IntStream.range(0, 3).forEach(any -> backlog.add(well.scan()));
      for (int each = 0; each < 2 + i % 2 * 2 && i < 998; each++) {
        assertEquals(10.0 * sent++, Members.parse(backlog.next(1).get(0)).number("t"));
        backlog.sent(1);
      }
    }
    backlog.save();
    assertTrue(Stream.of(folder.toFile().list()).allMatch(name -> name.compareTo("000000100") < 0));
    List<Double> left = drain(new Backlog(folder, dropped::addAndGet));
    assertEquals(
        IntStream.range(sent, 3000).mapToObj(i -> 10.0 * i).toList(),
        left.subList(left.size() - 6, left.size()));
  }

  @Test
  void aFailedDiskKeepsTheStatesInMemoryAndADamagedFileCostsOnlyItself() throws IOException {
    Backlog blocked =
        new Backlog(Files.createFile(well.folder.resolve("file")).resolve("b"), dropped::addAndGet);
    IntStream.range(0, 20).forEach(any -> blocked.add(well.scan()));
    assertEquals(20, drain(blocked).size());

    Path folder = Files.createDirectory(well.folder.resolve("b"));
    Files.writeString(folder.resolve("000000001.jsonl.gz"), "noise");
    Files.copy(
        Path.of("src/test/resources/formats/backlog-1.jsonl.gz"),
        folder.resolve("000000002.jsonl.gz"));
    assertEquals(List.of(5.0, 10.0), drain(new Backlog(folder, dropped::addAndGet)));
    assertTrue(dropped.get() > 0);
  }

  @Test
  void eventsThatLeftTheStoreUnsentAreCountedAndACursorOfFormatOneOpens() throws IOException {
    EventLog events = new EventLog(History.toRead(Path.of("src/test/resources/formats/logs-1")));
    Path file =
        Files.copy(
            Path.of("src/test/resources/formats/sent-1.json"), well.folder.resolve("sent.json"));
    assertEquals(
        41, EventLog.seq(new EventCursor(file, events, dropped::addAndGet).next(8).get(0)));
    assertEquals(10, dropped.get());
    Files.writeString(file, "");
    assertEquals(1, new EventCursor(file, events, dropped::addAndGet).next(8).size());
    Files.delete(file);
    assertEquals(List.of(), new EventCursor(file, events, dropped::addAndGet).next(8));
    assertEquals(10, dropped.get());
  }

  @Test
  void whatTheFirstReleaseStillOwedItsBrokerIsSent() throws IOException {
    Path tower = Path.of("src/test/resources/released/tower");
    Path folder = Files.createDirectory(well.folder.resolve("b"));
    for (File file : tower.resolve("mqtt/backlog").toFile().listFiles()) {
      Files.copy(file.toPath(), folder.resolve(file.getName()));
    }
    assertEquals(
        List.of(11.003, 16.009, 19.0, 24.001, 29.002, 34.0, 39.0, 44.003, 49.002),
        drain(new Backlog(folder, dropped::addAndGet)));
    EventCursor cursor =
        new EventCursor(
            Files.copy(tower.resolve("mqtt/sent.json"), well.folder.resolve("sent.json")),
            new EventLog(History.toRead(tower)),
            dropped::addAndGet);
    assertEquals(
        List.of(109L, 110L, 111L, 112L, 113L, 114L),
        cursor.next(99).stream().map(EventLog::seq).toList());
    assertEquals(0, dropped.get());
  }

  @Test
  void attemptsAreSpreadAndNeverFarApart() {
    Outage outage = new Outage(new SplittableRandom(1));
    Mqtt mqtt = Examples.station("booster").mqtt();
    DoubleSummaryStatistics waits =
        IntStream.range(0, 500)
            .mapToDouble(i -> outage.failed(i, mqtt, "refused"))
            .skip(20)
            .summaryStatistics();
    assertTrue(
        waits.getMax() <= 30 && waits.getMin() > 5 && waits.getMax() > 1.8 * waits.getMin(),
        waits.toString());
  }
}
