package org.pumpctl.core.control.identify;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.AlphaBetaFilter;
import org.pumpctl.core.control.estimate.ParameterKalmanFilter;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SeriesChain;

/**
 * Turns windows of steady running into observations for the {@link ParameterKalmanFilter}: against
 * a flow meter, against the pumps' power, and across a pulse or a load transfer, over which demand
 * stays much the same.
 *
 * <p>Near shut-off a curve is so flat that a pump a few percent off its catalogue seems to deliver
 * half its flow while it delivers none. Power still rises with flow there, and tells the two apart.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class SteadyStateIdentifier extends ControlBlock {

  /**
   * A window is steady if no speed left its mean by more. Over a wider range, the mean speed does
   * not give the mean flow.
   */
  private static final double STEADY = 0.025;

  /** How far the catalogue and a drive's power reading may differ at any one duty, as a share. */
  private static final double POWER_ERROR = 0.03;

  /** The same for a flow meter, which is that of a usual water meter. */
  private static final double METER_ERROR = 0.025;

  /** How well a curve's shape and the gauges give the head, which on a flat curve is much flow. */
  private static final double HEAD_ERROR = 0.008;

  /** The same duty has the same error, so it is observed again only this often. */
  private static final double AGAIN_S = 30;

  /** A repeated observation is given this many times the error, as it is not independent. */
  private static final double REPEAT_ERROR = 2;

  /**
   * So many outliers in a row are a change in the station, and the covariance is inflated to follow
   * it.
   */
  private static final int SIGNS = 3;

  /** A normalised innovation above this is an outlier. Noise makes one in about eighty. */
  private static final double OUTLIER_SIGMAS = 2.5;

  private final ParameterKalmanFilter parameters;
  private final double settlingS;

  /** The one being filled, and the last steady one, in turn. */
  private final AveragingWindow[] windows;

  private final double[] lastSpeeds;

  /** For each pump's power, then the meter, then the pulses. */
  private final int[] outliers;

  private int filling;
  private boolean beforeAgreed;
  private boolean switched;
  private boolean transferred;
  private double sinceBeforeS = Double.POSITIVE_INFINITY;
  private double sinceObservedS;
  private double lengthS;

  SteadyStateIdentifier(ControlBlock owner) {
    super(owner);
    parameters = model.parameters();
    int pumps = group.all().size();
    // After four time constants, the flow is within 2 % of its end.
    settlingS = tuning.rampS + 4 * Tuning.FLOW_LAG_S + tuning.scanS;
    windows = new AveragingWindow[] {new AveragingWindow(pumps), new AveragingWindow(pumps)};
    lastSpeeds = new double[pumps];
    outliers = new int[pumps + 2];
  }

  private AveragingWindow window() {
    return windows[filling];
  }

  private AveragingWindow before() {
    return windows[1 - filling];
  }

  void interrupt() {
    window().clear();
    sinceBeforeS = Double.POSITIVE_INFINITY;
  }

  void update(double stepS, Inputs inputs) {
    boolean transferring = group.tookLoadTransfer();
    transferred |= transferring;
    sinceBeforeS += transferring ? 0 : stepS;
    sinceObservedS += stepS;
    if (transferring || group.sinceSwitchS() < settlingS) {
      switched = true;
      window().clear();
      return;
    }
    if (window().lengthS() == 0) {
      // A window is long enough for its slope to give 2 % of a pump's flow, within a quarter of an
      // hour.
      double quietS = AlphaBetaFilter.memoryForS(0.02 * unitM3s, observer.noiseM3(), stepS);
      lengthS = Math.max(8 * stepS, Math.max(2 * tuning.quickestS(), Math.min(900, quietS)));
    }
    window().add(stepS, group.all(), observer, inputs);
    if (window().lengthS() >= lengthS) {
      // While a pressure swings, the water lags it, and the curves do not give the flow.
      boolean swinging =
          observer.holdsPressure()
              && window().scatterM3() > 1.2 * observer.noiseM3() + 0.005 * tuning.bandM3();
      if (window().speedSpread() < STEADY && !swinging) {
        observer.correctModel(this::learn);
        beforeAgreed = switched || Math.abs(outflowChangeM3s()) < 3 * pairErrorM3s();
        filling = 1 - filling;
        sinceBeforeS = 0;
        switched = false;
        transferred = false;
      }
      window().clear();
    }
  }

  private void learn() {
    if (group.any(this::heldShut)) {
      return;
    }
    // A smaller change of speed is the same duty, with the same error.
    boolean novel = group.any(m -> Math.abs(window().speed(m) - lastSpeeds[m.index()]) > 0.015);
    if (novel
        || sinceObservedS >= AGAIN_S
        || Arrays.stream(outliers).limit(lastSpeeds.length + 1L).sum() > 0) {
      sinceObservedS = 0;
      group.all().forEach(motor -> lastSpeeds[motor.index()] = window().speed(motor));
      double errorFactor = novel ? 1 : REPEAT_ERROR;
      byMeter(errorFactor);
      group.all().forEach(motor -> byPower(motor, errorFactor));
    }
    // Over more than about three windows, the demand does not stay the same.
    if (!switched || !beforeAgreed || sinceBeforeS > 3.2 * lengthS + settlingS) {
      return;
    }
    if (control.mode() == Control.Mode.SPEED) {
      if (transferred) {
        // Fewer pumps now give what more gave just before, so the modelled outflow must be the same
        // in both windows.
        double errorM3s = 2 * pairErrorM3s() + flatnessM3s(before()) + flatnessM3s(window());
        parameters.observe(this::outflowChangeM3s, errorM3s, 3, involved(true));
      }
    } else if (window().slopeM3s() * before().slopeM3s() < 0) {
      // Only a switch that reverses the slope is a pulse. Any other was an answer to a change in
      // demand.
      byPulse();
    }
  }

  /**
   * Whether a humped pump's power shows its check valve shut at a head that it would deliver
   * against once open. That says little of its strength, and the curve would say that it is very
   * weak.
   */
  private boolean heldShut(Motor motor) {
    Pump pump = motor.pump();
    double speed = window().speed(motor);
    if (!pump.isHumped() || !(model.flowM3s(pump, speed, window().liftM()) > 0)) {
      return false;
    }
    double peakM3s = speed * SeriesChain.curveOf(pump).surgeFlowM3s();
    // Well left of the peak, only a shut check valve gives a steady flow.
    return window().powerW(pump) > 0
        && window().powerW(pump) < model.costW(pump, speed, 0.7 * peakM3s, window().liftM());
  }

  /** How far a quantity falls from a head that is too low by its error to one that is too high. */
  private static double acrossHeadError(DoubleUnaryOperator atHead, double headM) {
    return atHead.applyAsDouble(headM * (1 - HEAD_ERROR))
        - atHead.applyAsDouble(headM * (1 + HEAD_ERROR));
  }

  private double flatnessM3s(AveragingWindow over) {
    return acrossHeadError(liftM -> model.deliveredM3s(over::speed, liftM), over.liftM()) / 4;
  }

  private double deliveredM3s(AveragingWindow over) {
    return model.deliveredM3s(over::speed, over.liftM());
  }

  private double storageFlowM3s(AveragingWindow over) {
    return parameters.value(PumpModel.STORAGE) * over.slopeM3s();
  }

  private double outflowM3s(AveragingWindow over) {
    boolean metered = !pipework.meterAtConsumers() && !Double.isNaN(over.meterM3s());
    return (metered ? over.meterM3s() : deliveredM3s(over)) - storageFlowM3s(over);
  }

  private double outflowChangeM3s() {
    return outflowM3s(window()) - outflowM3s(before());
  }

  private double pairErrorM3s() {
    // The difference of two slopes has about √2 of one's error, and the demand wanders by some 2 %
    // of a pump's flow.
    return 1.5 * window().slopeErrorM3s(observer.noiseM3()) * parameters.value(PumpModel.STORAGE)
        + 0.02 * unitM3s;
  }

  private void byMeter(double errorFactor) {
    boolean pastStorage = pipework.meterAtConsumers();
    DoubleSupplier pumpedM3s =
        () -> window().meterM3s() + (pastStorage ? storageFlowM3s(window()) : 0);
    double innovation = 0;
    // A meter is unreliable at the bottom of its range.
    if (pumpedM3s.getAsDouble() > 0.05 * unitM3s) {
      double errorM3s =
          METER_ERROR * pumpedM3s.getAsDouble()
              + (pastStorage ? pairErrorM3s() : 0.01 * unitM3s)
              + flatnessM3s(window());
      innovation =
          parameters.observe(
              () -> deliveredM3s(window()) - pumpedM3s.getAsDouble(),
              errorFactor * errorM3s,
              Double.POSITIVE_INFINITY,
              involved(false));
    }
    if (persists(lastSpeeds.length, errorFactor * innovation)) {
      inflate(false);
    }
  }

  private void byPower(Motor motor, double errorFactor) {
    Pump pump = motor.pump();
    double speed = window().speed(motor);
    double measuredW = window().powerW(pump);
    double innovation = 0;
    // Idling is one duty, far from the catalogue's, and repeats in every pause. Its error would be
    // taken for a sure power ratio, and that would then give a wrong strength.
    if (speed > 0
        && !motor.idling()
        && measuredW > 0
        && pump.curve() != null
        && pump.curve().power() != null) {
      double flowM3s = deliveredM3s(window());
      double headM = window().liftM() + model.frictionM(flowM3s);
      double ownM3s = model.flowM3s(pump, speed, headM);
      if (!pump.curve().knowsPowerAt(ownM3s / speed)) {
        // Outside the catalogue, the curves are a guess and say nothing about the pump.
        return;
      }
      DoubleSupplier residual =
          () -> {
            // The others' flow is taken as it stands, which spares solving for them all at each
            // trial.
            DoubleUnaryOperator againstM =
                own -> window().liftM() + model.frictionM(flowM3s - ownM3s + own);
            double nowM3s =
                Roots.ofFalling(
                    own -> model.flowM3s(pump, speed, againstM.applyAsDouble(own)) - own,
                    0,
                    model.flowM3s(pump, speed, againstM.applyAsDouble(0)));
            return model.costW(pump, speed, nowM3s, againstM.applyAsDouble(nowM3s)) / measuredW - 1;
          };
      // Small motors and their drives lose more at low speed than the cube law allows for.
      double error = (pump.catalogued() ? 1 : 3) * POWER_ERROR + 0.1 * Math.abs(1 - speed);
      error +=
          Math.abs(acrossHeadError(head -> model.powerW(pump, speed, head), headM)) / 2 / measuredW;
      int[] involved = {model.strengthOf(pump), model.powerRatioOf(pump), PumpModel.RESISTANCE};
      innovation =
          parameters.observe(residual, errorFactor * error, Double.POSITIVE_INFINITY, involved);
    }
    if (persists(pump.index(), errorFactor * innovation)) {
      // Each run of outliers allows for a further 3 % of change.
      parameters.inflate(model.strengthOf(pump), 0.03 * 0.03, 0.05);
      parameters.inflate(model.powerRatioOf(pump), 0.03 * 0.03, 0.1);
    }
  }

  private void byPulse() {
    double ratio =
        (window().slopeM3s() - before().slopeM3s())
            * parameters.value(PumpModel.STORAGE)
            / (deliveredM3s(window()) - deliveredM3s(before()));
    if (!(ratio > 0)) {
      return;
    }
    // No pump gives that much more than its curve, and one that gave so little would hardly reverse
    // the slope.
    boolean storageAtFault = ratio > 1.45 || ratio < 0.55;
    // A vessel's gas warms and cools, which would pass for an error in the pumps' curves.
    boolean vessel = circuit.isPressurised();
    double innovation =
        parameters.observe(
            this::outflowChangeM3s,
            1.5 * pairErrorM3s(),
            storageAtFault && parameters.sigma(PumpModel.STORAGE) < 0.1 ? 0 : 3,
            vessel ? new int[] {PumpModel.STORAGE} : involved(true));
    if (persists(
        lastSpeeds.length + 1,
        storageAtFault ? 2 * OUTLIER_SIGMAS : Math.min(2 * OUTLIER_SIGMAS, Math.abs(innovation)))) {
      if (storageAtFault || vessel) {
        // A wrong size in the file, or lost air, is an error of tens of percent.
        parameters.inflate(PumpModel.STORAGE, 0.5 * 0.5, 0.5);
      } else {
        inflate(true);
      }
    }
  }

  private boolean persists(int which, double innovation) {
    outliers[which] =
        Math.abs(innovation) > OUTLIER_SIGMAS
            ? outliers[which] + (Math.abs(innovation) > 2 * OUTLIER_SIGMAS ? 2 : 1)
            : 0;
    boolean persists = outliers[which] >= SIGNS;
    outliers[which] = persists ? 0 : outliers[which];
    return persists;
  }

  private void inflate(boolean beforeToo) {
    Arrays.stream(involved(beforeToo))
        .filter(index -> index != PumpModel.STORAGE)
        .forEach(index -> parameters.inflate(index, 0.04 * 0.04, 0.1));
  }

  private int[] involved(boolean beforeToo) {
    return IntStream.concat(
            IntStream.of(PumpModel.STORAGE, PumpModel.RESISTANCE),
            group.all().stream()
                .filter(m -> window().speed(m) > 0 || (beforeToo && before().speed(m) > 0))
                .mapToInt(m -> model.strengthOf(m.pump())))
        .toArray();
  }
}
