package org.pumpctl.model.config.check;

import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.ProtectionKeys;
import org.pumpctl.model.key.PumpOptionKeys;
import org.pumpctl.model.key.SiteKeys;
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
  private final ThresholdChecks thresholds;

  public Contradictions(Station station, Section root) {
    this.station = station;
    this.control = station.control();
    this.limits = station.limits();
    this.root = root;
    thresholds = new ThresholdChecks(station, root, root::error);
  }

  public void report() {
    limitsHaveSensors();
    limitsFitTheSite();
    new PowerLimitChecks(station, root).report();
    station.pumps().forEach(this::discHasItsPressures);
    boolean allRelays = station.pumps().stream().allMatch(p -> p.output() != null && !p.hasDrive());
    if (control.mode() == Control.Mode.SPEED && allRelays && !station.pumps().isEmpty()) {
      root.error(
          ControlKeys.MODE,
          "speed mode needs a pump with a drive; with relays alone, use \"pulse\"");
    }
    SensorSpec sensor = control.sensor();
    if (sensor == null) {
      return;
    }
    storageSuits(sensor);
    SensorSpec suction = station.pipework().suctionSensor();
    if (suction != null && suction.index() == sensor.index()) {
      root.error(
          ControlKeys.SENSOR,
          "is also system.suction_sensor; the two sides of the pumps need a sensor each");
    }
    thresholds.report(sensor);
  }

  private void discHasItsPressures(Pump pump) {
    PumpOptions.Disc disc = pump.options().disc();
    if (disc == null) {
      return;
    }
    Section table = root.table("pumps", pump.name()).table("balance_disc");
    if (disc.chamber().equals(control.sensor()) || disc.chamber().equals(control.backup())) {
      table.error(
          PumpOptionKeys.CHAMBER_SENSOR,
          "is also the controlled sensor; the chamber needs a sensor of its own");
    }
    if (!table.has(PumpOptionKeys.SUPPLY_SENSOR) && !new Circuit(station).knowsHead()) {
      table.error(
          PumpOptionKeys.SUPPLY_SENSOR,
          "is needed, as nothing else tells the pump's pressure; name a sensor at its outlet, or give system.static_head or system.suction_pressure");
    }
  }

  private void limitsHaveSensors() {
    boolean sensorsKnown = control.sensor() != null || control.switches() != null;
    if (sensorsKnown && limits.pressureSensor() == null) {
      root.forbid(
          "needs one pressure sensor on the delivery side to watch",
          ProtectionKeys.MAX_PRESSURE,
          ProtectionKeys.MIN_PRESSURE);
    }
    if (sensorsKnown && limits.levelSensor() == null) {
      root.forbid(
          "needs one level sensor to watch",
          ProtectionKeys.HIGH_LEVEL,
          ProtectionKeys.LOW_LEVEL,
          ProtectionKeys.OVERFLOW_LEVEL);
    }
    if (!root.has(SiteKeys.SUCTION_SENSOR)) {
      root.forbid(
          "needs system.suction_sensor", ProtectionKeys.MIN_SUCTION, ProtectionKeys.RESUME_SUCTION);
    } else if (!root.has(ProtectionKeys.MIN_SUCTION)) {
      root.forbid(
          "needs min_suction, the limit from which the source recovers",
          ProtectionKeys.RESUME_SUCTION);
    }
  }

  private void limitsFitTheSite() {
    thresholds.readable(
        ProtectionKeys.MAX_PRESSURE, limits.maxPressurePa(), limits.pressureSensor());
    thresholds.readable(
        ProtectionKeys.MIN_SUCTION, limits.minSuction(), station.pipework().suctionSensor());
    thresholds.readable(
        ProtectionKeys.MIN_PRESSURE, limits.minPressurePa(), limits.pressureSensor());
    thresholds.readable(
        ProtectionKeys.RESUME_SUCTION, limits.resumeSuction(), station.pipework().suctionSensor());
    if (Double.isFinite(limits.resumeSuction()) && limits.resumeSuction() <= limits.minSuction()) {
      root.error(ProtectionKeys.RESUME_SUCTION, "must be above min_suction");
    }
    if (limits.minPressurePa() >= limits.maxPressurePa()) {
      root.error(ProtectionKeys.MIN_PRESSURE, "must be below max_pressure");
    }
    thresholds.readable(ProtectionKeys.HIGH_LEVEL, limits.highLevelM(), limits.levelSensor());
    thresholds.readable(ProtectionKeys.LOW_LEVEL, limits.lowLevelM(), limits.levelSensor());
    thresholds.belowTheRim(ProtectionKeys.HIGH_LEVEL, limits.highLevelM());
    Control.Switches switches = control.switches();
    if (control.direction() == null
        && switches != null
        && !root.has(ControlKeys.DIRECTION)
        && switches.stop() == null) {
      root.forbid(
          "needs control.direction, \"fill\" or \"empty\", as one switch does not show which",
          ProtectionKeys.HIGH_LEVEL,
          ProtectionKeys.LOW_LEVEL,
          ProtectionKeys.HIGH_LEVEL_SWITCH,
          ProtectionKeys.LOW_LEVEL_SWITCH);
    }
    if (limits.lowLevelM() >= limits.highLevelM()) {
      root.error(ProtectionKeys.LOW_LEVEL, "must be below high_level");
    }
  }

  private void storageSuits(SensorSpec sensor) {
    boolean pulsed = control.mode() == Control.Mode.PULSE && control.band() != null;
    if (!root.table("storage").exists() && (pulsed || sensor.measure() == Measure.LEVEL)) {
      root.error("storage", "is missing; add [storage] with a tank's area or a vessel's volume");
    }
    if (station.storage() instanceof Accumulator.Vessel vessel) {
      if (sensor.measure() == Measure.LEVEL) {
        root.error(ControlKeys.SENSOR, "measures a level, and a vessel needs a pressure sensor");
      } else if (sensor.measure() == Measure.PRESSURE) {
        Control.Band band = control.effectiveBand();
        if (control.direction() == Control.Direction.EMPTY) {
          root.error(ControlKeys.START, "must be below stop, as pumps fill a vessel");
        } else if (vessel.prechargePa() >= band.stop()) {
          root.error(
              SiteKeys.PRECHARGE,
              "is above the working pressure, so the vessel never takes water; set it a little below "
                  + sensor.format(band.start()));
        }
      }
    }
  }
}
