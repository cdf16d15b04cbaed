package org.pumpctl.station.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.pumpctl.Internal;
import org.pumpctl.station.BadInput;
import org.pumpctl.station.Dimension;
import org.pumpctl.station.Findings;
import org.pumpctl.station.Text;

/** A CSV file whose delimiter, heading row and decimal mark have been worked out. */
@Internal
public final class CsvTable {
  private static final int MAX_MEGABYTES = 32;
  private static final int MAX_LINES = 600_000;
  private static final int MAX_TITLE_LINES = 50;
  private static final int LONGEST_LINE = 10_000;

  /** A spreadsheet's #DIV/0! or #N/A is a broken value and no comment. */
  private static final Pattern COMMENT = Pattern.compile("#(?![A-Z][A-Z/#])");

  private static final Pattern WITH_UNIT =
      Pattern.compile("([+-]?[\\d.,' \u2019]{0,40}\\d) ?([\\p{L}%].{0,12})");
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  /** A data row. Cells past its end are blank. */
  public record Row(int line, List<String> cells) {
    public String cell(ColumnHeading heading) {
      return heading.column() < cells.size() ? cells.get(heading.column()) : "";
    }
  }

  private final Findings findings;
  private final int headingLine;
  private final List<ColumnHeading> headings;
  private final List<Row> rows = new ArrayList<>();
  private final String groupingMarks;

