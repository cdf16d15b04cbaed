package org.pumpctl.model.data;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Rewrites the ways in which people and spreadsheets spell a time into the few that {@link
 * TimeStamp} reads. A java.time formatter takes one form in one language, and a file names neither.
 */
public final class DateSpelling {
  /** Loading the names of the months takes a moment, which most files need not wait for. */
  private static final class Names {
    static final Map<String, Set<Integer>> MONTHS = new HashMap<>();

    static {
      for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da")) {
        for (Month month : Month.values()) {
          for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            String name =
                month
                    .getDisplayName(style, Locale.forLanguageTag(language))
                    .toLowerCase(Locale.ROOT)
                    .replace(".", "");
            Stream.of(name, name.substring(0, 3))
                .forEach(
                    key ->
                        MONTHS.computeIfAbsent(key, any -> new HashSet<>()).add(month.getValue()));
          }
        }
      }
    }
  }

  private static final int LONGEST = 80;
  private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th|er|\\.)?";
  private static final String MONTH = "(?<month>\\p{L}{3,10})\\.?";
  private static final String GAP = "(?: de |,? |[-/])";
  private static final String WEEKDAY = "(?:[\\p{L}-]{2,13}\\.?,? )??";

  private static final List<Pattern> NAMED =
      Stream.of(
              DAY + GAP + MONTH + GAP + "(?<year>\\d{4}|\\d\\d)",
              MONTH + GAP + DAY + GAP + "(?<year>\\d{4})",
              "(?<year>\\d{4})" + GAP + MONTH + GAP + DAY)
          .map(date -> Pattern.compile(WEEKDAY + date + "(?<rest>(?:[ ,T].*)?)"))
          .toList();

  private static final List<Map.Entry<Pattern, String>> REWRITES =
      Stream.of(
              Map.entry("\\s+(?:at |um |- )?", " "),
              Map.entry("^(\\d{4})年(\\d\\d?)月(\\d\\d?)日 ?", "$1-$2-$3 "),
              Map.entry(
                  "^(\\d{4})(\\d\\d)(\\d\\d)[T ](\\d\\d):?(\\d\\d):?(\\d\\d)", "$1-$2-$3 $4:$5:$6"),
              Map.entry("^(\\d{4})(\\d\\d)(\\d\\d)[T ](\\d\\d):?(\\d\\d)", "$1-$2-$3 $4:$5"),
              Map.entry("^(\\d{1,4})\\. ?(\\d\\d?)\\. ?(\\d{1,4})\\.?(?= |$)", "$1.$2.$3"),
              Map.entry("(?i) ?([ap])\\. ?m\\.?", " $1m"),
              Map.entry("(?i)(^| )(\\d\\d?) ?([ap]m)", "$1$2:00 $3"),
              Map.entry("(^| )(\\d\\d?)h(\\d\\d)$", "$1$2:$3"),
              Map.entry("(:\\d\\d),(\\d+)", "$1.$2"),
              Map.entry("(:\\d\\d) (?:Uhr|h)$", "$1"),
              Map.entry(" ?(?:GMT|UTC)(?=[+-])", ""),
              Map.entry("GMT$", "UTC"))
          .map(rule -> Map.entry(Pattern.compile(rule.getKey()), rule.getValue()))
          .toList();

  private static final Pattern USUAL = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ][\\d:]+");
  private static final Pattern AFTER_WEEKDAY =
      Pattern.compile("^\\p{L}{2,10}\\.?,? (?=\\d{1,4}[-/.]\\d)");

  private DateSpelling() {}

  /** Text that it does not know is given back as it is. */
  public static String plain(String cell) {
    if (cell.length() > LONGEST || USUAL.matcher(cell).matches()) {
      return cell;
    }
    String text = cell;
    for (Map.Entry<Pattern, String> rule : REWRITES) {
      text = rule.getKey().matcher(text).replaceAll(rule.getValue());
    }
    for (Pattern form : NAMED) {
      Matcher date = form.matcher(text);
      Set<Integer> months =
          date.matches() ? Names.MONTHS.get(date.group("month").toLowerCase(Locale.ROOT)) : null;
      if (months != null && months.size() == 1) {
        String year = date.group("year");
        return (year.length() == 2 ? "20" : "")
            + year
            + "-"
            + months.iterator().next()
            + "-"
            + date.group("day")
            + date.group("rest");
      }
    }
    return AFTER_WEEKDAY.matcher(text).replaceFirst("").strip();
  }
}
