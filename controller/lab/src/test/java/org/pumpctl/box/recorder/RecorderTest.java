package org.pumpctl.box.recorder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.scan.BumplessTransfer;
import org.pumpctl.cli.Main;
import org.pumpctl.core.Controller;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.demand.DemandSweep;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.plant.PumpFault;

class RecorderTest {
  @TempDir Path folder;

  private static List<String> replay(
      Path station, Path recording, List<String> warnings, String... flags) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args =
        Stream.concat(
                Stream.of("replay", station.toString(), recording.toString()), Stream.of(flags))
            .toArray(String[]::new);
    assertEquals(
        0,
        Main.run(InputStream.nullInputStream(), out, err, Map.of(), args),
        err.toString(StandardCharsets.UTF_8));
    warnings.addAll(err.toString(StandardCharsets.UTF_8).lines().toList());
    return out.toString(StandardCharsets.UTF_8).lines().toList();
  }

  /** Runs with a pump on hand and then a trip, and gives each state as JSON. */
  private List<String> record(Path file, double durationS) {
    Configuration configuration = StationReader.configuration(file, Sources.disk());
    Station station = configuration.station();
    Plant plant = new Plant(station, Conditions.USUAL, new DemandSweep(station));
    Controller controller = new Controller(station, false);
    Recorder recorder = new Recorder(new BumplessTransfer(configuration, controller), folder);
    List<String> states = new ArrayList<>();
    int scans = (int) (durationS / station.scanS());
    for (int scan = 0; scan < scans; scan++) {
      double timeS = Math.round(scan * station.scanS() * 1e3) / 1e3;
      plant.advanceTo(timeS);
      plant.afflict(
          station.pumps().get(0),
          timeS > durationS - 200 ? PumpFault.OUT_OF_REACH : PumpFault.NONE);
      List<Order> orders =
          scan == scans - 150
              ? List.of(new Order.Hand(station.pumps().get(station.pumps().size() - 1), 1, 33.3))
              : List.of();
      State state =
          controller.step(
              plant.devices().read(timeS, Instant.ofEpochMilli(scan * 137L)).with(orders));
      plant.devices().write(state);
      recorder.accept(state);
      states.add(StateJson.of(state));
      if (scan % 500 == 0) {
        eventually("the recorder catches up", recorder::caughtUp);
      }
    }
    eventually("the recorder catches up", recorder::caughtUp);
    recorder.close();
    return states;
  }

  @ParameterizedTest
  @CsvSource({
    "booster, 1500",
    "sump, 5000",
    "tower, 9000",
    "waterworks, 3000",
    "well, 9000",
    "lift-station, 5000",
    "borehole, 9000"
  })
  @LongRun
  void aRecordingThatBeginsInMidRunReplaysToTheVeryStatesThatWereLive(String name, double durationS)
      throws IOException {
    Path file = Examples.file(name, "format = 1", "format = 1 # a copy");
    List<String> live = record(file, durationS);
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> recordings = files.sorted().toList();
      assertEquals(
          List.of("000001-drive-lost.jsonl.gz", "recent.jsonl.gz"),
          recordings.stream().map(path -> path.getFileName().toString()).toList());
      for (Path recording : recordings) {
        List<String> warnings = new ArrayList<>();
        List<String> replayed = replay(file, recording, warnings);
        int from = live.indexOf(replayed.get(0));
        assertTrue(from > 0 && replayed.size() > 300, "from " + from);
        assertEquals(live.subList(from, from + replayed.size()), replayed);
        assertEquals(List.of(), warnings);
        assertTrue(
            replayed.get(replayed.size() - 1).contains("drive-lost")
                && !replayed.get(0).contains("drive-lost"));
      }
    }
  }

  @Test
  @LongRun
  void aRecordingThatBeginsUnderAProfileReplaysThroughItsChanges() {
    Path file =
        Examples.file(
            "booster",
            "[system]",
            Examples.contact("zone", 20)
                + "trips_at = \"1 m3/h\"\n"
                + Examples.contact("peak", 21)
                + "trips_at = \"70 m3/h\"\n[profiles.peak]\nswitch = \"peak\"\nsetpoint = \"3.9 bar\"\n[profiles.lawn]\nswitch = \"zone\"\nsetpoint = \"3.6 bar\"\n[system]");
    List<String> live = record(file, 700);
    List<String> replayed = replay(file, folder.resolve("recent.jsonl.gz"), new ArrayList<>());
    int from = live.indexOf(replayed.get(0));
    assertTrue(from > 0);
    assertEquals(live.subList(from, live.size()), replayed);
    assertEquals(
        Set.of("peak", "lawn"),
        replayed.stream()
            .map(state -> Members.parse(state).textOrNull("profile"))
            .collect(Collectors.toSet()));
  }

  @Test
  void aRecordingKeepsItsOwnSettingsUnlessToldOtherwise() {
    List<String> live = record(Examples.file("sump"), 1500);
    Path changed = Examples.file("sump", "\"0.5 m\"", "\"1.1 m\"", "\"1.4 m\"", "\"1.8 m\"");
    List<String> warnings = new ArrayList<>();
    assertTrue(live.containsAll(replay(changed, folder.resolve("recent.jsonl.gz"), warnings)));
    assertTrue(
        warnings.size() == 1 && warnings.get(0).contains("other settings"), warnings.toString());
    replay(changed, folder.resolve("recent.jsonl.gz"), warnings, "--what-if");
    assertTrue(
        warnings.get(warnings.size() - 1).contains("here the live controller had"),
        warnings.toString());
  }

  @Test
  void aRecordingNamesItsBuildAndAnotherBuildSaysSo() throws IOException {
    record(Examples.file("sump"), 1500);
    String text;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(folder.resolve("recent.jsonl.gz")))) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    String named = "\"build\":\"" + Build.name() + '"';
    assertTrue(text.contains(named) && !Build.name().isEmpty());
    List<String> warnings = new ArrayList<>();
    List<String> states =
        replay(
            Examples.file("sump"),
            Files.writeString(
                folder.resolve("other"), text.replace(named, "\"build\":\"9.9+abc\"")),
            warnings);
    assertTrue(warnings.get(0).contains("another version (9.9+abc)"), warnings.toString());
    assertTrue(warnings.get(1).contains("same alarms on every scan"), warnings.toString());
    assertTrue(states.stream().allMatch(state -> state.endsWith("\"differs\":false}")));
  }

  @Test
  void aRecordingOfFormatOneOpensWithOrWithoutItsVariables() {
    List<String> warnings = new ArrayList<>();
    List<String> states =
        replay(
            Examples.file("well"),
            Path.of("src/test/resources/formats/recording-1.jsonl"),
            warnings);
    assertTrue(warnings.toString().contains("another version"), warnings.toString());
    assertEquals(4, states.size());
    assertTrue(
        states.get(3).contains("\"station\":\"old\"")
            && states.get(3).contains("\"starts\":310")
            && states.get(3).contains("\"mode\":\"off\""),
        states.get(3));
  }

  @Test
  void theArchiveKeepsTheNewestWithinItsBounds() throws IOException {
    Archive archive = new Archive(folder);
    Alarm alarm = new Alarm(AlarmCode.DRY_RUN, "well", "", false, false, Alarm.Severity.CRITICAL);
    for (int i = 0; i < Archive.MOST_FILES + 5; i++) {
      archive.writeAlarm(archive.nameFor(alarm), new byte[1]);
    }
    assertEquals(Archive.MOST_FILES, folder.toFile().list().length);
    assertTrue(
        Files.exists(folder.resolve("000205-dry-run.jsonl.gz"))
            && !Files.exists(folder.resolve("000005-dry-run.jsonl.gz")));
    archive.writeAlarm(archive.nameFor(alarm), new byte[(int) Archive.MOST_BYTES - 2]);
    assertEquals(3, folder.toFile().list().length);
  }
}
