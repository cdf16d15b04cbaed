package org.pumpctl.core.control.estimate;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.estimate.AlphaBetaFilter.Memory;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.PumpGroup;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.core.signal.SpikeFilter;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.SensorSpec;

/**
 * A disturbance observer for the demand: what the pumps give by their model, less what the storage
 * gains.
 *
 * <p>The <em>load</em> is the demand as the pump model sees it, with the model's errors. Asking the
 * same model for that flow cancels those errors, so the load is the integral action of speed mode.
 * It comes from the speeds that the pumps really have, so it cannot wind up while they are flat
 * out.
 */
public final class DemandObserver {

  /**
   * The noise wanted in the load, as a share of one pump's flow. Less would need a memory too long
   * to follow the demand.
   */
  private static final double QUIET = 0.015;

  /**
   * The demand counts as known once its error is under this share of a pump's flow, which is enough
   * to choose a number of pumps.
   */
  private static final double KNOWN = 0.25;

  /**
   * The water starting time of a pump's branch: the time in which the pump's whole head brings it
   * up to rated flow.
   */
  private static final double INERTIA_S = 0.04;

  /** The lag on a steep curve, which is mostly the transmitter's. */
  private static final double LEAST_LAG_S = 0.6 * Tuning.FLOW_LAG_S;

  /**
   * At shut-off the curve is level and the formula gives no bound, although the flow still follows.
   */
  private static final double LONGEST_LAG_S = 0.7;

  private final Control control;
  private final Pipework pipework;
  private final List<SensorSpec> meters;
  private final PumpGroup group;
  private final Circuit circuit;
  private final PumpModel model;
  private final Tuning tuning;

  @Learned(Learned.Of.READINGS)
  private final SpikeFilter controlled;

  private final SuctionHeadEstimator suction;

  @Learned(Learned.Of.READINGS)
  private final SpikeFilter meter;

  private final AlphaBetaFilter byModel;
  private final AlphaBetaFilter byMeter;
  private final VesselStiffnessEstimator stiffness;
  private double value = Double.NaN;
  private double storedM3 = Double.NaN;
  private double measuredM3;
  private double noiseM3;
  private double storageHeadM;
  private double smoothingM;

  private double modelledM3s;
  private double supplyM3s;
  private double unregulatedM3s;
  private double meterM3s = Double.NaN;
  private double detuning = 1;
  private boolean ringing;
  private double lagS;
  private double heldS;

  /** It is found anew on each scan, before anything reads it. */
  private transient PowerEstimate power = new PowerEstimate(0, 0, 0, false);

  public DemandObserver(PumpGroup group, Circuit circuit, PumpModel model, Tuning tuning) {
    control = group.station.control();
    pipework = group.station.pipework();
    meters = group.station.flowMeters();
    this.group = group;
    this.circuit = circuit;
    this.model = model;
    this.tuning = tuning;
    double allM3s = tuning.unitM3s * group.all().size();
    controlled = spikeFilter(control.sensor(), 2 * control.nominal());
    SpikeFilter inlet = spikeFilter(pipework.suctionSensor(), 2 * control.nominal());
    suction = new SuctionHeadEstimator(pipework, circuit, inlet);
    meter = spikeFilter(pipework.flowSensor(), 2 * allM3s);
    // No real flow is three times that of all pumps.
    byModel = new AlphaBetaFilter(3 * allM3s);
    byMeter = new AlphaBetaFilter(3 * allM3s);
    stiffness = new VesselStiffnessEstimator(tuning);
    storageHeadM = circuit.nominalHeadM();
  }

  private static SpikeFilter spikeFilter(@Nullable SensorSpec sensor, double usualSpan) {
    double span = sensor == null ? usualSpan : sensor.high() - sensor.low();
    return new SpikeFilter(Double.isFinite(span) ? span : Math.abs(usualSpan));
  }

  /**
   * A reading that is {@code missing} for a moment, or {@code held} from an earlier message, is
   * replaced by dead reckoning.
   */
  public void update(Inputs inputs, double stepS, boolean missing, boolean held) {
    boolean coasts = (missing || held) && !Double.isNaN(byModel.storedM3());
    double read = inputs.value(control.sensor());
    if (coasts) {
      // In a gap, an outflow that is not known yet moves nothing.
      value =
          held || heldS > 0 || byModel.bestErrorM3s() <= KNOWN * tuning.unitM3s
              ? coast(stepS)
              : value;
      heldS += held || heldS > 0 ? stepS : 0;
    } else {
      // A message cannot wait for the next to show whether it was a spike.
      double filtered = controlled.update(read);
      value = heldS > 0 ? read : filtered;
    }
    suction.update(inputs, stepS);
    meterM3s = meter.update(inputs.sum(meters));
    if (!Double.isNaN(value)) {
      storageHeadM = circuit.storageHeadM(value);
    }
    modelledM3s = model.deliveredM3s(Motor::speed, liftM());
    // Speed mode shares the flow out at the head that it aims for, which the pumps may not yet
    // have.
    double aimM =
        control.mode() == Control.Mode.SPEED && control.friction() == null
            ? circuit.liftM(tuning.thresholds().headM(), suctionM()) - liftM()
            : 0;
    unregulatedM3s =
        model.flowM3s(motor -> motor.unregulated() ? motor.speed() : 0, headM() + aimM);
    lagS = findLagS();
    supplyM3s = LowPass.step(supplyM3s, modelledM3s, stepS, lagS);
    if (Double.isNaN(value) || Double.isNaN(control.nominal()) || control.measures(Measure.FLOW)) {
      byModel.interrupt();
      byMeter.interrupt();
      stiffness.interrupt();
    } else if (coasts) {
      stiffness.interrupt();
    } else {
      balance(stepS, heldS + stepS);
    }
    heldS = coasts ? heldS : 0;
    power = model.power(inputs, headM());
  }

