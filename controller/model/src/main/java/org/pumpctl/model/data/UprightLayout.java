package org.pumpctl.model.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line that may be the headings of a table with a column for each quantity. */
record UprightLayout(CsvText text, Row row, List<Optional<Column>> found) {
  static final int MAX_TITLE_LINES = 50;

  /** Symbols, units and a logger's notes may each have a row under the headings. */
  private static final int MOST_SUBHEADINGS = 3;

  /** A spreadsheet's #DIV/0! or #N/A is a broken value and no comment. */
  private static final Pattern COMMENT = Pattern.compile("#(?![A-Z][A-Z/#])");

  private static final Pattern RULE = Pattern.compile("[-=]*|:?-+:?");

  /** The line that is most like the headings, even if some that are wanted are not in it. */
  static Optional<UprightLayout> best(List<CsvText> texts, List<List<ColumnRole>> wanted) {
    List<UprightLayout> lines = new ArrayList<>();
    for (CsvText text : texts) {
      for (Row row : text.firstLines(MAX_TITLE_LINES)) {
        if (row.cells().size() > 1 && !row.cells().stream().allMatch(Row::isValue)) {
          lines.add(
              new UprightLayout(
                  text, row, Layout.find(headings(row, List.of(), List.of()), wanted)));
        }
      }
    }
    return lines.stream()
        .max(
            Comparator.comparing(UprightLayout::complete)
                .thenComparingInt(UprightLayout::score)
                .thenComparingInt(line -> -line.row().line()));
  }

  boolean complete() {
    return found.stream().allMatch(Optional::isPresent);
  }

  /** A title or a comment may name the same things, but seldom as exactly. */
  private int score() {
    return 2 * found.stream().flatMap(Optional::stream).mapToInt(Layout::weight).sum()
        - (isComment(row) ? 1 : 0)
        - (row.hasValue() ? 1 : 0);
  }

  /** Whether numbers follow in as many columns, which tells headings from a title's words. */
  boolean hasRowsAlike() {
    return below(broken -> {})
        .limit(MOST_SUBHEADINGS + 1)
        .anyMatch(next -> next.hasValue() && next.cells().size() == row.cells().size());
  }

  private static boolean isComment(Row row) {
    return COMMENT.matcher(row.cell(0)).lookingAt();
  }

  /** The rows of data, and any subheadings. The line of a broken one is told. */
  private Stream<Row> below(IntConsumer broken) {
    return text.rows(row.line(), broken)
        .skip(1)
        .filter(
            next ->
                !isComment(next)
                    && !next.cells().equals(row.cells())
                    && !next.cells().stream().allMatch(cell -> RULE.matcher(cell).matches()));
  }

  /**
   * A heading with no unit takes it from a row of units under it, or else from its first cell, or
   * else from a note, unless the user has given one.
   */
  Layout layout(DataFile file) {
    List<Row> first = below(broken -> {}).limit(MOST_SUBHEADINGS).toList();
    List<Row> subheadings = first.stream().takeWhile(next -> !next.hasValue()).toList();
    Row units =
        subheadings.stream()
            .filter(next -> unitCount(next) > 0)
            .max(Comparator.comparingLong(UprightLayout::unitCount))
            .orElse(null);
    List<String> cells =
        units != null
            ? units.cells().stream().map(NotedUnits::unbracketed).toList()
            : first.isEmpty()
                ? List.of()
                : first.get(0).cells().stream().map(NumberStyle::unitIn).toList();
    // A row with a date in words has no cell that begins with a digit, and is data all the same.
    int skipped =
        units == null
            ? 0
            : (int)
                subheadings.stream()
                    .takeWhile(
                        next ->
                            next.line() <= units.line()
                                || next.cells().stream().noneMatch(c -> c.matches(".*\\d.*")))
                    .count();
    IntConsumer misquoted =
        line -> file.findings().error(line, "", "a quotation mark is misplaced or never closed");
    Supplier<Stream<Row>> rows = () -> below(misquoted).skip(skipped);
    List<String> noted = file.givesUnit() ? List.of() : NotedUnits.of(row, notes());
    return new Layout(headings(row, cells, noted), rows, text.delimiter(), false);
  }

  /** The lines above the headings, and the comments just under them. */
  private List<Row> notes() {
    return text.firstLines(row.line() + MOST_SUBHEADINGS).stream()
        .filter(line -> line.line() < row.line() || (line.line() > row.line() && isComment(line)))
        .toList();
  }

  private static long unitCount(Row row) {
    return row.cells().stream()
        .map(NotedUnits::unbracketed)
        .filter(cell -> UnitSpelling.isUnit(cell) || !PriceUnit.in(cell).isEmpty())
        .count();
  }

  private static List<ColumnHeading> headings(Row row, List<String> below, List<String> noted) {
    Row units = new Row(0, below);
    Row notes = new Row(0, noted);
    return IntStream.range(0, row.cells().size())
        .mapToObj(
            i ->
                new ColumnHeading(
                    i,
                    row.line(),
                    row.cell(i),
                    units.cell(i).isEmpty() ? notes.cell(i) : units.cell(i)))
        .toList();
  }
}
