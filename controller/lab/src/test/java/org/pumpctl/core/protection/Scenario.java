package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventJournal;
import org.pumpctl.box.json.RetainedStateJson;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.core.Controller;
import org.pumpctl.core.Snapshot;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.quirk.Quirks;

/** A station against the simulator, to which things can be done between spells of running. */
final class Scenario extends Rig {
  /** Quantised, but with no noise, as a digital sensor is. */
  static final Conditions QUIET = new Conditions(1, 0, 1, 0, 0.1, 0.05, true);

  static final Conditions NO_POWER = new Conditions(1, 0, 1, 0.001, 0.1, 0.05, false);

  final Box box;

  /** Of every scan; null if they are not kept. */
  List<State> states = new ArrayList<>();

  private final List<String> raised = new ArrayList<>();
  private final Map<String, DoubleUnaryOperator> garbled = new HashMap<>();

  double demandM3h;

  double lowest = Double.POSITIVE_INFINITY;
  double highest = Double.NEGATIVE_INFINITY;

  Scenario(Conditions conditions, double demandM3h, String name, String... edits) {
    this(conditions, Quirks.NONE, demandM3h, name, edits);
  }

  Scenario(Conditions conditions, Quirks quirks, double demandM3h, String name, String... edits) {
    this(Examples.station(name, edits), conditions, quirks);
    this.demandM3h = demandM3h;
  }

  Scenario(Station station, Conditions conditions, Quirks quirks) {
    super(station, conditions, quirks, t -> 0, new Box(station));
    box = (Box) controller;
    demand = t -> Math.min(1, t / 30) * demandM3h / 3600;
    garbling(this::garbled);
  }

  Scenario(double demandM3h, String name, String... edits) {
    this(Conditions.USUAL, demandM3h, name, edits);
  }

  /** For a run of days, whose states would cost more to keep than to make. */
  Scenario keepingNoStates() {
    states = null;
    return this;
  }

  State state() {
    return box.state();
  }

  Pump pump(int index) {
    return station.pumps().get(index);
  }

  long running() {
    return state().pumps().stream().filter(State.PumpState::run).count();
  }

  Pump lead() {
    return state().pumps().stream().filter(State.PumpState::run).findFirst().orElseThrow().pump();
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
    String saved = RetainedStateJson.of(box.controller().retained()).toString();
    restartFrom(RetainedStateJson.parse(Members.parse(saved)));
  }

  /** Restarts from the last save that the real policy asked for, as after a power cut. */
  void crash() {
    restartFrom(box.saved().memory());
    box.saving();
  }

  private void restartFrom(RetainedState memory) {
    box.replace(new Controller(station, false, memory));
    plant.devices().stopAll();
  }

  /** Hands over to a controller with other settings, as {@code pumpctl set} does. */
  void retune(Station settings) {
    Controller next = new Controller(settings, false);
    new Snapshot(next).adopt(new Snapshot(box.controller()), Set.of());
    box.replace(next);
  }

  private Inputs garbled(Inputs truth) {
    Inputs inputs = truth;
    for (SensorSpec sensor : station.sensors()) {
      DoubleUnaryOperator change = garbled.get(sensor.name());
      inputs =
          change == null ? inputs : inputs.with(sensor, change.applyAsDouble(inputs.value(sensor)));
    }
    return inputs;
  }

  @Override
  public Inputs scan() {
    State before = state();
    Inputs inputs = super.scan();
    if (states != null) {
      states.add(state());
    }
    for (Alarm alarm : state().raisedSince(before)) {
      raised.add(alarm.code().word() + " " + alarm.subject() + (alarm.latched() ? " latched" : ""));
    }
    lowest = Math.min(lowest, value());
    highest = Math.max(highest, value());
    return inputs;
  }

  State run(double seconds) {
    lowest = Double.POSITIVE_INFINITY;
    highest = Double.NEGATIVE_INFINITY;
    until(timeS() + seconds);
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
    return state() == null
        ? null
        : state().alarms().stream()
            .filter(alarm -> alarm.code().word().equals(code))
            .findFirst()
            .orElse(null);
  }

  /** Every alarm so far, as its code and subject, once for each time that it was raised. */
  List<String> raised() {
    return List.copyOf(raised);
  }

  int starts() {
    return state().pumps().stream().mapToInt(State.PumpState::starts).sum();
  }
}
