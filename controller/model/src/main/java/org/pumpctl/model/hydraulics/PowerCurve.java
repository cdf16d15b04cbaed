package org.pumpctl.model.hydraulics;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A pump's power over flow. Power is fitted, not efficiency, as it extends sanely to no flow. */
public final class PowerCurve {
  /** No centrifugal pump draws less than about this share of its highest catalogue power. */
  private static final double LEAST_SHARE = 0.15;

  /** Below this efficiency the low-speed correction would run to infinite power. */
  private static final double LEAST_EFFICIENCY = 0.4;

  private static final double LEAST_SPEED = 0.3;

  /** s^−0.1 at each percent of speed. Computed afresh, it took a quarter of a simulation's time. */
  private static final double[] LOSS_FACTORS =
      IntStream.rangeClosed(0, 101)
          .mapToDouble(percent -> StrictMath.pow(percent / 100.0, -0.1))
          .toArray();

  private final DoubleUnaryOperator fit;
  private final double leastW;
  private final double reachM3s;

  /** Fits two points or more, by rising flow. */
  public PowerCurve(List<Point> points) {
    fit = points.size() == 3 ? Parabola.fit(points)::headM : new ShapePreserving(points)::value;
    leastW = LEAST_SHARE * points.stream().mapToDouble(Point::value).max().orElseThrow();
    reachM3s = 1.3 * points.get(points.size() - 1).flowM3s();
  }

  /** The cube law: P(Q, s) = s³·P(Q/s). */
  public double powerW(double speed, double flowM3s) {
    if (speed <= 0) {
      return 0;
    }
    double ratedW = fit.applyAsDouble(Math.min(flowM3s / speed, reachM3s));
    return speed * speed * speed * Math.max(leastW, ratedW);
  }

  /** Raises a cube-law power for the sag of efficiency at low speed: 1 − (1 − η)·s^−0.1. */
  public static double withLowSpeedLoss(double cubeLawW, double hydraulicW, double speed) {
    if (speed >= 1 || cubeLawW <= 0) {
      return cubeLawW;
    }
    double efficiency = Math.min(1, Math.max(LEAST_EFFICIENCY, hydraulicW / cubeLawW));
    double sagged = 1 - (1 - efficiency) * lossFactor(Math.max(LEAST_SPEED, speed));
    return cubeLawW * efficiency / sagged;
  }

  private static double lossFactor(double speed) {
    int percent = (int) (100 * speed);
    return LOSS_FACTORS[percent]
        + (100 * speed - percent) * (LOSS_FACTORS[percent + 1] - LOSS_FACTORS[percent]);
  }
}
