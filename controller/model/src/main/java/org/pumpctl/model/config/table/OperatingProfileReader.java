package org.pumpctl.model.config.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.PanelKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.DutyRules;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.TimeWindow;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.Value;
import org.pumpctl.model.units.Dimension;

/** Reads one of the [profiles], on top of [control]. */
record OperatingProfileReader(SensorReader sensors, Control control, DutyRules duty) {
  private static final Pattern TIME = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)|24:00");

  OperatingProfile read(String name, Section table) {
    if (Stream.of(PanelKeys.FROM, PanelKeys.TO, PanelKeys.DAYS).noneMatch(table::has)) {
      table.need(PanelKeys.SWITCH, "the name of a switch, or give from and to, or days");
    }
    return new OperatingProfile(
        name,
        window(table),
        sensors.named(table, PanelKeys.SWITCH),
        table.get(PanelKeys.PAUSE),
        table.has(PanelKeys.MAX_RUNNING) ? table.get(PanelKeys.MAX_RUNNING) : duty.maxRunning(),
        thresholds(table));
  }

  private static @Nullable TimeWindow window(Section table) {
    int days = CalendarReader.days(table.value(PanelKeys.DAYS));
    if (!table.has(PanelKeys.FROM) && !table.has(PanelKeys.TO)) {
      return table.has(PanelKeys.DAYS) ? new TimeWindow(days, 0, TimeWindow.DAY_S) : null;
    }
    int fromS = timeOfDayS(table, PanelKeys.FROM, "06:00");
    int toS = timeOfDayS(table, PanelKeys.TO, "22:00");
    if (fromS >= 0 && fromS == toS) {
      table.error(
          PanelKeys.TO, "must differ from from; for whole days, leave both out and give days");
    }
    return new TimeWindow(
        days, fromS % TimeWindow.DAY_S, Math.floorMod(toS - fromS - 1, TimeWindow.DAY_S) + 1);
  }

  /** Negative after an error. */
  private static int timeOfDayS(Section table, Key key, String example) {
    Value value = table.need(key, "a time of day, as in \"" + example + '"');
    Matcher time = TIME.matcher(value.raw() instanceof String text ? text.strip() : "");
    if (time.matches()) {
      return time.group(1) == null
          ? TimeWindow.DAY_S
          : 3600 * Integer.parseInt(time.group(1)) + 60 * Integer.parseInt(time.group(2));
    }
    value.mustBe("a time of day in quotes and on a 24-hour clock, such as \"" + example + '"');
    return -1;
  }

  /** An end of the band that is not given moves with the setpoint. */
  private Control thresholds(Section table) {
    SensorSpec sensor = control.sensor();
    Control.Band band = control.band();
    if (sensor == null || (control.mode() == Control.Mode.PULSE && band == null)) {
      table.forbid(
          "needs a station that goes by control.sensor; switches have no threshold to move",
          PanelKeys.SETPOINT,
          PanelKeys.START,
          PanelKeys.STOP);
      return control;
    }
    Dimension kind = sensor.measure().dimension();
    double setpoint = control.setpoint();
    double shift = 0;
    if (control.mode() == Control.Mode.PULSE) {
      table.forbid("has no meaning in pulse mode; give start and stop", PanelKeys.SETPOINT);
    } else if (table.has(PanelKeys.SETPOINT)) {
      setpoint = table.value(PanelKeys.SETPOINT).quantity(kind, Double.NaN);
      shift = setpoint - control.setpoint();
    }
    if (sensor.measure() == Measure.FLOW) {
      table.forbid(
          "has no meaning when a flow is held; remove it", PanelKeys.START, PanelKeys.STOP);
      return control.with(setpoint, null);
    }
    table.ignore(PanelKeys.START, PanelKeys.STOP);
    if (band == null && !table.has(PanelKeys.START) && !table.has(PanelKeys.STOP)) {
      return control.with(setpoint, null);
    }
    return control.with(
        setpoint,
        new Control.Band(
            end(table, PanelKeys.START, kind, band == null ? Double.NaN : band.start() + shift),
            end(table, PanelKeys.STOP, kind, band == null ? Double.NaN : band.stop() + shift)));
  }

  private double end(Section table, Key key, Dimension kind, double moved) {
    if (control.band() == null) {
      table.need(key, "a value such as \"2 " + kind.usualUnit() + "\", as [control] has none");
    }
    return table.has(key) ? table.value(key).quantity(kind, Double.NaN) : moved;
  }
}
