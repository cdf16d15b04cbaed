package org.pumpctl.model.data.curve;

import static org.pumpctl.model.data.ColumnRole.FLOW;
import static org.pumpctl.model.data.ColumnRole.HEAD;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pumpctl.model.data.Column;
import org.pumpctl.model.data.ColumnChoice;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.data.DataTable;
import org.pumpctl.model.data.Row;
import org.pumpctl.model.data.TableSpec;
import org.pumpctl.model.data.curve.CurvePoints.Entry;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.text.Text;

/** Reads one pump's points from a maker's table. */
final class CurveTable {
  private static final TableSpec SPEC =
      new TableSpec(
          List.of(List.of(FLOW), List.of(HEAD)),
          "flow (m3/h),head (m),power (kW)",
          CurvePoints.MOST);

  /** What a catalogue prints where a pump does not reach. */
  private static final Set<String> DASHES = Set.of("-", "--", "---", "\u2013", "\u2014");

  private final DataTable table;
  private final Findings findings;
  private final Column flow;
  private final Column head;

  /** Whether the table has a column for each of several pumps. */
  private final boolean wide;

  CurveTable(DataFile file) {
    table = new DataTable(file, SPEC);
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

  CurvePoints points() {
    ToDoubleFunction<Row> flowM3s = inSi(flow);
    ToDoubleFunction<Row> headM = inSi(head);
    table.rows().filter(CurveTable::isTitle).findFirst().ifPresent(this::refuseSecondTable);
    Supplier<Stream<Row>> rows = () -> table.rows().filter(this::isPoint);
    List<Entry> all =
        rows.get()
            .map(
                row ->
                    new Entry(
                        row.lineOf(head),
                        flowM3s.applyAsDouble(row),
                        headM.applyAsDouble(row),
                        Double.NaN))
            .toList();
    findings.throwIfAny();
    if (all.size() < table.size() && !wide) {
      table.warn(
          "", Text.count(table.size() - all.size(), "point") + " with no flow or no head left out");
    }
    PowerColumns power = new PowerColumns(table, wide, flow.plain() && head.plain());
    List<Entry> entries = power.add(rows, all, new CurveFamily(table, rows, all).chosen());
    table.warnOfUnused();
    List<String> units = new ArrayList<>(List.of(flow.unit(), head.unit()));
    power.unit().ifPresent(units::add);
    return new CurvePoints(table.headingLine(), entries, units);
  }

  /** Reads a column's cells. A bad unit or cell is recorded as an error, and gives NaN. */
  private ToDoubleFunction<Row> inSi(Column column) {
    Row heading = new Row(column.heading().line(), List.of());
    double size = table.checked(heading, column, any -> DataTable.unitSize(column), findings::add);
    return row ->
        table.checked(row, column, any -> table.amount(row, column), findings::add) * size;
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
