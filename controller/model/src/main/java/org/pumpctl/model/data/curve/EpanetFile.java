package org.pumpctl.model.data.curve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.model.file.Findings;

/** The sections of an EPANET input file that bear on its pumps' curves. */
final class EpanetFile {
  private static final Pattern CURVES =
      Pattern.compile("^[ \\t]{0,80}\\[CURVES]", Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
  private static final Set<String> KEPT = Set.of("CURVES", "PUMPS", "ENERGY", "OPTIONS", "TANKS");
  private static final int MOST_LINES = 50_000;
  private static final int LONGEST_LINE = 1024;
  private static final int MOST_WORDS = 10;

  /** The comment is what follows a semicolon. */
  record Line(int number, List<String> words, String comment) {
    String word(int index) {
      return index < words.size() ? words.get(index) : "";
    }

    /** EPANET knows a keyword by its first letters, in either case. */
    boolean has(int index, String keyword) {
      return word(index).toUpperCase(Locale.ROOT).startsWith(keyword);
    }
  }

  private final Map<String, List<Line>> sections = new HashMap<>();
  private final StringBuilder excerpt = new StringBuilder();

  static boolean recognises(String text) {
    return CURVES.matcher(text).find();
  }

  EpanetFile(String text, Findings findings) {
    List<Line> section = null;
    int kept = 0;
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next().strip();
      if (line.startsWith("[") && line.indexOf(']') > 0) {
        String name = line.substring(1, line.indexOf(']')).toUpperCase(Locale.ROOT);
        section =
            KEPT.contains(name) ? sections.computeIfAbsent(name, any -> new ArrayList<>()) : null;
      } else if (section != null && !line.isEmpty()) {
        if (line.length() > LONGEST_LINE) {
          throw findings.fatal(
              number, "", "is longer than EPANET's " + LONGEST_LINE + " characters");
        }
        if (++kept > MOST_LINES) {
          throw findings.fatal(
              number, "", "has more than " + MOST_LINES + " lines of curves, pumps and tanks");
        }
        section.add(parse(number, line));
      }
      if (section != null && !line.isEmpty()) {
        excerpt.append(line).append('\n');
      }
    }
  }

  private static Line parse(int number, String line) {
    String[] sides = line.split(";", 2);
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(sides[0]); words.size() < MOST_WORDS && word.find(); ) {
      words.add(word.group(word.group(1) == null ? 2 : 1));
    }
    return new Line(number, words, sides.length > 1 ? sides[1].strip() : "");
  }

  boolean has(String section) {
    return sections.containsKey(section);
  }

  List<Line> lines(String section) {
    return sections.getOrDefault(section, List.of());
  }

  /** Those sections alone, as a whole network is too large to go into each recording. */
  String excerpt() {
    return excerpt.toString();
  }
}
