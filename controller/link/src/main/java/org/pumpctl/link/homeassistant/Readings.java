package org.pumpctl.link.homeassistant;

import static org.pumpctl.link.homeassistant.Templates.at;
import static org.pumpctl.link.homeassistant.Templates.slug;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.Panel;

/** The entities that show a part of the state. */
final class Readings {
  private static final String MEASUREMENT = "measurement";
  private static final String COUNTER = "total_increasing";

  private final Components components;
  private final String stateTopic;

  Readings(Components components, String stateTopic) {
    this.components = components;
    this.stateTopic = stateTopic;
  }

  void add(Station station) {
    station.sensors().forEach(this::sensor);
    totals();
    alarms();
    station.pumps().forEach(this::pump);
    panel(station.panel());
    box();
  }

  private void sensor(SensorSpec sensor) {
    String id = "sensor_" + slug(sensor.name());
    String value = "value_json.sensors" + at(sensor.name());
    switch (sensor.measure()) {
      case PRESSURE -> number(id, sensor.name(), value, "pressure", "bar", MEASUREMENT, 2);
      case LEVEL -> number(id, sensor.name(), value, "distance", "m", MEASUREMENT, 2);
      case FLOW -> number(id, sensor.name(), value, "volume_flow_rate", "m³/h", MEASUREMENT, 1);
      case POWER -> number(id, sensor.name(), value, "power", "kW", MEASUREMENT, 2);
      case TEMPERATURE -> number(id, sensor.name(), value, "temperature", "°C", MEASUREMENT, 1);
      case CURRENT -> number(id, sensor.name(), value, "current", "A", MEASUREMENT, 1);
      case SWITCH -> flag(id, sensor.name(), value);
    }
  }

  private void totals() {
    components
        .add("sensor", "state", "State", "value_json.state")
        .put("device_class", "enum")
        .put("options", Stream.of(State.Activity.values()).map(State.Activity::word).toList());
    // A state holds at most 255 characters.
    components.add("sensor", "reason", "Reason", "value_json.reason[:255]");
    number("demand", "Demand", "value_json.demand_m3h", "volume_flow_rate", "m³/h", MEASUREMENT, 1);
    number("flow", "Flow", "value_json.flow_m3h", "volume_flow_rate", "m³/h", MEASUREMENT, 1);
    number("volume", "Water pumped", "value_json.volume_m3", "water", "m³", COUNTER, 1);
    number("power", "Power", "value_json.power_kw", "power", "kW", MEASUREMENT, 2);
    number("energy", "Energy", "value_json.energy_kwh", "energy", "kWh", COUNTER, 1);
    number(
        "specific_energy",
        "Specific energy",
        "value_json.kwh_per_m3",
        null,
        "kWh/m³",
        MEASUREMENT,
        3);
    number(
        "starts_last_hour",
        "Starts in the last hour",
        "value_json.starts_last_hour",
        null,
        null,
        MEASUREMENT,
        0);
  }

  private void alarms() {
    flag("alarm", "Alarm", "(value_json.alarm_count > 0)").put("device_class", "problem");
    components
        .add(
            "sensor",
            "alarms",
            "Alarms",
            "(value_json.alarms | map(attribute='code') | unique | join(', ') or 'no alarm')[:255]")
        .put("json_attributes_topic", stateTopic)
        .put("json_attributes_template", "{{ {'alarms': value_json.alarms} | tojson }}");
    // "critical" sorts before "warning".
    components
        .add("sensor", "alarm_message", "Alarm message")
        .put(
            "value_template",
            "{% set text %}{% for alarm in value_json.alarms | sort(attribute='severity') %}"
                + "{{ alarm.code }} on {{ alarm.subject }}: {{ alarm.message }}{{ '' if loop.last else '. ' }}"
                + "{% endfor %}{% endset %}{{ (text or 'no alarm')[:255] }}");
  }

  private void pump(Pump pump) {
    String id = "pump_" + slug(pump.name()) + "_";
    String name = pump.name() + " ";
    String value = "value_json.pumps" + at(pump.name());
    flag(id + "run", pump.name(), value + ".run").put("device_class", "running");
    components
        .add("sensor", id + "mode", name + "mode", value + ".mode")
        .put("device_class", "enum")
        .put("options", List.of("auto", "hand", "off"));
    number(id + "starts", name + "starts", value + ".starts", null, null, COUNTER, 0);
    number(id + "hours", name + "run time", value + ".run_hours", "duration", "h", COUNTER, 1);
    if (pump.hasDrive()) {
      String feedback = "(" + value + ".feedback or {})";
      number(
          id + "speed",
          name + "speed",
          "(100 * " + value + ".speed) | round(1)",
          null,
          "%",
          MEASUREMENT,
          0);
      number(
          id + "power",
          name + "power",
          feedback + ".get('power_kw')",
          "power",
          "kW",
          MEASUREMENT,
          2);
      number(
          id + "current",
          name + "current",
          feedback + ".get('current_a')",
          "current",
          "A",
          MEASUREMENT,
          1);
    }
  }

  private void panel(Panel panel) {
    if (!panel.profiles().isEmpty()) {
      components.add("sensor", "profile", "Profile", "value_json.profile or 'none applies'");
    }
    panel
        .outputs()
        .forEach(
            output ->
                flag(
                    "output_" + slug(output.name()),
                    output.name(),
                    "value_json.outputs" + at(output.name())));
  }

  private void box() {
    String health = "(value_json.health or {})";
    Stream.of(
            number(
                "scan_time",
                "Scan time",
                health + ".get('scan_ms')",
                "duration",
                "ms",
                MEASUREMENT,
                0),
            number(
                "bus_errors", "Bus errors", health + ".get('bus_errors')", null, null, COUNTER, 0),
            flag("clock_trusted", "Clock trusted", health + ".get('clock_trusted')"))
        .forEach(component -> component.put("entity_category", "diagnostic"));
  }

  private Json flag(String id, String name, String value) {
    return components.add(
        "binary_sensor", id, name, "{true: 'ON', false: 'OFF'}.get(" + value + ")");
  }

  private Json number(
      String id,
      String name,
      String value,
      @Nullable String deviceClass,
      @Nullable String unit,
      String stateClass,
      int decimals) {
    return components
        .add("sensor", id, name, value)
        .put("device_class", deviceClass)
        .put("unit_of_measurement", unit)
        .put("state_class", stateClass)
        .put("suggested_display_precision", decimals)
        .terse();
  }
}
