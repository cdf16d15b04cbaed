package org.pumpctl.model.config.table;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/** Reads [control]. */
public final class ControlReader {
  private final Section table;
  private final SensorReader sensors;
  private final Control.@Nullable Mode mode;

  public ControlReader(Section table, SensorReader sensors) {
    this.table = table;
    this.sensors = sensors;
    mode = table.get(ControlKeys.MODE);
  }

  public boolean speedMode() {
    return mode == Control.Mode.SPEED;
  }

  public Control read(@Nullable Accumulator storage, List<Pump> pumps) {
    boolean switched = table.has(ControlKeys.START_SWITCH) || table.has(ControlKeys.STOP_SWITCH);
    if (speedMode() || !switched) {
      table.need(ControlKeys.SENSOR, "the name of one of the [sensors]");
    }
    SensorSpec sensor =
        mode == Control.Mode.PULSE
            ? sensors.named(table, ControlKeys.SENSOR, List.of(Measure.PRESSURE, Measure.LEVEL))
            : sensors.named(table, ControlKeys.SENSOR);
    double setpoint = Double.NaN;
    if (mode == Control.Mode.PULSE) {
      table.forbid(
          "has no meaning in pulse mode; remove it, or set mode = \"speed\"", ControlKeys.SETPOINT);
    } else if (speedMode()) {

      setpoint = value(ControlKeys.SETPOINT, sensor);
    }
    table.ignore(ControlKeys.SETPOINT);
    Control.Band band = band(sensor, mode == Control.Mode.PULSE && !switched);
    boolean vessel = storage instanceof Accumulator.Vessel;
    double gapS = pumps.stream().allMatch(Pump::hasDrive) ? 0.5 : 1;
    return new Control(
        Objects.requireNonNullElse(mode, Control.Mode.PULSE),
        direction(band, vessel),
        sensor,
        backup(sensor),
        setpoint,
        band,
        switched ? switches(vessel) : null,
        friction(sensor, storage),
        table.get(ControlKeys.START_GAP, gapS),
        table.get(ControlKeys.ROTATE_AFTER));
  }

  private Control.@Nullable Band band(@Nullable SensorSpec sensor, boolean needed) {
    if (!table.has(ControlKeys.START) && !table.has(ControlKeys.STOP) && !needed) {
      return null;
    }
    if (sensor != null && sensor.measure() == Measure.FLOW) {
      table.forbid(
          "has no meaning when a flow is held; remove it", ControlKeys.START, ControlKeys.STOP);
      return null;
    }
    table.need(ControlKeys.SENSOR, "the name of one of the [sensors]");
    return new Control.Band(value(ControlKeys.START, sensor), value(ControlKeys.STOP, sensor));
  }

  private @Nullable SensorSpec backup(@Nullable SensorSpec sensor) {
    if (sensor == null) {
      if (!table.has(ControlKeys.SENSOR)) {
        table.forbid("needs a sensor to back up", ControlKeys.BACKUP_SENSOR);
      }
      table.ignore(ControlKeys.BACKUP_SENSOR);
      return null;
    }
    SensorSpec backup = sensors.named(table, ControlKeys.BACKUP_SENSOR, List.of(sensor.measure()));
    if (backup != null && backup.index() == sensor.index()) {
      table.error(ControlKeys.BACKUP_SENSOR, "must be another sensor than " + sensor.name());
      return null;
    }
    return backup;
  }

  private double value(Key key, @Nullable SensorSpec sensor) {
    if (sensor == null) {
      table.ignore(key);
      return Double.NaN;
    }
    Dimension kind = sensor.measure().dimension();
    return table
        .need(key, "a value such as \"2 " + kind.usualUnit() + '"')
        .quantity(kind, Double.NaN);
  }

  private Control.@Nullable Direction direction(Control.@Nullable Band band, boolean vessel) {
    Control.Direction stated = table.get(ControlKeys.DIRECTION);
    if (band == null) {
      return stated == null && (speedMode() || vessel) ? Control.Direction.FILL : stated;
    }
    Control.Direction implied =
        band.start() > band.stop() ? Control.Direction.EMPTY : Control.Direction.FILL;
    if (stated != null && stated != implied && !Double.isNaN(band.start() - band.stop())) {
      table.error(
          ControlKeys.DIRECTION,
          "contradicts start and stop: a station fills when start is the lower");
    }
    return implied;
  }

  private Control.@Nullable Switches switches(boolean vessel) {
    table.need(ControlKeys.START_SWITCH, "the name of a switch");
    SensorSpec start = sensors.named(table, ControlKeys.START_SWITCH);
    SensorSpec named = sensors.named(table, ControlKeys.STOP_SWITCH);
    SensorSpec stop = Objects.equals(named, start) ? null : named;
    // A lone switch stays active through a whole healthy pulse, so it says less about demand.
    double usualLagS = (vessel ? 10 : 60) * (stop == null ? 10 : 1);
    double lagS = table.get(ControlKeys.LAG_DELAY, usualLagS);
    return start == null ? null : new Control.Switches(start, stop, lagS);
  }

  private Control.@Nullable Friction friction(
      @Nullable SensorSpec sensor, @Nullable Accumulator storage) {
    if (!table.has(ControlKeys.FRICTION_LOSS) && !table.has(ControlKeys.FRICTION_FLOW)) {
      return null;
    }
    if (mode == Control.Mode.PULSE
        || storage instanceof Accumulator.Tank
        || (sensor != null && sensor.measure() != Measure.PRESSURE)) {
      table.forbid(
          "is for speed mode holding the pressure in a closed main; remove it",
          ControlKeys.FRICTION_LOSS,
          ControlKeys.FRICTION_FLOW);
      return null;
    }
    table.need(
        ControlKeys.FRICTION_LOSS,
        "the pressure lost on the way to the far tap, as in \"0.6 bar\"");
    table.need(
        ControlKeys.FRICTION_FLOW, "the demand at which friction_loss is lost, as in \"120 m3/h\"");
    return new Control.Friction(
        table.get(ControlKeys.FRICTION_LOSS), table.get(ControlKeys.FRICTION_FLOW));
  }
}
