package org.pumpctl.model.data.curve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.data.Column;
import org.pumpctl.model.data.ColumnChoice;
import org.pumpctl.model.data.ColumnRole;
import org.pumpctl.model.data.DataTable;
import org.pumpctl.model.data.Row;
import org.pumpctl.model.data.Words;
import org.pumpctl.model.data.curve.CurvePoints.Entry;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;

/** Gives a curve's points their power, from a column of power or of efficiency. */
final class PowerColumns {
  /** The energy that is paid for is what the motor draws, so these go before the shaft's. */
  private static final Pattern DRAWN =
      Words.anyOf(
          "p1|pel|input|ele[ckt]tri\\w+|\\w*aufnahme\\w*|aufgenommene|entree|entrada|consum\\w+"
              + "|drawn|overall|total\\w*|wire|mot(?:or|eur|ore)|gesamt\\w*|global\\w*|gr|grupp?[eo]");

  private static final Pattern AT_THE_SHAFT = Words.anyOf("p2|shaft|brake|output|wellen\\w+");

  private final DataTable table;
  private final boolean wide;
  private final boolean plainTable;
  private @Nullable Column power;
  private @Nullable Column efficiency;

  /**
   * Chooses the columns.
   *
   * @param plainTable whether flow and head have plain names. Every release has read such a table,
   *     so a column that is understood only by a trade word must not make it fail.
   */
  PowerColumns(DataTable table, boolean wide, boolean plainTable) {
    this.table = table;
    this.wide = wide;
    this.plainTable = plainTable;
    power = best(ColumnRole.POWER);
    efficiency = best(ColumnRole.EFFICIENCY);
    if (power != null && efficiency != null) {
      if (plainTable && efficiency.plain() && !power.plain()) {
        power = null;
      } else if (!plainTable || !efficiency.plain() || !power.plain()) {
        efficiency = null;
      }
    }
  }

  private @Nullable Column best(ColumnRole role) {
    List<Column> all =
        table.candidates(role).stream()
            .filter(column -> column.fit() != ColumnRole.Fit.WRONG_UNIT)
            .filter(column -> column.plain() || varies(column))
            .toList();
    if (wide) {
      // Only its name can tie a column to the chosen curve.
      return table.file().chosen(all, all.stream().map(Column::text).toList()).orElse(null);
    }
    List<Column> plain = all.stream().filter(Column::plain).toList();
    List<Column> likely = plainTable && !plain.isEmpty() ? plain : all;
    List<Column> drawn =
        likely.stream()
            .filter(c -> DRAWN.matcher(c.name()).find() && !AT_THE_SHAFT.matcher(c.name()).find())
            .toList();
    return ColumnChoice.among(drawn.isEmpty() ? likely : drawn, table).column().orElse(null);
  }

  /** A column with the same value in every row is the motor's rating. */
  private boolean varies(Column column) {
    return givenCells(column).distinct().limit(2).count() > 1;
  }

  private Stream<String> givenCells(Column column) {
    return table.rows().map(row -> row.cell(column)).filter(PowerColumns::given);
  }

  private static boolean given(String cell) {
    return !Row.saysNoValue(cell);
  }

  Optional<String> unit() {
    return Optional.ofNullable(power).map(Column::unit);
  }

  /** The chosen entries, each with the power of its row. */
  List<Entry> add(Supplier<Stream<Row>> rows, List<Entry> entries, BitSet chosen) {
    if (efficiency != null && (efficiency.unit().isEmpty() || efficiency.unit().equals("-"))) {
      efficiency = efficiency.in(isShare(efficiency) ? "" : "%");
    }
    List<Entry> result = new ArrayList<>();
    List<Column> used = new ArrayList<>();
    Iterator<Row> each = rows.get().iterator();
    for (int i = 0; i < entries.size(); i++) {
      Row row = each.next();
      if (!chosen.get(i)) {
        continue;
      }
      Entry entry = entries.get(i);
      Column column = power != null && given(row.cell(power)) ? power : efficiency;
      if (column != null && given(row.cell(column))) {
        used.add(column);
        try {
          entry = entry.withPower(powerW(row, column, entry));
        } catch (BadInput e) {
          int line =
              column.role().suits(column.unit()) ? row.lineOf(column) : column.heading().line();
          if (plainTable && !column.plain()) {
            table.use(column);
            table.findings().warn(line, column.text(), e.reason() + "; the column is not used");
            return chosen.stream().mapToObj(entries::get).toList();
          }
          table.findings().error(line, column.text(), e.reason());
        }
      }
      result.add(entry);
    }
    used.forEach(table::use);
    return result;
  }

  /** No pump's best efficiency is 1 % or less, so such numbers are shares of one. */
  private boolean isShare(Column column) {
    return givenCells(column).allMatch(cell -> cell.matches("0?[.,]\\d+|0"));
  }

  private double powerW(Row row, Column column, Entry entry) {
    double usefulW = Fluid.WATER.hydraulicPowerW(entry.flowM3s(), entry.headM());
    if (column.role() == ColumnRole.EFFICIENCY) {
      double share =
          table.amount(row, column) * (column.unit().isEmpty() ? 1 : DataTable.unitSize(column));
      if (share > 1 || (share <= 0.01 && usefulW > 0)) {
        throw new BadInput("must be above 1 and at most 100 percent");
      }
      return usefulW / share;
    }
    double powerW = table.amount(row, column) * DataTable.unitSize(column);
    if (powerW < usefulW) {
      throw new BadInput(
          "is less than the "
              + Dimension.POWER.format(usefulW)
              + " that this flow and head hold; check the units");
    }
    return powerW;
  }
}
