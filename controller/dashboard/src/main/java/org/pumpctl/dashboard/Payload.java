package org.pumpctl.dashboard;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/**
 * A JSON object that anyone may have written. A member of the wrong kind reads as absent, and every
 * text and list is cut to a size.
 */
record Payload(Map<?, ?> object) {
  static final Payload EMPTY = new Payload(Map.of());

  /** As in a station file. */
  static final int LONGEST_NAME = 64;

  private static final int LONGEST_SENTENCE = 500;

  /** No quantity of a station is larger, and sums of such numbers stay finite. */
  private static final double LARGEST = 1e15;

  /** In the year 5138. A browser reads only some ways to write a year of five digits. */
  private static final long LAST_SECOND = 100_000_000_000L;

  /** Text that is not a JSON object has no members. */
  static Payload parse(String text) {
    return BadInput.attempt(() -> new Payload(Members.parse(text).object())).orElse(EMPTY);
  }

  /** With invisible characters spelled out, so that none can hide or reorder others. */
  static String shown(String text, int longest) {
    String visible = Text.printable(cut(text, longest));
    return cut(visible, longest);
  }

  private static String cut(String text, int longest) {
    return text.codePointCount(0, text.length()) <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "…";
  }

  /** NaN if it is absent. */
  double number(String key) {
    return object.get(key) instanceof Number number && Math.abs(number.doubleValue()) <= LARGEST
        ? number.doubleValue()
        : Double.NaN;
  }

  /** A number, or 1 or 0 for a flag. */
  double amount(String key) {
    return object.get(key) instanceof Boolean flag ? (flag ? 1 : 0) : number(key);
  }

  @Nullable Boolean flag(String key) {
    return object.get(key) instanceof Boolean flag ? flag : null;
  }

  boolean is(String key) {
    return Objects.equals(flag(key), true);
  }

  @Nullable String name(String key) {
    return object.get(key) instanceof String text ? shown(text, LONGEST_NAME) : null;
  }

  @Nullable String sentence(String key) {
    return object.get(key) instanceof String text ? shown(text, LONGEST_SENTENCE) : null;
  }

  /** Null unless it is one of the given words. */
  @Nullable String word(String key, String... words) {
    return object.get(key) instanceof String text && List.of(words).contains(text) ? text : null;
  }

  @Nullable Instant instant(String key) {
    return parseInstant(Objects.requireNonNullElse(name(key), ""));
  }

  @Nullable LocalDate date(String key) {
    Instant midnight = parseInstant(name(key) + "T00:00:00Z");
    return midnight == null ? null : LocalDate.ofInstant(midnight, ZoneOffset.UTC);
  }

  private static @Nullable Instant parseInstant(String text) {
    try {
      Instant instant = Instant.parse(text);
      return instant.getEpochSecond() >= 0 && instant.getEpochSecond() < LAST_SECOND
          ? instant
          : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  Payload child(String key) {
    return of(object.get(key));
  }

  /** The first so many keys that could be names in a station file. */
  List<String> keys(int most) {
    return names(object.keySet().stream(), most);
  }

  List<String> names(String key, int most) {
    return names(list(key).stream(), most);
  }

  private static List<String> names(Stream<?> values, int most) {
    return values
        .filter(String.class::isInstance)
        .map(value -> shown((String) value, LONGEST_NAME))
        .distinct()
        .limit(most)
        .toList();
  }

  Stream<Payload> children(String key) {
    return list(key).stream().filter(Map.class::isInstance).map(Payload::of);
  }

  private List<?> list(String key) {
    return object.get(key) instanceof List<?> list ? list : List.of();
  }

  private static Payload of(@Nullable Object value) {
    return value instanceof Map<?, ?> map ? new Payload(map) : EMPTY;
  }
}
