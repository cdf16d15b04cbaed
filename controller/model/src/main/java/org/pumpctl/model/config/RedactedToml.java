package org.pumpctl.model.config;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Url;
import org.pumpctl.model.toml.Secrets;
import org.pumpctl.model.toml.TomlText;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * Writes a TOML text anew from its keys and values, so that no comment comes along. Each key stays
 * on its line, where an error names it. Of a line that cannot be parsed, only the key is left.
 */
public final class RedactedToml {
  private static final Pattern KEY = Pattern.compile("\\s*([a-z_.]{1,40})\\s*=");

  private final List<String> source;
  private final BiFunction<List<String>, Object, Object> shown;
  private final NavigableMap<Integer, String> lines = new TreeMap<>();

  private RedactedToml(String text, BiFunction<List<String>, Object, Object> shown) {
    source = text.lines().toList();
    this.shown = shown;
  }

  /** Each value is written as {@code shown} gives it, from its key's path and the value. */
  public static String of(String text, BiFunction<List<String>, Object, Object> shown) {
    RedactedToml bare = new RedactedToml(text, shown);
    bare.read(text);
    return IntStream.rangeClosed(1, bare.lines.isEmpty() ? 0 : bare.lines.lastKey())
        .mapToObj(number -> bare.lines.getOrDefault(number, "") + "\n")
        .collect(Collectors.joining());
  }

  private void read(String text) {
    try {
      TomlParseResult toml = TomlText.parse(text);
      table(List.of(), toml);
      toml.errors().forEach(error -> broken(error.position().line()));
    } catch (BadInput givenUp) {
      int line = Math.max(1, givenUp.problems().get(0).line());
      read(String.join("\n", source.subList(0, line - 1)));
      broken(line);
    }
  }

  private void broken(int line) {
    Matcher key = KEY.matcher(sourceLine(line));
    lines.putIfAbsent(line, (key.lookingAt() ? key.group(1) + " = " : "") + Url.HIDDEN);
  }

  private String sourceLine(int line) {
    return line < 1 || line > source.size() ? "" : source.get(line - 1).strip();
  }

  private static int line(@Nullable TomlPosition position) {
    return position == null ? 0 : position.line();
  }

  private void table(List<String> path, TomlTable table) {
    for (var entry : table.entrySet()) {
      List<String> below = below(path, entry.getKey());
      int line = line(table.inputPositionOf(List.of(entry.getKey())));
      boolean header = sourceLine(line).startsWith("[");
      if (header && entry.getValue() instanceof TomlTable inner) {
        lines.put(line, "[" + key(below, 0) + "]");
        table(below, inner);
      } else if (header && entry.getValue() instanceof TomlArray array) {
        for (int i = 0; i < array.size(); i++) {
          lines.put(line(array.inputPositionOf(i)), "[[" + key(below, 0) + "]]");
          table(below, array.getTable(i));
        }
      } else {
        lines.put(line, pair(below, entry.getValue()));
      }
    }
  }

  private String pair(List<String> path, Object value) {
    return key(path, path.size() - 1) + " = " + value(path, value);
  }

  private String value(List<String> path, Object value) {
    if (value instanceof TomlTable table) {
      return table.entrySet().stream()
          .map(entry -> pair(below(path, entry.getKey()), entry.getValue()))
          .collect(Collectors.joining(", ", "{ ", " }"));
    }
    return value instanceof TomlArray array
        ? array.toList().stream()
            .map(element -> value(path, element))
            .collect(Collectors.joining(", ", "[", "]"))
        : TomlText.literal(shown.apply(path, value));
  }

  private static String key(List<String> path, int from) {
    return Secrets.shownKey(path).stream()
        .skip(from)
        .map(part -> part.matches("[\\w-]+") ? part : TomlText.literal(part))
        .collect(Collectors.joining("."));
  }

  private static List<String> below(List<String> path, String key) {
    return Stream.concat(path.stream(), Stream.of(key)).toList();
  }
}
