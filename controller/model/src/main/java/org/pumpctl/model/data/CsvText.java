package org.pumpctl.model.data;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.units.Dimension;

/**
 * A text and what parts its cells. Rows are parsed each time that they are asked for, and never
 * held, so a large log takes little more memory than its text. Commons CSV parses them, but finds
 * no delimiter and no headings by itself.
 */
record CsvText(String text, char delimiter) {
  private static final int MOST_HEADING_LINES = 4;
  private static final List<Pattern> SPACES =
      List.of(
          Pattern.compile("(?<=\\S) {2,}+(?=\\S)"), Pattern.compile("(?<=\\S) ++(?=[^\\s(\\[])"));

  /** Each way in which a file may part its cells. */
  static List<CsvText> delimited(String text) {
    return Stream.of(',', ';', '\t', '|').map(mark -> new CsvText(text, mark)).toList();
  }

  /** The same for columns that are set out with spaces, as when copied from a PDF. */
  static List<CsvText> spaced(String text) {
    return SPACES.stream()
        .map(gap -> new CsvText(gap.matcher(text).replaceAll("\t"), '\t'))
        .toList();
  }

  /**
   * The rows of the first lines. Each is parsed by itself, so that a stray quotation mark in a
   * title harms no other, and may go on over a few lines, as a heading with its unit under it does.
   */
  List<Row> firstLines(int count) {
    List<String> lines = text.lines().limit(count).toList();
    List<Row> rows = new ArrayList<>();
    int next = 0;
    while (next < lines.size()) {
      int line = next + 1;
      int end =
          lines.get(next).contains("\"") ? Math.min(lines.size(), next + MOST_HEADING_LINES) : line;
      Optional<Row> row =
          new CsvText(String.join("\n", lines.subList(next, end)), delimiter)
              .rows(1, broken -> {})
              .findFirst()
              .filter(first -> first.line() == 1);
      row.ifPresent(first -> rows.add(new Row(line, first.cells())));
      next += row.map(first -> (int) String.join("", first.cells()).lines().count()).orElse(1);
    }
    return rows;
  }

  /** The rows that are not blank, from a line on. They end at a broken one, whose line is told. */
  Stream<Row> rows(int firstLine, IntConsumer broken) {
    int start = 0;
    for (int line = 1; line < firstLine && start < text.length(); line++) {
      int end = text.indexOf('\n', start);
      start = end < 0 ? text.length() : end + 1;
    }
    try {
      StringReader reader = new StringReader(text);
      CSVParser parser =
          CSVFormat.DEFAULT
              .builder()
              .setDelimiter(delimiter)
              .setIgnoreEmptyLines(false)
              .setIgnoreSurroundingSpaces(true)
              .get()
              .parse(reader.skip(start) < start ? new StringReader("") : reader);
      Iterator<CSVRecord> records = parser.iterator();
      Supplier<@Nullable Row> next = () -> next(parser, records, firstLine, broken);
      return Stream.iterate(next.get(), Objects::nonNull, last -> next.get());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Row next(
      CSVParser parser, Iterator<CSVRecord> records, int firstLine, IntConsumer broken) {
    while (true) {
      int line = firstLine + (int) parser.getCurrentLineNumber();
      try {
        if (!records.hasNext()) {
          return null;
        }
      } catch (UncheckedIOException e) {
        broken.accept(line);
        return null;
      }
      List<String> cells = new ArrayList<>();
      boolean blank = true;
      for (String cell : records.next().values()) {
        String plain = Dimension.plain(cell);
        blank &= plain.isEmpty();
        cells.add(plain);
      }
      if (!blank) {
        return new Row(line, cells);
      }
    }
  }
}
