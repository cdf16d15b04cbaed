package org.pumpctl.model.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pumpctl.model.text.Decimal;

/**
 * A table with a row for each quantity, as catalogues print it. Under the flows there may be a row
 * for each model, with "H (m)" said only once.
 */
final class SidewaysLayout {
  private static final int MOST_LINES = 200;

  private SidewaysLayout() {}

  static Optional<Layout> find(List<CsvText> texts, List<List<ColumnRole>> wanted) {
    if (texts.get(0).text().lines().skip(MOST_LINES).anyMatch(line -> !line.isBlank())) {
      return Optional.empty();
    }
    for (CsvText text : texts) {
      List<Row> lines =
          text.firstLines(MOST_LINES).stream().filter(row -> !row.cell(0).startsWith("#")).toList();
      for (int top = 0; top < Math.min(lines.size(), UprightLayout.MAX_TITLE_LINES); top++) {
        int start = firstValue(lines.subList(top, lines.size()));
        ColumnHeading first = new ColumnHeading(1, 0, label(lines.get(top), start), "");
        if (start > 0
            && wanted.stream().flatMap(List::stream).anyMatch(r -> r.match(first).isPresent())) {
          Layout layout = turned(lines.subList(top, lines.size()), start, text.delimiter());
          if (Layout.find(layout.headings(), wanted).stream().allMatch(Optional::isPresent)) {
            return Optional.of(layout);
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Where the values begin, after the labels of the top row; 0 if it has no two values. A cell that
   * is no label and has a number under it is a spoilt value, which must not be lost among them.
   */
  private static int firstValue(List<Row> lines) {
    Row top = lines.get(0);
    int start =
        IntStream.range(1, top.cells().size())
            .filter(i -> Row.isValue(top.cell(i)) && Row.isValue(top.cell(i + 1)))
            .findFirst()
            .orElse(0);
    while (start > 1 && isSpoilt(lines, start - 1)) {
      start--;
    }
    return start;
  }

  private static boolean isSpoilt(List<Row> lines, int column) {
    ColumnHeading cell = new ColumnHeading(column, 0, lines.get(0).cell(column), "");
    return Stream.of(ColumnRole.values()).allMatch(role -> role.match(cell).isEmpty())
        && lines.stream().skip(1).anyMatch(line -> Decimal.isNumber(line.cell(column)));
  }

  /** A number after the first label is a model's rating, and no part of its name. */
  private static String label(Row row, int start) {
    List<String> cells =
        IntStream.range(0, start)
            .filter(i -> !row.cell(i).isEmpty() && (i == 0 || !Decimal.isNumber(row.cell(i))))
            .mapToObj(row::cell)
            .collect(Collectors.toCollection(ArrayList::new));
    int last = cells.size() - 1;
    if (last > 0 && UnitSpelling.isUnit(cells.get(last)) && !cells.get(last).equals("H")) {
      cells.set(last, "(" + cells.get(last) + ")");
    }
    return String.join(" ", cells);
  }

  private static Layout turned(List<Row> lines, int start, char delimiter) {
    List<ColumnHeading> headings = new ArrayList<>();
    List<Row> kept = new ArrayList<>();
    String headUnit = "";
    for (Row line : lines) {
      boolean caption = line.cells().stream().skip(start).noneMatch(Row::isValue);
      String label = caption ? String.join(" ", line.cells()).strip() : label(line, start);
      String unit = NumberStyle.unitIn(line.cell(start));
      ColumnHeading heading = new ColumnHeading(kept.size(), line.line(), label, unit);
      Optional<Column> head = Column.of(ColumnRole.HEAD, heading);
      if (head.isPresent() && ColumnRole.HEAD.suits(head.get().unit())) {
        headUnit = head.get().unit();
      } else if (!headUnit.isEmpty() && isModel(heading)) {
        heading = new ColumnHeading(kept.size(), line.line(), label + " H (" + headUnit + ")", "");
      }
      if (!caption) {
        headings.add(heading);
        kept.add(line);
      }
    }
    int end = kept.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    List<Row> rows =
        IntStream.range(start, end)
            .mapToObj(i -> new Row(0, kept.stream().map(row -> row.cell(i)).toList()))
            .filter(row -> row.cells().stream().anyMatch(cell -> !cell.isEmpty()))
            .toList();
    return new Layout(headings, rows::stream, delimiter, true);
  }

  /** A model's name has a number in it, and neither a unit nor a word for another quantity. */
  private static boolean isModel(ColumnHeading heading) {
    return heading.text().matches("(?i)(?!.*npsh)[^(\\[]*\\d[^(\\[]*")
        && Stream.of(ColumnRole.FLOW, ColumnRole.POWER, ColumnRole.EFFICIENCY)
            .allMatch(role -> role.match(heading).isEmpty());
  }
}
