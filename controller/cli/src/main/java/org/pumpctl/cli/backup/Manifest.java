package org.pumpctl.cli.backup;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pumpctl.box.settings.SecretChanges;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.toml.TomlText;

/**
 * What a backup holds. It is stored under these names. Each file of the settings is an entry {@code
 * settings/N}, by its place in {@code files}, and each of the state folder is under {@code state/}.
 *
 * @param stations the station files, by their whole paths
 * @param files those, and every file that they name
 */
record Manifest(int format, String clock, List<String> stations, List<String> files) {
  static final String NAME = "pumpctl-backup.json";
  static final int FORMAT = 1;
  static final String SETTINGS = "settings/";
  static final String STATE = "state/";

  /**
   * Those of a station's own folder, in the order in which they are copied. What only waits to be
   * sent is left out.
   */
  static final List<String> STATE_FILES =
      List.of(
          "state.json", SecretChanges.FILE, "mqtt/announced.json", "history.db", "history.db-wal");

  /** The logs of an earlier release, which has not been run since the upgrade. */
  static final String OLD_LOGS = "(events|days|changes)/\\d{9}\\.jsonl";

  /** The lowest folder that has all of the station files. */
  Path folder() {
    Path top = Path.of(stations.get(0)).resolve("..").normalize();
    for (String station : stations) {
      while (!Path.of(station).startsWith(top)) {
        top = top.resolve("..").normalize();
      }
    }
    return top;
  }

  /**
   * The file that each key of a station file may name. A curve or a price file may be followed by
   * {@code #} and its column.
   */
  static Map<String, Path> named(Path station, String text, Predicate<Path> isFile) {
    Map<String, Path> named = new LinkedHashMap<>();
    TomlText.values(text)
        .forEach(
            (key, literal) -> {
              String value = TomlText.plain(literal);
              Stream.of(value, value.replaceFirst("#.*", ""))
                  .flatMap(name -> Sources.beside(station, name))
                  .map(Path::normalize)
                  .filter(isFile)
                  .findFirst()
                  .ifPresent(file -> named.put(key, file));
            });
    return named;
  }
}
