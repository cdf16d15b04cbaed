package org.pumpctl.cli.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.Period;
import org.pumpctl.box.history.StoredRun;
import org.pumpctl.box.recorder.Recording;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Program;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.live.Records;
import org.pumpctl.model.file.LineReader;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.Addresses;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** What goes into a report. */
final class ReportContents {
  private static final int MOST_EVENTS = 50_000;
  private static final Duration TREND = Duration.ofDays(14);
  private static final int ALL = 1_000_000;

  private final Program program;
  private final @Nullable Path file;
  private final @Nullable StoredRun run;
  private final StationFiles station;
  private final List<String> leftOut = new ArrayList<>();

  ReportContents(Program program, @Nullable Path file, @Nullable StoredRun run) {

    this.program = program;
    this.file = file;
    this.run = run;
    station = new StationFiles(Objects.requireNonNullElse(file, Path.of("station.toml")));
  }

  /** Gives what had to be left out, and anything else that the sender should know. */
  List<String> write(ReportArchive zip, int mostRecordings) throws IOException {
    Optional<String> text = file == null ? Optional.empty() : station.text(leftOut::add);
    String good = file == null ? null : new LastGood(program.terminal().stateFolder(), file).text();
    List<Path> recordings = recordings(mostRecordings);

    CommandOutputs commands = new CommandOutputs(program, run == null ? null : run.id());
    zip.add("versions.txt", Versions.lines().stream());
    if (text.isPresent()) {
      for (Map.Entry<Path, String> each : station.bare(text.get(), leftOut::add).entrySet()) {
        zip.add("station/" + each.getKey(), each.getValue());
      }
    }
    if (good != null && !text.equals(Optional.of(good))) {
      zip.add("last-good.toml", station.bareStation(good));
    }
    if (file == null) {
      leftOut.add("the station file was not found; name it, as in pumpctl report station.toml");
    } else if (text.isPresent()) {
      zip.add("doctor.txt", commands.doctor(file));
    }
    zip.add("status.json", commands.json("status"));
    zip.add("alarms.json", commands.json("alarms"));
    if (run == null) {
      leftOut.add(
          "there are no records of this station in " + program.terminal().stateFolder().root());
    } else {
      addHistory(zip, run);
    }
    for (Path recording : recordings) {
      zip.add("recordings/" + recording.getFileName(), bareCopy(recording));
    }
    List<String> remarks = leftOut.stream().distinct().map(Text::printable).toList();
    if (!remarks.isEmpty()) {
      zip.add("remarks.txt", remarks.stream());
    }
    return remarks;
  }

  private List<Path> recordings(int most) {
    List<Path> all = run == null ? List.of() : run.recordings();
    long ofAlarms =
        all.stream().filter(path -> String.valueOf(path.getFileName()).matches("\\d.*")).count();
    if (ofAlarms <= most) {
      return all;
    }
    leftOut.add(
        "%s left out; --recordings %s packs them all"
            .formatted(Text.count(ofAlarms - most, "older recording"), ofAlarms));
    return all.subList(0, (int) (all.size() - ofAlarms + most));
  }

  /** Those of earlier versions hold the files whole. The copy ends where the file is damaged. */
  private byte[] bareCopy(Path recording) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (Writer out =
        new OutputStreamWriter(new GZIPOutputStream(packed), StandardCharsets.UTF_8)) {
      try (InputStream raw = Files.newInputStream(recording);
          InputStream in = new GZIPInputStream(raw)) {
        LineReader lines = new LineReader(in, recording.toString());
        for (String line = lines.next(); line != null; line = lines.next()) {
          String bare = Recording.begins(line) ? Recording.parse(line).line() : line;
          out.write(Addresses.hideBrokers(bare) + "\n");
        }
      } catch (IOException | BadInput damaged) {
        leftOut.add(recording + " cannot be read to its end");
      }
    }
    return packed.toByteArray();
  }

  private void addHistory(ReportArchive zip, StoredRun stored) throws IOException {
    Terminal quiet =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            program.terminal().environment());
    try (Records records = new Records(quiet.forStation(stored.id()))) {
      for (String list : List.of("events", "changes", "days")) {
        zip.add(
            list + ".jsonl",
            lines(records.list(Records.request(list, Period.ALWAYS), MOST_EVENTS)));
      }
      long nowMs = System.currentTimeMillis();
      zip.add(
          "trend.jsonl",
          lines(
              records.list(
                  Records.request("trend", new Period(nowMs - TREND.toMillis(), nowMs))
                      .put("every_s", 600),
                  ALL)));
    } catch (Failure | BadInput e) {
      leftOut.add("the history is left out: " + e.getMessage());
    }
  }

  private static Stream<String> lines(Records.Listed list) {
    return list.rows().stream().map(row -> Json.text(row.object()));
  }
}
