package org.pumpctl.lab.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.recorder.DecisionText;
import org.pumpctl.box.recorder.Recording;
import org.pumpctl.cli.Main;
import org.pumpctl.model.json.Members;

class ReleasedRecordingsTest {
  private static final Path FILES = Path.of("src/test/resources/released");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<Members> replay(String station, Path recording) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            InputStream.nullInputStream(),
            out,
            err,
            Map.of(),
            "replay",
            FILES.resolve(station + ".toml").toString(),
            recording.toString());
    warnings.addAll(err.toString(StandardCharsets.UTF_8).lines().toList());
    assertEquals(0, code, warnings.toString());
    return out.toString(StandardCharsets.UTF_8).lines().map(Members::parse).toList();
  }

  private static List<String> lines(Path recording) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(recording))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          booster | 000001-drive-lost | [p1, p2] running, alarms [] | [p1, p3] running, alarms [drive-lost]
          tower   | 000001-drive-lost | [p2] running, alarms []     | [p1] running, alarms [drive-lost]
          tower   | recent            | [] running, alarms []       | [] running, alarms []
          """)
  void everyScanIsReplayedBesideWhatWasDecidedLive(
      String station, String name, String first, String last) throws IOException {
    Path recording = FILES.resolve(station + "/recordings/" + name + ".jsonl.gz");
    List<Members> states = replay(station, recording);
    assertEquals(
        lines(recording).stream()
            .filter(line -> !Recording.begins(line))
            .map(line -> Members.parse(line).number("t"))
            .toList(),
        states.stream().map(state -> state.number("t")).toList());
    assertEquals(last, states.get(states.size() - 1).text("live"));
    assertEquals(first, states.get(1).text("live"));
    assertFalse(states.get(1).flag("differs"), "the pumps that ran live run from the start");
    assertEquals(
        1,
        warnings.stream()
            .filter(line -> line.contains("another version (the first release)"))
            .count());
  }

  @Test
  void soIsEveryScanThat981a179Recorded() throws IOException {
    Path recording = FILES.resolve("981a179/booster/recordings/000001-custom.jsonl.gz");
    List<Members> states = replay("981a179/booster", recording);
    assertEquals(
        lines(recording).stream().filter(line -> !Recording.begins(line)).count(), states.size());
    assertEquals("[p1, p2, p3] running, alarms [custom, telemetry]", states.get(3400).text("live"));
  }

  @Test
  void eachDifferenceIsReportedWithItsLineAndItsLength() throws IOException {
    List<String> lines =
        new ArrayList<>(
            lines(FILES.resolve("tower/recordings/000001-drive-lost.jsonl.gz")).subList(0, 40));
    Map.of(
            10,
            "[] running, alarms []",
            15,
            "[p2] running, alarms []",
            30,
            "[p2] running, alarms [leak]")
        .forEach(
            (at, live) ->
                lines.set(at, lines.get(at).replaceFirst("}$", ",\"live\":\"" + live + "\"}")));
    List<Members> states = replay("tower", Files.write(folder.resolve("r"), lines));
    assertEquals(5 + 10, states.stream().filter(state -> state.flag("differs")).count());
    assertEquals(
        List.of(
            "11: here the live controller had [] running, alarms [], and the replay has [p2] running, alarms [], for 5 s; the readings do not respond to the replay, so later differences may follow from this one",
            "31: here the live controller had [p2] running, alarms [leak], and the replay has [p2] running, alarms [], for 9 s"),
        warnings.stream()
            .filter(line -> line.contains("here"))
            .map(line -> line.replaceFirst(".*/r:", ""))
            .toList());
  }

  @Test
  void aHeaderIsKnownWhateverTheOrderOfItsMembers() {
    assertTrue(Recording.begins("{\"files\": {}, \"recording\": 1}"));
    assertFalse(Recording.begins("{\"t\": 1, \"sensors\": {\"recording\": true}}"));
  }

  @Test
  void theOrderOfAlarmsIsNoDifference() {
    assertTrue(
        DecisionText.agree("[a] running, alarms [leak, wear]", "[a] running, alarms [wear, leak]"));
    assertFalse(
        DecisionText.agree("[a] running, alarms [leak]", "[a idling] running, alarms [leak]"));
  }
}
