package org.pumpctl.model.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;

/** A table in CSV or JSON, whose delimiter, headings and decimal mark have been worked out. */
public final class DataTable {
  private static final int MAX_LINES = 600_000;
  private static final int LONGEST_LINE = 10_000;

  /** Nobody sets out more than this by hand, with spaces. */
  private static final int LONGEST_SPACED = 1 << 20;

  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(?:\\?xml|!doctype|html)");

  private static final Pattern SUMMARY =
      Words.anyOf(
          "(?:grand )?total\\w*|sum|summe|gesamt|somme|suma|somma|average|avg|mean|mittelwert"
              + "|moyenne|promedio|media|min(?:im\\w+)?|max(?:im\\w+)?|massimo");

  private final DataFile file;
  private final Findings findings;
  private final Layout layout;
  private final NumberStyle numbers;
  private final Set<Integer> used = new HashSet<>();

  /** Whether the first column has numbers or times, so that words there are out of place. */
  private final boolean valuesFirst;

  private int size;
  private boolean toldOfThousands;

  private static Layout delimited(DataFile file, TableSpec wanted) {
    String text = file.text();
    Findings findings = file.findings();
    if (MARKUP.matcher(text).lookingAt()) {
      throw findings.fatal(1, "", "is XML or a web page; export the table as CSV");
    }
    checkSize(text, findings);
    List<CsvText> texts = CsvText.delimited(text);
    Optional<UprightLayout> upright = UprightLayout.best(texts, wanted.columns());
    return upright
        .filter(UprightLayout::complete)
        .map(line -> line.layout(file))
        .or(() -> SidewaysLayout.find(texts, wanted.columns()))
        .or(() -> spaced(file, wanted))
        .orElseThrow(() -> notUnderstood(text, upright, findings, wanted));
  }

  private static void checkSize(String text, Findings findings) {
    int line = 0;
    for (int start = 0; start < text.length(); ) {
      int end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      if (++line > MAX_LINES) {
        throw findings.fatal(0, "", "has more than " + MAX_LINES + " lines; export a shorter time");
      }
      if (end - start > LONGEST_LINE) {
        throw findings.fatal(line, "", "is longer than " + LONGEST_LINE + " characters");
      }
      start = end + 1;
    }
  }

  private static Optional<Layout> spaced(DataFile file, TableSpec wanted) {
    if (file.text().length() > LONGEST_SPACED) {
      return Optional.empty();
    }
    List<CsvText> texts = CsvText.spaced(file.text());
    return texts.stream()
        .flatMap(each -> UprightLayout.best(List.of(each), wanted.columns()).stream())
        .filter(line -> line.complete() && line.hasRowsAlike())
        .findFirst()
        .map(line -> line.layout(file))
        .or(() -> SidewaysLayout.find(texts, wanted.columns()));
  }

  private static BadInput notUnderstood(
      String text, Optional<UprightLayout> best, Findings findings, TableSpec wanted) {
    String advice = "; begin with a row such as: " + wanted.example();
    if (best.isEmpty()) {
      String first = text.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
      return findings.fatal(
          1,
          "",
          (first.isEmpty()
                  ? "is empty"
                  : "the headings are missing or not understood in " + Text.quote(first))
              + advice);
    }
    List<String> missing = new ArrayList<>();
    List<String> unknown = new ArrayList<>(best.get().row().cells());
    for (int i = 0; i < wanted.columns().size(); i++) {
      ColumnRole role = wanted.columns().get(i).get(0);
      best.get()
          .found()
          .get(i)
          .ifPresentOrElse(column -> unknown.remove(column.text()), () -> missing.add(role.noun()));
    }
    unknown.removeIf(String::isEmpty);
    return findings.fatal(
        best.get().row().line(),
        "",
        "no heading is understood as the "
            + String.join(" or the ", missing)
            + (unknown.isEmpty() ? "" : ", among " + DataFile.list(unknown))
            + advice);
  }

  public DataTable(DataFile file, TableSpec wanted) {
    this.file = file;
    findings = file.findings();
    layout =
        JsonLayout.recognises(file.text())
            ? JsonLayout.read(file.text(), findings, wanted)
            : delimited(file, wanted);
    numbers = new NumberStyle(layout.delimiter());
    valuesFirst = holdsValues(layout.headings().get(0));
    int count = 0;
    int footLine = 0;
    for (Iterator<Row> rows = layout.rows().get().iterator(); rows.hasNext(); ) {
      Row row = rows.next();
      if (++count > wanted.mostRows()) {
        throw findings.fatal(
            row.line(),
            "",
            "there are more than " + wanted.mostRows() + " rows; keep only those of one pump");
      }
      if (size > 0 && isFootnote(row)) {
        footLine = footLine == 0 ? row.line() : footLine;
        continue;
      }
      size = count;
      footLine = 0;
      numbers.learnFrom(row);
    }
    if (footLine > 0) {
      findings.warn(footLine, "", "is a note or a total under the table, and is not read");
    }
  }

