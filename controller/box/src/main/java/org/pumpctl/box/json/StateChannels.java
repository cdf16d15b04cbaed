package org.pumpctl.box.json;

import static org.pumpctl.box.json.Channel.Encoding.LONG_HUNDREDTHS;
import static org.pumpctl.box.json.Channel.Encoding.LONG_THOUSANDTHS;
import static org.pumpctl.box.json.Channel.Encoding.LONG_WATTS;
import static org.pumpctl.box.json.Channel.Encoding.WHOLE;
import static org.pumpctl.box.json.Channel.Role.DETAIL;
import static org.pumpctl.box.json.Channel.Role.DIAGNOSTIC;
import static org.pumpctl.box.json.Channels.CONTROLLED;
import static org.pumpctl.box.json.Channels.KW;
import static org.pumpctl.box.json.Channels.NO_UNIT;
import static org.pumpctl.box.json.Channels.SECONDS;
import static org.pumpctl.box.json.Channels.declare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.ModelEstimates;
import org.pumpctl.core.control.ModelEstimates.Cycle;
import org.pumpctl.core.panel.PanelState.Spill;
import org.pumpctl.core.state.Health;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/** The channels of the state. Those of each pump are in {@link PumpChannels}. */
public final class StateChannels {
  private static final Unit M3 = new Unit("m³", 1, 0);
  private static final Unit M3_PER_H = new Unit("m³/h", Dimension.FLOW.fromUsual(1), 0);
  private static final Unit KWH = new Unit("kWh", Unit.JOULES_PER_KWH, 0);
  private static final Unit KWH_PER_M3 = new Unit("kWh/m³", Unit.JOULES_PER_KWH, 0);
  private static final Unit MS = new Unit("ms", 1, 0);

  /** As a pump runs down, the energy for each m³ would grow without bound. */
  private static final double LEAST_FLOW_M3S = 1e-5;

  static final List<Channel<Alarm>> ALARM = declare(StateChannels::alarm);

  public static final List<Channel<State>> ALL = declare(StateChannels::state);

  private StateChannels() {}

  private static void state(Channels<State> c) {
    situation(c);
    totals(c);
    cycling(c);
    equipment(c);
  }

  private static void situation(Channels<State> c) {
    c.number("t", SECONDS, Channel.EXACT, s -> s.inputs().timeS())
        .alwaysKnown()
        .means("Monotonic seconds since the controller started.");
    c.add("clock", Channel.Type.TIME, s -> Objects.toString(s.inputs().clock(), null))
        .orNull()
        .means("Wall time in UTC.");
    c.text("station", s -> s.station().id()).means("The station's id.");
    c.flag("simulated", State::simulated).means("Whether the simulator stands in for the devices.");
    c.word("state", State.Activity.values(), State.Activity::word, State::activity)
        .means("In a fault, no pump may run, or none that is told to does.")
        .register(2, WHOLE, "idle", "running", "sleeping", "fault")
        .entity(DETAIL, "state", "State", 0);
    c.text("reason", State::reason)
        .means("Why, in words that may change.")
        .entity(DETAIL, "reason", "Reason", 0);
    c.text("profile", s -> s.panel().profileName()).orNull().means("The profile that applies.");
    c.word("inhibit", List.of("disabled", "paused"), s -> s.panel().inhibitWord())
        .orNull()
        .means("The enable switch or a profile holds every pump off.");
    c.group("control", s -> s, declare(StateChannels::control))
        .means("What is held, in the sensor's unit.");
    c.add(
            "sensors",
            Channel.Type.READINGS_BY_NAME,
            s -> ScanJson.sensors(s.station().sensors(), s.inputs()).members().object())
        .means("By name: bar, m, m³/h, kW, A, °C, or true for an active switch.");
    c.add("switches", Channel.Type.FLAGS_BY_NAME, StateChannels::switches)
        .means("The switches once more, for a database in which each field has one type.");
  }

  private static void totals(Channels<State> c) {
    c.number("demand_m3h", M3_PER_H, 4, State::demandM3s)
        .means("Demand, or a sump's inflow.")
        .register(22, LONG_THOUSANDTHS)
        .entity(DETAIL, "demand", "Demand", 1);
    c.number("flow_m3h", M3_PER_H, 4, s -> s.flowM3s().value())
        .means("The pumps' flow.")
        .register(24, LONG_THOUSANDTHS)
        .entity(DETAIL, "flow", "Flow", 1);
    c.number("volume_m3", M3, 4, State::volumeM3)
        .counter()
        .means("All water pumped.")
        .register(28, LONG_HUNDREDTHS)
        .entity(DETAIL, "volume", "Water pumped", 1);
    c.number("power_kw", KW, 4, s -> s.powerW().value())
        .means("The pumps' power.")
        .register(26, LONG_WATTS)
        .entity(DETAIL, "power", "Power", 2);
    c.number("energy_kwh", KWH, 6, State::energyJ)
        .counter()
        .means("All energy used.")
        .register(30, LONG_HUNDREDTHS)
        .entity(DETAIL, "energy", "Energy", 1);
    c.number("kwh_per_m3", KWH_PER_M3, 4, StateChannels::specificEnergy)
        .means("Power over flow, while there is flow.")
        .entity(DETAIL, "specific_energy", "Specific energy", 3);
    c.number("price", NO_UNIT, 5, s -> s.energyCost().perKwh()).means("Of a kWh, now.");
    c.number("cost", NO_UNIT, 4, s -> s.energyCost().cost())
        .means("Of all energy since prices were first known.");
    c.number("saving", NO_UNIT, 4, s -> s.energyCost().saving())
        .means("What planning has saved against plain pulsing. Estimated.");
    c.group("estimated", s -> s, declare(StateChannels::estimated))
        .means("Whether each comes from a model, and not from instruments alone.");
  }

