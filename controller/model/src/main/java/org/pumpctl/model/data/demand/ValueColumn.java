package org.pumpctl.model.data.demand;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.data.Column;
import org.pumpctl.model.data.ColumnChoice;
import org.pumpctl.model.data.ColumnRole;
import org.pumpctl.model.data.DataTable;
import org.pumpctl.model.data.Row;
import org.pumpctl.model.data.UnitSpelling;
import org.pumpctl.model.data.Words;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;

/** A log's flows or volumes: their column, their unit, and their sensor if it has several. */
final class ValueColumn {
  private static final int MOST_SENSORS = 1000;
  private static final Pattern SENSOR =
      Words.anyOf("entity(?: id)?|statistic id|sensor|tag ?name|meter (?:id|no|number)");

  /** The numbers that loggers write where they had no reading. */
  private static final Pattern NO_NUMBER = Pattern.compile("-(?:9{3,}(?:[.,][09]+)?|32768|32767)");

  private final DataTable table;
  private final Findings findings;
  private final @Nullable Column sensors;
  private final String sensor;
  private final Column column;
  private final @Nullable Column units;
  private final double size;

  ValueColumn(DataTable table) {
    this.table = table;
    findings = table.findings();
    Column found =
        ColumnChoice.among(candidates().stream().map(ValueColumn::open).toList(), table)
            .require(table, "flow column");
    sensors =
        table.candidates(ColumnRole.SERIES).stream()
            .filter(each -> SENSOR.matcher(each.name()).matches())
            .findFirst()
            .map(table::use)
            .orElse(null);
    sensor = sensors == null ? "" : chosenSensor(sensors);
    units =
        found.unit().isEmpty()
            ? table.candidates(ColumnRole.UNIT).stream().findFirst().map(table::use).orElse(null)
            : null;
    column = found.unit().isEmpty() ? found.in(unitElsewhere(found)) : found;
    try {
      size = DataTable.unitSize(column);
    } catch (BadInput e) {
      throw findings.fatal(column.heading().line(), column.text(), e.reason());
    }
  }

  /**
   * A flow goes before a meter and that before use, and a column with a unit before one that has
   * none.
   */
  private List<Column> candidates() {
    List<Column> volumes = table.candidates(ColumnRole.VOLUME);
    List<List<Column>> byRole =
        List.of(
            table.candidates(ColumnRole.FLOW),
            volumes.stream().filter(each -> VolumeLog.namesAMeter(each.name())).toList(),
            volumes,
            table.candidates(ColumnRole.VALUE));
    return Stream.concat(
            byRole.stream().map(all -> all.stream().filter(c -> c.role().suits(c.unit())).toList()),
            byRole.stream())
        .filter(some -> !some.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** With no unit, "consumption" may be a flow or a volume. */
  private static Column open(Column column) {
    return column.unit().isEmpty() && ColumnRole.VOLUME.match(column.heading()).isPresent()
        ? new Column(column.heading(), ColumnRole.VALUE, column.name(), "", column.fit())
        : column;
  }

  private String chosenSensor(Column names) {
    Set<String> all = new LinkedHashSet<>();
    table
        .rows()
        .map(row -> row.cell(names))
        .filter(name -> !name.isEmpty())
        .takeWhile(name -> all.size() < MOST_SENSORS)
        .forEach(all::add);
    Optional<String> chosen = table.file().chosen(all);
    if (chosen.isEmpty() && all.size() > 1) {
      throw table.fatal(names.text(), table.file().askToChoose("sensor", all));
    }
    return chosen.or(() -> all.stream().findFirst()).orElse("");
  }

  /** Home Assistant exports no unit, so it has to come from the user or from the sensor's name. */
  private String unitElsewhere(Column found) {
    if (units != null) {
      Column given = units;
      return rows().map(row -> row.cell(given)).filter(c -> !c.isEmpty()).findFirst().orElse("");
    }
    List<String> words = List.of(Words.of(sensor).split(" ", -1));
    String named =
        IntStream.range(Math.max(1, words.size() - 3), words.size())
            .mapToObj(from -> String.join(" ", words.subList(from, words.size())))
            .filter(unit -> unit.length() > 1 && found.role().suits(unit))
            .findFirst()
            .orElseThrow(
                () ->
                    findings.fatal(
                        found.heading().line(),
                        found.text(),
                        "needs its unit; head the column as in \""
                            + found.text()
                            + " (l/min)\", or give the unit after the file's name, as in "
                            + table.file().with("l/min")
                            + (found.role() == ColumnRole.VALUE
                                ? ", or for a meter's readings " + table.file().with("m3")
                                : "")));
    findings.warn(
        found.heading().line(),
        found.text(),
        "has no unit, so " + Text.quote(named) + " is taken from the name " + Text.quote(sensor));
    return named;
  }

  Column column() {
    return column;
  }

  /** The words of its heading and of its sensor's name. */
  String name() {
    return (column.name() + " " + Words.of(sensor)).strip();
  }

  boolean isVolume() {
    return isVolume(column.unit());
  }

  private static boolean isVolume(String unit) {
    return UnitSpelling.size(unit, Dimension.VOLUME).isPresent();
  }

  /** Those of the chosen sensor. */
  Stream<Row> rows() {
    Column names = sensors;
    return table
        .rows()
        .filter(
            row -> names == null || row.cell(names).isEmpty() || row.cell(names).equals(sensor));
  }

  /** In SI, and NaN where there was no reading. Throws {@link BadInput} with the cause. */
  double value(Row row) {
    String cell = row.cell(column);
    if (Row.saysNoValue(cell) || NO_NUMBER.matcher(cell).matches()) {
      return Double.NaN;
    }
    String unit = units == null ? "" : row.cell(units);
    if (unit.isEmpty() || unit.equals(column.unit())) {
      return table.number(row, column) * size;
    }
    if (isVolume(unit) != isVolume()) {
      throw new BadInput("is in " + Text.quote(unit) + ", unlike the rows before it");
    }
    return table.number(row, column.in(unit)) * DataTable.unitSize(column.in(unit));
  }
}
