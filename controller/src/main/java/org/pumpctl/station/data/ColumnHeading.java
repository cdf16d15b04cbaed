package org.pumpctl.station.data;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.Internal;
import org.pumpctl.station.Dimension;

/** A CSV heading, split into its name and its unit: "flow (l/s)", "Head [m]" or "flow_m3/h". */
@Internal
public record ColumnHeading(int column, String text, String name, String unit) {
  private static final Pattern BRACKETED = Pattern.compile("([^(\\[]*)[(\\[](.*)[)\\]]");
  private static final Pattern TRAILING = Pattern.compile("(.*[^\\s_,])(?:[\\s_,]+)([^\\s_,]+)");
  private static final int LONGEST = 200;

  static ColumnHeading of(int column, String text) {
    if (text.length() > LONGEST) {
      return new ColumnHeading(column, text, "", "");
    }
    Matcher parts = BRACKETED.matcher(text);
    if (!parts.matches()) {
      parts = TRAILING.matcher(text);
      if (!parts.matches() || !isUnit(parts.group(2))) {
        return new ColumnHeading(column, text, words(text), "");
      }
    }
    return new ColumnHeading(column, text, words(parts.group(1)), parts.group(2).strip());
  }

  private static boolean isUnit(String word) {
    return Dimension.ofUnit(word).isPresent();
  }

  private static String words(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_#-]+", " ").strip();
  }
}
