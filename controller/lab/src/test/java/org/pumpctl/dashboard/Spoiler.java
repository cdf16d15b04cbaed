package org.pumpctl.dashboard;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.socket.StationInfo;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;

/** Makes a station's messages with some of their values replaced by wrong ones. It is seeded. */
final class Spoiler {
  private static final List<Object> WRONG =
      Arrays.asList(
          null,
          true,
          0,
          -1,
          1e14,
          -1e308,
          1e-300,
          "",
          "__proto__",
          "constructor",
          "switch",
          "+1000000000-01-01T00:00:00Z",
          "+999999999-12-31",
          "-1000-01-01T00:00:00Z",
          List.of(),
          List.of(1, List.of()),
          Map.of(),
          Map.of("__proto__", Map.of("run", true), "toString", 1));

  private final SplittableRandom random = new SplittableRandom(1);
  private final Map<String, Json> sound = new LinkedHashMap<>();

  Spoiler(State state) {
    Json counters = new Json().put("energy_kwh", 1).put("volume_m3", 2);
    Json alarm =
        new Json().put("code", "dry-run").put("subject", "p1").put("message", "the source is dry");
    Json day = new Json().put("date", "2026-07-12").putAll(counters);
    sound.put("info", StationInfo.of(state.station()));
    sound.put("days", new Json().putList("days", Stream.of(day, day)).putAll(counters));
    sound.put("state", StateJson.object(state).putList("alarms", Stream.of(alarm)));
    sound.put("history", StateJson.object(state));
    sound.put(
        "event",
        new Json().put("type", "alarm").put("clock", "2026-07-12T06:00:00Z").putAll(alarm));
  }

  /** A payload for each leaf. */
  Map<String, String> next() {
    sound.get("state").put("t", random.nextDouble());
    Map<String, String> payloads = new LinkedHashMap<>();
    sound.forEach((leaf, json) -> payloads.put(leaf, Json.text(members(json.members().object()))));
    return payloads;
  }

  private Map<Object, Object> members(Map<?, ?> object) {
    Map<Object, Object> spoiled = new LinkedHashMap<>();
    object.forEach((key, value) -> spoiled.put(key, spoil(value)));
    return spoiled;
  }

  private Object spoil(Object value) {
    if (random.nextInt(8) == 0) {
      return WRONG.get(random.nextInt(WRONG.size()));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(this::spoil).toList();
    }
    return value instanceof Map<?, ?> object ? members(object) : value;
  }
}
