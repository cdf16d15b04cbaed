package org.pumpctl.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/** The rows of a trend in the station's own units, for a terminal or for a spreadsheet. */
public record TrendTable(StatusView status, List<Members> trend) {
  private record Column(String heading, Function<Members, String> cell) {}

  /**
   * With {@code exact}, every sensor and pump has its columns. Otherwise the controlled sensor, the
   * demand and the pumps fit 80 columns.
   */
  public List<List<String>> rows(boolean exact) {
    int more = exact ? 2 : 0;
    List<Column> columns = new ArrayList<>(List.of(new Column("time", status::time)));
    for (String sensor :
        exact ? names("sensors") : Stream.ofNullable(status.controlled()).toList()) {
      Dimension kind = dimension(sensor);
      columns.add(
          column(sensor, kind, more, row -> row.child("sensors").number(sensor, Double.NaN)));
      columns.add(
          column(
              exact ? sensor + " low" : "low",
              kind,
              more,
              row -> row.child("lows").number(sensor, Double.NaN)));
      columns.add(
          column(
              exact ? sensor + " high" : "high",
              kind,
              more,
              row -> row.child("highs").number(sensor, Double.NaN)));
    }
    columns.add(
        column("demand", Dimension.FLOW, more, row -> row.number("demand_m3h", Double.NaN)));
    if (exact) {
      columns.add(column("flow", Dimension.FLOW, more, row -> row.number("flow_m3h", Double.NaN)));
      columns.add(
          column("power", Dimension.POWER, more, row -> row.number("power_kw", Double.NaN)));
      names("pumps")
          .forEach(
              pump -> columns.add(column(pump + " running", null, more, row -> share(row, pump))));
    } else {
      columns.add(column("pumps", null, 0, TrendTable::pumpsRunning));
    }
    return Stream.concat(
            Stream.of(
                columns.stream()
                    .map(column -> exact ? column.heading().replace('³', '3') : column.heading())
                    .toList()),
            trend.stream()
                .map(row -> columns.stream().map(column -> column.cell().apply(row)).toList()))
        .toList();
  }

  /** How many ran, on average. */
  public static double pumpsRunning(Members row) {
    return row.child("pumps").names().stream().mapToDouble(pump -> share(row, pump)).sum();
  }

  private static double share(Members row, String pump) {
    Members pumps = row.child("pumps");
    return pumps.has(pump) ? pumps.child(pump).number("running", Double.NaN) : Double.NaN;
  }

  private List<String> names(String group) {
    return trend.stream().flatMap(row -> row.child(group).names().stream()).distinct().toList();
  }

  /** Null for a switch, and for a sensor that the station no longer has. */
  private @Nullable Dimension dimension(String sensor) {
    return !status.sensors().contains(sensor) || status.measure(sensor) == Measure.SWITCH
        ? null
        : status.measure(sensor).dimension();
  }

  private Column column(
      String name, @Nullable Dimension kind, int moreDecimals, ToDoubleFunction<Members> value) {
    if (kind == null) {
      return new Column(name, row -> HistoryView.fixed(value.applyAsDouble(row), 2 + moreDecimals));
    }
    Unit unit = status.unit(kind);
    return new Column(
        name + " (" + unit.name() + ")",
        row ->
            HistoryView.fixed(
                unit.of(kind.fromUsual(value.applyAsDouble(row))), unit.decimals() + moreDecimals));
  }
}
