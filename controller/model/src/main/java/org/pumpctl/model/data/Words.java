package org.pumpctl.model.data;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Text reduced to its words, so that case, accents and punctuation do not matter. Java's Collator
 * ignores those too, but only compares whole strings.
 */
public final class Words {
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern BETWEEN = Pattern.compile("[^\\p{L}\\p{N}]+");

  private Words() {}

  /** "Förderhöhe_H" gives "forderhohe h". */
  public static String of(String text) {
    String bare = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    return BETWEEN
        .matcher(bare.toLowerCase(Locale.ROOT).replace("ß", "ss"))
        .replaceAll(" ")
        .strip();
  }

  /** Finds any of some alternatives as whole words in what {@link #of} gives. */
  public static Pattern anyOf(String alternatives) {
    return Pattern.compile("(?<![^ ])(?:" + alternatives + ")(?![^ ])");
  }
}
