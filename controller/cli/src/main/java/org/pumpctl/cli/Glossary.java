package org.pumpctl.cli;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.model.file.Shipped;

/** The manual's glossary from the trade's words to the keys, which the program carries with it. */
final class Glossary {
  /** Its keys may be the start of several, as "profiles" is. */
  record Entry(List<String> words, List<String> keys) {}

  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| ([^|]+) \\|[^|]*\\|([^|]*`[^|]*)\\|$");
  private static final Pattern KEY = Pattern.compile("`([^`]+)`");

  private Glossary() {}

  static List<Entry> all() {
    return ROW.matcher(Shipped.resource("/glossary.md"))
        .results()
        .map(
            row ->
                new Entry(
                    List.of(row.group(1).split(", ", -1)),
                    KEY.matcher(row.group(2)).results().map(key -> key.group(1)).toList()))
        .toList();
  }

  /** Those for a word of the trade, whatever its case, hyphens, spaces and plural. */
  static List<String> keysFor(String typed) {
    List<String> exact = keys(typed, Stream::of);
    return !exact.isEmpty() ? exact : keys(typed, words -> Stream.of(words.split("[ -]", -1)));
  }

  private static List<String> keys(String typed, Function<String, Stream<String>> parts) {
    String wanted = bare(typed);
    return all().stream()
        .filter(
            entry ->
                entry.words().stream().flatMap(parts).map(Glossary::bare).anyMatch(wanted::equals))
        .flatMap(entry -> entry.keys().stream())
        .distinct()
        .toList();
  }

  private static String bare(String words) {
    return words
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\d]", "")
        .replaceFirst("(?<=ch|sh)es$|(?<=...)s$", "");
  }
}
