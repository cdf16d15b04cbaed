package org.pumpctl.model.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Wording shared by messages. */
public final class Text {
  private static final int LONGEST_QUOTE = 60;

  private Text() {}

  /** Spells out control characters, so that users' text cannot forge a line or move a cursor. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (isInvisible(c)) {
                out.append(String.format(Locale.ROOT, "\\u%04x", c));
              } else {
                out.appendCodePoint(c);
              }
            });
    return out.toString();
  }

  private static boolean isInvisible(int codePoint) {
    int type = Character.getType(codePoint);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }

  /** Users' text in quotes, cut short where it is long, and with no address's secret. */
  public static String quote(String text) {
    return '"' + printable(shorten(Addresses.hideAddresses(text), LONGEST_QUOTE)) + '"';
  }

  /** So many characters of a text, and three dots if there were more. */
  public static String shorten(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    return text.substring(0, Character.isLowSurrogate(text.charAt(most)) ? most - 1 : most) + "...";
  }

  /** A number to at most the given decimals, with no trailing zeros and no exponent. */
  public static String number(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "unknown";
    }
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** A span of time in the unit that a person would choose. */
  public static String duration(double seconds) {
    if (seconds < 1) {
      return number(seconds, 2) + " s";
    }
    if (seconds < 120) {
      return number(seconds, 0) + " s";
    }
    if (seconds < 7200) {
      return number(seconds / 60, 0) + " min";
    }
    return seconds < 172_800
        ? number(seconds / 3600, 1) + " h"
        : number(seconds / 86_400, 1) + " d";
  }

  /** A count with its noun: "1 pump", "2 pumps". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Swapping two letters costs two edits, which is too many for a short word. */
  private static List<Integer> letters(String word) {
    return word.chars().sorted().boxed().toList();
  }

  /** The likeliest intended word as a question, or else all the choices. */
  public static String suggest(String word, Collection<String> choices) {
    String typed = word.toLowerCase(Locale.ROOT);
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return choices.stream()
        .filter(
            choice ->
                distance.apply(typed, choice) <= Math.max(1, choice.length() / 3)
                    || (typed.length() >= 4 && choice.contains(typed))
                    || letters(typed).equals(letters(choice)))
        .min(Comparator.comparingInt(choice -> distance.apply(typed, choice)))
        .map(choice -> "did you mean " + choice + "?")
        .orElse(
            choices.isEmpty() ? "none is defined" : "use one of: " + String.join(", ", choices));
  }

  /** A failure in words, without the name of its class. */
  public static String explain(IOException failure) {
    if (failure instanceof FileSystemException known && known.getReason() == null) {
      return known.getFile()
          + (failure instanceof AccessDeniedException
              ? ": permission is denied"
              : " is missing or in the way");
    }
    return String.valueOf(failure.getMessage());
  }
}
