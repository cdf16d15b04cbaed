package org.pumpctl.core.control.stage;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.control.surge.LowFlowSurgeLimiter;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.PumpGroup;
import org.pumpctl.model.station.Pump;

/**
 * Prices a set of pumps for a flow, and shares the flow among its drives by equal incremental cost.
 * A drive carries x + bias·x·(1 − x) of its capacity, where x is the set's share, so the flows add
 * up for any x.
 */
public final class LoadShareOptimizer {

  /**
   * A pump's power is taken to be a parabola within this share of its capacity, which is wide
   * enough to smooth over the catalogue's points.
   */
  private static final double REACH = 0.15;

  /** The least bend that is believed, so that pumps which are nearly alike share nearly evenly. */
  private static final double LEAST_BEND = 0.5;

  /** The weight of a flow that cannot be given, or cannot be held back. It outweighs any saving. */
  private static final double PENALTY = 20;

  /** Pumps that differ by less than this share have nothing to gain from an uneven split. */
  private static final double ALIKE = 0.03;

  /** The share of one pump's flow by which a feasible set may be off, for rounding. */
  private static final double NEAR_ENOUGH = 1e-3;

  private static final Price OUT_OF_REACH =
      new Price(Double.POSITIVE_INFINITY, false, new double[0]);

  private final PumpGroup group;
  private final PumpModel model;
  private final LowFlowSurgeLimiter surgeLimiter;
  private final double unitM3s;

  /** The power of a set, and each pump's lean by its index. */
  @SuppressWarnings(
      "ArrayRecordComponent") // It is made several times on each scan, and never compared.
  public record Price(double powerW, boolean feasible, double[] biases) {}

  public LoadShareOptimizer(
      Tuning tuning, PumpGroup group, PumpModel model, LowFlowSurgeLimiter surgeLimiter) {
    this.group = group;
    this.model = model;
    this.surgeLimiter = surgeLimiter;
    unitM3s = tuning.unitM3s;
  }

  static double share(double common, double bias) {
    return common <= 0 || common >= 1 ? common : common + bias * common * (1 - common);
  }

  /** A set is feasible up to the share {@code usable} of its capacity. */
  public Price price(int set, double flowM3s, double headM, double usable) {
    return price(set, flowM3s, headM, usable, false);
  }

  /** The power of a set, which is infinite where the set is not feasible. */
  public double feasibleW(int set, double flowM3s, double headM, double usable) {
    Price price = price(set, flowM3s, headM, usable, true);
    return price.feasible() ? price.powerW() : Double.POSITIVE_INFINITY;
  }

  private Price price(int set, double flowM3s, double headM, double usable, boolean onlyFeasible) {
    double[] capacitiesM3s = new double[group.all().size()];
    double drivesM3s = 0;
    double fixedM3s = 0;
    double fixedW = 0;
    for (Motor motor : group.all()) {
      Pump pump = motor.pump();
      if (motor.isIn(set)) {
        double ownM3s = model.capacityM3s(pump, headM);
        if (pump.hasDrive() && ownM3s > 0) {
          capacitiesM3s[pump.index()] = ownM3s;
          drivesM3s += ownM3s;
        } else {
          fixedM3s += ownM3s;
          fixedW += model.costW(pump, pump.maxSpeed(), ownM3s, headM);
        }
      }
    }
    double common = drivesM3s > 0 ? Math.max(0, Math.min(1, (flowM3s - fixedM3s) / drivesM3s)) : 0;
    double shortM3s =
        Math.max(0, flowM3s - usable * (fixedM3s + drivesM3s))
            + Math.max(0, fixedM3s - usable * flowM3s);
    if (onlyFeasible && shortM3s > NEAR_ENOUGH * unitM3s) {
      return OUT_OF_REACH;
    }
    Price even =
        total(capacitiesM3s, new double[capacitiesM3s.length], common, headM, fixedW, shortM3s);
    double[] biases = biases(capacitiesM3s, common, headM);
    // So small a bias saves nothing, and is not worth pricing.
    if (largest(biases) < 0.02) {
      return even;
    }
    Price biased = total(capacitiesM3s, biases, common, headM, fixedW, shortM3s);
    return biased.powerW() < even.powerW() ? biased : even;
  }

