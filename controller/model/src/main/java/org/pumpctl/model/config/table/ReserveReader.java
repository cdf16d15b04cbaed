package org.pumpctl.model.config.table;

import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.toml.Section;

/** Reads the level that a plan for the prices must keep. */
public final class ReserveReader {
  private static final String KEY = "reserve";

  private ReserveReader() {}

  /** In the controlled sensor's SI unit; NaN where there is none. */
  public static double read(Section root, Control control) {
    Section table = root.table("control");
    SensorSpec sensor = control.sensor();
    Control.Band band = control.band();
    if (sensor == null || band == null || control.mode() == Control.Mode.SPEED) {
      table.forbid("needs mode = \"pulse\", with a sensor, start and stop", KEY);
      return Double.NaN;
    }
    double reserve = table.quantity(KEY, sensor.measure().dimension(), Double.NaN);
    double position = (reserve - band.start()) / (band.stop() - band.start());
    if (position < 0 || position >= 1) {
      table.error(
          KEY,
          "must lie between start ("
              + sensor.format(band.start())
              + ") and stop ("
              + sensor.format(band.stop())
              + ")");
    } else if (table.has(KEY) && !root.has("tariff") && !root.has("prices")) {
      table.warn(KEY, "bounds a plan for [tariff] or [prices], and there is neither; move start");
    }
    return reserve;
  }
}