  /** A total, or a line of text. Either counts only after the last row of data. */
  private boolean isFootnote(Row row) {
    String first = row.cell(0);
    if (layout.sideways() || first.isEmpty() || Row.isValue(first) || first.startsWith("#")) {
      return false;
    }
    if (valuesFirst && SUMMARY.matcher(Words.of(first)).lookingAt()) {
      return true;
    }
    boolean alone = row.cells().stream().skip(1).allMatch(String::isEmpty);
    return (alone || (first.contains(" ") && !row.hasValue()))
        && !Row.isValue(DateSpelling.plain(first));
  }

  private static boolean holdsValues(ColumnHeading heading) {
    return Stream.of(
            ColumnRole.TIME, ColumnRole.PERIOD, ColumnRole.DATE, ColumnRole.FLOW, ColumnRole.HEAD)
        .anyMatch(role -> role.match(heading).isPresent());
  }

  public DataFile file() {
    return file;
  }

  public Findings findings() {
    return findings;
  }

  public List<ColumnHeading> headings() {
    return layout.headings();
  }

  public int headingLine() {
    return headings().get(0).line();
  }

  /** A warning about the table as a whole, or about the column with this heading. */
  public void warn(String heading, String message) {
    findings.warn(headingLine(), heading, message);
  }

  /** The same for an error after which nothing more can be read. */
  public BadInput fatal(String heading, String message) {
    return findings.fatal(headingLine(), heading, message);
  }

  public boolean sideways() {
    return layout.sideways();
  }

  public int size() {
    return size;
  }

  /** Each call reads the text again. */
  public Stream<Row> rows() {
    return layout.rows().get().limit(size);
  }

  /** The columns that could have a role, of those that have none yet. */
  public List<Column> candidates(ColumnRole role) {
    return unused().stream().flatMap(heading -> Column.of(role, heading).stream()).toList();
  }

  public List<ColumnHeading> unused() {
    return headings().stream().filter(heading -> !used.contains(heading.column())).toList();
  }

  public Column use(Column column) {
    use(column.heading());
    return column;
  }

  public void use(ColumnHeading heading) {
    used.add(heading.column());
  }

  /** Tells which columns were dropped. An empty one with no heading is not worth a word. */
  public void warnOfUnused() {
    Set<Integer> unnamed = new HashSet<>();
    unused().stream().filter(h -> h.text().isEmpty()).forEach(h -> unnamed.add(h.column()));
    if (!unnamed.isEmpty()) {
      rows().forEach(row -> unnamed.removeIf(column -> !row.cell(column).isEmpty()));
    }
    List<String> names =
        unused().stream()
            .filter(heading -> !unnamed.contains(heading.column()))
            .map(h -> h.text().isEmpty() ? "number " + (h.column() + 1) : h.text())
            .toList();
    if (!names.isEmpty()) {
      warn(
          "",
          (sideways() ? "the row" : "the column")
              + (names.size() > 1 ? "s " : " ")
              + DataFile.list(names)
              + (names.size() > 1 ? " are" : " is")
              + " not used");
    }
  }

  /** The size in SI of a column's unit. Throws {@link BadInput} with the cause. */
  public static double unitSize(Column column) {
    return column
        .role()
        .size(column.unit())
        .orElseThrow(() -> new BadInput(column.role().unitAdvice(column.text(), column.unit())));
  }

  /** Throws {@link BadInput} unless there are rows under the headings. */
  public void requireRows() {
    if (size == 0) {
      throw fatal("", "there are no rows under the headings");
    }
  }

  /** Reads a cell. If it is bad, the cause goes to {@code bad}, and it is NaN. */
  public double checked(Row row, Column column, ToDoubleFunction<Row> cell, Consumer<Problem> bad) {
    try {
      return cell.applyAsDouble(row);
    } catch (BadInput e) {
      bad.accept(
          new Problem(file.path().toString(), row.lineOf(column), column.text(), e.reason()));
      return Double.NaN;
    }
  }

  /** A cell's number in its column's unit. Throws {@link BadInput} with the cause. */
  public double number(Row row, Column column) {
    if (row.cells().stream().skip(headings().size()).anyMatch(cell -> !cell.isEmpty())) {
      throw new BadInput(
          "its row has more cells than there are headings; decimal commas need semicolons between cells");
    }
    String cell = row.cell(column);
    Optional<String> inference = toldOfThousands ? Optional.empty() : numbers.inference(cell);
    if (inference.isPresent()) {
      toldOfThousands = true;
      findings.warn(row.lineOf(column), column.text(), inference.get());
    }
    return numbers.parse(cell, column);
  }

  /** The same where it may not be negative. */
  public double amount(Row row, Column column) {
    double value = number(row, column);
    if (value < 0) {
      throw new BadInput(row.cell(column) + " is negative");
    }
    return value;
  }
}
