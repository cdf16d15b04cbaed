package org.pumpctl.model.toml;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Decimal;
import org.pumpctl.model.text.Text;
import org.tomlj.MutableTomlTable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlInvalidTypeException;
import org.tomlj.TomlKeyValue;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import org.tomlj.TomlValue;

/**
 * Changes single values in a TOML text, and leaves its comments and its layout as they are. tomlj
 * parses, edits and writes; this adds what it lacks, such as the line on which it gives up.
 */
public final class TomlText {
  private TomlText() {}

  /**
   * For reading only. Throws {@link BadInput}, with a line but no file, where the library itself
   * gives up.
   */
  public static TomlParseResult parse(String text) {
    TomlParseResult whole = attempt(text);
    if (whole != null) {
      return whole;
    }
    int good = 0;
    int bad = text.length();
    while (bad - good > 1) {
      int middle = (good + bad) / 2;
      if (attempt(text.substring(0, middle)) == null) {
        bad = middle;
      } else {
        good = middle;
      }
    }
    throw new BadInput(
        "",
        (int) text.substring(0, bad).lines().count(),
        "",
        "not valid TOML; look for a quote or a bracket that is not closed, here or just above");
  }

  private static @Nullable TomlParseResult attempt(String text) {
    try {
      return Toml.parse(text, TomlParseOptions.sourceless());
    } catch (RuntimeException tooBroken) {
      return null;
    }
  }

  /** Any text as a dotted key. Parts that TOML would want in quotes may go without. */
  public static List<String> path(String key) {
    try {
      return Toml.parseDottedKey(key);
    } catch (IllegalArgumentException needsQuotes) {
      return List.of(key.split("\\.", -1));
    }
  }

  /** The key as TOML writes it, which {@link #path} reads back. */
  public static String key(List<String> path) {
    return Toml.joinKeyPath(path);
  }

  /** Each value as TOML writes it, by its {@link #key}. What cannot be parsed is left out. */
  public static Map<String, String> values(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    parse(text)
        .entryPathSet()
        .forEach(entry -> values.put(key(entry.getKey()), literal(entry.getValue())));
    return values;
  }

  /** Text, a number, a boolean or a list of those, as TOML writes it. */
  public static String literal(Object value) {
    if (value instanceof String text) {
      // The library would spell out each letter beyond ASCII, which nobody could then read.
      return text.codePoints()
          .mapToObj(
              c -> {
                String one = Character.toString(c);
                return c > 127 && Text.printable(one).equals(one) ? one : Toml.tomlEscape(one);
              })
          .collect(Collectors.joining("", "\"", "\""));
    }
    if (value instanceof TomlArray array) {
      return literal(array.toList());
    }
    return value instanceof List<?> list
        ? list.stream().map(TomlText::literal).collect(Collectors.joining(", ", "[", "]"))
        : value.toString();
  }

  /** What somebody has typed for a value, with or without quotes, as TOML writes it. */
  public static String typed(String value) {
    String text = value.strip();
    if (text.matches("(?i)true|false")) {
      return text.toLowerCase(Locale.ROOT);
    }
    if (Decimal.isNumber(text)) {
      return BigDecimal.valueOf(Decimal.parse(text, ",")).stripTrailingZeros().toPlainString();
    }
    if (!text.matches("(?s)[\\[\"'].*")) {
      return literal(text);
    }
    try {
      return literal(TomlValue.parse(text).get());
    } catch (RuntimeException e) {
      throw new BadInput(
          "a value is not whole; close each quote and bracket, as in [\"1 min\", \"5 min\"]");
    }
  }

  /** A {@link #literal} as a person would say it. */
  public static String plain(String literal) {
    return literal.startsWith("\"") ? TomlValue.parse(literal).getString() : literal;
  }

  /**
   * The text with a {@link #literal} at a key, or with null without that key. A broken text stays
   * as it is.
   */
  public static String with(String text, String key, @Nullable String literal) {
    if (parse(text).hasErrors()) {
      return text;
    }
    TomlParseResult toml = Toml.parse(text);
    List<String> path = path(key);
    try {
      if (toml.isTable(path)) {
        throw new BadInput(key + " is a table; name one of its keys");
      }
      if (literal == null) {
        remove(toml, path);
      } else {
        toml.set(path, TomlValue.parse(literal));
      }
    } catch (TomlInvalidTypeException | IllegalArgumentException e) {
      throw new BadInput(Text.quote(key) + " is not a key that can take this value");
    }
    return toml.toToml();
  }

  /** Its comments stay, and a table that is left with nothing goes. */
  private static void remove(MutableTomlTable toml, List<String> path) {
    TomlKeyValue entry = toml.entry(path);
    if (entry == null) {
      return;
    }
    entry.comments().forEach(comment -> toml.insertCommentBefore(path, comment.lines()));
    toml.remove(path);
    List<String> parent = path.subList(0, path.size() - 1);
    TomlTable table = parent.isEmpty() ? null : toml.getTable(parent);
    if (table != null && table.elements().isEmpty()) {
      remove(toml, parent);
    }
  }
}
