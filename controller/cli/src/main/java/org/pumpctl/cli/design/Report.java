package org.pumpctl.cli.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.units.DerivedUnits;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;
import org.pumpctl.model.units.Units;

/**
 * What a calculator has found, in one form from which its text, its JSON and its page are all made.
 */
public final class Report {
  static final double FOOT_M = 0.3048;

  public record Table(
      String field, String title, List<Column> columns, List<List<@Nullable Object>> rows) {
    public void add(@Nullable Object... values) {
      rows.add(Arrays.asList(values));
    }

    /** The headings, and then each row, for people. */
    public List<List<String>> cells() {
      List<Integer> shown =
          IntStream.range(0, columns.size())
              .filter(i -> !columns.get(i).label().isEmpty())
              .boxed()
              .toList();
      return Stream.concat(
              Stream.of(shown.stream().map(i -> columns.get(i).heading()).toList()),
              rows.stream()
                  .map(row -> shown.stream().map(i -> columns.get(i).text(row.get(i))).toList()))
          .toList();
    }
  }

  private record Fact(Column column, @Nullable Object value) {}

  /** The main finding, which a page shows before all else. */
  record Lead(String headline, boolean good, List<String> details) {}

  private final String title;
  private final Units units;
  private final DerivedUnits derived;
  private @Nullable Lead lead;
  private final List<Fact> facts = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Plot> plots = new ArrayList<>();

  public Report(String title, Units units) {
    this.title = title;
    this.units = units;
    derived = new DerivedUnits(units);
  }

  /** For SI values, which people see in the unit that they have used themselves. */
  Column of(String field, String label, Dimension kind) {
    return new Column(field, label, kind.usual(), units.get(kind));
  }

  Column flow(String field, String label) {
    return of(field, label, Dimension.FLOW);
  }

  Column length(String field, String label) {
    return of(field, label, Dimension.LENGTH);
  }

  static Column in(String field, String label, String unit, double size, int decimals) {
    Unit fixed = new Unit(unit, size, decimals);
    return new Column(field, label, fixed, fixed);
  }

  static Column number(String field, String label, int decimals) {
    return in(field, label, "", 1, decimals);
  }

  static Column kwh(String field, String label, int decimals) {
    return in(field, label, "kWh", Unit.JOULES_PER_KWH, decimals);
  }

  /** Millimetres in JSON, and inches for those who use them. */
  Column small(String field, String label, int decimals) {
    return new Column(field, label, new Unit("mm", 1e-3, decimals), derived.small(decimals));
  }

  /** Cubic metres in JSON, and gallons for those who use them. */
  Column volume(String field, String label, int decimals) {
    return new Column(field, label, new Unit("m³", 1, decimals), derived.bulk(decimals));
  }

  Column velocity(String field, String label, int decimals) {
    return either(field, label, new Unit("m/s", 1, decimals), "ft/s", FOOT_M);
  }

  /** The first unit in JSON, and the second for those who use gallons and feet. */
  Column either(String field, String label, Unit metric, String american, double americanSize) {
    return new Column(
        field,
        label,
        metric,
        derived.american() ? new Unit(american, americanSize, metric.decimals()) : metric);
  }

  Column specificEnergy(String field, String label) {
    return new Column(
        field, label, new Unit("kWh/m³", Unit.JOULES_PER_KWH, 4), derived.specificEnergy());
  }

  /** A fraction in JSON, and a percentage for people. */
  static Column share(String field, String label) {
    return new Column(field, label, new Unit("", 1, 3), Dimension.FRACTION.usual());
  }

  static Column word(String field, String label) {
    return new Column(field, label, null, null);
  }

  Report add(Column column, @Nullable Object value) {
    facts.add(new Fact(column, value));
    return this;
  }

  Table table(String field, String heading, Column... columns) {
    tables.add(new Table(field, heading, List.of(columns), new ArrayList<>()));
    return tables.get(tables.size() - 1);
  }

  Plot plot(String heading, Column across, Column up) {
    plots.add(new Plot(heading, across, up));
    return plots.get(plots.size() - 1);
  }

  /** Head over flow. */
  Plot headPlot(String heading) {
    return plot(heading, flow("", "flow"), length("", "head"));
  }

  void lead(Lead first) {
    lead = first;
  }

  @Nullable Lead lead() {
    return lead;
  }

  Report note(String sentence) {
    notes.add(sentence);
    return this;
  }

  String format(Dimension kind, double value) {
    return units.format(kind, value);
  }

  public String title() {
    return title;
  }

  /** Each that is known, as its label and its value. */
  public List<List<String>> facts() {
    return facts.stream()
        .filter(
            fact ->
                !fact.column().label().isEmpty() && !fact.column().text(fact.value()).equals("-"))
        .map(
            fact ->
                List.of(
                    fact.column().label(),
                    (fact.column().text(fact.value())
                            + " "
                            + (fact.column().shown() == null ? "" : fact.column().shown().name()))
                        .strip()))
        .toList();
  }

  /** Those that are for people. One with no title is only in the JSON. */
  public List<Table> tables() {
    return tables.stream().filter(table -> !table.title().isEmpty()).toList();
  }

  public List<String> notes() {
    return notes;
  }

  List<Plot> plots() {
    return plots;
  }

  public Json json() {
    Json json = new Json();
    facts.forEach(fact -> fact.column().put(json, fact.value()));
    for (Table table : tables) {
      json.putList(
          table.field(),
          table.rows().stream()
              .map(
                  row -> {
                    Json each = new Json();
                    IntStream.range(0, row.size())
                        .forEach(i -> table.columns().get(i).put(each, row.get(i)));
                    return each;
                  }));
    }
    return json.put("notes", notes);
  }
}
