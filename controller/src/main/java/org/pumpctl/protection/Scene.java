package org.pumpctl.protection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hydraulics.Accumulator;
import org.pumpctl.station.Circuit;
import org.pumpctl.station.Control;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Learned;
import org.pumpctl.station.Measure;
import org.pumpctl.station.Motion;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Responses;
import org.pumpctl.station.SensorSpec;
import org.pumpctl.station.Station;

/**
 * One scan as the watches see it: the readings, the pumps, and what those should be doing by their
 * catalogue. It learns nothing from control, whose corrections could explain a fault away.
 */
final class Scene {
  /** A pump counts as sure of a flow only if it would still give it with this much more head. */
  private static final double HEAD_MARGIN = 0.12;

  private static final double SURE_NAMEPLATE = 0.7;

  /** Within this share of its span from an end, a reading may stand still whatever the pumps do. */
  private static final double END_ZONE = 0.02;

  final Station station;
  final Control control;
  final Responses responses;
  final Circuit circuit;
  final List<? extends Motion> motors;

  /** The mean flow of one pump. */
  final double unitM3s;

  /** The controlled sensor; null if switches alone are used. */
  final @Nullable SensorSpec sensor;

  private final double[] solvedSpeeds;

  @Learned(Learned.Of.PUMPS)
  private double solvedLiftM = Double.NaN;

  private double timeS;
  private double stepS;
  private double raise;
  private double value = Double.NaN;
  private double storageHeadM;
  private double suctionM;
  private double sureHeadM;
  private double sureM3s;
  private double flowM3s;

  Scene(Station station, List<? extends Motion> motors) {
    this.station = station;
    this.motors = new ArrayList<>(motors);
    control = station.control();
    responses = station.limits().responses();
    circuit = new Circuit(station);
    unitM3s = circuit.unitFlowM3s();
    sensor = Double.isNaN(control.nominal()) ? null : control.sensor();
    solvedSpeeds = new double[motors.size()];
    storageHeadM = circuit.nominalHeadM();
    suctionM = circuit.usualSuctionM();
  }

  /** Proportional pressure lifts the setpoint and the band by {@code raise}. */
  void begin(double timeS, double stepS, double raise) {
    this.raise = raise;
    this.timeS = timeS;
    this.stepS = stepS;
  }

  /** Takes the readings, once those that cannot be trusted are out. */
  void update(Inputs inputs) {
    value = inputs.value(sensor);
    storageHeadM = Double.isNaN(value) ? storageHeadM : circuit.storageHeadM(value);
    SensorSpec suction = station.pipework().suctionSensor();
    if (suction != null && !Double.isNaN(inputs.value(suction))) {
      suctionM = station.pipework().headM(suction, inputs.value(suction));
    }
    double liftM = liftM();
    boolean changed = !(Math.abs(liftM - solvedLiftM) <= 0.004 * Math.abs(liftM));
    for (int i = 0; i < solvedSpeeds.length; i++) {
      changed |= solvedSpeeds[i] != motors.get(i).speed();
      solvedSpeeds[i] = motors.get(i).speed();
    }
    if (changed) {
      solvedLiftM = liftM;
      sureM3s = circuit.operatingFlowM3s(headM -> total(motor -> sureM3s(motor, headM)), liftM);
      sureHeadM = liftM + circuit.frictionM(sureM3s);
      flowM3s =
          circuit.operatingFlowM3s(
              headM -> total(motor -> motor.pump().flowM3s(motor.speed(), headM)), liftM);
    }
  }

  private double total(ToDoubleFunction<Motion> each) {
    double sum = 0;
    for (Motion motor : motors) {
      sum += each.applyAsDouble(motor);
    }
    return sum;
  }

  private static double sureM3s(Motion motor, double headM) {
    Pump pump = motor.pump();
    return (pump.catalogued() ? 1 : SURE_NAMEPLATE)
        * pump.flowM3s(motor.speed(), headM + HEAD_MARGIN * Math.abs(headM));
  }

  double timeS() {
    return timeS;
  }

  double stepS() {
    return stepS;
  }

  /** The controlled value; NaN while it is not to be had. */
  double value() {
    return value;
  }

  double liftM() {
    return circuit.liftM(storageHeadM, suctionM);
  }

  double suctionM() {
    return suctionM;
  }

  /** The pumps' flow by the catalogue. */
  double flowM3s() {
    return flowM3s;
  }

  /** The least that working pumps would give, worn or not. */
  double sureM3s() {
    return sureM3s;
  }

  double sureM3s(Motion motor) {
    return sureM3s(motor, sureHeadM);
  }

  int running() {
    int count = 0;
    for (Motion motor : motors) {
      count += motor.energised() ? 1 : 0;
    }
    return count;
  }

  /** Whether a drive has run for some time, and is under its full speed. */
  boolean modulating(double forS) {
    return total(
            m ->
                m.energised()
                        && m.automatic()
                        && m.command() < m.pump().maxSpeed()
                        && m.sinceSwitchS() >= forS
                    ? 1
                    : 0)
        > 0;
  }

  /** The value that speed mode holds just now. */
  double setpoint() {
    return control.setpoint() + raise;
  }

  boolean pulsed() {
    return control.mode() == Control.Mode.PULSE;
  }

  /** Where a value lies in the band: 0 at start and 1 at stop. */
  double position(double reading) {
    Control.Band band = control.effectiveBand();
    return (reading - raise - band.start()) / (band.stop() - band.start());
  }

  /** The extent of the controlled value: the tank's height, or else the sensor's range. */
  double span(SensorSpec of) {
    double range =
        Double.isFinite(of.high() - of.low())
            ? of.high() - of.low()
            : 2 * Math.abs(control.nominal());
    return Math.min(range, rim(of));
  }

  private double rim(SensorSpec of) {
    return station.storage() instanceof Accumulator.Tank tank && of.measure() != Measure.FLOW
        ? station.pipework().reading(of, tank.heightM())
        : Double.POSITIVE_INFINITY;
  }

  /** Whether a tank is empty or spilling, a main has collapsed, or the sensor is at an end. */
  boolean atAnEnd(SensorSpec of, double reading) {
    double zone = END_ZONE * span(of);
    double floor =
        circuit.isPressurised()
            ? station.pipework().reading(of, suctionM - circuit.pipeline().staticHeadM())
            : 0;
    return reading <= Math.max(Math.max(0, floor), of.low()) + zone
        || reading >= Math.min(of.high(), rim(of)) - zone;
  }
}
