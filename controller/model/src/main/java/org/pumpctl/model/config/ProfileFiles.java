package org.pumpctl.model.config;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.pumpctl.model.file.Shipped;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.key.DriveKeys;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;

/** Finds drive profiles by name. */
public final class ProfileFiles {
  private static final String SUFFIX = ".toml";

  private ProfileFiles() {}

  /** The profiles that come with the program, by name. */
  public static NavigableMap<String, Path> shipped() {
    return in(Shipped.config("drives"), Sources.disk());
  }

  public static boolean isPath(String nameOrPath) {
    return nameOrPath.toLowerCase(Locale.ROOT).endsWith(SUFFIX);
  }

  public static String unknown(String name, Collection<String> known) {
    return Text.quote(name) + " is not a known drive profile; " + Text.suggest(name, known);
  }

  /** The file that a drive's {@code profile} means. A station's own outranks a shipped one. */
  public static Path resolve(Section drive) {
    String name = drive.get(DriveKeys.PROFILE);
    Path file = null;
    if (!drive.sources().onDisk()) {
      return Path.of("");
    }
    if (name != null && isPath(name)) {
      file = drive.value(DriveKeys.PROFILE).file();
    } else if (name != null) {
      Map<String, Path> known = in(Shipped.config("drives"), drive.sources());
      known.putAll(own(drive.source(), drive.sources()));
      file = known.get(name.strip());
      if (file == null) {
        drive.error(DriveKeys.PROFILE, unknown(name, known.keySet()));
      }
    }
    return Objects.requireNonNullElse(file, Path.of(""));
  }

  /** The profiles that lie with a station file, by name. */
  public static NavigableMap<String, Path> own(Path stationFile) {
    return own(stationFile, Sources.disk());
  }

  private static NavigableMap<String, Path> own(Path stationFile, Sources sources) {
    NavigableMap<String, Path> own = in(stationFile.resolveSibling("../drives"), sources);
    own.putAll(in(stationFile.resolveSibling("drives"), sources));
    return own;
  }

  private static NavigableMap<String, Path> in(Path folder, Sources sources) {
    NavigableMap<String, Path> found = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : sources.namesIn(folder)) {
      if (isPath(name) && !name.startsWith(".")) {
        found.put(name.substring(0, name.length() - SUFFIX.length()), folder.resolve(name));
      }
    }
    return found;
  }
}