  private Price total(
      double[] capacitiesM3s,
      double[] biases,
      double common,
      double headM,
      double fixedW,
      double shortM3s) {
    double powerW = fixedW;
    double wrongM3s = shortM3s;
    for (Motor motor : group.all()) {
      Pump pump = motor.pump();
      int i = pump.index();
      if (capacitiesM3s[i] > 0) {
        double ownM3s = capacitiesM3s[i] * share(common, biases[i]);
        double speed = model.speedFor(pump, ownM3s, headM);
        double floor = motor.speedLimits.floor(surgeLimiter.leastSpeed(pump, headM));
        if (speed < floor) {
          speed = floor;
          wrongM3s += model.flowM3s(pump, speed, headM) - ownM3s;
        }
        powerW += model.costW(pump, speed, ownM3s, headM);
      }
    }
    return new Price(
        powerW * (1 + PENALTY * wrongM3s / unitM3s),
        wrongM3s <= NEAR_ENOUGH * unitM3s && powerW > 0,
        biases);
  }

  /**
   * One step of Newton's method towards the split at which more flow costs the same from each pump.
   */
  private double[] biases(double[] capacitiesM3s, double common, double headM) {
    double[] biases = new double[capacitiesM3s.length];
    // At either end there is no room to shift any flow.
    if (common < 0.05 || common > 0.98) {
      return biases;
    }
    double middle = Math.max(REACH, Math.min(1 - REACH, common));
    double[] margins = new double[biases.length];
    double[] yields = new double[biases.length];
    double weighted = 0;
    double yield = 0;
    for (Motor motor : group.all()) {
      int i = motor.index();
      double ownM3s = capacitiesM3s[i];
      if (ownM3s == 0) {
        continue;
      }
      int twin = firstLike(motor.pump(), capacitiesM3s);
      if (twin < i) {
        margins[i] = margins[twin];
        yields[i] = yields[twin];
      } else {
        double lessW = model.costW(motor.pump(), (middle - REACH) * ownM3s, headM);
        double hereW = model.costW(motor.pump(), middle * ownM3s, headM);
        double moreW = model.costW(motor.pump(), (middle + REACH) * ownM3s, headM);
        double bendW = Math.max(LEAST_BEND * hereW, (lessW - 2 * hereW + moreW) / (REACH * REACH));
        margins[i] = ((moreW - lessW) / (2 * REACH) + bendW * (common - middle)) / ownM3s;
        yields[i] = ownM3s * ownM3s / bendW;
      }
      weighted += margins[i] * yields[i];
      yield += yields[i];
    }
    for (int i = 0; i < biases.length; i++) {
      double shiftM3s = (weighted / yield - margins[i]) * yields[i];
      biases[i] = capacitiesM3s[i] > 0 ? shiftM3s / capacitiesM3s[i] / (common * (1 - common)) : 0;
    }
    double most = Math.max(1, largest(biases));
    Arrays.setAll(biases, i -> biases[i] / most);
    return biases;
  }

  private static double largest(double[] values) {
    return new ArrayRealVector(values, false).getLInfNorm();
  }

  /** The index of the first drive in a set that is as good as a pump, which may be its own. */
  private int firstLike(Pump pump, double[] capacitiesM3s) {
    int first = 0;
    while (first < pump.index()
        && !(Math.abs(capacitiesM3s[first] / capacitiesM3s[pump.index()] - 1) <= ALIKE
            && model.drawAlike(group.all().get(first).pump(), pump, ALIKE))) {
      first++;
    }
    return first;
  }
}
