package org.pumpctl.model.config.table;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.DutyRules;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.TimeWindow;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;
import org.tomlj.TomlArray;

/** Reads one of the [profiles], on top of [control]. */
record OperatingProfileReader(SensorReader sensors, Control control, DutyRules duty) {
  private static final Pattern TIME = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)|24:00");

  OperatingProfile read(String name, Section table) {
    if (Stream.of("from", "to", "days").noneMatch(table::has)) {
      table.need("switch", "the name of a switch, or give from and to, or days");
    }
    return new OperatingProfile(
        name,
        window(table),
        sensors.named(table, "switch", Measure.SWITCH),
        table.flag("pause"),
        maxRunning(table, duty.maxRunning()),
        thresholds(table));
  }

  static int maxRunning(Section table, int absent) {
    return table.has("max_running") ? table.integer("max_running", 1, Pump.MAX_COUNT, -1) : absent;
  }

  private static @Nullable TimeWindow window(Section table) {
    int days = days(table);
    if (!table.has("from") && !table.has("to")) {
      return table.has("days") ? new TimeWindow(days, 0, TimeWindow.DAY_S) : null;
    }
    int fromS = timeOfDayS(table, "from", "06:00");
    int toS = timeOfDayS(table, "to", "22:00");
    if (fromS >= 0 && fromS == toS) {
      table.error("to", "must differ from from; for whole days, leave both out and give days");
    }
    return new TimeWindow(
        days, fromS % TimeWindow.DAY_S, Math.floorMod(toS - fromS - 1, TimeWindow.DAY_S) + 1);
  }

  /** Negative after an error. */
  private static int timeOfDayS(Section table, String key, String example) {
    Object value = table.need(key, "a time of day, as in \"" + example + '"').raw(key);
    Matcher time = TIME.matcher(value instanceof String text ? text.strip() : "");
    if (time.matches()) {
      return time.group(1) == null
          ? TimeWindow.DAY_S
          : 3600 * Integer.parseInt(time.group(1)) + 60 * Integer.parseInt(time.group(2));
    }
    if (value != null) {
      table.error(
          key,
          "must be a time of day in quotes and on a 24-hour clock, such as \"" + example + '"');
    }
    return -1;
  }

  private static int days(Section table) {
    if (!table.has("days")) {
      return TimeWindow.EVERY_DAY;
    }
    List<String> words =
        table.list("days", String.class, "days in brackets, as in [\"mon\", \"tue\"]");
    if (table.raw("days") instanceof TomlArray array && array.isEmpty()) {
      table.error("days", "must name at least one day; for every day, leave it out");
    }
    int days = 0;
    for (String word : words) {
      String typed = word.strip().toUpperCase(Locale.ROOT);
      int day =
          Stream.of(DayOfWeek.values())
              .filter(each -> typed.length() >= 3 && each.name().startsWith(typed))
              .mapToInt(each -> 1 << (each.getValue() - 1))
              .sum();
      if (day == 0) {
        table.error(
            "days", Text.quote(word) + " is not a day; use " + String.join(", ", TimeWindow.DAYS));
      }
      days |= day;
    }
    return days;
  }

  /** An end of the band that is not given moves with the setpoint. */
  private Control thresholds(Section table) {
    SensorSpec sensor = control.sensor();
    Control.Band band = control.band();
    if (sensor == null || (control.mode() == Control.Mode.PULSE && band == null)) {
      table.forbid(
          "needs a station that goes by control.sensor; switches have no threshold to move",
          "setpoint",
          "start",
          "stop");
      return control;
    }
    Dimension kind = sensor.measure().dimension();
    double setpoint = control.setpoint();
    double shift = 0;
    if (control.mode() == Control.Mode.PULSE) {
      table.forbid("has no meaning in pulse mode; give start and stop", "setpoint");
    } else if (table.has("setpoint")) {
      setpoint = table.quantity("setpoint", kind, Double.NaN);
      shift = setpoint - control.setpoint();
    }
    if (sensor.measure() == Measure.FLOW) {
      table.forbid("has no meaning when a flow is held; remove it", "start", "stop");
      return control.with(setpoint, null);
    }
    table.ignore("start", "stop");
    if (band == null && !table.has("start") && !table.has("stop")) {
      return control.with(setpoint, null);
    }
    return control.with(
        setpoint,
        new Control.Band(
            end(table, "start", kind, band == null ? Double.NaN : band.start() + shift),
            end(table, "stop", kind, band == null ? Double.NaN : band.stop() + shift)));
  }

  private double end(Section table, String key, Dimension kind, double moved) {
    if (control.band() == null) {
      table.need(key, "a value such as \"2 " + kind.usualUnit() + "\", as [control] has none");
    }
    return table.has(key) ? table.quantity(key, kind, Double.NaN) : moved;
  }
}