  private static void cycling(Channels<State> c) {
    c.count(
            "starts_last_hour",
            s -> s.pumps().stream().mapToInt(State.PumpState::startsInLastHour).sum())
        .means("All starts in the last hour.")
        .register(13, WHOLE)
        .entity(DETAIL, "starts_last_hour", "Starts in the last hour", 0);
    c.number("next_start_s", SECONDS, 1, s -> foreseen(s, s.decision().nextStartS()))
        .means("Seconds to the foreseen start.");
    c.number("next_stop_s", SECONDS, 1, s -> foreseen(s, s.decision().nextStopS()))
        .means("Seconds to the foreseen stop.");
    c.text("pulsing_pump", StateChannels::pulsingPump)
        .orNull()
        .means("The pump that switches next.");
    c.group("last_cycle", s -> s.estimates().lastCycle(), declare(StateChannels::lastCycle))
        .orNull()
        .means("The last whole stretch of pumping.");
    c.group("learned", State::estimates, declare(StateChannels::learned))
        .means("What has been measured, over what the station file says.");
  }

  private static void equipment(Channels<State> c) {
    c.groupsByName("pumps", PumpChannels::byName, PumpChannels.ALL).means("Every pump, by name.");
    c.add("outputs", Channel.Type.FLAGS_BY_NAME, StateChannels::outputs)
        .means("By name: whether its relay is closed, or null while it does not answer.");
    c.group("last_overflow", s -> s.panel().spill(), declare(StateChannels::lastOverflow))
        .orNull()
        .means("The spill under way, or else the last since the controller started.");
    c.count("alarm_count", s -> s.alarms().size())
        .means("How many alarms stand.")
        .register(4, WHOLE);
    c.groupList("alarms", State::alarms, ALARM).means("Those that stand.");
    c.group("health", State::health, declare(StateChannels::health))
        .orNull()
        .means("The box itself. Null in a replay.");
  }

  private static void control(Channels<State> c) {
    c.text("sensor", StateChannels::controlledSensor).orNull().means("The controlled sensor.");
    c.word(
            "direction",
            Control.Direction.values(),
            Control.Direction::word,
            s -> s.station().control().direction())
        .orNull()
        .means("What pumping does.");
    c.number("setpoint", CONTROLLED, 4, s -> controlled(s, s.station().control().setpoint()))
        .means("The setpoint.")
        .register(16, LONG_THOUSANDTHS);
    c.number("target", CONTROLLED, 4, s -> controlled(s, s.estimates().target()))
        .means(
            "The setpoint as proportional pressure has raised it, or on its ramp to a profile's.");
    c.number("start", CONTROLLED, 4, s -> threshold(s, Control.Band::start))
        .means("Where pumping starts.")
        .register(18, LONG_THOUSANDTHS);
    c.number("stop", CONTROLLED, 4, s -> threshold(s, Control.Band::stop))
        .means("Where it stops.")
        .register(20, LONG_THOUSANDTHS);
  }

  /** The counters go by how their rates are found now. */
  private static void estimated(Channels<State> c) {
    c.flag("demand_m3h", s -> !demandIsMetered(s));
    c.flag("flow_m3h", s -> !s.flowM3s().measured());
    c.flag("volume_m3", s -> !s.flowM3s().measured());
    c.flag("power_kw", s -> !s.powerW().measured());
    c.flag("energy_kwh", s -> !s.powerW().measured());
    c.flag("kwh_per_m3", s -> !s.flowM3s().measured() || !s.powerW().measured());
  }

  private static void lastCycle(Channels<Cycle> c) {
    c.number("duration_s", SECONDS, 0, Cycle::durationS)
        .alwaysKnown()
        .means("From the first start to the last stop.");
    c.number("volume_m3", M3, 3, Cycle::volumeM3).alwaysKnown().means("Pumped in it.");
    c.number("energy_kwh", KWH, 4, Cycle::energyJ).means("Used in it.");
    c.number("efficiency", NO_UNIT, 3, Cycle::efficiency)
        .means("The energy given to the water over that, where the head is known.");
  }

