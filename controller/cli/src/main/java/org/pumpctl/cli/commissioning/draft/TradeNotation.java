package org.pumpctl.cli.commissioning.draft;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;

/** Rewrites what stands on nameplates and tape measures, such as 1-1/2 hp or 5' 6", as decimals. */
final class TradeNotation {
  private static final Pattern FRACTION =
      Pattern.compile("(?<![\\w./])(?:(\\d{1,4})[ -]+)?(\\d{1,2})[/\u2044]([1-9]\\d?)(?![\\d./])");
  private static final Pattern FEET_AND_INCHES =
      Pattern.compile("(\\d{1,5}) ?ft[ -]*(\\d{1,2}(?:\\.\\d+)?) ?in");

  private TradeNotation() {}

  static String plain(String typed) {
    // Folding would join 1½ into 11/2.
    String text = Dimension.plain(typed.replaceAll("(?<=\\d)(?=\\p{No})", " "));
    text = FRACTION.matcher(text).replaceAll(TradeNotation::decimal);
    text = text.replaceAll("(?<=\\d) ?(\"|'')", " in").replaceAll("(?<=\\d) ?'(?!\\d{3})", " ft");
    Matcher both = FEET_AND_INCHES.matcher(text);
    return both.matches()
        ? Text.number(Double.parseDouble(both.group(1)) + Double.parseDouble(both.group(2)) / 12, 3)
            + " ft"
        : text;
  }

  private static String decimal(MatchResult parts) {
    double whole = parts.group(1) == null ? 0 : Double.parseDouble(parts.group(1));
    return Text.number(
        whole + Double.parseDouble(parts.group(2)) / Double.parseDouble(parts.group(3)), 4);
  }
}
