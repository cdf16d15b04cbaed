package org.pumpctl.box.history;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Unit;

/**
 * The counters at one moment, or their growth over a day or a month. An amount is NaN where it is
 * not known.
 */
public record Totals(
    String date,
    double energyKwh,
    double volumeM3,
    Map<String, Use> pumps,
    double cost,
    double saving) {
  /** Of one pump, or of all. */
  public record Use(int starts, double runHours) {
    public static final Use NONE = new Use(0, 0);

    Use plus(Use other) {
      return new Use(starts + other.starts, runHours + other.runHours);
    }

    /** The counters of a pump that has been replaced have gone back, and add nothing. */
    Use since(Use earlier) {
      return new Use(
          Math.max(0, starts - earlier.starts), Math.max(0, runHours - earlier.runHours));
    }
  }

  static Totals of(State state, String date) {
    Map<String, Use> pumps = new LinkedHashMap<>();
    state
        .pumps()
        .forEach(pump -> pumps.put(pump.pump().name(), new Use(pump.starts(), pump.runS() / 3600)));
    return new Totals(
        date,
        state.energyJ() / Unit.JOULES_PER_KWH,
        state.volumeM3(),
        pumps,
        state.energyCost().cost(),
        state.energyCost().saving());
  }

  /** A save has no energy where that was never known. */
  static Totals of(RetainedState saved, String date) {
    Map<String, Use> pumps = new LinkedHashMap<>();
    saved
        .pumps()
        .forEach((name, pump) -> pumps.put(name, new Use(pump.starts(), pump.runS() / 3600)));
    return new Totals(
        date,
        saved.energyJ() == 0 ? Double.NaN : saved.energyJ() / Unit.JOULES_PER_KWH,
        saved.volumeM3(),
        pumps,
        saved.energyCost().cost(),
        saved.energyCost().saving());
  }

  /**
   * A month's has that in place of its date. Throws {@link BadInput} for a member of the wrong
   * kind.
   */
  public static Totals parse(Members json) {
    Map<String, Use> pumps =
        json.child("pumps")
            .byName(
                (all, name) ->
                    new Use(
                        (int) all.child(name).number("starts"),
                        all.child(name).number("run_hours")));
    return new Totals(
        json.text(json.has("month") ? "month" : "date"),
        json.number("energy_kwh", Double.NaN),
        json.number("volume_m3", Double.NaN),
        pumps,
        json.number("cost", Double.NaN),
        json.number("saving", Double.NaN));
  }

  public Json json() {
    Json byPump = new Json();
    pumps.forEach((name, use) -> byPump.putObject(name, json(use)));
    return new Json()
        .put(date.length() == "2026-07".length() ? "month" : "date", date)
        .put("energy_kwh", energyKwh, 4)
        .put("volume_m3", volumeM3, 4)
        .put("cost", cost, 4)
        .put("saving", saving, 4)
        .putAll(json(all()))
        .putObject("pumps", byPump);
  }

  private static Json json(Use use) {
    return new Json().put("starts", use.starts()).put("run_hours", use.runHours(), 4);
  }

  public Use all() {
    return pumps.values().stream().reduce(Use.NONE, Use::plus);
  }

  Totals on(String other) {
    return new Totals(other, energyKwh, volumeM3, pumps, cost, saving);
  }

  /** Without the pumps that another does not have. */
  Totals forPumpsOf(Totals other) {
    Map<String, Use> shared = new LinkedHashMap<>(pumps);
    shared.keySet().retainAll(other.pumps.keySet());
    return new Totals(date, energyKwh, volumeM3, shared, cost, saving);
  }

  /**
   * The growth of the counters, under this date. A counter that has gone back was lost with the
   * saved state, and adds nothing.
   */
  Totals since(Totals earlier) {
    Map<String, Use> grown = new LinkedHashMap<>();
    pumps.forEach(
        (name, use) -> grown.put(name, use.since(earlier.pumps.getOrDefault(name, Use.NONE))));
    // Money may run backwards at a negative price, so the water shows whether it was lost.
    double kept = volumeM3 < earlier.volumeM3 - 1e-3 ? 0 : 1;
    return new Totals(
        date,
        Math.max(0, less(energyKwh, earlier.energyKwh)),
        Math.max(0, less(volumeM3, earlier.volumeM3)),
        grown,
        kept * less(cost, earlier.cost),
        kept * less(saving, earlier.saving));
  }

  private static double less(double amount, double earlier) {
    return Double.isNaN(earlier) ? amount : amount - earlier;
  }

  public Totals plus(Totals other) {
    Map<String, Use> both = new LinkedHashMap<>(pumps);
    other.pumps.forEach((name, use) -> both.merge(name, use, Use::plus));
    return new Totals(
        date,
        sum(energyKwh, other.energyKwh),
        sum(volumeM3, other.volumeM3),
        both,
        sum(cost, other.cost),
        sum(saving, other.saving));
  }

  private static double sum(double one, double other) {
    return Double.isNaN(one) ? other : Double.isNaN(other) ? one : one + other;
  }
}
