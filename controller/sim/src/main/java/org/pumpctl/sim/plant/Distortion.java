package org.pumpctl.sim.plant;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.sim.quirk.Quirks;
import org.pumpctl.sim.quirk.SensorQuirk;

/**
 * What a sensor's quirks make of the truth. A signal that it returns is read once in each step of
 * the plant, and draws the same random numbers whatever the pumps do.
 */
final class Distortion {
  private final Quirks quirks;
  private final WaterNetwork water;
  private final double stepS;
  private final double scanS;
  private final SplittableRandom random;

  /** The quirks are those of one sensor. */
  Distortion(
      Quirks quirks, WaterNetwork water, double stepS, double scanS, SplittableRandom random) {
    this.quirks = quirks;
    this.water = water;
    this.stepS = stepS;
    this.scanS = scanS;
    this.random = random;
  }

  /** A transmitter's signal; NaN while it is lost. */
  DoubleSupplier analog(DoubleSupplier truth) {
    DoubleSupplier signal = felt(truth);
    for (SensorQuirk.Spikes spikes : quirks.every(SensorQuirk.Spikes.class)) {
      DoubleSupplier strikes = eachScan(scanS / spikes.meanIntervalS());
      signal = then(signal, value -> value + strikes.getAsDouble() * spikes.size());
    }
    for (SensorQuirk.BlindZone zone : quirks.every(SensorQuirk.BlindZone.class)) {
      signal = then(signal, value -> truth.getAsDouble() > zone.above() ? Double.NaN : value);
    }
    return losses(signal);
  }

  /** A contact that is active beyond a head on one side (1 above, −1 below), with a release. */
  DoubleSupplier contact(DoubleSupplier headM, double atM, int side, double releaseM) {
    DoubleSupplier feltM = felt(headM);
    SensorQuirk.Hysteresis hysteresis = quirks.find(SensorQuirk.Hysteresis.class);
    double backM = hysteresis == null ? releaseM : hysteresis.headM();
    return contact(
        new DoubleSupplier() {
          private boolean active;

          @Override
          public double getAsDouble() {
            active = side * (feltM.getAsDouble() - atM) >= (active ? -backM : 0);
            return active ? 1 : 0;
          }
        });
  }

  /** A contact that should be in a given position. */
  DoubleSupplier contact(DoubleSupplier position) {
    DoubleSupplier signal = position;
    for (SensorQuirk.Stuck stuck : quirks.every(SensorQuirk.Stuck.class)) {
      signal =
          then(signal, value -> water.timeS() < stuck.fromS() ? value : stuck.active() ? 1 : 0);
    }
    return losses(signal);
  }

  /** The size of the reading's steps; 0 where only the converter limits it. */
  double resolution() {
    SensorQuirk.CoarseSteps steps = quirks.find(SensorQuirk.CoarseSteps.class);
    return steps == null ? 0 : steps.size();
  }

  /** For how long a sample is held; 0 where each reading is new. */
  double holdS() {
    SensorQuirk.SlowUpdate slow = quirks.find(SensorQuirk.SlowUpdate.class);
    return slow == null ? 0 : slow.periodS();
  }

  private DoubleSupplier felt(DoubleSupplier truth) {
    DoubleSupplier signal = truth;
    for (SensorQuirk.ZeroError zero : quirks.every(SensorQuirk.ZeroError.class)) {
      signal = then(signal, value -> value + zero.offset());
    }
    for (SensorQuirk.FlowOffset offset : quirks.every(SensorQuirk.FlowOffset.class)) {
      double factor = offset.offset() / (offset.atM3s() * offset.atM3s());
      signal = then(signal, value -> value + factor * water.flowM3s() * water.flowM3s());
    }
    for (SensorQuirk.Waves waves : quirks.every(SensorQuirk.Waves.class)) {
      double pace = 2 * Math.PI / waves.periodS();
      signal = then(signal, value -> value + waves.amplitude() * Math.sin(pace * water.timeS()));
    }
    for (SensorQuirk.Turbulence churn : quirks.every(SensorQuirk.Turbulence.class)) {
      signal =
          then(
              signal,
              value ->
                  value + random.nextGaussian() * (water.flowM3s() > 0 ? churn.deviation() : 0));
    }
    for (SensorQuirk.Damping damping : quirks.every(SensorQuirk.Damping.class)) {
      signal = then(signal, lag(stepS / (stepS + damping.timeConstantS())));
    }
    return signal;
  }

  private DoubleSupplier losses(DoubleSupplier sound) {
    DoubleSupplier signal = sound;
    for (SensorQuirk.Gaps gaps : quirks.every(SensorQuirk.Gaps.class)) {
      double fromS = gaps.periodS() - gaps.lastingS();
      signal = then(signal, value -> water.timeS() % gaps.periodS() < fromS ? value : Double.NaN);
    }
    for (SensorQuirk.Dropouts dropouts : quirks.every(SensorQuirk.Dropouts.class)) {
      DoubleSupplier lost = eachScan(dropouts.share());
      signal = then(signal, value -> lost.getAsDouble() > 0 ? Double.NaN : value);
    }
    return signal;
  }

  /** 1 for the whole of a scan with this probability, and otherwise 0. */
  private DoubleSupplier eachScan(double probability) {
    return new DoubleSupplier() {
      private long scan;
      private double hit;

      @Override
      public double getAsDouble() {
        long now = (long) (water.timeS() / scanS);
        if (now != scan) {
          scan = now;
          hit = random.nextDouble() < probability ? 1 : 0;
        }
        return hit;
      }
    };
  }

  private static DoubleUnaryOperator lag(double share) {
    return new DoubleUnaryOperator() {
      private double output = Double.NaN;

      @Override
      public double applyAsDouble(double input) {
        output = Double.isFinite(output) ? output + share * (input - output) : input;
        return output;
      }
    };
  }

  private static DoubleSupplier then(DoubleSupplier signal, DoubleUnaryOperator change) {
    return () -> change.applyAsDouble(signal.getAsDouble());
  }
}
