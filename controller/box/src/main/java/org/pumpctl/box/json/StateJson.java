package org.pumpctl.box.json;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.ModelEstimates;
import org.pumpctl.core.control.Motor;
import org.pumpctl.core.panel.PanelState;
import org.pumpctl.core.state.Health;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/** The one JSON shape of a state, for replay, the live commands and MQTT. */
public final class StateJson {

  /** As a pump runs down, the energy for each m³ would grow without bound. */
  private static final double LEAST_FLOW_M3S = 1e-5;

  private StateJson() {}

  public static String of(State state) {
    return object(state).toString();
  }

  public static Json object(State state) {
    Instant clock = state.inputs().clock();
    boolean foreseen = state.activity() != State.Activity.FAULT;
    double flowM3s = state.flowM3s().value();
    Health health = state.health();
    Pump pulsing = state.decision().pulsing();
    return new Json()
        .put("t", state.inputs().timeS())
        .put("clock", clock == null ? null : clock.toString())
        .put("station", state.station().id())
        .put("simulated", state.simulated())
        .put("state", state.activity().word())
        .put("reason", state.reason())
        .put("profile", state.panel().profileName())
        .put("inhibit", state.panel().inhibitWord())
        .putObject("control", control(state.station().control(), state.insight().target()))
        .putObject("sensors", ScanJson.sensors(state.station(), state.inputs()))
        .putObject("switches", switches(state))
        .put("demand_m3h", Dimension.FLOW, state.demandM3s())
        .put("flow_m3h", Dimension.FLOW, state.flowM3s().value())
        .put("volume_m3", state.volumeM3(), 4)
        .put("power_kw", Dimension.POWER, state.powerW().value())
        .put("energy_kwh", state.energyJ() / Unit.JOULES_PER_KWH, 6)
        .put(
            "kwh_per_m3",
            flowM3s > LEAST_FLOW_M3S
                ? state.powerW().value() / flowM3s / Unit.JOULES_PER_KWH
                : Double.NaN,
            4)
        .put("price", state.bill().perKwh(), 5)
        .put("cost", state.bill().cost(), 4)
        .put("saving", state.bill().saving(), 4)
        .putObject("estimated", estimated(state))
        .put(
            "starts_last_hour",
            state.pumps().stream().mapToInt(State.PumpState::startsInLastHour).sum())
        .put("next_start_s", foreseen ? state.decision().nextStartS() : Double.NaN, 1)
        .put("next_stop_s", foreseen ? state.decision().nextStopS() : Double.NaN, 1)
        .put("pulsing_pump", pulsing == null ? null : pulsing.name())
        .putObject("last_cycle", cycle(state.insight().lastCycle()))
        .putObject(
            "learned",
            new Json()
                .put("storage", state.insight().storage(), 2)
                .put("resistance", state.insight().resistance(), 2))
        .putObject("pumps", pumps(state))
        .putObject("outputs", outputs(state))
        .putObject("last_overflow", of(state.panel().spill()))
        .put("alarm_count", state.alarms().size())
        .putList("alarms", state.alarms().stream().map(StateJson::of))
        .putObject("health", health == null ? null : health.json());
  }

  private static Json control(Control control, double target) {
    SensorSpec sensor = control.sensor();
    Control.Band band = control.band();
    Dimension kind = sensor == null ? Dimension.LENGTH : sensor.measure().dimension();
    return new Json()
        .put("sensor", sensor == null ? null : sensor.name())
        .put("direction", control.direction() == null ? null : control.direction().word())
        .put("setpoint", kind, control.setpoint())
        .put("target", kind, target)
        .put("start", kind, band == null ? Double.NaN : band.start())
        .put("stop", kind, band == null ? Double.NaN : band.stop());
  }

  /** Apart from the numbers, for a database in which each field has one type. */
  private static Json switches(State state) {
    Json switches = new Json();
    for (SensorSpec sensor : state.station().sensors()) {
      if (sensor.measure() == Measure.SWITCH) {
        switches.put(sensor.name(), ScanJson.position(state.inputs().value(sensor)));
      }
    }
    return switches;
  }

  private static Json outputs(State state) {
    Json outputs = new Json();
    List<Boolean> closed = state.panel().outputs();
    for (int i = 0; i < closed.size(); i++) {
      String name = state.station().panel().outputs().get(i).name();
      outputs.put(name, state.inputs().lostOutputs().containsKey(name) ? null : closed.get(i));
    }
    return outputs;
  }

  private static @Nullable Json of(PanelState.@Nullable Spill spill) {
    return spill == null
        ? null
        : new Json()
            .put("under_way", spill.underWay())
            .put("duration_s", spill.durationS(), 0)
            .put("volume_m3", spill.volumeM3(), 3);
  }

  private static @Nullable Json cycle(ModelEstimates.@Nullable Cycle cycle) {
    return cycle == null
        ? null
        : new Json()
            .put("duration_s", cycle.durationS(), 0)
            .put("volume_m3", cycle.volumeM3(), 3)
            .put("energy_kwh", cycle.energyJ() / Unit.JOULES_PER_KWH, 4)
            .put("efficiency", cycle.efficiency(), 3);
  }

  /** The counters go by how their rates are found now. */
  private static Json estimated(State state) {
    Pipework pipework = state.station().pipework();
    boolean flow = !state.flowM3s().measured();
    boolean power = !state.powerW().measured();
    boolean metered =
        state.station().control().measures(Measure.FLOW)
            || (pipework.meterAtConsumers()
                && !Double.isNaN(state.inputs().value(pipework.flowSensor())));
    return new Json()
        .put("demand_m3h", !metered)
        .put("flow_m3h", flow)
        .put("volume_m3", flow)
        .put("power_kw", power)
        .put("energy_kwh", power)
        .put("kwh_per_m3", flow || power);
  }

  public static Json of(Alarm alarm) {
    return new Json()
        .put("code", alarm.code().word())
        .put("subject", alarm.subject())
        .put("message", alarm.message())
        .put("severity", alarm.severity().word())
        .put("latched", alarm.latched())
        .put("acknowledged", alarm.acknowledged());
  }

  private static Json pumps(State state) {
    Json pumps = new Json();
    for (State.PumpState pump : state.pumps()) {
      Motor.Wait rest = pump.resting();
      pumps.putObject(
          pump.pump().name(),
          new Json()
              .put("mode", pump.mode().word())
              .put("hand_left_s", pump.mode() == Motor.Mode.HAND ? pump.handLeftS() : Double.NaN, 0)
              .put("run", pump.run())
              .put("idling", pump.idling())
              .put("in_auto", state.panel().inAuto(pump.pump()))
              .put("standby", state.station().panel().duty().isStandby(pump.pump()))
              .put("speed", pump.speed(), 5)
              .put("starts", pump.starts())
              .put("starts_last_hour", pump.startsInLastHour())
              .put("rest_s", rest == null ? Double.NaN : rest.seconds(), 1)
              .put("rest_cause", rest == null ? null : rest.cause())
              .put("run_hours", pump.runS() / 3600, 5)
              .put("strength", state.insight().strength(pump.pump()), 3)
              .put("disc_gap_mm", 1e3 * pump.discGapM(), 3)
              .putObject("feedback", ScanJson.feedback(state.inputs().feedback(pump.pump()))));
    }
    return pumps;
  }
}
