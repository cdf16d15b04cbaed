package org.pumpctl.model.data;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Where a table's headings and rows are.
 *
 * @param rows gives the data rows afresh at each call
 */
record Layout(
    List<ColumnHeading> headings, Supplier<Stream<Row>> rows, char delimiter, boolean sideways) {
  /** For each thing that is wanted, the surest column that no earlier one has taken. */
  static List<Optional<Column>> find(List<ColumnHeading> headings, List<List<ColumnRole>> wanted) {
    Set<Integer> taken = new HashSet<>();
    return wanted.stream()
        .map(
            roles -> {
              Optional<Column> best =
                  headings.stream()
                      .filter(heading -> !taken.contains(heading.column()))
                      .flatMap(
                          heading -> roles.stream().flatMap(r -> Column.of(r, heading).stream()))
                      .max(Comparator.comparingInt(Layout::weight));
              best.ifPresent(column -> taken.add(column.heading().column()));
              return best;
            })
        .toList();
  }

  static int weight(Column column) {
    int name =
        switch (column.fit()) {
          case WRONG_UNIT -> 2;
          case UNIT_ALONE -> 4;
          case TRADE_WORD -> 6;
          case PLAIN_NAME -> 8;
        };
    return name + (column.role().suits(column.unit()) ? 1 : 0);
  }
}
