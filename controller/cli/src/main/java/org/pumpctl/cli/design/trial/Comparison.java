package org.pumpctl.cli.design.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.DerivedUnits;
import org.pumpctl.model.units.Unit;
import org.pumpctl.sim.Summary;

/** Runs of one station side by side, in its own units, with lost water first. */
public final class Comparison {
  private final List<Summary> runs;
  private final List<List<String>> rows = new ArrayList<>();

  private Comparison(List<Summary> runs) {
    this.runs = runs;
  }

  /** Each row is a label, and then a cell for each run. */
  public static List<List<String>> rows(Station station, List<Summary> runs) {
    Comparison table = new Comparison(runs);
    DerivedUnits units = new DerivedUnits(station.units());
    Summary first = runs.get(0);
    Unit unit = station.units().get(first.measure().dimension());
    if (station.control().sign() > 0) {
      table.row("unmet demand", run -> units.volume(run.ledger().unmetM3()));
    }
    table.row("spilled", run -> units.volume(run.ledger().spilledM3()));
    table.row("lowest " + first.measure().word(), run -> unit.format(run.min()));
    table.row("mean " + first.measure().word(), run -> unit.format(run.mean()));
    table.row("highest " + first.measure().word(), run -> unit.format(run.max()));
    table.row("starts", run -> "" + run.starts());
    table.row("in the busiest hour", run -> "" + run.busiestHourStarts());
    table.row("pumped", run -> units.volume(run.ledger().pumpedM3()));
    if (!Double.isNaN(first.ledger().energyJ())) {
      Unit specific = units.specificEnergy();
      table.row(
          "energy (kWh)", run -> Text.number(run.ledger().energyJ() / Unit.JOULES_PER_KWH, 1));
      table.row(
          specific.name().replace("/", " per "),
          run ->
              Text.number(
                  specific.of(run.ledger().energyJ() / run.ledger().pumpedM3()),
                  specific.decimals()));
    }
    if (!Double.isNaN(first.cost())) {
      table.row(
          station.tariff().filed().isEmpty() ? "cost by the tariff" : "cost by the prices",
          run -> Text.number(run.cost(), 2));
    }
    return List.copyOf(table.rows);
  }

  private void row(String label, Function<Summary, String> cell) {
    rows.add(Stream.concat(Stream.of(label), runs.stream().map(cell)).toList());
  }
}
