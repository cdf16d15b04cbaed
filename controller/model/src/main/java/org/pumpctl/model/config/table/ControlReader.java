package org.pumpctl.model.config.table;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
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
    mode = table.need("mode", "\"pulse\" or \"speed\"").choice("mode", Control.Mode.class);
  }

  public boolean speedMode() {
    return mode == Control.Mode.SPEED;
  }

  public Control read(@Nullable Accumulator storage, List<Pump> pumps) {
    boolean switched = table.has("start_switch") || table.has("stop_switch");
    if (speedMode() || !switched) {
      table.need("sensor", "the name of one of the [sensors]");
    }
    SensorSpec sensor =
        mode == Control.Mode.PULSE
            ? sensors.named(table, "sensor", Measure.PRESSURE, Measure.LEVEL)
            : sensors.named(table, "sensor", Measure.PRESSURE, Measure.LEVEL, Measure.FLOW);
    double setpoint = Double.NaN;
    if (mode == Control.Mode.PULSE) {
      table.forbid("has no meaning in pulse mode; remove it, or set mode = \"speed\"", "setpoint");
    } else if (speedMode()) {
      table.forbid("switches need mode = \"pulse\"", "start_switch", "stop_switch");
      setpoint = value("setpoint", sensor);
    }
    table.ignore("setpoint");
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
        table.quantity("start_gap", Dimension.TIME, "10 ms", "10 min", gapS),
        table.quantity("rotate_after", Dimension.TIME, "10 min", "365 d", 12 * 3600));
  }

  private Control.@Nullable Band band(@Nullable SensorSpec sensor, boolean needed) {
    if (!table.has("start") && !table.has("stop") && !needed) {
      return null;
    }
    if (sensor != null && sensor.measure() == Measure.FLOW) {
      table.forbid("has no meaning when a flow is held; remove it", "start", "stop");
      return null;
    }
    table.need("sensor", "the name of one of the [sensors]");
    return new Control.Band(value("start", sensor), value("stop", sensor));
  }

  private @Nullable SensorSpec backup(@Nullable SensorSpec sensor) {
    if (sensor == null) {
      if (!table.has("sensor")) {
        table.forbid("needs a sensor to back up", "backup_sensor");
      }
      table.ignore("backup_sensor");
      return null;
    }
    SensorSpec backup = sensors.named(table, "backup_sensor", sensor.measure());
    if (backup != null && backup.index() == sensor.index()) {
      table.error("backup_sensor", "must be another sensor than " + sensor.name());
      return null;
    }
    return backup;
  }

  private double value(String key, @Nullable SensorSpec sensor) {
    if (sensor == null) {
      table.ignore(key);
      return Double.NaN;
    }
    Dimension kind = sensor.measure().dimension();
    return table
        .need(key, "a value such as \"2 " + kind.usualUnit() + '"')
        .quantity(key, kind, Double.NaN);
  }

  private Control.@Nullable Direction direction(Control.@Nullable Band band, boolean vessel) {
    Control.Direction stated = table.choice("direction", Control.Direction.class);
    if (band == null) {
      return stated == null && (speedMode() || vessel) ? Control.Direction.FILL : stated;
    }
    Control.Direction implied =
        band.start() > band.stop() ? Control.Direction.EMPTY : Control.Direction.FILL;
    if (stated != null && stated != implied && !Double.isNaN(band.start() - band.stop())) {
      table.error(
          "direction", "contradicts start and stop: a station fills when start is the lower");
    }
    return implied;
  }

  private Control.@Nullable Switches switches(boolean vessel) {
    table.need("start_switch", "the name of a switch");
    SensorSpec start = sensors.named(table, "start_switch", Measure.SWITCH);
    SensorSpec named = sensors.named(table, "stop_switch", Measure.SWITCH);
    SensorSpec stop = Objects.equals(named, start) ? null : named;
    // A lone switch stays active through a whole healthy pulse, so it says less about demand.
    double usualLagS = (vessel ? 10 : 60) * (stop == null ? 10 : 1);
    double lagS = table.quantity("lag_delay", Dimension.TIME, "1 s", "24 h", usualLagS);
    return start == null ? null : new Control.Switches(start, stop, lagS);
  }

  private Control.@Nullable Friction friction(
      @Nullable SensorSpec sensor, @Nullable Accumulator storage) {
    if (!table.has("friction_loss") && !table.has("friction_flow")) {
      return null;
    }
    if (mode == Control.Mode.PULSE
        || storage instanceof Accumulator.Tank
        || (sensor != null && sensor.measure() != Measure.PRESSURE)) {
      table.forbid(
          "is for speed mode holding the pressure in a closed main; remove it",
          "friction_loss",
          "friction_flow");
      return null;
    }
    table.need("friction_loss", "the pressure lost on the way to the far tap, as in \"0.6 bar\"");
    table.need("friction_flow", "the demand at which friction_loss is lost, as in \"120 m3/h\"");
    return new Control.Friction(
        table.quantity("friction_loss", Dimension.PRESSURE, "0 bar", "100 bar", Double.NaN),
        table.quantity("friction_flow", Dimension.FLOW, "1 l/h", "1000 m3/s", Double.NaN));
  }
}
