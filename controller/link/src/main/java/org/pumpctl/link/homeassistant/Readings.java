package org.pumpctl.link.homeassistant;

import static org.pumpctl.link.homeassistant.Templates.at;
import static org.pumpctl.link.homeassistant.Templates.slug;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pumpctl.box.json.Channel;
import org.pumpctl.box.json.Channel.Role;
import org.pumpctl.box.json.Channels;
import org.pumpctl.box.json.PumpChannels;
import org.pumpctl.box.json.StateChannels;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.Panel;

/** The entities that show a part of the state. */
record Readings(Components components, String stateTopic) {
  /** By the unit's name. */
  private static final Map<String, String> DEVICE_CLASSES =
      Map.of(
          "bar",
          "pressure",
          "m",
          "distance",
          "m³/h",
          "volume_flow_rate",
          "m³",
          "water",
          "kW",
          "power",
          "kWh",
          "energy",
          "°C",
          "temperature",
          "A",
          "current",
          "h",
          "duration",
          "ms",
          "duration");

  void add(Station station) {
    station.sensors().forEach(this::sensor);
    channels(StateChannels.ALL, Role.DETAIL, "", "", "value_json."::concat);
    alarms();
    station.pumps().forEach(this::pump);
    panel(station.panel());
    channels(StateChannels.ALL, Role.DIAGNOSTIC, "", "", "value_json."::concat);
  }

  private void sensor(SensorSpec sensor) {
    String id = "sensor_" + slug(sensor.name());
    String value = "value_json.sensors" + at(sensor.name());
    switch (sensor.measure()) {
      case PRESSURE -> number(id, sensor.name(), value, "bar", false, 2);
      case LEVEL -> number(id, sensor.name(), value, "m", false, 2);
      case FLOW -> number(id, sensor.name(), value, "m³/h", false, 1);
      case POWER -> number(id, sensor.name(), value, "kW", false, 2);
      case TEMPERATURE -> number(id, sensor.name(), value, "°C", false, 1);
      case CURRENT -> number(id, sensor.name(), value, "A", false, 1);
      case SWITCH -> flag(id, sensor.name(), value);
    }
  }

  private void pump(Pump pump) {
    for (Role role : Role.values()) {
      if (role != Role.DRIVE || pump.hasDrive()) {
        channels(
            PumpChannels.ALL,
            role,
            "pump_" + slug(pump.name()) + "_",
            pump.name(),
            member -> "value_json.pumps" + at(pump.name()) + "." + member);
      }
    }
  }

  /**
   * Adds the channels' entities that have one role.
   *
   * @param owner the pump's name, or empty for the station
   * @param expression for a channel's value, from its name
   */
  private <S> void channels(
      List<Channel<S>> channels,
      Role role,
      String idPrefix,
      String owner,
      UnaryOperator<String> expression) {
    for (Channel<S> channel : channels) {
      Channel.Entity entity = channel.entity();
      String value = expression.apply(channel.name());
      if (channel.type() == Channel.Type.GROUP) {
        // A group may be null.
        channels(
            channel.members(),
            role,
            idPrefix,
            owner,
            member -> "(" + value + " or {}).get('" + member + "')");
      } else if (entity != null && entity.role() == role) {
        String name =
            owner + (owner.isEmpty() || entity.name().isEmpty() ? "" : " ") + entity.name();
        Json config = entity(channel, idPrefix + entity.id(), name, value, entity.decimals());
        if (role == Role.RUNNING) {
          config.put("device_class", "running");
        } else if (role == Role.DIAGNOSTIC) {
          config.put("entity_category", "diagnostic");
        }
      }
    }
  }

  private Json entity(Channel<?> channel, String id, String name, String value, int decimals) {
    String unit = channel.unit().name();
    return switch (channel.type()) {
      case FLAG -> flag(id, name, value);
      case WORD ->
          components
              .add("sensor", id, name, value)
              .put("device_class", "enum")
              .put("options", channel.words());
      case NUMBER, COUNT ->
          unit.equals(Channels.OF_RATED.name())
              ? number(id, name, "(100 * " + value + ") | round(1)", "%", false, decimals)
              : number(id, name, value, unit, channel.counter(), decimals);
      // A state holds at most 255 characters.
      default -> components.add("sensor", id, name, value + "[:255]");
    };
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

  private Json flag(String id, String name, String value) {
    return components.add(
        "binary_sensor", id, name, "{true: 'ON', false: 'OFF'}.get(" + value + ")");
  }

  private Json number(
      String id, String name, String value, String unit, boolean counter, int decimals) {
    return components
        .add("sensor", id, name, value)
        .put("device_class", DEVICE_CLASSES.get(unit))
        .put("unit_of_measurement", unit.isEmpty() ? null : unit)
        .put("state_class", counter ? "total_increasing" : "measurement")
        .put("suggested_display_precision", decimals)
        .terse();
  }
}
