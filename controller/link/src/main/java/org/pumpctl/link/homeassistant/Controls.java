package org.pumpctl.link.homeassistant;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/** The entities that give orders. Each publishes an ordinary remote command. */
record Controls(Components components, String topic) {
  /** A command is obeyed once for each id, so each use draws a new one. */
  private static final String ENVELOPE =
      "{\"id\": \"ha{% for part in range(4) %}-{{ range(65536) | random }}{% endfor %}\", \"who\": \"Home Assistant\", ";

  /** In bar, m or m³/h, for a sensor with no stated range. The station checks each value. */
  private static final double WIDEST = 10_000;

  void add(Station station) {
    Control control = station.control();
    SensorSpec sensor = control.sensor();
    if (sensor != null && control.mode() == Control.Mode.SPEED) {
      threshold("setpoint", "Setpoint", sensor);
    }
    if (sensor != null && control.band() != null) {
      threshold("start", "Start at", sensor);
      threshold("stop", "Stop at", sensor);
    }
    station.pumps().forEach(this::mode);
    command(components.add("button", "disable", "Disable"), "\"command\": \"disable\"");
    command(components.add("button", "enable", "Enable"), "\"command\": \"enable\"");
    command(components.add("button", "reset", "Reset alarms"), "\"command\": \"reset\"");
  }

  /** In the station file's unit, as the value is written into that file. */
  private void threshold(String key, String name, SensorSpec sensor) {
    Dimension kind = sensor.measure().dimension();
    Unit unit = Objects.requireNonNull(sensor.unit());
    // Home Assistant takes no step under 0.001.
    int decimals = Math.min(3, unit.decimals());
    String value = "value_json.control." + key;
    double widest = kind.fromUsual(WIDEST);
    command(
        components
            .add(
                "number",
                "set_" + key,
                name,
                "("
                    + value
                    + " * "
                    + Text.number(unit.of(kind.fromUsual(1)), 9)
                    + ") | round("
                    + decimals
                    + ") if "
                    + value
                    + " is not none else None")
            .put("unit_of_measurement", unit.name())
            .put("min", Math.floor(unit.of(Math.max(sensor.low(), -widest))))
            .put("max", Math.ceil(unit.of(Math.min(sensor.high(), widest))))
            .put("step", BigDecimal.ONE.movePointLeft(decimals))
            .put("mode", "box"),
        "\"command\": \"set\", \"key\": \"control."
            + key
            + "\", \"value\": \"{{ value | float | round(3) }} "
            + unit.name()
            + '"');
  }

  private void mode(Pump pump) {
    command(
        components
            .add(
                "select",
                "pump_" + Templates.slug(pump.name()) + "_selector",
                pump.name() + " hand-off-auto",
                "value_json.pumps" + Templates.at(pump.name()) + ".mode")
            .put("options", List.of("auto", "hand", "off")),
        "\"command\": \"{{ value }}\", \"pump\": " + Templates.quoted(pump.name()));
  }

  private void command(Json config, String fields) {
    config
        .put("command_topic", topic)
        .put("command_template", ENVELOPE + fields + "}")
        .put("qos", 1);
  }
}
