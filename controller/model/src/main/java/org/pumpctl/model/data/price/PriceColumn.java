package org.pumpctl.model.data.price;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.data.Column;
import org.pumpctl.model.data.ColumnChoice;
import org.pumpctl.model.data.ColumnRole;
import org.pumpctl.model.data.DataTable;
import org.pumpctl.model.data.Row;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.text.BadInput;

/** The prices of one market area, from a table that may hold several side by side or in turn. */
final class PriceColumn {
  private static final int MOST_AREAS = 100;

  private final DataTable table;
  private final Column column;
  private final List<Row> rows;
  private final @Nullable Column units;
  private final double size;

  PriceColumn(DataTable table) {
    this.table = table;
    Column found =
        ColumnChoice.among(table.candidates(ColumnRole.PRICE), table)
            .require(table, "price column");
    List<Row> chosen = table.rows().toList();
    for (Column area : table.candidates(ColumnRole.AREA)) {
      chosen = ofOneArea(chosen, table.use(area));
    }
    rows = chosen;
    Row first = chosen.get(0);
    units =
        table.candidates(ColumnRole.UNIT).stream()
            .filter(each -> found.unit().isEmpty() && ColumnRole.PRICE.suits(first.cell(each)))
            .findFirst()
            .orElse(null);
    column = units == null ? found : found.in(first.cell(units));
    size = column.unit().isEmpty() ? assumedSize() : DataTable.unitSize(column);
  }

  private List<Row> ofOneArea(List<Row> all, Column area) {
    List<String> names =
        all.stream()
            .map(row -> row.cell(area))
            .filter(name -> !name.isEmpty())
            .distinct()
            .limit(MOST_AREAS)
            .toList();
    if (names.size() < 2) {
      return all;
    }
    String name =
        table
            .file()
            .chosen(names)
            .orElseThrow(() -> table.fatal("", table.file().askToChoose("market", names)));
    return all.stream().filter(row -> row.cell(area).equals(name)).toList();
  }

  private double assumedSize() {
    if (rows.stream()
        .map(row -> table.checked(row, column, any -> table.number(row, column), toldLater -> {}))
        .anyMatch(p -> Math.abs(p) >= PriceSeries.SURELY_PER_KWH)) {
      throw table.fatal(
          column.text(),
          "has no unit; put it after the file's name, as in "
              + table.file().with("EUR/MWh")
              + " or "
              + table.file().with("ct/kWh"));
    }
    table.warn(column.text(), "has no unit, and is read as the price of a kWh");
    return 1;
  }

  Column column() {
    return column;
  }

  List<Row> rows() {
    return rows;
  }

  /** NaN where the cell says that it is not known. Throws {@link BadInput} with the cause. */
  double perKwh(Row row) {
    String cell = row.cell(column);
    // A spreadsheet's error is worth a word, unlike a market's mark for a price that is not out.
    if (Row.saysNoValue(cell) && !cell.matches("#(?!N/A).*")) {
      return Double.NaN;
    }
    Column own = units == null || row.cell(units).isEmpty() ? column : column.in(row.cell(units));
    double price =
        PriceSeries.scaled(
            table.number(row, own), own.equals(column) ? size : DataTable.unitSize(own));
    if (Math.abs(price) > PriceSeries.DEAREST) {
      throw new BadInput(cell + " is too large for a price");
    }
    return price;
  }
}
