package org.pumpctl.core.scan;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;

/** Everything that one scan knows of the outside, frozen. */
public final class Inputs {
  private final double timeS;
  private final @Nullable Instant clock;
  private final double[] values;
  private final Map<String, String> causes;
  private final @Nullable Feedback[] feedback;
  private final List<Order> orders;
  private final Map<String, String> lostOutputs;
  private final Map<String, Boolean> lastStates;
  private final List<String> fresh;

  /**
   * Freezes a scan. A value that no working transmitter gives counts as failed.
   *
   * @param timeS monotonic
   * @param values in SI by sensor index: NaN for a failed sensor, 1 or 0 for a switch
   * @param causes why a sensor has failed, by its name, where that is known
   * @param feedback by pump index
   */
  public Inputs(
      Station station,
      double timeS,
      @Nullable Instant clock,
      double[] values,
      Map<String, String> causes,
      @Nullable Feedback[] feedback) {
    this(
        timeS,
        clock,
        values.clone(),
        Map.copyOf(causes),
        feedback.clone(),
        List.of(),
        Map.of(),
        Map.of(),
        List.of());
    for (SensorSpec sensor : station.sensors()) {
      if (!sensor.plausible(values[sensor.index()])) {
        this.values[sensor.index()] = Double.NaN;
      }
    }
  }

  private Inputs(
      double timeS,
      @Nullable Instant clock,
      double[] values,
      Map<String, String> causes,
      @Nullable Feedback[] feedback,
      List<Order> orders,
      Map<String, String> lostOutputs,
      Map<String, Boolean> lastStates,
      List<String> fresh) {
    this.timeS = timeS;
    this.clock = clock;
    this.values = values;
    this.causes = causes;
    this.feedback = feedback;
    this.orders = orders;
    this.lostOutputs = lostOutputs;
    this.lastStates = lastStates;
    this.fresh = fresh;
  }

  public Inputs with(List<Order> given) {
    return given.isEmpty() ? this : only(given);
  }

  /** The same scan, with these orders in the place of its own. */
  public Inputs only(List<Order> given) {
    return new Inputs(
        timeS, clock, values, causes, feedback, List.copyOf(given), lostOutputs, lastStates, fresh);
  }

  /** The same scan, with another value for one sensor. */
  public Inputs with(SensorSpec sensor, double value) {
    if (Double.compare(value, values[sensor.index()]) == 0) {
      return this;
    }
    double[] changed = values.clone();
    changed[sensor.index()] = value;
    return new Inputs(
        timeS, clock, changed, causes, feedback, orders, lostOutputs, lastStates, fresh);
  }

  /** The same scan, with other feedback from one pump. */
  public Inputs with(Pump pump, Feedback given) {
    @Nullable Feedback[] changed = feedback.clone();
    changed[pump.index()] = given;
    return new Inputs(
        timeS, clock, values, causes, changed, orders, lostOutputs, lastStates, fresh);
  }

  /** The same scan, with these {@link #lostOutputs}. */
  public Inputs withLostOutputs(Map<String, String> lost) {
    return new Inputs(
        timeS, clock, values, causes, feedback, orders, Map.copyOf(lost), lastStates, fresh);
  }

  /** The same scan, with the states by name that {@link #lastKnown} falls back on. */
  public Inputs withLastStates(Map<String, Boolean> states) {
    return new Inputs(timeS, clock, values, causes, feedback, orders, lostOutputs, states, fresh);
  }

  /** The same scan, with these {@link #fresh} sensors. */
  public Inputs withFresh(List<String> names) {
    return names.equals(fresh)
        ? this
        : new Inputs(
            timeS,
            clock,
            values,
            causes,
            feedback,
            orders,
            lostOutputs,
            lastStates,
            List.copyOf(names));
  }

  /** The names of the sensors on the network whose message has come since the scan before. */
  public List<String> fresh() {
    return fresh;
  }

  /** NaN if there are no sensors, or one of them has failed. */
  public double sum(List<SensorSpec> sensors) {
    double sum = sensors.isEmpty() ? Double.NaN : 0;
    for (int i = 0; i < sensors.size(); i++) {
      sum += value(sensors.get(i));
    }
    return sum;
  }

  public double timeS() {
    return timeS;
  }

  public @Nullable Instant clock() {
    return clock;
  }

  /** The wall clock in seconds since 1970; NaN where there is none. */
  public double epochS() {
    return clock == null ? Double.NaN : clock.getEpochSecond() + clock.getNano() / 1e9;
  }

  /** NaN where the sensor has failed or the station has none. */
  public double value(@Nullable SensorSpec sensor) {
    return sensor == null ? Double.NaN : values[sensor.index()];
  }

  /** The same, but a contact that limits the pumps and cannot be read gives its last state. */
  public double lastKnown(@Nullable SensorSpec contact) {
    if (contact == null || !Double.isNaN(value(contact))) {
      return value(contact);
    }
    Boolean last = lastStates.get(contact.name());
    return last == null ? Double.NaN : last ? 1 : 0;
  }

  /** Why, for each of the panel's outputs by name that commands do not reach. */
  public Map<String, String> lostOutputs() {
    return lostOutputs;
  }

  public Map<String, String> causes() {
    return causes;
  }

  /** Whether the station has the sensor, and it gives a value. */
  public boolean reads(@Nullable SensorSpec sensor) {
    return !Double.isNaN(value(sensor));
  }

  /** False too where the switch has failed or the station has none. */
  public boolean active(@Nullable SensorSpec contact) {
    return value(contact) == 1;
  }

  public @Nullable Feedback feedback(Pump pump) {
    return feedback[pump.index()];
  }

  /** NaN where the pump does not report it. */
  public double powerW(Pump pump) {
    Feedback given = feedback[pump.index()];
    return given == null ? Double.NaN : given.powerW();
  }

  public List<Order> orders() {
    return orders;
  }

  /** The links' feedback as the chain's: its power, times a factor, if each reports its own. */
  public Inputs asChain(Station station, double factor) {
    double powerW = 0;
    for (Pump link : station.pumps()) {
      powerW += powerW(link);
    }
    return with(
        station.pumps().get(0),
        new Feedback(false, null, false, Double.NaN, factor * powerW, Double.NaN, ""));
  }
}