  /** The value by the last outflow and the pumps' flow. */
  private double coast(double stepS) {
    SensorSpec sensor = Objects.requireNonNull(control.sensor());
    double addedM3 = byModel.coast(stepS, supplyM3s);
    byMeter.coast(stepS, meterM3s);
    storedM3 += addedM3;
    measuredM3 += addedM3;
    double capacityM2 =
        Math.max(circuit.storage().capacityM2(storageHeadM), 0.1 * circuit.nominalCapacityM2());
    return pipework.reading(
        sensor, Math.max(0, storageHeadM + circuit.sign() * addedM3 / capacityM2));
  }

  /**
   * The time constant of the flow behind the speed. It is the water's inertia over the curve's
   * slope, so it is long where the curve is flat.
   */
  private double findLagS() {
    if (!holdsPressure()) {
      return Tuning.FLOW_LAG_S;
    }
    double headM = headM();
    double gainM3s =
        (model.flowM3s(Motor::speed, 0.99 * headM) - model.flowM3s(Motor::speed, 1.01 * headM))
            / 0.02;
    int delivering = group.count(m -> model.flowM3s(m.pump(), m.speed(), 0.99 * headM) > 0);
    return Math.min(
        LONGEST_LAG_S,
        LEAST_LAG_S + INERTIA_S * gainM3s / Math.max(1, delivering) / tuning.unitM3s);
  }

  public boolean holdsPressure() {
    return circuit.isPressurised() && control.mode() == Control.Mode.SPEED;
  }

  private void balance(double scanS, double stepS) {
    measuredM3 = circuit.chargeM3(value);
    double capacityM2 =
        circuit.isPressurised() ? tuning.capacityM2() : circuit.localCapacityM2(storageHeadM);
    noiseM3 = circuit.storageHeadM(controlled.noise()) * capacityM2;
    if (holdsPressure()) {
      stiffness.update(stepS, measuredM3, noiseM3, supplyM3s);
    }
    byModel.stiffen(stiffness(), supplyM3s);
    byMeter.stiffen(stiffness(), Double.isNaN(meterM3s) ? supplyM3s : meterM3s);
    double slopeNoiseM3 = circuit.storageHeadM(controlled.slopeNoise()) * capacityM2;
    double leastS = tuning.quickestS() * detuning;
    double quietS = AlphaBetaFilter.memoryForS(QUIET * tuning.unitM3s, slopeNoiseM3, stepS);
    // The memory must be short against a cycle, or the estimate would lag by a whole pulse.
    double longestS = Math.max(2 * tuning.quickestS(), 0.3 * tuning.crossingS());
    double mostS =
        Math.max(leastS, Math.min(longestS, Math.max(quietS, 0.04 * tuning.crossingS())));
    // A tank evens out the error behind a ramp, and a vessel does not.
    double trendS = holdsPressure() ? 2 * (ringing ? leastS : tuning.quickestS()) : Double.NaN;
    // The CUSUM test catches a step, so where it is used the memory may range more widely.
    Memory memory =
        holdsPressure() && !ringing
            ? new Memory(0.85 * leastS, 2.2 * mostS, tuning.quickestS() / 7, trendS)
            : new Memory(leastS, mostS, leastS, trendS);
    byModel.coast(scanS, supplyM3s);
    byModel.correct(stepS, measuredM3, slopeNoiseM3, memory);
    if (metered()) {
      byMeter.coast(scanS, meterM3s);
      byMeter.correct(stepS, measuredM3, slopeNoiseM3, memory);
    } else {
      byMeter.interrupt();
    }
    // The estimate stays within three standard deviations of the reading, so a wrong model cannot
    // hide a crossed threshold.
    storedM3 =
        Math.max(measuredM3 - 3 * noiseM3, Math.min(measuredM3 + 3 * noiseM3, byModel.storedM3()));
    smoothingM = circuit.sign() * (storedM3 - measuredM3) / capacityM2;
  }

