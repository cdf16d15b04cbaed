package org.pumpctl.sim.plant;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;

/** Reads its signal late, with noise, in the steps of a 12-bit converter or coarser ones. */
final class SimulatedSensor implements Sensor {
  private static final int STEPS = 4096;

  private final SensorSpec spec;
  private DoubleSupplier truth;
  private final SplittableRandom random;
  private final double span;
  private final double noise;
  private final double[] delayed;
  private final double stepS;
  private double resolution;
  private long holdSteps;
  private int oldest;
  private long steps;
  private @Nullable Reading held;

  SimulatedSensor(
      SensorSpec spec,
      DoubleSupplier truth,
      double usualSpan,
      Conditions conditions,
      double stepS,
      SplittableRandom random) {
    this.spec = spec;
    this.truth = truth;
    this.random = random;
    span = Double.isFinite(spec.high()) ? spec.high() - spec.low() : usualSpan;
    noise = conditions.noise() * span;
    delayed = new double[1 + (int) Math.ceil(conditions.delayS() / stepS - 1e-9)];
    this.stepS = stepS;
    Arrays.fill(delayed, truth.getAsDouble());
  }

  /** Gives it coarser steps, and holds each sample for a time. Either may be 0, for none. */
  SimulatedSensor coarsened(double stepSize, double holdS) {
    resolution = stepSize;
    holdSteps = Math.round(holdS / stepS);
    return this;
  }

  /** Moves it to another signal, before the first step. */
  void follow(DoubleSupplier other) {
    truth = other;
    Arrays.fill(delayed, truth.getAsDouble());
  }

  /** Takes in the truth after a step of the plant. */
  void sample() {
    delayed[oldest] = truth.getAsDouble();
    oldest = (oldest + 1) % delayed.length;
    if (holdSteps > 0 && steps++ % holdSteps == 0) {
      held = convert();
    }
  }

  @Override
  public Reading read() {
    if (held == null) {
      return convert();
    }
    // Only a message says how old it is.
    return spec.networked() && held.isGood()
        ? Reading.good(held.value(), (double) ((steps - 1) % holdSteps) * stepS)
        : held;
  }

  private Reading convert() {
    double value = delayed[oldest];
    if (Double.isNaN(value)) {
      return Reading.outOfRange("its signal is lost");
    }
    if (spec.measure() == Measure.SWITCH) {
      return Reading.good(value, 0);
    }
    double converted =
        Math.rint((value + noise * random.nextGaussian()) / span * STEPS) * span / STEPS;
    if (resolution > 0) {
      converted = Math.rint(converted / resolution) * resolution;
    }
    // A transmitter saturates just outside its range, short of the fault bands.
    double below = span / (spec.looksDown() ? 32 : 80);
    double above = span / (spec.looksDown() ? 80 : 32);
    return Reading.good(Math.max(spec.low() - below, Math.min(spec.high() + above, converted)), 0);
  }
}
