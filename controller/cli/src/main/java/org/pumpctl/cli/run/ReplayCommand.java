package org.pumpctl.cli.run;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.pumpctl.box.json.ScanParser;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.recorder.Build;
import org.pumpctl.box.recorder.DecisionText;
import org.pumpctl.box.recorder.Recording;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.Terminal;
import org.pumpctl.core.Controller;
import org.pumpctl.core.state.State;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.LineReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description =
        "Feed scans through the control step: a JSON scan a line in, a JSON state a line out.",
    footer = {
      "  pumpctl replay station.toml recent.jsonl.gz",
      "  pumpctl replay station.toml recent.jsonl.gz --what-if"
    })
public final class ReplayCommand extends Subcommand {
  private static final byte[] GZIP = {0x1F, (byte) 0x8B};

  @Parameters(index = "0", paramLabel = "STATION", description = "The station file.")
  private Path file = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The scans, or a recording; - reads stdin.")
  private Path scans = Path.of("");

  @Option(
      names = "--what-if",
      description = "Run a recording on STATION, and not on the settings that it holds.")
  private boolean whatIf;

  private boolean otherBuild;

  @Override
  public Integer call() {
    Terminal terminal = terminal();
    Sources sources = Sources.disk();
    Station station = terminal.accept(StationReader.read(file, sources));
    try (InputStream in = name().equals("stdin") ? terminal.in() : Files.newInputStream(scans)) {
      LineReader lines = LineReader.ofUsersFile(unpacked(in), name());
      play(station, sources, lines);
    } catch (IOException e) {
      throw BadInput.unreadable(scans, e);
    }
    return ExitCode.OK;
  }

  private String name() {
    return scans.toString().equals("-") ? "stdin" : scans.toString();
  }

  private static InputStream unpacked(InputStream raw) throws IOException {
    BufferedInputStream in = new BufferedInputStream(raw);
    in.mark(GZIP.length);
    boolean packed = Arrays.equals(GZIP, in.readNBytes(GZIP.length));
    in.reset();
    return packed ? new GZIPInputStream(in) : in;
  }

  private Recording header(String text, int line) {
    try {
      return Recording.parse(text);
    } catch (BadInput e) {
      throw new BadInput(name(), line, "", e.reason());
    }
  }

  private Controller resume(Recording recording, int line, Sources sources) {
    if (!recording.madeWith(file, sources.texts())) {
      warn(
          line,
          "was made with other settings than %s has now, and its own are used; add --what-if for the present ones"
              .formatted(file));
    }
    Station station = recording.station();
    Controller exact = recording.resume(station);
    if (!otherBuild && (exact == null || !recording.build().equals(Build.name()))) {
      otherBuild = true;
      String maker =
          recording.build().isEmpty() ? "the first release" : Text.printable(recording.build());
      warn(
          line,
          "was made by another version (%s) than this (%s), so %sdecisions may differ; each state's \"live\" says what was really decided"
              .formatted(maker, Build.name(), exact == null ? "estimates begin afresh and " : ""));
    }
    return exact != null ? exact : recording.approximate(station);
  }

  private void play(Station given, Sources sources, LineReader lines) throws IOException {
    Controller controller = new Controller(given, false);
    ScanParser parser = new ScanParser(given, name(), terminal()::warn);
    ReplayComparison comparison = new ReplayComparison((message, line) -> warn(line, message));
    boolean recorded = false;
    boolean scanned = false;
    try {
      for (String line = lines.next();
          line != null;
          line = terminal().out().checkError() ? null : lines.next()) {
        if (Recording.begins(line)) {
          if (!whatIf || !recorded) {
            Recording recording = header(line, lines.number());
            controller =
                whatIf ? recording.approximate(given) : resume(recording, lines.number(), sources);
            parser = new ScanParser(controller.station(), name(), terminal()::warn);
            comparison.expect(DecisionText.atTheStartOf(recording));
          }
          recorded = true;
        } else if (!line.isBlank()) {
          scanned = true;
          State state = controller.step(parser.parse(line, lines.number()));
          comparison.expect(parser.liveDecision());
          comparison.compare(state, lines.number());
          Json json = StateJson.object(state);
          terminal()
              .out()
              .println(recorded && (whatIf || otherBuild) ? comparison.beside(json) : json);
        }
      }
    } finally {
      comparison.close();
    }
    if (!scanned) {
      warn(0, "holds no scans");
    } else if (otherBuild && !comparison.differed()) {
      warn(0, "this version runs the same pumps and has the same alarms on every scan");
    }
  }

  private void warn(int line, String message) {
    terminal().warn(new Problem(name(), line, "", message));
  }
}
