package org.pumpctl.link.homeassistant;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts users' names into Home Assistant's ids and Jinja templates, where they stay text. */
final class Templates {
  private Templates() {}

  /**
   * Any name as one that Home Assistant takes in a topic or an id. Different names stay different.
   */
  static String slug(String name) {
    return name.matches("[A-Za-z0-9_-]+")
        ? name
        : name.replaceAll("[^A-Za-z0-9_-]", "_") + "-" + Integer.toHexString(name.hashCode());
  }

  /** A name as a Jinja subscript. */
  static String at(String name) {
    return "['" + escaped(name.codePoints(), "\\U%08x") + "']";
  }

  /** A name as a JSON string in the plain text of a template. */
  static String quoted(String name) {
    return '"' + escaped(name.chars(), "\\u%04x") + '"';
  }

  private static String escaped(IntStream letters, String escape) {
    return letters
        .mapToObj(
            c ->
                c < 128 && (Character.isLetterOrDigit(c) || c == '_')
                    ? Character.toString(c)
                    : String.format(Locale.ROOT, escape, c))
        .collect(Collectors.joining());
  }
}
