package org.pumpctl.box.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.key.SensorKeys;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Setting;
import org.pumpctl.model.toml.TomlText;
import org.pumpctl.model.units.Dimension;

/** Catches slips of the finger that a station file's own rules let through, or explain badly. */
public final class TypoCheck {
  private static final double STARTLING = 8;

  private TypoCheck() {}

  /**
   * Refuses a key under a pump or a table that is not there. The reader judges the last part of one
   * to be set.
   */
  static void require(Configuration now, List<String> path, boolean whole) {
    now.under(whole || path.size() == 1 ? path : path.subList(0, path.size() - 1));
  }

  /** What is doubtful about a change, although it is valid. */
  public static List<String> doubts(Configuration before, Configuration after) {
    Set<String> known = before.warnings().stream().map(Problem::key).collect(Collectors.toSet());
    List<String> doubts = new ArrayList<>();
    after.warnings().stream()
        .filter(warning -> !known.contains(warning.key()))
        .forEach(warning -> doubts.add(warning.key() + ": " + warning.message()));
    for (Edit edit : Edit.between(before.text(), after.text())) {
      List<String> path = TomlText.path(edit.key());
      Object was = value(before, path);
      double ratio = size(value(after, path)) / size(was);
      if (ratio > 0
          && Double.isFinite(ratio)
          && Math.max(ratio, 1 / ratio) >= STARTLING
          && !edit.key().endsWith("." + SensorKeys.OFFSET.name())) {
        doubts.add(
            edit.key()
                + ": this is "
                + Text.number(ratio, 3)
                + " times the "
                + was
                + " before; if the unit or the decimal point has slipped, pumpctl undo takes it back");
      }
      if (path.size() == 2 && path.get(0).equals("pump_defaults")) {
        after.station().pumps().stream()
            .map(pump -> List.of("pumps", pump.name(), path.get(1)))
            .filter(
                own ->
                    after.settings().stream()
                        .anyMatch(s -> s.path().equals(own) && s.origin() == Setting.Origin.FILE))
            .forEach(
                own ->
                    doubts.add(String.join(".", own) + " is set too, and overrides this default"));
      }
    }
    return doubts;
  }

  private static @Nullable Object value(Configuration configuration, List<String> path) {
    return configuration.settings().stream()
        .filter(setting -> setting.path().equals(path))
        .map(Setting::value)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static double size(@Nullable Object value) {
    if (value instanceof String text) {
      try {
        return Dimension.of(text).map(kind -> kind.parse(text)).orElse(Double.NaN);
      } catch (BadInput onlyAName) {
        return Double.NaN;
      }
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
