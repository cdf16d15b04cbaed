package org.pumpctl.box.settings;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.TomlText;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/** Takes the band along with a new setpoint that would otherwise leave it. */
final class MovedBand {
  private MovedBand() {}

  /**
   * The values as they were typed, and the band if it must move. One that is given with the
   * setpoint is taken as it is.
   */
  static Map<String, @Nullable String> with(
      Map<String, @Nullable String> values, Configuration now) {
    Map<String, @Nullable String> all = new LinkedHashMap<>();
    values.forEach((key, value) -> all.put(TomlText.key(now.path(key)), value));
    Control control = now.station().control();
    SensorSpec sensor = control.sensor();
    Control.Band band = control.band();
    String typed = all.get(ControlKeys.SETPOINT.path());
    if (typed == null || sensor == null || band == null) {
      return values;
    }
    Dimension kind = sensor.measure().dimension();
    // A value that cannot be read is reported when the whole file is checked.
    double setpoint =
        BadInput.attempt(() -> kind.parse(TomlText.plain(TomlText.typed(typed))))
            .orElse(Double.NaN);
    double shift = setpoint - control.setpoint();
    boolean given =
        all.containsKey(ControlKeys.START.path()) || all.containsKey(ControlKeys.STOP.path());
    if (given || Double.isNaN(shift) || (setpoint - band.start()) * (band.stop() - setpoint) > 0) {
      return values;
    }
    Unit unit = Objects.requireNonNull(sensor.unit());
    all.put(ControlKeys.START.path(), unit.exact(band.start() + shift));
    all.put(ControlKeys.STOP.path(), unit.exact(band.stop() + shift));
    return all;
  }
}
