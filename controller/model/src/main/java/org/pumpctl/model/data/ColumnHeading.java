package org.pumpctl.model.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table's heading, as it is written.
 *
 * @param unitBelow a unit from a row of units, the first cell or a note; empty if there is none
 */
public record ColumnHeading(int column, int line, String text, String unitBelow) {
  private static final int LONGEST = 200;
  private static final int MOST_UNIT_WORDS = 4;
  private static final Pattern BRACKETED =
      Pattern.compile("\\[([^\\[\\]]*)]|\\(((?:[^()]|\\([^()]*\\))*)\\)|\\{([^{}]*)}");
  private static final Pattern GAP =
      Pattern.compile("[\\s_,:#]+|-(?!\\d)|(?<=\\p{Ll}{3})(?=\\p{Lu})|(?<=[\\p{L}.])(?=%)");

  /** After one of these, a unit belongs to something else: "head 150 mm", "time of day". */
  private static final Pattern QUALIFIER =
      Pattern.compile("(?i)\\d[\\d./]+|of|per|pro|par|por|de|del|du|mega|kilo|milli|k");

  /** The name as {@link Words} gives it, and the unit as it is written. */
  record Parts(String name, String unit) {}

  /**
   * Splits "flow (l/s)", "Head in m", "flow_m3_h", "H/m" or "feet of head".
   *
   * @param suits whether a unit is one that the column could have
   * @param isName whether a word is one of the column's names, though it may be a unit too
   */
  Parts split(Predicate<String> suits, Predicate<String> isName) {
    if (text.length() > LONGEST) {
      return new Parts("", "?");
    }
    String other = "";
    Matcher bracket = BRACKETED.matcher(text);
    while (bracket.find()) {
      String inner = text.substring(bracket.start() + 1, bracket.end() - 1).strip();
      String unit = inner.replaceFirst("(?i)^(?:in|en) (?=.)", "");
      if (suits.test(unit)) {
        return new Parts(
            name(text.substring(0, bracket.start()) + " " + text.substring(bracket.end())), unit);
      }
      other = isName.test(Words.of(inner)) && !UnitSpelling.isUnit(inner) ? other : inner;
    }
    String outside = BRACKETED.matcher(text).replaceAll(" ");
    if (!other.isEmpty() && UnitSpelling.isUnit(other)) {
      return new Parts(name(outside), other);
    }
    Parts parts = unbracketed(words(outside), suits, isName);
    if (parts.unit().isEmpty()) {
      return new Parts(parts.name(), other.isEmpty() ? unitBelow : other);
    }
    // What stands in brackets may change the unit, as "(UK)" or "(x 1000)" do.
    return other.isEmpty() ? parts : new Parts(parts.name(), parts.unit() + " " + other);
  }

  private static List<String> words(String text) {
    return GAP.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }

  private static String name(String text) {
    return Words.of(String.join(" ", words(text)));
  }

  private static Parts unbracketed(
      List<String> words, Predicate<String> suits, Predicate<String> isName) {
    int count = words.size();
    for (int from = Math.max(0, count - MOST_UNIT_WORDS); from < count; from++) {
      String unit = String.join(" ", words.subList(from, count));
      // A last letter is more often a symbol, as in "Förderhöhe H", than a unit of another kind.
      boolean foreign =
          (unit.length() > 1 || unit.equals("m") || unit.equals("%"))
              && !isName.test(Words.of(unit))
              && UnitSpelling.isUnit(unit);
      if ((suits.test(unit) || foreign)
          && (from == 0 || !QUALIFIER.matcher(words.get(from - 1)).matches())) {
        return new Parts(Words.of(String.join(" ", words.subList(0, from))), unit);
      }
    }
    String all = String.join(" ", words);
    int slash = all.indexOf('/');
    if (slash > 0 && suits.test(all.substring(slash + 1).strip())) {
      return new Parts(Words.of(all.substring(0, slash)), all.substring(slash + 1).strip());
    }
    if (count > 1 && words.get(0).length() > 2 && suits.test(words.get(0))) {
      return new Parts(Words.of(all), words.get(0));
    }
    return new Parts(Words.of(all), "");
  }

  /** What tells each of some like headings from the others, or else its place among them. */
  static List<String> distinctions(List<ColumnHeading> headings) {
    List<List<String>> all =
        headings.stream().map(heading -> List.of(heading.text().split("[\\s_]+", -1))).toList();
    List<String> names = new ArrayList<>();
    for (List<String> words : all) {
      List<String> own = new ArrayList<>(words);
      while (!own.isEmpty() && all.stream().allMatch(other -> other.contains(own.get(0)))) {
        own.remove(0);
      }
      while (!own.isEmpty()
          && all.stream().allMatch(other -> other.contains(own.get(own.size() - 1)))) {
        own.remove(own.size() - 1);
      }
      names.add(String.join(" ", own));
    }
    if (names.stream().map(Words::of).filter(name -> !name.isEmpty()).distinct().count()
        < names.size()) {
      for (int i = 0; i < names.size(); i++) {
        names.set(i, String.valueOf(i + 1));
      }
    }
    return names;
  }
}
