package org.pumpctl.model.config;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pumpctl.model.config.table.ResourceClaims;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.key.StationKeys;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Setting;
import org.pumpctl.model.toml.TomlText;
import org.pumpctl.model.units.Dimension;

/**
 * A version of the configuration: a station file as it was at one time, and what it meant.
 *
 * @param texts the file and its curves, by path
 * @param settings every key that has a meaning in this station, whether it is written or not
 * @param hazards errors that were let pass, as a release has run with them; see {@link
 *     Sources#forStartup}
 * @param pins what uses each of the Pi's pins
 */
public record Configuration(
    Path file,
    Map<String, String> texts,
    Station station,
    List<Setting> settings,
    List<Problem> warnings,
    List<Problem> hazards,
    Map<String, ResourceClaims.Owner> pins) {
  public String text() {
    return Objects.requireNonNull(texts.get(file.toString()));
  }

  /** The path of a dotted key, in which a name with dots or spaces needs no quotes. */
  public List<String> path(String typed) {
    String key = typed.strip();
    for (Setting setting : settings) {
      for (int depth = setting.path().size(); depth > 0; depth--) {
        if (String.join(".", setting.path().subList(0, depth)).equals(key)) {
          return setting.path().subList(0, depth);
        }
      }
    }
    return TomlText.path(key);
  }

  /**
   * The settings at or under a path. Throws {@link BadInput}, with a suggestion, if there is none.
   */
  public List<Setting> under(List<String> path) {
    List<Setting> found =
        settings.stream().filter(s -> Collections.indexOfSubList(s.path(), path) == 0).toList();
    if (found.isEmpty()) {
      throw unknown(path);
    }
    return found;
  }

  private BadInput unknown(List<String> path) {
    String last = path.get(path.size() - 1);
    List<String> namesakes =
        settings.stream()
            .filter(s -> s.path().get(s.path().size() - 1).equals(last))
            .map(Setting::key)
            .limit(3)
            .toList();
    int depth = settings.stream().mapToInt(s -> shared(s.path(), path)).max().orElse(0);
    List<String> siblings =
        settings.stream()
            .filter(s -> shared(s.path(), path) == depth && s.path().size() > depth)
            .map(s -> s.path().get(depth))
            .distinct()
            .toList();
    return new BadInput(
        Text.quote(String.join(".", path))
            + " is not a key of this station; "
            + (namesakes.isEmpty() || path.size() > 1
                ? Text.suggest(path.get(depth), siblings)
                : "did you mean " + String.join(" or ", namesakes) + "?"));
  }

  private static int shared(List<String> one, List<String> other) {
    return Arrays.mismatch(one.toArray(), other.toArray());
  }

  /** What {@code station.kind} says. */
  public Optional<InstallationKind> kind() {
    return settings.stream()
        .filter(setting -> setting.key().equals(StationKeys.KIND.path()))
        .map(setting -> Dimension.plain(String.valueOf(setting.value())).replace(" ", ""))
        .flatMap(
            text ->
                Arrays.stream(InstallationKind.values())
                    .filter(kind -> kind.word().equalsIgnoreCase(text)))
        .findFirst();
  }
}
