package org.pumpctl.lab.docs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.box.json.Channel;
import org.pumpctl.box.json.Channels;
import org.pumpctl.box.json.StateChannels;
import org.pumpctl.model.json.Json;

/** The definitions of the JSON Schema that come from the state's channels. */
final class StateSchema {
  /**
   * What the first release gave, by group. Nothing joins these, as a backlog that an earlier
   * version stored lacks every later field.
   */
  private static final Map<String, String> REQUIRED =
      Map.of(
          "state",
              "t clock station simulated state reason control sensors demand_m3h flow_m3h volume_m3 power_kw energy_kwh kwh_per_m3 estimated starts_last_hour next_start_s next_stop_s pulsing_pump last_cycle learned pumps alarm_count alarms health",
          "control", "sensor direction setpoint target start stop",
          "estimated", "demand_m3h flow_m3h volume_m3 power_kw energy_kwh kwh_per_m3",
          "last_cycle", "duration_s volume_m3 energy_kwh efficiency",
          "learned", "storage resistance",
          "last_overflow", "under_way duration_s volume_m3",
          "health", "scan_ms late_ms bus_errors clock_trusted lost_events thinned_states",
          "pump",
              "mode hand_left_s run idling speed starts starts_last_hour rest_s rest_cause run_hours strength disc_gap_mm feedback",
          "alarm", "code subject message latched acknowledged");

  /** What the replay command adds to a state. */
  private static final List<String> OF_REPLAY =
      List.of(
          "\"live\": {\"type\": [\"string\", \"null\"], \"description\": \"Only in a replay by another build, or with --what-if: the pumps and alarms of the live controller.\"}",
          "\"differs\": {\"type\": \"boolean\", \"description\": \"Beside live: whether this state's pumps or alarms are others.\"}");

  private StateSchema() {}

  /** Those of a state, a pump and an alarm, each followed by a comma. */
  static String definitions() {
    List<String> all = new ArrayList<>();
    all.add(
        object(
            "state",
            false,
            "The payload of the topics state and history. An unknown value is null.",
            StateChannels.ALL,
            OF_REPLAY));
    for (Channel<?> channel : StateChannels.ALL) {
      if (channel.type() == Channel.Type.GROUPS_BY_NAME
          || channel.type() == Channel.Type.GROUP_LIST) {
        all.add(
            object(
                singular(channel),
                false,
                "One of a state's " + channel.name() + ".",
                channel.members(),
                List.of()));
      }
    }
    return (String.join(",\n", all) + ",").indent(4);
  }

  private static String object(
      String name,
      boolean nullable,
      String meaning,
      List<? extends Channel<?>> members,
      List<String> more) {
    Stream<String> properties =
        Stream.concat(members.stream().map(StateSchema::property), more.stream());
    List<String> required =
        REQUIRED.containsKey(name) ? List.of(REQUIRED.get(name).split(" ", -1)) : List.of();
    return block(
        name,
        Stream.of(
            type("object", nullable),
            "\"description\": " + Json.text(meaning),
            "\"required\": " + list(required, false),
            block("properties", properties)));
  }

  private static String block(String name, Stream<String> members) {
    return Json.text(name) + ": {\n" + members.collect(Collectors.joining(",\n")).indent(2) + "}";
  }

  private static String property(Channel<?> channel) {
    boolean nullable = channel.nullable();
    if (channel.type() == Channel.Type.GROUP) {
      return object(channel.name(), nullable, channel.meaning(), channel.members(), List.of());
    }
    String each = "{\"$ref\": \"#/$defs/" + singular(channel) + "\"}";
    String byName = type("object", nullable) + ", \"additionalProperties\": ";
    String shape =
        switch (channel.type()) {
          case NUMBER -> type("number", nullable);
          case COUNT -> type("integer", nullable) + ", \"minimum\": 0";
          case FLAG -> type("boolean", nullable);
          case TEXT -> type("string", nullable);
          case TIME -> type("string", nullable) + ", \"format\": \"date-time\"";
          case WORD -> "\"enum\": " + list(channel.words(), nullable);
          case GROUP_LIST -> type("array", nullable) + ", \"items\": " + each;
          case GROUP, GROUPS_BY_NAME -> byName + each;
          case READINGS_BY_NAME -> byName + "{\"type\": [\"number\", \"boolean\", \"null\"]}";
          case FLAGS_BY_NAME -> byName + "{" + type("boolean", true) + "}";
        };
    String unit =
        channel.unit().name().equals(Channels.OF_RATED.name()) ? " A fraction of rated." : "";
    String description =
        channel.meaning().isEmpty()
            ? ""
            : ", \"description\": " + Json.text(channel.meaning() + unit);
    return Json.text(channel.name()) + ": {" + shape + description + "}";
  }

  private static String singular(Channel<?> channel) {
    return channel.name().replaceFirst("s$", "");
  }

  private static String type(String type, boolean nullable) {
    return "\"type\": " + (nullable ? list(List.of(type, "null"), false) : Json.text(type));
  }

  private static String list(List<String> words, boolean withNull) {
    return words.stream()
        .map(Json::text)
        .collect(Collectors.joining(", ", "[", withNull ? ", null]" : "]"));
  }
}
