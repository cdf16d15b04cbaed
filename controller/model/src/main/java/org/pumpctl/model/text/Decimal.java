package org.pumpctl.model.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads numbers written with a decimal point or a decimal comma. Java's NumberFormat would guess
 * where 1,500 is ambiguous, and skip a misplaced mark.
 */
public final class Decimal {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,30}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d{1,3})?");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([ '\u2019.,])\\d{3}(?:\\1\\d{3})*(?:([.,])\\d+)?");
  private static final double LARGEST = 1e12;
  private static final double SMALLEST = 1e-12;

  private Decimal() {}

  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** Whether the mark in a number might group thousands, as in 1,500. */
  public static boolean mayGroupThousands(String text) {
    return MAYBE_THOUSANDS.matcher(text).matches();
  }

  /** The mark that groups a number's thousands, where it can be nothing else; else empty. */
  public static String groupingMark(String text) {
    Matcher grouped = GROUPED.matcher(text);
    boolean sure =
        text.length() <= 40
            && grouped.matches()
            && !grouped.group(1).equals(grouped.group(2))
            && !isNumber(text);
    return sure ? grouped.group(1) : "";
  }

  /** A number without the marks that group its thousands, where those can be nothing else. */
  public static String ungrouped(String text) {
    return text.replace(groupingMark(text), "");
  }

  /**
   * The value of a number.
   *
   * @param groupingMarks those of "," and "." that could be read as grouping thousands here
   */
  public static double parse(String text, String groupingMarks) {
    if (!isNumber(text)) {
      throw new BadInput(
          Text.quote(text) + " is not a number; write one such as 1500.5, with no thousands mark");
    }
    if (mayGroupThousands(text) && groupingMarks.indexOf(text.charAt(text.length() - 4)) >= 0) {
      throw new BadInput(
          Text.quote(text)
              + " is ambiguous; write "
              + text.replaceAll("[.,]", "")
              + " or "
              + (text.contains(",") ? text.replace(',', '.') : text.replace('.', ',')));
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    if (Math.abs(value) > LARGEST) {
      throw new BadInput(Text.quote(text) + " is too large");
    }
    return Math.abs(value) < SMALLEST ? 0 : value;
  }
}
