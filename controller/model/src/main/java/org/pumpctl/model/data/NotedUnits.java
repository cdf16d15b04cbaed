package org.pumpctl.model.data;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The units that a title or a comment gives to a table's columns. */
final class NotedUnits {
  private static final Pattern LEAD = Pattern.compile("(?i)^#*\\s*(?:[\\p{L} ]{1,20}:\\s*)?");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]");

  private NotedUnits() {}

  /** One for each heading. It is empty where the notes give none, or contradict each other. */
  static List<String> of(Row headings, List<Row> notes) {
    int count = headings.cells().size();
    List<List<String>> lists =
        notes.stream().flatMap(note -> listed(note, count).stream()).toList();
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Stream.concat(
                        lists.stream().map(list -> list.get(i)),
                        notes.stream().flatMap(note -> named(headings.cell(i), note)))
                    .filter(UnitSpelling::isUnitOrPriceUnit)
                    .distinct()
                    .toList())
        .map(units -> units.size() == 1 ? units.get(0) : "")
        .toList();
  }

  /** A note with an entry for each column, most of them units: "# [V] [m] [l/min] [no unit]". */
  private static Optional<List<String>> listed(Row note, int count) {
    String text = LEAD.matcher(String.join("\t", note.cells())).replaceFirst("");
    return Stream.of(
            note.cells().stream().map(cell -> LEAD.matcher(cell).replaceFirst("")),
            BRACKETED.matcher(text).results().map(found -> found.group(1)),
            Stream.of(text.strip().split("\\s*[,;|]\\s*|\\s+", -1)))
        .map(entries -> entries.map(NotedUnits::unbracketed).toList())
        .filter(entries -> entries.size() == count)
        .filter(
            entries ->
                2 * entries.stream().filter(UnitSpelling::isUnitOrPriceUnit).count() >= count)
        .filter(entries -> !namesColumns(text))
        .findFirst();
  }

  /** A note such as "head (m), flow (l/s)" need not keep to the order of the columns. */
  private static boolean namesColumns(String text) {
    return BRACKETED.matcher(text).find()
        && BRACKETED.matcher(text).replaceAll("").codePoints().anyMatch(Character::isLetter);
  }

  /** What follows a heading in a note such as "flow in l/min, head: m". */
  private static Stream<String> named(String heading, Row note) {
    return heading.isEmpty()
        ? Stream.empty()
        : Pattern.compile(
                "(?iu)(?<!\\p{L})"
                    + Pattern.quote(heading)
                    + "s?(?: (?:is |are )?(?:in|en) | ?[:=(\\[] ?)([^,;|\t)\\]]+?)"
                    + "(?=\\.?$|[,;|\t)\\]]|\\. | and )")
            .matcher(String.join("\t", note.cells()))
            .results()
            .map(found -> found.group(1).strip());
  }

  static String unbracketed(String cell) {
    return cell.replaceAll("^[(\\[]|[)\\]]$", "");
  }
}
