package org.pumpctl.model.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.pumpctl.model.text.BadInput;

/**
 * The one column that is read for a role, where a table may have several.
 *
 * @param rivals those that were as likely and say something else, with the chosen one; else empty
 */
public record ColumnChoice(Optional<Column> column, List<Column> rivals) {
  static final String SHARED_HEADING =
      "one heading stands for two things; give each its own column";

  /** Catalogues round each of two units by itself. */
  private static final double ROUNDING = 0.03;

  private static final int ROWS_COMPARED = 1000;
  private static final int MOST_COMPARED = 8;

  /** The user's choice, or else the surest column. There is none if several are as sure. */
  public static ColumnChoice among(List<Column> candidates, DataTable table) {
    ColumnRole.Fit best =
        candidates.stream().map(Column::fit).max(Comparator.naturalOrder()).orElse(null);
    List<Column> rivals = new ArrayList<>();
    for (Column column : candidates) {
      if (column.fit() == best
          && (rivals.size() > MOST_COMPARED
              || rivals.stream().noneMatch(other -> agree(table, other, column)))) {
        rivals.add(column);
      }
    }
    Optional<Column> chosen =
        rivals.size() < 2 ? Optional.empty() : table.file().chosen(rivals, names(rivals));
    if (chosen.isEmpty() && candidates.size() > 1) {
      chosen = table.file().chosen(candidates, candidates.stream().map(Column::text).toList());
    }
    return rivals.size() < 2
        ? new ColumnChoice(chosen.or(() -> rivals.stream().findFirst()), List.of())
        : new ColumnChoice(chosen, rivals);
  }

  private static List<String> names(List<Column> columns) {
    return ColumnHeading.distinctions(columns.stream().map(Column::heading).toList());
  }

  /** Whether two columns give the same values in different units. */
  private static boolean agree(DataTable table, Column one, Column other) {
    double largest = 0;
    double worst = 0;
    try {
      double oneSize = DataTable.unitSize(one);
      double otherSize = DataTable.unitSize(other);
      for (Iterator<Row> rows = table.rows().limit(ROWS_COMPARED).iterator(); rows.hasNext(); ) {
        Row row = rows.next();
        if (Row.isValue(row.cell(one)) || Row.isValue(row.cell(other))) {
          double value = table.number(row, one) * oneSize;
          largest = Math.max(largest, value);
          worst = Math.max(worst, Math.abs(value - table.number(row, other) * otherSize));
        }
      }
      return oneSize != otherSize && largest > 0 && worst <= ROUNDING * largest;
    } catch (BadInput notComparable) {
      return false;
    }
  }

  /**
   * The column, which is then in use, with a unit from the file's name if it has none.
   *
   * @param noun what the file holds several of, if it does
   */
  public Column require(DataTable table, String noun) {
    if (column.isEmpty()) {
      throw table.fatal(
          "", rivals.isEmpty() ? SHARED_HEADING : table.file().askToChoose(noun, names(rivals)));
    }
    Column found = table.use(column.get());
    if (found.fit() == ColumnRole.Fit.UNIT_ALONE && !found.name().isEmpty()) {
      table
          .findings()
          .warn(
              found.heading().line(),
              found.text(),
              "is not a known heading, and is taken as the "
                  + found.role().noun()
                  + " by its unit");
    }
    return found.unit().isEmpty()
        ? table.file().given(found.role()::suits).map(found::in).orElse(found)
        : found;
  }
}
