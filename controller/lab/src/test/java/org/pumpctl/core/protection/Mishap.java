package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventJournal;
import org.pumpctl.box.json.RetainedStateJson;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.store.Boot;
import org.pumpctl.box.store.SavePolicy;
import org.pumpctl.box.store.Saved;
import org.pumpctl.core.Controller;
import org.pumpctl.core.Snapshot;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.quirk.Quirks;

/** A station against the simulator, to which things can be done between spells of running. */
final class Mishap {
  /** Quantised, but with no noise, as a digital sensor is. */
  static final Conditions QUIET = new Conditions(1, 0, 1, 0, 0.1, 0.05, true);

  static final Conditions NO_POWER = new Conditions(1, 0, 1, 0.001, 0.1, 0.05, false);

  final Station station;
  final Plant plant;
  final List<State> states = new ArrayList<>();
  private final List<Order> orders = new ArrayList<>();
  private final Map<String, DoubleUnaryOperator> garbled = new HashMap<>();
  private Controller controller;

  private byte[] disk;

  /** Null while nothing is saved. */
  SavePolicy saves;

  int saveCount;
  double demandM3h;

  /** The wall clock at time zero; null for none. */
  Instant start;

  double lowest = Double.POSITIVE_INFINITY;
  double highest = Double.NEGATIVE_INFINITY;

  Mishap(Conditions conditions, double demandM3h, String name, String... edits) {
    this(conditions, Quirks.NONE, demandM3h, name, edits);
  }

  Mishap(Conditions conditions, Quirks quirks, double demandM3h, String name, String... edits) {
    this.demandM3h = demandM3h;
    station = Examples.station(name, edits);
    plant =
        new Plant(station, conditions, quirks, t -> Math.min(1, t / 30) * this.demandM3h / 3600);
    controller = new Controller(station, false);
  }

  Mishap(double demandM3h, String name, String... edits) {
    this(Conditions.USUAL, demandM3h, name, edits);
  }

  double timeS() {
    return states.size() * station.scanS();
  }

  State state() {
    return states.get(states.size() - 1);
  }

  Pump pump(int index) {
    return station.pumps().get(index);
  }

  /** The true controlled value, in bar or m. */
  double value() {
    return plant.measure().dimension().toUsual(plant.value());
  }

  long running() {
    return state().pumps().stream().filter(State.PumpState::run).count();
  }

  Pump lead() {
    return state().pumps().stream().filter(State.PumpState::run).findFirst().orElseThrow().pump();
  }

  void order(Order order) {
    orders.add(order);
  }

  /** Changes what a sensor reads, in SI; null mends it. */
  void garble(String sensor, DoubleUnaryOperator change) {
    garbled.put(sensor, change);
  }

  /** Makes a sensor give no reading. */
  void silence(String sensor) {
    garble(sensor, truth -> Double.NaN);
  }

  /** Holds a switch in one position. */
  void hold(String contact, boolean active) {
    garble(contact, truth -> active ? 1 : 0);
  }

  /** Presses a button for one scan. */
  void press(String button) {
    hold(button, true);
    scan();
    hold(button, false);
    scan();
  }

  /** The names of the outputs that are on. */
  List<String> outputs() {
    Members outputs = StateJson.object(state()).members().child("outputs");
    return outputs.names().stream().filter(outputs::flag).toList();
  }

  boolean runs(int index) {
    return state().pumps().get(index).run();
  }

  /** The most pumps that have been told to run at once, from a time on. */
  long mostRunning(double fromS) {
    return states.stream()
        .filter(state -> state.inputs().timeS() >= fromS)
        .mapToLong(state -> state.pumps().stream().filter(State.PumpState::run).count())
        .max()
        .orElseThrow();
  }

  /** Every event of one type so far. */
  List<Event> events(String type) {
    EventJournal journal = new EventJournal();
    return states.stream()
        .flatMap(state -> journal.changes(state).stream())
        .filter(entry -> entry.type().equals(type))
        .toList();
  }

  void freeze(String name) {
    double value =
        state()
            .inputs()
            .value(
                station.sensors().stream()
                    .filter(s -> s.name().equals(name))
                    .findFirst()
                    .orElseThrow());
    garble(name, truth -> value);
  }

  /** Goes through the saved state's JSON, with no time lost. */
  void restart() {
    controller =
        new Controller(
            station,
            false,
            RetainedStateJson.parse(
                Members.parse(RetainedStateJson.of(controller.retained()).toString())));
    plant.devices().stopAll();
  }

  /** Restarts from the last save that the real policy asked for, as after a power cut. */
  void crash() {
    controller = new Controller(station, false, Saved.decode(disk).memory());
    saves = new SavePolicy(station);
    plant.devices().stopAll();
  }

  /** Hands over to a controller with other settings, as {@code pumpctl set} does. */
  void retune(Station settings) {
    Controller next = new Controller(settings, false);
    new Snapshot(next).adopt(new Snapshot(controller), Set.of());
    controller = next;
  }

  private void scan() {
    plant.advanceTo(timeS());
    Inputs inputs =
        plant
            .devices()
            .read(timeS(), start == null ? null : start.plusMillis(Math.round(timeS() * 1e3)))
            .with(orders);
    orders.clear();
    for (SensorSpec sensor : station.sensors()) {
      DoubleUnaryOperator change = garbled.get(sensor.name());
      inputs =
          change == null ? inputs : inputs.with(sensor, change.applyAsDouble(inputs.value(sensor)));
    }
    states.add(controller.step(inputs));
    if (saves != null && saves.due(state()).isPresent()) {
      disk = new Saved(controller.retained(), new Boot("boot", timeS()), false, 0).encode();
      saveCount++;
    }
    plant.devices().write(state());
    lowest = Math.min(lowest, value());
    highest = Math.max(highest, value());
  }

  State run(double seconds) {
    lowest = Double.POSITIVE_INFINITY;
    highest = Double.NEGATIVE_INFINITY;
    for (double endS = timeS() + seconds; timeS() < endS; ) {
      scan();
    }
    return state();
  }

  /** Runs until a condition holds, and gives the time that it took. */
  double until(double limitS, BooleanSupplier condition) {
    double fromS = timeS();
    do {
      scan();
      assertTrue(
          timeS() - fromS <= limitS + 1e-6,
          () ->
              "not within "
                  + limitS
                  + " s, at "
                  + value()
                  + ": "
                  + state().reason()
                  + "; raised "
                  + raised());
    } while (!condition.getAsBoolean());
    return timeS() - fromS;
  }

  Alarm untilAlarm(double limitS, String code) {
    until(limitS, () -> alarm(code) != null);
    return alarm(code);
  }

  void untilWell(double limitS) {
    until(limitS, () -> state().alarms().isEmpty());
  }

  Alarm alarm(String code) {
    return states.isEmpty()
        ? null
        : state().alarms().stream()
            .filter(alarm -> alarm.code().word().equals(code))
            .findFirst()
            .orElse(null);
  }

  /** Every alarm so far, as its code and subject, once for each time that it was raised. */
  List<String> raised() {
    return IntStream.range(0, states.size())
        .boxed()
        .flatMap(i -> states.get(i).raisedSince(i == 0 ? null : states.get(i - 1)).stream())
        .map(
            alarm ->
                alarm.code().word() + " " + alarm.subject() + (alarm.latched() ? " latched" : ""))
        .toList();
  }

  int starts() {
    return state().pumps().stream().mapToInt(State.PumpState::starts).sum();
  }
}
