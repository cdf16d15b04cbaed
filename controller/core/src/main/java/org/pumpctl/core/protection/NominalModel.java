package org.pumpctl.core.protection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.PumpActivity;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.AlarmLimits;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;

/**
 * One scan as the monitors see it: the readings, the pumps, and what those should be doing by their
 * catalogue. It learns nothing from control, whose corrections could explain a fault away.
 */
public final class NominalModel {
  /** A pump counts as sure of a flow only if it would still give it with this much more head. */
  private static final double HEAD_MARGIN = 0.12;

  /**
   * The share of its nameplate's flow that a pump with no curve surely gives, as its head is not
   * known.
   */
  private static final double SURE_NAMEPLATE = 0.7;

  /** Within this share of its span from an end, a reading may stand still whatever the pumps do. */
  private static final double END_ZONE = 0.02;

  /** A pump in air makes no pressure at all, while one with every tap open still makes some. */
  private static final double COLLAPSED = 0.12;

  final Station station;
  private final Control control;

  final Circuit circuit;

  /** The pumps as they deliver: the motors themselves, or in series their chain. */
  public final List<? extends PumpActivity> motors;

  public final AlarmLimits alarmLimits;

  /** The mean flow of one pump. */
  public final double unitM3s;

  /** The controlled sensor; null if switches alone are used. */
  public final @Nullable SensorSpec sensor;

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
  private boolean pumpedDown;
  private int running;
  private int turning;

  NominalModel(Station station, List<? extends PumpActivity> motors) {
    this.station = station;
    this.motors = new ArrayList<>(motors);
    control = station.control();

    circuit = new Circuit(station);
    alarmLimits = AlarmLimits.of(station, circuit);
    unitM3s = circuit.unitFlowM3s();
    sensor = Double.isNaN(control.nominal()) ? null : control.sensor();
    solvedSpeeds = new double[motors.size()];
    storageHeadM = circuit.nominalHeadM();
    suctionM = circuit.usualSuctionM();
  }

  /** Proportional pressure lifts the setpoint and the band by {@code raise}. */
  void begin(double timeS, double stepS, double raise, boolean pumpedDown) {
    this.pumpedDown = pumpedDown;
    this.raise = raise;
    this.timeS = timeS;
    this.stepS = stepS;
    running = 0;
    turning = 0;
    for (PumpActivity motor : motors) {
      running += motor.energised() ? 1 : 0;
      turning |= motor.energised() && motor.speed() > 0 ? motor.bit() : 0;
    }
  }

  /** Takes the readings, once those that are not to be used are out. */
  void update(Inputs inputs) {
    value = inputs.value(sensor);
    storageHeadM = Double.isNaN(value) ? storageHeadM : circuit.storageHeadM(value);
    SensorSpec suction = station.pipework().suctionSensor();
    if (suction != null && inputs.reads(suction)) {
      suctionM = station.pipework().headM(suction, inputs.value(suction));
    }
    double liftM = liftM();
    // The operating point is slow to solve, and a smaller change of lift is within the sensor's
    // noise.
    boolean changed = !(Math.abs(liftM - solvedLiftM) <= 0.004 * Math.abs(liftM));
    for (int i = 0; i < solvedSpeeds.length; i++) {
      changed |= solvedSpeeds[i] != motors.get(i).speed();
      solvedSpeeds[i] = motors.get(i).speed();
    }
    if (changed) {
      solvedLiftM = liftM;
      sureM3s = circuit.operatingFlowM3s(headM -> total(motor -> sureM3s(motor, headM)), liftM);
      sureHeadM = liftM + circuit.frictionM(sureM3s);
      flowM3s = flowM3s(storageHeadM);
    }
  }

  private double total(ToDoubleFunction<PumpActivity> each) {
    double sum = 0;
    for (PumpActivity motor : motors) {
      sum += each.applyAsDouble(motor);
    }
    return sum;
  }

  public double timeS() {
    return timeS;
  }

  public double stepS() {
    return stepS;
  }

  /** The controlled value; NaN while it is not to be had. */
  public double value() {
    return value;
  }

  /** The storage's head at the last good reading. */
  public double storageHeadM() {
    return storageHeadM;
  }

  public double liftM() {
    return circuit.liftM(storageHeadM, suctionM);
  }

  public double suctionM() {
    return suctionM;
  }

  /** The pumps' flow by the catalogue. */
  public double flowM3s() {
    return flowM3s;
  }

