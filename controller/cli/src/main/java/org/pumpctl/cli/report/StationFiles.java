package org.pumpctl.cli.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.box.hardware.ProfileReader;
import org.pumpctl.model.config.ProfileFiles;
import org.pumpctl.model.config.RedactedFiles;
import org.pumpctl.model.config.RedactedToml;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.data.curve.CurveReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.key.KnownKeys;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Url;
import org.pumpctl.model.toml.Secrets;
import org.pumpctl.model.toml.TomlFile;

/**
 * A station file and the files that it names, with only the values of known keys and no comment.
 */
final class StationFiles {
  private final Path file;

  StationFiles(Path file) {
    this.file = file.toAbsolutePath().normalize();
  }

  /** Empty, with the cause told, if it cannot be read or is some other kind of file. */
  Optional<String> text(Consumer<String> leftOut) {
    Optional<String> text = read(file, leftOut);
    if (text.isPresent()
        && !Pattern.compile("(?m)^\\s*(?:\\[\\w|format\\s*=)").matcher(text.get()).find()) {
      leftOut.accept(file + " does not look like a station file");
      return Optional.empty();
    }
    return text;
  }

  private Optional<String> read(Path path, Consumer<String> leftOut) {
    try {
      return Optional.of(Sources.disk().text(path, TomlFile.MAX_MEGABYTES));
    } catch (BadInput e) {
      leftOut.accept(path + " " + e.reason());
      return Optional.empty();
    }
  }

  /** One version of the station file, which may have errors. */
  String bareStation(String text) {
    return RedactedToml.of(
        text, (key, value) -> KnownKeys.has(key) ? Secrets.shown(key, value, file) : Url.HIDDEN);
  }

  /** Each file, by a name under which the relative paths between them hold. */
  Map<Path, String> bare(String text, Consumer<String> leftOut) {
    Map<Path, String> files = new LinkedHashMap<>(Map.of(file, bareStation(text)));
    List<Path> curves = RedactedFiles.curves(file, text);
    for (Path curve : curves) {
      Path path = DataFile.of(curve, Sources.disk()).path();
      files.computeIfAbsent(
          path.normalize(),
          any ->
              table(curve, leftOut)
                  .map(table -> RedactedFiles.table(path, table, curves))
                  .orElse(null));
    }
    for (Path profile : ownProfiles(text)) {
      read(profile, leftOut)
          .ifPresent(toml -> files.putIfAbsent(profile, bareProfile(profile, toml)));
    }
    Path top = file.resolve("..").normalize();
    for (Path path : files.keySet()) {
      while (!path.startsWith(top)) {
        top = top.resolve("..").normalize();
      }
    }
    Map<Path, String> relative = new LinkedHashMap<>();
    for (Map.Entry<Path, String> each : files.entrySet()) {
      relative.put(top.relativize(each.getKey()), each.getValue());
    }
    return relative;
  }

  /** A slip may name any file as a curve, so one that is no table of numbers stays behind. */
  private Optional<String> table(Path curve, Consumer<String> leftOut) {
    Sources sources = Sources.disk();
    Path path = DataFile.of(curve, sources).path();
    boolean sound = true;
    try {
      CurveReader.read(curve, Fluid.WATER, sources);
    } catch (BadInput toldByTheDoctor) {
      sound = false;
    }
    String text = sources.texts().getOrDefault(path.toString(), "");
    if (sound || text.lines().filter(line -> line.matches(".*\\d[\\s,;|\"]+\\d.*")).count() > 1) {
      return Optional.of(text);
    }
    leftOut.accept(path + " is not there, or is no curve");
    return Optional.empty();
  }

  /** A sound profile has only known keys. Of another, those are known that a shipped one has. */
  private String bareProfile(Path profile, String text) {
    try {
      ProfileReader.read(profile);
      return RedactedToml.of(text, (key, value) -> value);
    } catch (BadInput toldByTheDoctor) {
      Set<List<String>> known = new HashSet<>();
      for (Path shipped : ProfileFiles.shipped().values()) {
        read(shipped, unreadable -> {})
            .ifPresent(toml -> RedactedToml.of(toml, (key, any) -> known.add(key)));
      }
      return RedactedToml.of(text, (key, value) -> known.contains(key) ? value : Url.HIDDEN);
    }
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException eitherIsMissing) {
      return false;
    }
  }

  private List<Path> ownProfiles(String text) {
    List<Path> shipped = List.copyOf(ProfileFiles.shipped().values());
    return RedactedFiles.values(text, "profile").stream()
        .flatMap(
            name ->
                ProfileFiles.isPath(name)
                    ? Sources.beside(file, name)
                    : Stream.ofNullable(ProfileFiles.own(file).get(name.strip())))
        .map(Path::normalize)
        .filter(profile -> shipped.stream().noneMatch(other -> isSame(other, profile)))
        .distinct()
        .toList();
  }
}
