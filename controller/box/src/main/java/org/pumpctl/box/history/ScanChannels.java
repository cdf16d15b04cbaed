package org.pumpctl.box.history;

import java.util.List;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.units.Dimension;

/**
 * The channels of a scan that the history keeps, in the units of the state's JSON. A dashboard
 * takes the same ones from that JSON.
 */
final class ScanChannels {
  private final List<String> sensors;
  private final List<String> running;
  private final List<String> speeds;
  private final List<String> outputs;

  /** No change of settings on a running station renames any of them. */
  ScanChannels(Station station) {
    sensors = station.sensors().stream().map(sensor -> "sensors." + sensor.name()).toList();
    running = station.pumps().stream().map(pump -> "pumps." + pump.name() + ".running").toList();
    speeds = station.pumps().stream().map(pump -> "pumps." + pump.name() + ".speed").toList();
    outputs = station.panel().outputs().stream().map(output -> "outputs." + output.name()).toList();
  }

  void add(State state, double stepS, Averager averager) {
    Station station = state.station();
    for (int i = 0; i < sensors.size(); i++) {
      SensorSpec sensor = station.sensors().get(i);
      double value = state.inputs().value(sensor);
      averager.add(
          sensors.get(i),
          sensor.measure() == Measure.SWITCH ? value : sensor.measure().dimension().toUsual(value),
          stepS);
    }
    for (State.PumpState pump : state.pumps()) {
      averager.add(running.get(pump.pump().index()), pump.running() ? 1 : 0, stepS);
      if (pump.pump().hasDrive()) {
        averager.add(speeds.get(pump.pump().index()), pump.speed(), stepS);
      }
    }
    List<Boolean> closed = state.panel().outputs();
    for (int i = 0; i < closed.size(); i++) {
      boolean lost =
          state.inputs().lostOutputs().containsKey(station.panel().outputs().get(i).name());
      averager.add(outputs.get(i), lost ? Double.NaN : closed.get(i) ? 1 : 0, stepS);
    }
    averager.add("demand_m3h", Dimension.FLOW.toUsual(state.demandM3s()), stepS);
    averager.add("flow_m3h", Dimension.FLOW.toUsual(state.flowM3s().value()), stepS);
    averager.add("power_kw", Dimension.POWER.toUsual(state.powerW().value()), stepS);
    addThresholds(station.control(), stepS, averager);
  }

  private static void addThresholds(Control control, double stepS, Averager averager) {
    SensorSpec sensor = control.sensor();
    Control.Band band = control.band();
    if (sensor != null && band != null) {
      averager.add("control.start", sensor.measure().dimension().toUsual(band.start()), stepS);
      averager.add("control.stop", sensor.measure().dimension().toUsual(band.stop()), stepS);
    }
    if (sensor != null && !Double.isNaN(control.setpoint())) {
      averager.add(
          "control.setpoint", sensor.measure().dimension().toUsual(control.setpoint()), stepS);
    }
  }
}