  /** The same, if the storage were at another head. */
  public double flowM3s(double atHeadM) {
    return circuit.operatingFlowM3s(
        headM -> total(motor -> motor.pump().flowM3s(motor.speed(), headM)),
        circuit.liftM(atHeadM, suctionM));
  }

  /** The least that working pumps would give, worn or not. */
  public double sureM3s() {
    return sureM3s;
  }

  public double sureM3s(PumpActivity motor) {
    return sureM3s(motor, sureHeadM);
  }

  private static double sureM3s(PumpActivity motor, double headM) {
    Pump pump = motor.pump();
    return (pump.catalogued() ? 1 : SURE_NAMEPLATE)
        * pump.flowM3s(motor.speed(), headM + HEAD_MARGIN * Math.abs(headM));
  }

  /** A bit for each pump that is told to pump, and is not known to stand. */
  public int turning() {
    return turning;
  }

  /** Whether a cleaning run is drawing the sump down past stop, or has left it there. */
  public boolean pumpedDown() {
    return pumpedDown;
  }

  /** How many pumps are told to pump. */
  public int running() {
    return running;
  }

  /** Whether a drive has run for some time, and is under its full speed. */
  public boolean modulating(double forS) {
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

  /** Whether a pump has started or stopped within a time, and its ramp. */
  public boolean switchedWithin(double lastS) {
    return total(m -> m.sinceSwitchS() < lastS + m.pump().rampS() ? 1 : 0) > 0;
  }

  /** The value that speed mode holds just now. */
  public double setpoint() {
    return control.setpoint() + raise;
  }

  public boolean pulsed() {
    return control.mode() == Control.Mode.PULSE;
  }

  /** Where a value lies in the band: 0 at start and 1 at stop. */
  public double position(double reading) {
    Control.Band band = control.effectiveBand();
    return (reading - raise - band.start()) / (band.stop() - band.start());
  }

  /** The same for the controlled value. */
  public double position() {
    return position(value);
  }

  /** Whether the controlled value has passed the limit that lies beyond start. */
  public boolean pastLimit() {
    return position() < position(alarmLimits.pastStart());
  }

  /** The share of the pressure at {@code start} that there is, both taken over the suction's. */
  public double liftShare() {
    double startM = circuit.storageHeadM(control.effectiveBand().start());
    double floorM = Math.min(floorM(), 0.8 * startM);
    return (circuit.storageHeadM(value) - floorM) / (startM - floorM);
  }

  /**
   * Whether the pressure has collapsed for want of water, where no instrument at the pump can tell.
   * It gives way to a suction gauge, to a meter that shows flow, and to a power reading.
   */
  public boolean pressureCollapsed(Inputs inputs) {
    if (!circuit.isPressurised() || !(liftShare() < COLLAPSED)) {
      return false;
    }
    Pipework pipework = station.pipework();
    boolean watched =
        Double.isFinite(station.limits().minSuction() + inputs.value(pipework.suctionSensor()));
    return !watched
        && !(inputs.value(pipework.flowSensor()) > 0.2 * unitM3s)
        && station.pumps().stream()
            .allMatch(pump -> !(inputs.powerW(pump) > 0.5 * pump.ratedPowerW()));
  }

  /** The head that a closed main has with no pump. */
  private double floorM() {
    return Math.max(0, suctionM - circuit.pipeline().staticHeadM());
  }

  /** Whether the storage could do without a pump for a time and its rest, with a start to spare. */
  public boolean canSpare(PumpActivity motor, double forS) {
    double restS = Math.max(forS, motor.pump().limits().minRestS());
    return motor.hasSpareStart()
        && motor.sinceSwitchS() >= motor.pump().limits().minRunS()
        && (control.measures(Measure.FLOW)
            || circuit.chargeM3(value) - circuit.chargeM3(alarmLimits.pastStart())
                > restS * unitM3s);
  }

  /** The extent of the controlled value: the tank's height, or else the sensor's range. */
  public double span(SensorSpec of) {
    double range =
        Double.isFinite(of.high() - of.low())
            ? of.high() - of.low()
            : 2 * Math.abs(control.nominal());
    return Math.min(range, AlarmLimits.rim(station, of));
  }

  /** Whether a tank is empty or spilling, a main has collapsed, or the sensor is at an end. */
  public boolean atAnEnd(SensorSpec of, double reading) {
    double zone = END_ZONE * span(of);
    double floor = circuit.isPressurised() ? station.pipework().reading(of, floorM()) : 0;
    return reading <= Math.max(floor, of.low()) + zone
        || reading >= Math.min(of.high(), AlarmLimits.rim(station, of)) - zone;
  }
}
