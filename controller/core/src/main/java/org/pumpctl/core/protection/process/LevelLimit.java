package org.pumpctl.core.protection.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.NominalModel;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.pump.NetFlowEstimator;
import org.pumpctl.core.protection.sensor.SensorSelector;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.signal.NoiseEstimate;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;

/** A high or a low level, by the reading or by a float. */
public final class LevelLimit extends ProtectionBlock implements Keyed {

  /** Longer than a wave or a splash, so that the alarm does not flicker. */
  private static final double CLEAR_S = 5;

  /** By this time after a stop, the water moves of its own accord. */
  private static final double STOOD_S = 10;

  /**
   * The share of the way to {@code stop} that is pumped after a float releases, with no reading.
   */
  private static final double RUN_ON = 0.8;

  /**
   * Pumps that are run blind cope with an inflow of two thirds of their flow in this many tankfuls.
   */
  private static final double BLIND_TANKFULS = 3;

  private final SensorSelector selector;
  private final NetFlowEstimator netFlow;
  private final SensorSpec sensor;
  private final boolean high;

  /** Infinite for a limit that is only assumed, and NaN for a float. */
  private final double stated;

  private final Lockout lockout;
  private final EvidenceCounter beyond = new EvidenceCounter(0, CLEAR_S);
  private double runOnM3;

  private LevelLimit(
      ProtectionBlock owner,
      SensorSelector selector,
      NetFlowEstimator netFlow,
      SensorSpec sensor,
      boolean high,
      double stated) {
    super(owner);
    this.selector = selector;
    this.netFlow = netFlow;
    this.sensor = sensor;
    this.high = high;
    this.stated = stated;
    Precedence row = row(stops());
    String what =
        isFloat()
            ? "the " + (high ? "high" : "low") + " float is active"
            : "level is " + (high ? "above " : "below ") + sensor.format(limit());
    lockout =
        annunciator.add(
            row,
            sensor.name(),
            what
                + (row.action() == Precedence.Action.END_CYCLE
                    ? "; check the sensor, the source, and that each pump really stops"
                    : "; check the sensor, and whether the pumps keep up"));
  }

  /** A tank that spills or runs empty raises an alarm even where no limit is stated. */
  public static List<LevelLimit> of(
      ProtectionBlock owner, SensorSelector selector, NetFlowEstimator netFlow) {
    NominalModel model = owner.model;
    Limits limits = owner.limits;
    boolean tank =
        model.sensor != null
            && !owner.circuit.isPressurised()
            && !owner.control.measures(Measure.FLOW);
    boolean own = tank && owner.control.measures(Measure.LEVEL);
    List<LevelLimit> all = new ArrayList<>();
    for (boolean high : new boolean[] {true, false}) {
      double stated = high ? limits.highLevelM() : limits.lowLevelM();
      SensorSpec sensor =
          Double.isFinite(stated) || own ? limits.levelSensor() : tank ? model.sensor : null;
      // An empty sump does no harm to the water, and its pumps have stopped.
      if (sensor != null && (Double.isFinite(stated) || high || owner.control.sign() > 0)) {
        all.add(new LevelLimit(owner, selector, netFlow, sensor, high, stated));
      }
    }
    for (boolean high : new boolean[] {true, false}) {
      SensorSpec contact = high ? limits.highLevelSwitch() : limits.lowLevelSwitch();
      if (contact != null) {
        all.add(new LevelLimit(owner, selector, netFlow, contact, high, Double.NaN));
      }
    }
    return List.copyOf(all);
  }

  /** The only open tank in a pressurised station is the one that its pumps draw from. */
  private boolean stops() {
    return high == (!circuit.isPressurised() && control.sign() > 0);
  }

  private Precedence row(boolean stops) {
    if (stops) {
      return high ? Precedence.HIGH_LEVEL_STOP : Precedence.LOW_LEVEL_STOP;
    }
    if (circuit.isPressurised() || control.measures(Measure.FLOW)) {
      return high ? Precedence.HIGH_LEVEL : Precedence.LOW_LEVEL;
    }
    return high ? Precedence.HIGH_LEVEL_CALL : Precedence.LOW_LEVEL_CALL;
  }

  @Override
  public String key() {
    return lockout.key();
  }

  public void update(Inputs inputs) {
    double value = inputs.value(sensor);
    boolean gone = selector.gone(sensor, inputs);
    boolean was = beyond.tripped();
    // A tank that was too full to fill is not emptied by its sensor's failure.
    if (gone && lockout.row() != Precedence.HIGH_LEVEL_STOP) {
      beyond.set(false);
    }
    // A slow sensor repeats a spike, and that is still only one sample.
    NoiseEstimate noise = selector.noise();
    boolean repeated =
        sensor.equals(model.sensor)
            && noise != null
            && noise.continuous()
            && noise.repeats()
            && model.leapt();
    beyond.update(
        model.stepS(),
        repeated ? Double.NaN : value,
        (high || !model.pumpedDown())
            && (isFloat() ? value == 1 : high ? value > limit() : value < limit()));
    if (beyond.tripped() && !was) {
      lockout.rank(row(control.direction() == null ? !roseByItself(inputs) : stops()));
    }
    lockout.follow(runOn(value) || beyond.tripped());
  }

  /** With no stated direction, a level calls for pumps unless pumping took it there. */
  private boolean roseByItself(Inputs inputs) {
    Control.Switches switches = Objects.requireNonNull(control.switches());
    return (inputs.active(switches.start())
            || (model.called() == 0 && !model.switchedWithin(STOOD_S)))
        && !inputs.active(switches.stop());
  }

  /**
   * With no reading, the pumps run on for a set volume after the alarm ends. To stop at once would
   * use up their starts.
   */
  private boolean runOn(double value) {
    if (model.sensor == null || lockout.row().action() != Precedence.Action.CALL_ALL) {
      return false;
    }
    boolean stalled = model.called() > 0 && model.flowM3s() == 0 && !model.switchedWithin(STOOD_S);
    runOnM3 = stalled ? 0 : runOnM3 - model.flowM3s() * model.stepS();
    if (isFloat()) {
      runOnM3 = beyond.tripped() ? RUN_ON * floatToStopM3() : selector.blind() ? runOnM3 : 0;
    } else if (!Double.isNaN(value)) {
      runOnM3 =
          mayEnterBlindZone(value)
              ? BLIND_TANKFULS * circuit.storage().volumeM3(model.storageHeadM())
              : 0;
    } else if (selector.unread() && !selector.blind()) {
      runOnM3 = 0;
    }
    return runOnM3 > 0 && selector.blind();
  }

  private double limit() {
    return Double.isFinite(stated) ? stated : high ? model.limits().high() : model.limits().low();
  }

  private boolean isFloat() {
    return Double.isNaN(stated);
  }

  /** A float with no {@code trips_at} is taken to hang at the stated limit, or else at start. */
  private double floatToStopM3() {
    Control.Band band = model.band();
    double assumedM =
        circuit.storageHeadM(
            model.limits().startStated() ? model.limits().pastStart() : band.start());
    double floatM =
        Double.isNaN(sensor.contact().tripsAt()) ? assumedM : sensor.contact().tripsAt();
    return circuit.chargeM3(band.stop()) - circuit.sign() * circuit.storage().volumeM3(floatM);
  }

  /**
   * Water just under a sensor above it gives no echo, so silence after a rise may mean a full sump.
   */
  private boolean mayEnterBlindZone(double value) {
    return high
        && (beyond.tripped()
            || (model.position(value) < 0 && model.called() > 0 && netFlow.losing()));
  }
}