  /** Lengthens the filter's memory, which lowers the gain of the loop that it closes. */
  public void setDetuning(double factor, boolean rings) {
    detuning = factor;
    ringing = rings;
  }

  /** Applies a correction to the pump model without a bump in the estimate of the net flow. */
  public void correctModel(Runnable correction) {
    double beforeM3s = deliveredM3s();
    correction.run();
    compensateFor(beforeM3s);
  }

  /** What the model says that the pumps give just now. */
  public double deliveredM3s() {
    return model.deliveredM3s(Motor::speed, smoothLiftM());
  }

  /** Keeps the estimate of the net flow, after a change to a model that gave {@code beforeM3s}. */
  public void compensateFor(double beforeM3s) {
    double changeM3s = deliveredM3s() - beforeM3s;
    supplyM3s += changeM3s;
    byModel.shift(changeM3s);
  }

  /** The controlled sensor's reading; NaN where it has failed. */
  public double value() {
    return value;
  }

  /** Whether there is a value to control by. */
  public boolean sensed() {
    return !Double.isNaN(value + control.nominal());
  }

  /** For how long the value has been carried forward from a message. */
  public double heldS() {
    return heldS;
  }

  public PowerEstimate power() {
    return power;
  }

  /** The stored volume: see {@link Circuit#chargeM3}. */
  public double storedM3() {
    return storedM3;
  }

  /** The stored volume by the latest reading alone. */
  public double measuredM3() {
    return measuredM3;
  }

  /**
   * The nominal volume that each real m³ adds: the inverse of the storage's learned size, or the
   * {@link VesselStiffnessEstimator}'s factor where that is plainly larger.
   */
  public double stiffness() {
    double learned = 1 / model.parameters().value(PumpModel.STORAGE);
    // A factor near 1 is within the error of the curves, and the learned size is then the better.
    return stiffness.factor() > 1.3 ? Math.max(learned, stiffness.factor()) : learned;
  }

  /** The water that really lies between start and stop. */
  public double realBandM3() {
    return tuning.bandM3() / stiffness();
  }

  public double noiseM3() {
    return noiseM3;
  }

  public double suctionM() {
    return suction.headM();
  }

  public double liftM() {
    return circuit.liftM(storageHeadM, suctionM());
  }

  /** The lift with the controlled sensor's noise filtered out. */
  public double smoothLiftM() {
    return circuit.liftM(storageHeadM + smoothingM, suctionM());
  }

  /** The head across the pumps. */
  public double headM() {
    return liftM() + model.frictionM(modelledM3s);
  }

  /** The same with the noise filtered out, and at the lagging flow. */
  public double smoothHeadM() {
    return smoothLiftM() + model.frictionM(supplyM3s);
  }

  /** How far the flow lags behind the speeds. */
  public double lagS() {
    return lagS;
  }

  public double supplyM3s() {
    return supplyM3s;
  }

  public double loadM3s() {
    // What a pump on hand, or with a welded contactor, gives is not the regulators' to supply.
    return byModel.outflowM3s() - unregulatedM3s;
  }

  /** The load as its trend will have it after a time. */
  public double loadM3s(double aheadS) {
    return loadM3s() + byModel.slopeM3s2() * aheadS;
  }

  /** The rate at which the stored volume grows. */
  public double netM3s() {
    return supplyM3s - byModel.outflowM3s();
  }

  /** The standard deviation that noise leaves in the load. */
  public double errorM3s() {
    return byModel.errorM3s();
  }

  /** Three of those, which noise all but never exceeds. */
  public double marginM3s() {
    return 3 * errorM3s();
  }

  public double memoryS() {
    return byModel.memoryS();
  }

  /** What a meter says that the pumps give; NaN where none does. */
  public double meteredSupplyM3s() {
    return control.measures(Measure.FLOW)
        ? value
        : pipework.meterAtConsumers() ? Double.NaN : meterM3s;
  }

  /** What the model credits to pumps that have been seen to move no water. The load includes it. */
  public double phantomM3s() {
    return group.any(m -> m.account.movesNothing())
        ? Math.max(
            0,
            supplyM3s - model.deliveredM3s(m -> m.account.movesNothing() ? 0 : m.speed(), liftM()))
        : 0;
  }

  /** Whether there is a working flow meter. */
  public boolean metered() {
    return !Double.isNaN(meterM3s);
  }

  /** NaN where there is no working flow meter. */
  public double meterM3s() {
    return meterM3s;
  }

  /** The best figure for the demand; NaN until its error is small enough. */
  public double demandM3s() {
    if (metered() && pipework.meterAtConsumers()) {
      return Math.max(0, meterM3s);
    }
    AlphaBetaFilter filter = metered() ? byMeter : byModel;
    boolean known =
        !Double.isNaN(filter.storedM3()) && filter.bestErrorM3s() < KNOWN * tuning.unitM3s;
    return known ? Math.max(0, filter.outflowM3s() - (metered() ? 0 : phantomM3s())) : Double.NaN;
  }
}
