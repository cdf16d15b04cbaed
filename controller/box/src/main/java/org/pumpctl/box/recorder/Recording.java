package org.pumpctl.box.recorder;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.RetainedStateJson;
import org.pumpctl.core.Controller;
import org.pumpctl.core.Snapshot;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.model.config.RedactedFiles;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/**
 * The first line of a recording, and of each part of it that has new settings. Every other line is
 * a scan, as {@code replay} takes it.
 *
 * @param file the station file's path, which is its key in {@code texts}
 * @param texts the station file and the curves that it names
 * @param memory what any version can begin from
 * @param variables what the version that made it can begin from exactly
 * @param build the build that made it; empty for the first release, which did not say
 */
public record Recording(
    String file,
    Map<String, String> texts,
    boolean simulated,
    RetainedState memory,
    Map<?, ?> variables,
    String build) {
  private static final int FORMAT = 1;
  private static final Pattern HEADER = Pattern.compile("\\s*\\{\\s*\"recording\"\\s*:");

  /** Whether a line is one of these, and not a scan. */
  public static boolean begins(String line) {
    return HEADER.matcher(line).lookingAt()
        || (line.contains("\"recording\"") && isReordered(line));
  }

  /** A tool that sorts the members moves that one from the front. */
  private static boolean isReordered(String line) {
    return BadInput.attempt(() -> Members.parse(line))
        .filter(members -> members.has("recording") && !members.has("t"))
        .isPresent();
  }

  public static Recording parse(String line) {
    Members header = Members.parse(line);
    if (header.number("recording") != FORMAT) {
      throw new BadInput(
          "is a recording of format "
              + Text.number(header.number("recording"), 0)
              + ", and this pumpctl reads format "
              + FORMAT);
    }
    Members files = header.child("files");
    return new Recording(
        header.text("station"),
        files.names().stream().collect(Collectors.toMap(name -> name, files::text)),
        header.flag("simulated"),
        RetainedStateJson.parse(header.child("memory")),
        header.child("variables").object(),
        header.has("build") ? header.text("build") : "");
  }

  /** It holds no secret and no comment. */
  public String line() {
    return new Json()
        .put("recording", FORMAT)
        .put("build", build)
        .put("station", file)
        .put("simulated", simulated)
        .put("files", RedactedFiles.of(file, texts))
        .putObject("memory", RetainedStateJson.of(memory))
        .put("variables", variables)
        .toString();
  }

  /** Whether a station's files say what the recorded ones do, wherever they lie now. */
  public boolean madeWith(Path station, Map<String, String> present) {
    return Set.copyOf(RedactedFiles.of(station.toString(), present).values())
        .equals(Set.copyOf(RedactedFiles.of(file, texts).values()));
  }

  /** The station as it was. */
  public Station station() {
    return StationReader.read(Path.of(file), Sources.recorded(texts)).value();
  }

  /** A controller in the very state of the live one; null if another version made the recording. */
  public @Nullable Controller resume(Station station) {
    Controller controller = new Controller(station, simulated);
    return new Snapshot(controller).restore(variables) ? controller : null;
  }

  /** A controller for any station, with the counters of the live one and the same pumps running. */
  public Controller approximate(Station station) {
    Controller controller = new Controller(station, simulated, memory);
    controller.resumeRunning(name -> powered().contains(name));
    return controller;
  }

  List<String> powered() {
    return memory.pumps().entrySet().stream()
        .filter(pump -> pump.getValue().restedS() == 0)
        .map(Map.Entry::getKey)
        .toList();
  }
}
