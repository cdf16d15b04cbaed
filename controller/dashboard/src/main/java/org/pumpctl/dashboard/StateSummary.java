package org.pumpctl.dashboard;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.PumpStatusText;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.BadInput;

/**
 * What is kept of one state. The page can rely on the shape of its JSON, whatever was published.
 *
 * @param clock null unless the box has one that it trusts
 * @param severity that of the worst alarm; critical too if no pump may run
 * @param brief what the fleet's view needs
 * @param rest what only the station's view needs
 */
record StateSummary(
    double timeS,
    @Nullable Instant clock,
    @Nullable String sensor,
    boolean simulated,
    Alarm.@Nullable Severity severity,
    Json brief,
    Json rest) {
  static final int MOST_PUMPS = Pump.MAX_COUNT;
  static final int MOST_SENSORS = 128;
  private static final int MOST_ALARMS = 32;

  /** Empty if the payload is not a state. */
  static Optional<StateSummary> of(Payload state) {
    String activity = state.name("state");
    if (activity == null || Double.isNaN(state.number("t"))) {
      return Optional.empty();
    }
    Payload control = state.child("control");
    String sensor = control.name("sensor");
    double value = sensor == null ? Double.NaN : state.child("sensors").number(sensor);
    List<Payload> alarms =
        state
            .children("alarms")
            .sorted(Comparator.comparing(StateSummary::severityOf).reversed())
            .toList();
    List<String> names = state.child("pumps").keys(MOST_PUMPS);
    Json brief =
        new Json()
            .put("activity", activity)
            .put("inhibit", state.name("inhibit"))
            .put("simulated", state.is("simulated"))
            .put("reason", state.sentence("reason"))
            .put("value", value, 4)
            .putObject(
                "control",
                numbers(control, "setpoint", "target", "start", "stop")
                    .put("sensor", sensor)
                    .put("direction", control.word("direction", "fill", "empty")))
            .put("statuses", names.stream().map(name -> status(state, name)).toList())
            .put("alarm_count", alarms.size())
            .putObject("alarm", alarms.isEmpty() ? null : alarm(alarms.get(0)));
    Json rest =
        numbers(state, "demand_m3h", "flow_m3h", "power_kw")
            .put("profile", state.name("profile"))
            .put(
                "estimated",
                Stream.of("demand_m3h", "flow_m3h", "power_kw")
                    .filter(state.child("estimated")::is)
                    .toList())
            .putList("pumps", names.stream().map(name -> pump(state, name)))
            .putList("sensors", readings(state.child("sensors")))
            .putList("outputs", readings(state.child("outputs")))
            .putList("alarms", alarms.stream().limit(MOST_ALARMS).map(StateSummary::alarm));
    boolean trusted = !Objects.equals(state.child("health").flag("clock_trusted"), false);
    return Optional.of(
        new StateSummary(
            state.number("t"),
            trusted ? state.instant("clock") : null,
            sensor,
            state.is("simulated"),
            activity.equals("fault")
                ? Alarm.Severity.CRITICAL
                : alarms.isEmpty() ? null : severityOf(alarms.get(0)),
            brief,
            rest));
  }

  /** Whether it comes from the same scan, as a retained state does at each new connection. */
  boolean repeats(StateSummary other) {
    return timeS == other.timeS && Objects.equals(clock, other.clock);
  }

  /** Whatever is not plainly a warning is critical. */
  static Alarm.Severity severityOf(Payload alarm) {
    return Alarm.Severity.WARNING.word().equals(alarm.name("severity"))
        ? Alarm.Severity.WARNING
        : Alarm.Severity.CRITICAL;
  }

  private static Json alarm(Payload alarm) {
    return new Json()
        .put("code", alarm.name("code"))
        .put("subject", alarm.name("subject"))
        .put("message", alarm.sentence("message"))
        .put("severity", severityOf(alarm).word())
        .put("latched", alarm.is("latched"))
        .put("acknowledged", alarm.is("acknowledged"));
  }

  private static Json pump(Payload state, String name) {
    Payload pump = state.child("pumps").child(name);
    String doing =
        BadInput.attempt(() -> PumpStatusText.of(new Members(state.object()), name))
            .orElse(running(pump) ? "runs" : "is off");
    // A pump that runs without being told to has no commanded speed.
    Payload withSpeed = running(pump) && !pump.is("run") ? pump.child("feedback") : pump;
    return numbers(pump, "starts", "run_hours")
        .put("speed", withSpeed.number("speed"), 4)
        .put("name", name)
        .put("status", status(state, name))
        .put("doing", Payload.shown(doing, 200));
  }

  static boolean running(Payload pump) {
    return PumpStatusText.running(new Members(pump.object()));
  }

  /** One word, by which the page colours a pump. */
  private static String status(Payload state, String name) {
    Payload pump = state.child("pumps").child(name);
    if (running(pump)) {
      return "running";
    }
    if (pump.word("mode", "off") != null || Objects.equals(pump.flag("in_auto"), false)) {
      return "off";
    }
    try {
      return PumpStatusText.alarm(new Members(state.object()), name).isPresent()
          ? "fault"
          : "stopped";
    } catch (BadInput malformed) {
      return "stopped";
    }
  }

  private static Stream<Json> readings(Payload byName) {
    return byName.keys(MOST_SENSORS).stream()
        .map(
            name ->
                new Json()
                    .put("name", name)
                    .put("active", byName.flag(name))
                    .put("value", byName.number(name), 4));
  }

  private static Json numbers(Payload from, String... keys) {
    Json json = new Json();
    Stream.of(keys).forEach(key -> json.put(key, from.number(key), 4));
    return json;
  }
}
