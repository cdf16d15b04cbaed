package org.pumpctl.model.config.check;

import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.toml.Section;

/**
 * Finds settings that are each well formed but cannot hold together. It runs on faulty files too:
 * an unreadable value is NaN there, and every test below is false for NaN.
 */
public final class Contradictions {
  private final Station station;
  private final Control control;
  private final Limits limits;
  private final Section root;

  public Contradictions(Station station, Section root) {
    this.station = station;
    this.control = station.control();
    this.limits = station.limits();
    this.root = root;
  }

  public void report() {
    limitsHaveSensors();
    limitsFitTheSite();
    station.pumps().forEach(this::discHasItsPressures);
    boolean allRelays = station.pumps().stream().allMatch(p -> p.output() != null && !p.hasDrive());
    if (control.mode() == Control.Mode.SPEED && allRelays && !station.pumps().isEmpty()) {
      error("mode", "speed mode needs a pump with a drive; with relays alone, use \"pulse\"");
    }
    SensorSpec sensor = control.sensor();
    if (sensor == null) {
      return;
    }
    storageSuits(sensor);
    SensorSpec suction = station.pipework().suctionSensor();
    if (suction != null && suction.index() == sensor.index()) {
      error(
          "sensor", "is also system.suction_sensor; the two sides of the pumps need a sensor each");
    }
    new ThresholdChecks(station, root, this::error).report(sensor);
  }

  private void discHasItsPressures(Pump pump) {
    PumpOptions.Disc disc = pump.fittings().disc();
    if (disc == null) {
      return;
    }
    Section table = root.table("pumps").table(pump.name()).table("balance_disc");
    if (disc.chamber().equals(control.sensor()) || disc.chamber().equals(control.backup())) {
      table.error(
          "chamber_sensor", "is also the controlled sensor; the chamber needs a sensor of its own");
    }
    if (!table.has("supply_sensor") && !new Circuit(station).knowsHead()) {
      table.error(
          "supply_sensor",
          "is needed, as nothing else tells the pump's pressure; name a sensor at its outlet, or give system.static_head or system.suction_pressure");
    }
  }

  private void limitsHaveSensors() {
    Section table = root.table("protection");
    boolean sensorsKnown = control.sensor() != null || control.switches() != null;
    if (sensorsKnown && limits.pressureSensor() == null) {
      table.forbid(
          "needs one pressure sensor on the delivery side to watch",
          "max_pressure",
          "min_pressure");
    }
    if (sensorsKnown && limits.levelSensor() == null) {
      table.forbid("needs one level sensor to watch", "high_level", "low_level", "overflow_level");
    }
    if (!root.table("system").has("suction_sensor")) {
      table.forbid("needs system.suction_sensor", "min_suction", "resume_suction");
    } else if (!table.has("min_suction")) {
      table.forbid("needs min_suction, the limit from which the source recovers", "resume_suction");
    }
  }

  private void limitsFitTheSite() {
    Section table = root.table("protection");
    ThresholdChecks.readable(
        table::error, "max_pressure", limits.maxPressurePa(), limits.pressureSensor());
    ThresholdChecks.readable(
        table::error, "min_suction", limits.minSuction(), station.pipework().suctionSensor());
    ThresholdChecks.readable(
        table::error, "min_pressure", limits.minPressurePa(), limits.pressureSensor());
    ThresholdChecks.readable(
        table::error, "resume_suction", limits.resumeSuction(), station.pipework().suctionSensor());
    if (Double.isFinite(limits.resumeSuction()) && limits.resumeSuction() <= limits.minSuction()) {
      table.error("resume_suction", "must be above min_suction");
    }
    if (limits.minPressurePa() >= limits.maxPressurePa()) {
      table.error("min_pressure", "must be below max_pressure");
    }
    ThresholdChecks.readable(table::error, "high_level", limits.highLevelM(), limits.levelSensor());
    ThresholdChecks.readable(table::error, "low_level", limits.lowLevelM(), limits.levelSensor());
    ThresholdChecks.belowTheRim(station, table::error, "high_level", limits.highLevelM());
    Control.Switches switches = control.switches();
    if (control.direction() == null
        && switches != null
        && !root.table("control").has("direction")
        && switches.stop() == null) {
      table.forbid(
          "needs control.direction, \"fill\" or \"empty\", as one switch does not show which",
          "high_level",
          "low_level",
          "high_level_switch",
          "low_level_switch");
    }
    if (limits.lowLevelM() >= limits.highLevelM()) {
      table.error("low_level", "must be below high_level");
    }
  }

  private void storageSuits(SensorSpec sensor) {
    boolean pulsed = control.mode() == Control.Mode.PULSE && control.band() != null;
    if (!root.table("storage").exists() && (pulsed || sensor.measure() == Measure.LEVEL)) {
      root.error("storage", "is missing; add [storage] with a tank's area or a vessel's volume");
    }
    if (station.storage() instanceof Accumulator.Vessel vessel) {
      if (sensor.measure() == Measure.LEVEL) {
        error("sensor", "measures a level, and a vessel needs a pressure sensor");
      } else if (sensor.measure() == Measure.PRESSURE) {
        Control.Band band = control.effectiveBand();
        if (control.direction() == Control.Direction.EMPTY) {
          error("start", "must be below stop, as pumps fill a vessel");
        } else if (vessel.prechargePa() >= band.stop()) {
          root.table("storage")
              .error(
                  "precharge",
                  "is above the working pressure, so the vessel never takes water; set it a little below "
                      + sensor.format(band.start()));
        }
      }
    }
  }

  private void error(String key, String message) {
    root.table("control").error(key, message);
  }
}