  /**
   * Reads a file from the first row that has the wanted columns.
   *
   * @param wanted the accepted names of each column that must be there
   * @param example a good heading row, for the message when none is found
   */
  public static CsvTable read(
      Path file, Findings findings, List<Set<String>> wanted, String example) {
    List<String> lines =
        findings.sources().text(file, MAX_MEGABYTES).lines().limit(MAX_LINES + 1).toList();
    if (lines.size() > MAX_LINES) {
      throw new BadInput(file.toString(), 0, "", "has more than " + MAX_LINES + " lines");
    }
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).length() > LONGEST_LINE) {
        throw new BadInput(
            file.toString(), i + 1, "", "is longer than " + LONGEST_LINE + " characters");
      }
    }
    for (int i = 0; i < Math.min(lines.size(), MAX_TITLE_LINES); i++) {
      for (char delimiter : DELIMITERS) {
        List<ColumnHeading> headings = headings(lines.get(i), delimiter);
        if (wanted.stream()
            .allMatch(names -> headings.stream().anyMatch(h -> names.contains(h.name())))) {
          return new CsvTable(findings, lines, i + 1, headings, delimiter);
        }
      }
    }
    String cause = lines.isEmpty() ? "is empty" : "the headings are missing or not understood";
    throw new BadInput(file.toString(), 1, "", cause + "; begin with a row such as: " + example);
  }

  private static List<ColumnHeading> headings(String line, char delimiter) {
    List<Row> rows = new ArrayList<>();
    split(line, delimiter, 1, rows);
    List<String> cells = rows.isEmpty() ? List.of() : rows.get(0).cells();
    return IntStream.range(0, cells.size())
        .mapToObj(i -> ColumnHeading.of(i, cells.get(i)))
        .toList();
  }

  private CsvTable(
      Findings findings,
      List<String> lines,
      int headingLine,
      List<ColumnHeading> headings,
      char delimiter) {
    this.findings = findings;
    this.headingLine = headingLine;

    String body = String.join("\n", lines.subList(headingLine, lines.size()));
    int brokenLine = split(body, delimiter, headingLine + 1, rows);
    if (brokenLine > 0) {
      findings.error(brokenLine, "", "a quotation mark is misplaced or never closed");
    }
    List<String> headingTexts = headings.stream().map(ColumnHeading::text).toList();
    rows.removeIf(
        row ->
            COMMENT.matcher(row.cells().get(0)).lookingAt()
                || row.cells().equals(headingTexts)
                || row.cells().stream().allMatch(cell -> cell.matches("[-=]*")));
    for (Row row : rows) {
      if (row.cells().stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
        findings.error(
            row.line(),
            "",
            "has more cells than there are headings; decimal commas need semicolons between cells");
      }
    }
    this.headings = withUnits(headings);
    groupingMarks = groupingMarks(delimiter);
  }

  /** Adds the rows that are not blank, and returns the line of a broken one, or 0. */
  private static int split(String text, char delimiter, int firstLine, List<Row> rows) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    int line = firstLine;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(Dimension::plain).toList();
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          rows.add(new Row(line, cells));
        }
        line = firstLine + (int) parser.getCurrentLineNumber();
      }
      return 0;
    } catch (IOException | UncheckedIOException e) {
      return line;
    }
  }

  /** "1,500" is a decimal only in a file whose other numbers show a decimal comma. */
  private String groupingMarks(char delimiter) {
    boolean comma = showsDecimalMark(",");
    boolean point = showsDecimalMark(".");
    if (comma && !point) {
      return ".";
    }
    return delimiter == ';' && !point ? ",." : ",";
  }

  private boolean showsDecimalMark(String mark) {
    return rows.stream()
        .flatMap(row -> row.cells().stream())
        .filter(c -> c.contains(mark))
        .map(c -> Optional.ofNullable(withUnit(c)).map(parts -> parts.group(1)).orElse(c))
        .map(Decimal::ungrouped)
        .anyMatch(c -> c.contains(mark) && Decimal.isNumber(c) && !Decimal.mayGroupThousands(c));
  }

  public List<Row> rows() {
    return rows;
  }

  public int headingLine() {
    return headingLine;
  }

  /** The column under one of the names. Two of them are an error. */
  public Optional<ColumnHeading> column(Set<String> names) {
    List<ColumnHeading> found = headings.stream().filter(h -> names.contains(h.name())).toList();
    if (found.size() > 1) {
      findings.error(
          headingLine,
          found.get(1).text(),
          "means the same as " + Text.quote(found.get(0).text()) + "; keep one");
    }
    return found.stream().findFirst();
  }

  /** The size in SI of a column's unit; NaN after an error. */
  public double unit(ColumnHeading heading, Dimension kind) {
    OptionalDouble factor = kind.factor(heading.unit());
    if (factor.isEmpty()) {
      findings.error(
          headingLine,
          heading.text(),
          heading.unit().isEmpty()
              ? "needs its unit, as in \"" + heading.text() + " (" + kind.usualUnit() + ")\""
              : kind.wrongUnit(heading.unit()));
    }
    return factor.orElse(Double.NaN);
  }

  /** The number and the unit of a cell that has both. */
  private static @Nullable Matcher withUnit(String cell) {
    Matcher parts = WITH_UNIT.matcher(cell);
    return parts.matches() && Dimension.ofUnit(parts.group(2)).isPresent() ? parts : null;
  }

  /** A heading with no unit takes it from a row of units under it, or else from its first cell. */
  private List<ColumnHeading> withUnits(List<ColumnHeading> bare) {
    if (rows.isEmpty()) {
      return bare;
    }
    Row first = rows.get(0);
    UnaryOperator<String> inner = cell -> cell.replaceAll("^[(\\[]|[)\\]]$", "");
    boolean unitsRow =
        first.cells().stream().noneMatch(cell -> cell.matches("[+-]?[\\d.,].*"))
            && first.cells().stream()
                .map(inner)
                .anyMatch(cell -> Dimension.ofUnit(cell).isPresent());
    if (unitsRow) {
      rows.remove(0);
    }
    return bare.stream()
        .map(
            heading -> {
              Matcher parts = withUnit(first.cell(heading));
              String unit =
                  unitsRow ? inner.apply(first.cell(heading)) : parts == null ? "" : parts.group(2);
              return heading.unit().isEmpty()
                  ? new ColumnHeading(heading.column(), heading.text(), heading.name(), unit)
                  : heading;
            })
        .toList();
  }

  /** A cell's number in its heading's unit, which may not be negative; NaN after an error. */
  public double number(Row row, ColumnHeading heading) {
    String cell = row.cell(heading);
    try {
      if (cell.isEmpty()) {
        throw new BadInput("is blank; give a number or remove the row");
      }
      Matcher parts = withUnit(cell);
      String digits = parts == null ? cell : parts.group(1);
      String ungrouped = Decimal.ungrouped(digits);
      double value = Decimal.parse(ungrouped, ungrouped.equals(digits) ? groupingMarks : "");
      if (parts != null) {
        Dimension kind =
            Dimension.ofUnit(heading.unit())
                .orElseThrow(() -> new BadInput("has a unit that its heading lacks"));
        value *= kind.unit(parts.group(2)).size() / kind.unit(heading.unit()).size();
      }
      if (value < 0) {
        throw new BadInput(cell + " is negative");
      }
      return value;
    } catch (BadInput e) {
      findings.error(row.line(), heading.text(), e.reason());
      return Double.NaN;
    }
  }
}
