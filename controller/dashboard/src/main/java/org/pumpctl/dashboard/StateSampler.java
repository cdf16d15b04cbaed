package org.pumpctl.dashboard;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.pumpctl.box.history.Averager;

/**
 * Turns a series of states into readings. Each state holds until the next, as a station publishes
 * each start and stop at once.
 */
final class StateSampler {
  private static final long STEP_MS = 5000;
  private static final long MINUTE_MS = 60_000;

  /** Further back, nothing is shown more finely than by the minute. */
  private static final long FINE_MS = 17 * MINUTE_MS;

  private final BiConsumer<Long, Averager.Interval> readings;
  private final Averager averager = new Averager();
  private Map<String, Double> held = Map.of();
  private long heldMs;
  private long openStep = -1;

  /** It gives each interval with its time, in seconds since 1970. */
  StateSampler(BiConsumer<Long, Averager.Interval> readings) {
    this.readings = readings;
  }

  /** The same channels as a box keeps. */
  private static Map<String, Double> channels(Payload state) {
    Map<String, Double> values = new HashMap<>();
    for (String group : List.of("sensors", "outputs")) {
      Payload members = state.child(group);
      members
          .keys(StateSummary.MOST_SENSORS)
          .forEach(name -> values.put(group + "." + name, members.amount(name)));
    }
    for (String name : state.child("pumps").keys(StateSummary.MOST_PUMPS)) {
      Payload pump = state.child("pumps").child(name);
      values.put("pumps." + name + ".running", StateSummary.running(pump) ? 1.0 : 0.0);
    }
    Stream.of("demand_m3h", "flow_m3h", "power_kw")
        .forEach(name -> values.put(name, state.number(name)));
    Stream.of("start", "stop", "setpoint")
        .filter(name -> !Double.isNaN(state.child("control").number(name)))
        .forEach(name -> values.put("control." + name, state.child("control").number(name)));
    return values;
  }

  /** A state that comes later than {@code limitS} after the last leaves a gap. */
  void add(long atMs, Payload state, List<String> drives, double limitS) {
    if (atMs - heldMs <= 1000 * limitS) {
      for (long fromMs = heldMs; fromMs < atMs && !held.isEmpty(); ) {
        long stepMs = atMs - fromMs > FINE_MS ? MINUTE_MS : STEP_MS;
        long toMs = Math.min(atMs, (fromMs / stepMs + 1) * stepMs);
        put(fromMs, (toMs - fromMs) / 1e3);
        fromMs = toMs;
      }
    }
    held = channels(state);
    drives.forEach(
        name ->
            held.put("pumps." + name + ".speed", state.child("pumps").child(name).number("speed")));
    heldMs = atMs;
    put(atMs, 1e-3);
  }

  private void put(long atMs, double seconds) {
    close(atMs);
    openStep = atMs / STEP_MS;
    held.forEach((name, value) -> averager.add(name, value, seconds));
  }

  /** Hands over the step that is open, unless a time lies in it. */
  void close(long nowMs) {
    if (openStep >= 0 && openStep != nowMs / STEP_MS) {
      readings.accept(openStep * STEP_MS / 1000, averager.take());
      openStep = -1;
    }
  }

  /** States may be missed from now on, so the last one no longer holds. */
  void interrupt() {
    close(0);
    held = Map.of();
  }
}
