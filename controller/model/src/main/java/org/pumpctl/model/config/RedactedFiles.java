package org.pumpctl.model.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pumpctl.model.data.curve.CurveReader;
import org.pumpctl.model.data.curve.EpanetCurves;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.key.PumpKeys;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.Secrets;

/** A station's files as others may see them: they mean the same, with no secret and no comment. */
public final class RedactedFiles {
  /** From a # on, unless that is a spreadsheet's #N/A; or a title, which has words and no cells. */
  private static final Pattern TABLE_COMMENT =
      Pattern.compile(
          "^\\W*#.*|\\s*(?<![^\\s,;|\"])#(?![A-Z]+[/!?]).*|^(?!.*(?:[,;|\\t]|  ))\\s*\\p{L}.*");

  private static final Pattern EPANET_COMMENT = Pattern.compile("\\s*;.*");

  private RedactedFiles() {}

  /** For the files of a sound station, by their paths, as {@link Configuration#texts} has them. */
  public static Map<String, String> of(String station, Map<String, String> texts) {
    List<Path> curves = curves(Path.of(station), texts.getOrDefault(station, ""));
    Map<String, String> bare = new LinkedHashMap<>();
    texts.forEach(
        (name, text) ->
            bare.put(
                name,
                name.equals(station) || ProfileFiles.isPath(name)
                    ? RedactedToml.of(text, (key, value) -> Secrets.shown(key, value, null))
                    : table(Path.of(name), text, curves)));
    return bare;
  }

  /** Each curve that a station file names, with its choices, whatever else is wrong in the file. */
  public static List<Path> curves(Path station, String text) {
    return values(text, PumpKeys.CURVE.name()).stream()
        .flatMap(name -> Sources.beside(station, name))
        .toList();
  }

  /** The text of each key of that name, in any table, whatever else is wrong in the file. */
  public static List<String> values(String text, String name) {
    List<String> found = new ArrayList<>();
    RedactedToml.of(
        text, (key, value) -> key.get(key.size() - 1).equals(name) && found.add(value.toString()));
    return found;
  }

  /**
   * A data file without its comments. One stays if any of the {@code curves} would read otherwise
   * without it, as when it holds the headings.
   */
  public static String table(Path file, String text, List<Path> curves) {
    Pattern comment = EpanetCurves.recognises(text) ? EPANET_COMMENT : TABLE_COMMENT;
    List<String> whole = List.of(text.split("\r\n?|\n", -1));
    List<String> bare = whole.stream().map(line -> comment.matcher(line).replaceFirst("")).toList();
    if (bare.equals(whole)) {
      return text;
    }
    List<?> points = points(file, whole, curves);
    if (points.isEmpty() || points.equals(points(file, bare, curves))) {
      return String.join("\n", bare);
    }
    List<String> kept = new ArrayList<>(whole);
    for (int i = 0; i < kept.size(); i++) {
      if (!kept.set(i, bare.get(i)).equals(bare.get(i))
          && !points.equals(points(file, kept, curves))) {
        kept.set(i, whole.get(i));
      }
    }
    return String.join("\n", kept);
  }

  private static List<?> points(Path file, List<String> lines, List<Path> curves) {
    Map<String, String> texts = Map.of(file.toString(), String.join("\n", lines));
    return curves.stream().distinct().flatMap(curve -> points(curve, texts).stream()).toList();
  }

  private static Optional<List<?>> points(Path curve, Map<String, String> texts) {
    try {
      PumpCurve read = CurveReader.read(curve, Fluid.WATER, Sources.recorded(texts));
      return Optional.of(List.of(curve, read.heads(), read.powers()));
    } catch (BadInput brokenOrInAnotherFile) {
      return Optional.empty();
    }
  }
}
