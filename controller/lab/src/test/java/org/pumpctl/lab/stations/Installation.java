package org.pumpctl.lab.stations;

import java.time.Instant;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.toml.Setting;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;
import org.pumpctl.sim.quirk.SensorQuirk;

/**
 * A station file, the real plant behind it, and the demand that it meets.
 *
 * @param start the wall clock at time zero; null for none
 */
public record Installation(
    Configuration file,
    Conditions conditions,
    Quirks quirks,
    DoubleUnaryOperator demandM3s,
    double durationS,
    Instant start) {

  public Station station() {
    return file.station();
  }

  /** The same, with some of the panel's features and a wall clock. */
  public Installation withPanel(Draws random) {
    return new Installation(
        PanelFitter.fit(file, random, 0.1 * durationS, Math.min(0.9 * durationS, 80_000)),
        conditions,
        quirks,
        demandM3s,
        durationS,
        PanelFitter.START);
  }

  /**
   * The same with no power cut and no stuck float, so that it can be given one fault alone. Past
   * its end, the demand runs backwards and forwards again for as long as it is needed.
   */
  public Installation faultless() {
    return new Installation(
        file,
        conditions,
        new Quirks(
            quirks.all().stream()
                .filter(q -> !(q instanceof Quirk.PowerCut || q instanceof SensorQuirk.Stuck))
                .toList()),
        timeS -> demandM3s.applyAsDouble(Math.abs(Math.IEEEremainder(timeS, 2 * durationS))),
        durationS,
        start);
  }

  public boolean isBooster() {
    return station().storage() instanceof Accumulator.Vessel
        && (station().pumps().size() > 1 || station().pumps().get(0).hasDrive());
  }

  public List<Quirk.PowerCut> cuts() {
    return quirks.every(Quirk.PowerCut.class);
  }

  /**
   * Whether the mains fails under a vessel's pumps while the controller stays up, and nothing tells
   * it. No controller can tell that from a well that has given out, for which the pump must be
   * rested.
   */
  public boolean hasUnreportedCut() {
    return station().storage() instanceof Accumulator.Vessel
        && cuts().stream().anyMatch(Quirk.PowerCut::battery)
        && station().panel().interlocks().power() == null
        && station().pumps().stream()
            .noneMatch(pump -> pump.hasDrive() || pump.monitors().running() != null);
  }

  /** Whether the file gives a key, and does not leave it to the default. */
  private boolean states(String... path) {
    return file.settings().stream()
        .anyMatch(
            key -> key.path().equals(List.of(path)) && key.origin() != Setting.Origin.DEFAULT);
  }

  public PlantController plainSwitch() {
    return PlantController.plainSwitch(station(), this::statedLimits);
  }

  /** A pump's limits, with none in the place of those that the file does not state. */
  public Pump.StartLimits statedLimits(Pump pump) {
    Pump.StartLimits limits = pump.limits();
    return new Pump.StartLimits(
        states("pumps", pump.name(), "max_starts_per_hour") ? limits.perHour() : Integer.MAX_VALUE,
        limits.perDay() > 0 ? limits.perDay() : Integer.MAX_VALUE,
        states("pumps", pump.name(), "min_run") ? limits.minRunS() : 0,
        states("pumps", pump.name(), "min_rest") ? limits.minRestS() : 0,
        limits.maxRunS());
  }
}
