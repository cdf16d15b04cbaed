package org.pumpctl.core.control.estimate;

import org.pumpctl.core.signal.CusumDetector;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.core.signal.MedianTracker;
import org.pumpctl.core.signal.TrendEstimator;
import org.pumpctl.core.support.Learned;

/**
 * An expanding-memory alpha-beta filter on the storage's water balance. Its two states are the
 * stored volume and the outflow, and the pumps' flow is its known input.
 *
 * <p>Its gains are those of a least-squares line through the last n samples. The memory n grows
 * while the innovations look like noise, which quiets the estimate. It shrinks when they drift, and
 * is cut back when a CUSUM test finds a step in demand.
 *
 * <p>Alone it would lag behind a ramp, so the outflow is also predicted by its own trend. A third
 * gain would do that too, but would overshoot after each step.
 */
public final class AlphaBetaFilter {

  /**
   * A drift of this many times its own median is a misfit. That is four standard deviations of
   * noise.
   */
  private static final double MISFIT_MEDIANS = 6;

  /**
   * The median drift that white sensor noise makes. More comes from a flat pump curve, and raises
   * the threshold for a step.
   */
  private static final double WHITE_DRIFT = 0.2;

  private final double mostM3s;
  private final CusumDetector detector = new CusumDetector();
  private final TrendEstimator ramp = new TrendEstimator();
  private final MedianTracker usualDrift = new MedianTracker(0.3, 0.05);

  @Learned(Learned.Of.READINGS)
  private double storedM3 = Double.NaN;

  private double outflowM3s;
  private double slopeM3s2;
  private double memoryS;
  private double drift;
  private double trend;
  private double stiffness = 1;
  private double errorM3s = Double.POSITIVE_INFINITY;
  private double bestErrorM3s = Double.POSITIVE_INFINITY;

  /** No real flow is taken to exceed {@code mostM3s}. */
  AlphaBetaFilter(double mostM3s) {
    this.mostM3s = mostM3s;
  }

  /**
   * How long the filter may remember, in seconds. After a step in demand, it begins again from
   * less.
   *
   * @param trendS the window of the {@link TrendEstimator}; NaN where no trend is followed
   */
  record Memory(double leastS, double mostS, double afterStepS, double trendS) {}

  /** The memory that brings the outflow's standard deviation down to {@code errorM3s}. */
  public static double memoryForS(double errorM3s, double noiseM3, double stepS) {
    double ratio = noiseM3 / errorM3s;
    return StrictMath.cbrt(12 * ratio * ratio * stepS);
  }

  /**
   * Corrects the prediction that {@link #coast} has made, by a reading that comes {@code stepS}
   * after the last.
   */
  void correct(double stepS, double measuredM3, double noiseM3, Memory memory) {
    double expectedM3 = storedM3;
    double innovationM3 = measuredM3 - expectedM3;
    // A first reading, or a jump that no flow could cause, says nothing about the outflow.
    if (!(Math.abs(innovationM3)
        <= 8 * noiseM3 + stiffness * mostM3s * (stepS + memory.leastS() / 4))) {
      storedM3 = measuredM3;
      memoryS = Math.max(memoryS, 2 * stepS);
      return;
    }
    memoryS = Math.min(memoryS + stepS, memory.mostS());
    // The drift is the innovations' mean over a part of the least memory, and the trend its slower
    // mean.
    drift = LowPass.step(drift, innovationM3 / noiseM3, stepS, memory.leastS() / 4);
    trend = LowPass.step(trend, drift, stepS, memory.leastS());
    if (Math.max(Math.abs(drift), 2 * Math.abs(trend)) > MISFIT_MEDIANS * usualDrift.median()
        && memoryS > memory.leastS()) {
      memoryS = Math.max(memory.leastS(), memoryS / (1 + 4 * stepS / memory.leastS()));
    }
    // The trend is taken out, so that a long ramp in demand does not count as noise.
    usualDrift.update(Math.abs(drift - trend), Math.min(0.01, stepS / (20 * memory.leastS())));
    double sinceStepS =
        detector.update(
            stepS,
            innovationM3 / noiseM3 / Math.max(1, usualDrift.median() / WHITE_DRIFT),
            2 * memory.leastS());
    if (sinceStepS < memoryS) {
      memoryS = Math.min(memoryS, Math.max(memory.afterStepS(), sinceStepS + 2 * stepS));
    }
    double n = Math.max(2, memoryS / stepS);
    // Alpha and beta of the least-squares line through n samples.
    storedM3 = expectedM3 + innovationM3 * (4 * n - 2) / (n * (n + 1));
    outflowM3s += slopeM3s2 * stepS - innovationM3 * 6 / (n * (n + 1) * stepS * stiffness);
    outflowM3s = Math.max(-mostM3s, Math.min(mostM3s, outflowM3s));
    slopeM3s2 = Double.isNaN(memory.trendS()) ? 0 : ramp.update(stepS, outflowM3s, memory.trendS());
    errorM3s = noiseM3 / stiffness / stepS * Math.sqrt(12 / (n * (n * n - 1)));
    bestErrorM3s = Math.min(bestErrorM3s, errorM3s);
  }

  /**
   * Takes a new factor from the {@link VesselStiffnessEstimator}, and keeps the rate at which the
   * stored volume is seen to move.
   */
  void stiffen(double factor, double supplyM3s) {
    if (factor != stiffness) {
      outflowM3s = supplyM3s - (supplyM3s - outflowM3s) * stiffness / factor;
      stiffness = factor;
    }
  }

  /** Predicts one step, and gives the volume that is expected to have been stored. */
  double coast(double stepS, double supplyM3s) {
    double addedM3 = stiffness * (supplyM3s - outflowM3s) * stepS;
    storedM3 += addedM3;
    return addedM3;
  }

  /** After a gap in the readings, the next one initialises the stored volume. */
  void interrupt() {
    storedM3 = Double.NaN;
  }

  /** Keeps the net flow unchanged when the figure for the supply is corrected. */
  void shift(double byM3s) {
    outflowM3s += byM3s;
  }

  double storedM3() {
    return storedM3;
  }

  double outflowM3s() {
    return outflowM3s;
  }

  /** The rate at which the outflow grows. */
  double slopeM3s2() {
    return slopeM3s2;
  }

  /** The standard deviation that the sensor's noise leaves in the outflow. */
  double errorM3s() {
    return errorM3s;
  }

  /** The least that the error has been, which a fresh start after a step does not raise. */
  double bestErrorM3s() {
    return bestErrorM3s;
  }

  double memoryS() {
    return memoryS;
  }
}
