package org.pumpctl.station.read;

import org.jspecify.annotations.Nullable;
import org.pumpctl.Internal;
import org.pumpctl.hydraulics.Accumulator;
import org.pumpctl.station.Circuit;
import org.pumpctl.station.Control;
import org.pumpctl.station.Dimension;
import org.pumpctl.station.Fittings;
import org.pumpctl.station.Limits;
import org.pumpctl.station.Measure;
import org.pumpctl.station.Pipework;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Section;
import org.pumpctl.station.SensorSpec;
import org.pumpctl.station.Series;
import org.pumpctl.station.Station;

/**
 * Finds settings that are each well formed but cannot hold together. It runs on faulty files too:
 * an unreadable value is NaN there, and every test below is false for NaN.
 */
@Internal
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
    if (sensor.equals(station.pipework().suctionSensor())) {
      error(
          "sensor", "is also system.suction_sensor; the two sides of the pumps need a sensor each");
    }
    if (control.setpoint() <= 0) {
      error("setpoint", "must be above zero");
    }
    threshold("setpoint", control.setpoint(), sensor);
    Control.Band band = control.band();
    if (band != null) {
      threshold("start", band.start(), sensor);
      threshold("stop", band.stop(), sensor);
      if (band.start() == band.stop()) {
        error("stop", "must differ from start: higher to fill, lower to empty");
      } else if ((control.setpoint() - band.start()) * (band.stop() - control.setpoint()) < 0) {
        error(
            "setpoint",
            "must lie between start ("
                + sensor.format(band.start())
                + ") and stop ("
                + sensor.format(band.stop())
                + ")");
      }
    }
    Control.Friction friction = control.friction();
    double roomPa =
        Math.min(limits.maxPressurePa(), sensor.high()) - control.effectiveBand().stop();
    if (friction != null && roomPa > 0 && friction.lossPa() >= roomPa) {
      error(
          "friction_loss",
          "raises stop to protection.max_pressure or the end of the sensor's range; it must be below "
              + sensor.format(roomPa));
    }
    if (!station.pumps().isEmpty()) {
      withinReach(sensor);
    }
  }

  private void discHasItsPressures(Pump pump) {
    Fittings.Disc disc = pump.fittings().disc();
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
      table.forbid("needs one level sensor to watch", "high_level", "low_level");
    }
    if (!root.table("system").has("suction_sensor")) {
      table.forbid("needs system.suction_sensor", "min_suction", "resume_suction");
    } else if (!table.has("min_suction")) {
      table.forbid("needs min_suction, the limit from which the source recovers", "resume_suction");
    }
  }

  private void limitsFitTheSite() {
    Section table = root.table("protection");
    readable(table, "max_pressure", limits.maxPressurePa(), limits.pressureSensor());
    readable(table, "min_suction", limits.minSuction(), station.pipework().suctionSensor());
    readable(table, "min_pressure", limits.minPressurePa(), limits.pressureSensor());
    readable(table, "resume_suction", limits.resumeSuction(), station.pipework().suctionSensor());
    if (Double.isFinite(limits.resumeSuction()) && limits.resumeSuction() <= limits.minSuction()) {
      table.error("resume_suction", "must be above min_suction");
    }
    if (limits.minPressurePa() >= limits.maxPressurePa()) {
      table.error("min_pressure", "must be below max_pressure");
    }
    readable(table, "high_level", limits.highLevelM(), limits.levelSensor());
    readable(table, "low_level", limits.lowLevelM(), limits.levelSensor());
    belowTheRim(table, "high_level", limits.highLevelM());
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

  private void threshold(String key, double value, SensorSpec sensor) {
    Section table = root.table("control");
    readable(table, key, value, sensor);
    if (sensor.measure() == Measure.PRESSURE && value >= limits.maxPressurePa()) {
      error(
          key,
          "must be below protection.max_pressure (" + sensor.format(limits.maxPressurePa()) + ")");
    }
    if (sensor.measure() == Measure.PRESSURE && value <= limits.minPressurePa()) {
      error(
          key,
          "must be above protection.min_pressure (" + sensor.format(limits.minPressurePa()) + ")");
    }
    if (sensor.measure() == Measure.LEVEL) {
      if (value >= limits.highLevelM()) {
        error(
            key,
            "must be below protection.high_level (" + sensor.format(limits.highLevelM()) + ")");
      } else if (value <= limits.lowLevelM()) {
        error(
            key, "must be above protection.low_level (" + sensor.format(limits.lowLevelM()) + ")");
      }
    }
    if (sensor.measure() != Measure.FLOW) {
      belowTheRim(table, key, station.pipework().headM(sensor, value));
    }
  }

  private void belowTheRim(Section table, String key, double levelM) {
    if (station.storage() instanceof Accumulator.Tank tank
        && Double.isFinite(levelM)
        && levelM > tank.heightM()) {
      table.error(
          key,
          "must not be above the tank's height ("
              + station.units().format(Dimension.LENGTH, tank.heightM())
              + ")");
    }
  }

  private static void readable(
      Section table, String key, double value, @Nullable SensorSpec sensor) {
    if (sensor != null
        && Double.isFinite(value)
        && (value < sensor.low() || value > sensor.high())) {
      table.error(
          key,
          "must be within the range of sensor "
              + sensor.name()
              + " ("
              + sensor.format(sensor.low())
              + " to "
              + sensor.format(sensor.high())
              + ")");
    }
  }

  /** Judged with the best suction that the file allows, so that only the impossible is refused. */
  private void withinReach(SensorSpec sensor) {
    Pipework pipework = station.pipework();
    SensorSpec suction = pipework.suctionSensor();
    Section system = root.table("system");
    Circuit circuit = new Circuit(station);
    if ((pipework.pipeline() == null && !circuit.isPressurised())
        || (suction == null && system.has("suction_sensor"))
        || (Double.isNaN(pipework.suctionPa()) && system.has("suction_pressure"))
        || station.pumps().stream().anyMatch(pump -> !pump.catalogued())) {
      return;
    }
    double suctionM =
        suction != null && Double.isNaN(pipework.suctionPa())
            ? pipework.headM(suction, suction.high())
            : circuit.usualSuctionM();
    boolean speedMode = control.mode() == Control.Mode.SPEED;
    String key = speedMode ? "setpoint" : "stop";
    double value = speedMode ? control.setpoint() : control.effectiveBand().stop();
    boolean flow = sensor.measure() == Measure.FLOW;
    double headM =
        circuit.liftM(circuit.storageHeadM(value), suctionM)
            + (flow ? circuit.frictionM(value) : 0);
    double givenM3s =
        Series.asOne(station).pumps().stream()
            .mapToDouble(p -> p.flowM3s(p.maxSpeed(), headM))
            .sum();
    if (Double.isFinite(headM) && givenM3s <= (flow ? value : 0)) {
      error(
          key,
          "no pump can reach "
              + sensor.format(value)
              + ": it needs a head of "
              + station.units().format(Dimension.LENGTH, headM)
              + ", at which the pumps give "
              + station.units().format(Dimension.FLOW, givenM3s)
              + "; lower it, or check the curve and the [system] table's static_head or suction_pressure");
    }
  }

  private void error(String key, String message) {
    root.table("control").error(key, message);
  }
}