  private static void learned(Channels<ModelEstimates> c) {
    c.number("storage", NO_UNIT, 2, ModelEstimates::storage)
        .alwaysKnown()
        .means("The tank's or the vessel's size.");
    c.number("resistance", NO_UNIT, 2, ModelEstimates::resistance)
        .means("The pipeline's friction, where the file gives one.");
  }

  private static void lastOverflow(Channels<Spill> c) {
    c.flag("under_way", Spill::underWay).means("It still spills.");
    c.number("duration_s", SECONDS, 0, Spill::durationS).alwaysKnown().means("So far.");
    c.number("volume_m3", M3, 3, Spill::volumeM3).means("Estimated.");
  }

  private static void alarm(Channels<Alarm> c) {
    // Text, so that a copy of the schema also takes the codes of later versions.
    c.text("code", a -> a.code().word()).means("Such as dry-run.");
    c.text("subject", Alarm::subject).means("The sensor, pump or file.");
    c.text("message", Alarm::message).means("The likely cause, and what to do.");
    c.word("severity", List.of("critical", "warning"), a -> a.severity().word())
        .means(
            "Critical where water or a pump is at risk. A backlog from an earlier version lacks it.");
    c.flag("latched", Alarm::latched).means("It waits for a reset.");
    c.flag("acknowledged", Alarm::acknowledged).means("Somebody has seen it.");
  }

  private static void health(Channels<Health> c) {
    c.number("scan_ms", MS, 1, h -> 1e3 * h.scanS())
        .alwaysKnown()
        .means("The longest scan of the last minute or two.")
        .entity(DIAGNOSTIC, "scan_time", "Scan time", 0);
    c.number("late_ms", MS, 1, h -> 1e3 * h.lateS())
        .alwaysKnown()
        .means("The latest beginning of one, likewise.");
    c.count("bus_errors", Health::busErrors)
        .counter()
        .means("Failed Modbus requests since the start.")
        .entity(DIAGNOSTIC, "bus_errors", "Bus errors", 0);
    c.flag("clock_trusted", Health::clockTrusted)
        .orNull()
        .means("Whether the wall clock is synchronised.")
        .entity(DIAGNOSTIC, "clock_trusted", "Clock trusted", 0);
    c.count("lost_events", Health::lostEvents)
        .counter()
        .means("Since the start, those that left the store unsent.");
    c.count("thinned_states", Health::thinnedStates)
        .counter()
        .means("Since the start, those left out of the backlog.");
  }

  private static @Nullable String controlledSensor(State state) {
    SensorSpec sensor = state.station().control().sensor();
    return sensor == null ? null : sensor.name();
  }

  /** An SI value in the usual unit of the controlled sensor. */
  private static double controlled(State state, double value) {
    SensorSpec sensor = state.station().control().sensor();
    return sensor == null ? value : sensor.measure().dimension().toUsual(value);
  }

  private static double threshold(State state, ToDoubleFunction<Control.Band> end) {
    Control.Band band = state.station().control().band();
    return band == null ? Double.NaN : controlled(state, end.applyAsDouble(band));
  }

  /** In J/m³. */
  private static double specificEnergy(State state) {
    double flowM3s = state.flowM3s().value();
    return flowM3s > LEAST_FLOW_M3S ? state.powerW().value() / flowM3s : Double.NaN;
  }

  private static boolean demandIsMetered(State state) {
    Pipework pipework = state.station().pipework();
    return state.station().control().measures(Measure.FLOW)
        || (pipework.meterAtConsumers()
            && !Double.isNaN(state.inputs().value(pipework.flowSensor())));
  }

  private static double foreseen(State state, double seconds) {
    return state.activity() == State.Activity.FAULT ? Double.NaN : seconds;
  }

  private static @Nullable String pulsingPump(State state) {
    Pump pump = state.decision().pulsing();
    return pump == null ? null : pump.name();
  }

  private static Map<String, @Nullable Boolean> switches(State state) {
    Map<String, @Nullable Boolean> switches = new LinkedHashMap<>();
    for (SensorSpec sensor : state.station().sensors()) {
      if (sensor.measure() == Measure.SWITCH) {
        switches.put(sensor.name(), ScanJson.position(state.inputs().value(sensor)));
      }
    }
    return switches;
  }

  private static Map<String, @Nullable Boolean> outputs(State state) {
    Map<String, @Nullable Boolean> outputs = new LinkedHashMap<>();
    List<Boolean> closed = state.panel().outputs();
    for (int i = 0; i < closed.size(); i++) {
      String name = state.station().panel().outputs().get(i).name();
      outputs.put(name, state.inputs().lostOutputs().containsKey(name) ? null : closed.get(i));
    }
    return outputs;
  }
}
