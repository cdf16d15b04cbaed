package org.pumpctl.core.protection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.PumpGroup;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Thresholds;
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

  /** A storm may bring in several times what the pumps can take out. */
  public static final double MOST_FLOWS = 10;

  final PumpGroup group;
  final Circuit circuit;
  private final Station station;
  private final Control control;
  private final List<Motor> motors;

  /**
   * The switches that call for pumps, in their order: start, the lags, and a tank's alarm float.
   */
  public final transient List<SensorSpec> callingFloats = new ArrayList<>();

  /** The mean flow of one pump. */
  public final double unitM3s;

  /** The controlled sensor; null if switches alone are used. */
  public final @Nullable SensorSpec sensor;

  private final double[] solvedSpeeds;
  private final transient List<SensorSpec> flowMeters;

  @Learned(Learned.Of.PUMPS)
  private double solvedLiftM = Double.NaN;

  private transient Thresholds thresholds;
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
  private double place;

  @Learned(Learned.Of.READINGS)
  private double steadyM = Double.NaN;

  private int called;
  private int turning;

  NominalModel(PumpGroup group) {
    this.group = group;
    station = group.station;
    flowMeters = station.flowMeters();
    motors = group.all();
    control = station.control();

    circuit = new Circuit(station);
    thresholds = Thresholds.of(station, circuit);
    Control.Switches switches = control.switches();
    if (switches != null) {
      callingFloats.add(switches.start());
      callingFloats.addAll(station.panel().duty().lagSwitches());
      SensorSpec alarm =
          control.sign() < 0
              ? station.limits().highLevelSwitch()
              : station.limits().lowLevelSwitch();
      if (alarm != null
          && !circuit.isPressurised()
          && !callingFloats.contains(alarm)
          && (switches.stop() != null || callingFloats.size() > 1)) {
        callingFloats.add(alarm);
      }
    }
    unitM3s = circuit.unitFlowM3s();
    sensor = Double.isNaN(control.nominal()) ? null : control.sensor();
    solvedSpeeds = new double[motors.size()];
    storageHeadM = circuit.nominalHeadM();
    suctionM = circuit.usualSuctionM();
  }

  /**
   * Begins a scan. Control has lifted the setpoint and the band by {@code raise}, and may have
   * {@code pumpedDown} the sump for cleaning.
   */
  public void begin(
      double timeS, double stepS, Thresholds thresholds, double raise, boolean pumpedDown) {
    this.timeS = timeS;
    this.stepS = stepS;
    this.thresholds = thresholds;
    this.raise = raise;
    this.pumpedDown = pumpedDown;
    double feedbackS = station.limits().faultResponses().feedbackS();
    called = group.count(Motor::energised);
    turning = group.bits(m -> m.energised() && (m.speed() > 0 || m.sinceSwitchS() < feedbackS));
  }

  /** Takes the readings, once those that are not to be used are out. */
  void update(Inputs inputs, boolean ridingThrough) {
    value = inputs.value(sensor);
    // A tank's level follows no faster than water can move it, so a spike hardly shows. A message
    // brings all the change since the one before.
    double reach =
        circuit.isPressurised() || (sensor != null && sensor.networked())
            ? Double.POSITIVE_INFINITY
            : MOST_FLOWS * unitM3s * motors.size() * stepS / thresholds.capacityM2();
    double readM = circuit.storageHeadM(value);
    steadyM =
        Double.isNaN(value)
            ? steadyM
            : Double.isNaN(steadyM)
                ? readM
                : Math.max(steadyM - reach, Math.min(steadyM + reach, readM));
    place =
        ridingThrough
            ? place
            : sensor == null || Double.isNaN(value)
                ? byFloats(inputs)
                : steadyM == readM || control.measures(Measure.FLOW)
                    ? position()
                    : position(station.pipework().reading(sensor, steadyM));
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

  private double byFloats(Inputs inputs) {
    Control.Switches switches = control.switches();
    if (switches == null || !inputs.reads(switches.start())) {
      return Double.NaN;
    }
    double deepest = switches.stop() == null ? 1 : 0.5;
    for (int i = 0; i < callingFloats.size(); i++) {
      deepest = inputs.active(callingFloats.get(i)) ? -0.5 - i : deepest;
    }
    return inputs.active(switches.stop()) ? 1 : deepest;
  }

  public Control.Band band() {
    return thresholds.band();
  }

  public double bandM3() {
    return thresholds.bandM3();
  }

  public AlarmLimits limits() {
    return thresholds.limits();
  }

  /** The pump of a set that holds just one; else null. */
  public @Nullable Motor only(int set) {
    return Integer.bitCount(set) == 1 ? motors.get(Integer.numberOfTrailingZeros(set)) : null;
  }

  private double total(ToDoubleFunction<Motor> each) {
    double sum = 0;
    for (Motor motor : motors) {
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

  public double sureM3s(Motor motor) {
    return sureM3s(motor, sureHeadM);
  }

  private static double sureM3s(Motor motor, double headM) {
    Pump pump = motor.pump();
    return (pump.catalogued() ? 1 : SURE_NAMEPLATE)
        * pump.flowM3s(motor.speed(), headM + HEAD_MARGIN * Math.abs(pump.ownHeadM(headM)));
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
  public int called() {
    return called;
  }

  /** Whether a drive has run for some time, and is under its full speed. */
  public boolean modulating(double forS) {
    return group.any(
        m ->
            m.energised()
                && m.automatic()
                && m.command() < m.pump().maxSpeed()
                && m.sinceSwitchS() >= forS);
  }

  /** Whether a pump has started or stopped within a time, and its ramp. */
  public boolean switchedWithin(double lastS) {
    return group.any(m -> m.sinceSwitchS() < lastS + m.pump().rampS());
  }

  /** The value that speed mode holds just now. */
  public double setpoint() {
    return thresholds.setpoint() + raise;
  }

  public boolean pulsed() {
    return control.mode() == Control.Mode.PULSE;
  }

  /** Where a value lies in the band: 0 at start and 1 at stop. */
  public double position(double reading) {
    Control.Band band = band();
    return (reading - raise - band.start()) / (band.stop() - band.start());
  }

  /** The same for the controlled value. */
  public double position() {
    return position(value);
  }

  /**
   * The same without spikes and short gaps, or with no reading by the floats: 1 at stop, 0.5
   * between, and a step less for each that calls.
   */
  public double place() {
    return place;
  }

  /** Whether a tank's reading has got where it is faster than the water could have. */
  public boolean leapt() {
    return Math.abs(place - position()) > 1e-6;
  }

  /** Whether the controlled value has passed the limit that lies beyond start. */
  public boolean pastLimit() {
    return position() < position(limits().pastStart());
  }

  /** The share of the pressure at {@code start} that there is, both taken over the suction's. */
  public double liftShare() {
    double startM = circuit.storageHeadM(band().start());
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
        && !(inputs.sum(flowMeters) > 0.2 * unitM3s)
        && station.pumps().stream()
            .allMatch(pump -> !(inputs.powerW(pump) > 0.5 * pump.ratedPowerW()));
  }

  /** The head that a closed main has with no pump. */
  private double floorM() {
    return Math.max(0, suctionM - circuit.pipeline().staticHeadM());
  }

  /** Whether the storage could do without a pump for a time and its rest, with a start to spare. */
  public boolean canSpare(Motor motor, double forS) {
    double restS = Math.max(forS, motor.pump().limits().minRestS());
    return motor.starts.haveSpare()
        && (control.measures(Measure.FLOW)
            || circuit.chargeM3(value) - circuit.chargeM3(limits().pastStart()) > restS * unitM3s);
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
