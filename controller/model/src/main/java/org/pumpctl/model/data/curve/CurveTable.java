package org.pumpctl.model.data.curve;

import static org.pumpctl.model.data.ColumnRole.FLOW;
import static org.pumpctl.model.data.ColumnRole.HEAD;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pumpctl.model.data.Column;
import org.pumpctl.model.data.ColumnChoice;
import org.pumpctl.model.data.CsvTable;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.data.Row;
import org.pumpctl.model.data.Wanted;
import org.pumpctl.model.data.curve.CurvePoints.Entry;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.text.Text;

/** Reads one pump's points from a maker's table. */
public final class CurveTable {
  private static final Wanted WANTED =
      new Wanted(
          List.of(List.of(FLOW), List.of(HEAD)),
          "flow (m3/h),head (m),power (kW)",
          CurvePoints.MOST);

  /** What a catalogue prints where a pump does not reach. */
  private static final Set<String> DASHES = Set.of("-", "--", "---", "\u2013", "\u2014");

  private final CsvTable table;
  private final Findings findings;
  private final Column flow;
  private final Column head;

  /** Whether the table has a column for each of several pumps. */
  private final boolean wide;

  private CurveTable(CsvTable table) {
    this.table = table;
    findings = table.findings();
    ColumnChoice flows = ColumnChoice.among(table.candidates(FLOW), table);
    flow = flows.require(table, "curve");
    ColumnChoice heads = ColumnChoice.among(table.candidates(HEAD), table);
    head = heads.require(table, "curve");
    wide = !flows.rivals().isEmpty() || !heads.rivals().isEmpty();
    // The others were left out by choice.
    flows.rivals().forEach(table::use);
    heads.rivals().forEach(table::use);
  }

  public static CurvePoints read(DataFile file, String text, Findings findings) {
    return new CurveTable(CsvTable.read(file, text, findings, WANTED)).points();
  }

  private CurvePoints points() {
    double flowUnit = table.checked(flow.heading().line(), flow, () -> CsvTable.unitSize(flow));
    double headUnit = table.checked(head.heading().line(), head, () -> CsvTable.unitSize(head));
    table.rows().filter(CurveTable::isTitle).findFirst().ifPresent(this::refuseSecondTable);
    List<Entry> all =
        table
            .rows()
            .filter(this::isPoint)
            .map(
                row ->
                    new Entry(
                        row.lineOf(head),
                        table.checked(row.lineOf(flow), flow, () -> table.amount(row, flow))
                            * flowUnit,
                        table.checked(row.lineOf(head), head, () -> table.amount(row, head))
                            * headUnit,
                        Double.NaN))
            .toList();
    findings.throwIfAny();
    if (all.size() < table.size() && !wide) {
      findings.warn(
          table.headingLine(),
          "",
          Text.count(table.size() - all.size(), "point") + " with no flow or no head left out");
    }
    PowerColumns power = new PowerColumns(table, wide, flow.plain() && head.plain());
    Supplier<Stream<Row>> rows = () -> table.rows().filter(this::isPoint);
    List<Entry> entries = power.add(rows, all, new CurveFamily(table, rows, all).chosen());
    table.warnOfUnused();
    List<String> units = new ArrayList<>(List.of(flow.unit(), head.unit()));
    power.unit().ifPresent(units::add);
    return new CurvePoints(table.headingLine(), entries, units);
  }

  private static boolean isTitle(Row row) {
    return row.line() > 0
        && row.cell(0).matches("\\p{L}{2}.*")
        && row.cells().stream().skip(1).allMatch(String::isEmpty);
  }

  private void refuseSecondTable(Row title) {
    throw findings.fatal(
        title.line(),
        "",
        Text.quote(title.cell(0))
            + " seems to begin another curve; keep one curve in the file, or name each row's curve"
            + " in a column headed \"model\"");
  }

  /** A table of several pumps leaves a cell blank beyond the range of one. */
  private boolean isPoint(Row row) {
    Predicate<String> absent =
        cell -> DASHES.contains(cell) || (cell.isEmpty() && (wide || table.sideways()));
    return !absent.test(row.cell(flow)) && !absent.test(row.cell(head));
  }
}
