package org.pumpctl.core.control.identify;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.ParameterKalmanFilter;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;

/**
 * Identifies the real storage, the pipeline's resistance and each pump's drift. A fault looks like
 * wear until protection has found it. So only values that have stood for a while are trusted, saved
 * or reported, and an alarm rolls back the rest.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
public final class ModelIdentifier extends ControlBlock {

  /**
   * A value is trusted after one to two of these, which is longer than protection takes to find
   * most faults.
   */
  private static final double PROBATION_S = 450;

  /**
   * The process noise: how far a parameter may drift in a day. It keeps the filter able to follow
   * wear.
   */
  private static final double WANDER = 0.012;

  /** Process noise raises a standard deviation no further than this, about that of a new pump. */
  private static final double MOST_SIGMA = 0.04;

  /**
   * A pump's flow is known, even on the flat part of its curve, when its strength is known this
   * well.
   */
  private static final double SURE = 0.012;

  private final ParameterKalmanFilter parameters;
  private final SteadyStateIdentifier steadyState;
  private final @Nullable VesselSizeIdentifier vesselSize;
  private final double[] recent;
  private final double[] trusted;
  private double waitedS;
  private int suspects;

  public ModelIdentifier(ControlBlock owner) {
    super(owner);
    parameters = model.parameters();
    steadyState = new SteadyStateIdentifier(this);
    vesselSize =
        circuit.isPressurised() && control.mode() == Control.Mode.SPEED
            ? new VesselSizeIdentifier(this)
            : null;
    recent = IntStream.range(0, parameters.size()).mapToDouble(parameters::value).toArray();
    trusted = recent.clone();
  }

  /**
   * Takes one scan.
   *
   * @param suspected a bit for each pump whose readings an alarm puts in doubt
   */
  public void update(double stepS, Inputs inputs, boolean sensed, int suspected) {
    if ((suspected & ~suspects) != 0) {
      observer.correctModel(this::rollBack);
    }
    suspects = suspected;
    boolean clean = sensed && !group.any(m -> m.speed() > 0 && m.isIn(suspected));
    if (clean) {
      steadyState.update(stepS, inputs);
    } else {
      steadyState.interrupt();
    }
    if (vesselSize != null) {
      // A volume balance is no better than the pumps' flow, which must be metered or fairly well
      // known.
      Predicate<Motor> unsure = m -> m.staged() && model.strengthSigma(m.pump()) > 2.5 * SURE;
      if (clean && (observer.metered() || !group.any(unsure))) {
        vesselSize.update(stepS, inputs);
      } else {
        vesselSize.interrupt();
      }
    }
    waitedS += stepS;
    if (waitedS >= PROBATION_S) {
      waitedS = 0;
      promote();
    }
  }

  private void promote() {
    double variance = WANDER * WANDER * PROBATION_S / 86_400;
    for (int i = 0; i < recent.length; i++) {
      trusted[i] = recent[i];
      recent[i] = parameters.value(i);
      if (i != PumpModel.STORAGE) {
        parameters.inflate(i, variance, MOST_SIGMA);
      } else if (circuit.isPressurised()) {
        // A vessel's air leaks away far faster than a pump wears.
        parameters.inflate(i, 30 * variance, 0.2);
      }
    }
  }

  private void rollBack() {
    for (int i = 0; i < recent.length; i++) {
      double change = parameters.value(i) - trusted[i];
      parameters.set(i, trusted[i]);
      parameters.inflate(i, change * change, 0.1);
      recent[i] = trusted[i];
    }
  }

  /** Whether the model's flow for a pump needs no experiment to confirm it. */
  public boolean knowsStrengthOf(Pump pump) {
    return model.strengthSigma(pump) < SURE;
  }

  /**
   * Takes a strength that the sleep test has shown. The common error of the pumps passes a part of
   * it on to the others.
   */
  public void observeStrength(Pump pump, double shown) {
    int index = model.strengthOf(pump);
    // One test moves the strength only so far, and less upwards, as pumps seldom exceed their
    // curves.
    double known = parameters.value(index);
    double strength = Math.max(0.9 * known, Math.min(1.04 * known, shown));
    double change = strength - known;
    double variance = parameters.sigma(index) * parameters.sigma(index);
    parameters.inflate(index, Math.max(0, change * change - variance), 0.3);
    double sigma = parameters.sigma(index);
    observer.correctModel(() -> parameters.observe(index, now -> now - strength, 0.1 * sigma));
    // The test gives only a bound. It was applied with a small error so that it takes effect, and
    // that overstates what is known.
    parameters.inflate(index, 4 * SURE * SURE, Math.max(sigma, 2 * SURE));
  }

  /** After an overhaul, a pump is learned afresh. */
  public void forget(Pump pump) {
    observer.correctModel(
        () -> {
          // These are about the priors of a new pump.
          restore(model.strengthOf(pump), 1, 0.05);
          restore(model.powerRatioOf(pump), 1, 0.09);
        });
  }

  public double trusted(int index) {
    return trusted[index];
  }

  public void restore(int index, double value, double sigma) {
    parameters.restore(index, value, sigma);
    recent[index] = parameters.value(index);
    trusted[index] = parameters.value(index);
  }
}
