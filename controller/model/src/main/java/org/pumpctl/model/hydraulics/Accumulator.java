package org.pumpctl.model.hydraulics;

import org.jspecify.annotations.Nullable;

/** Storage whose head rises with the water in it. */
public sealed interface Accumulator {
  /** The water held at a level, or at a gauge pressure given as head. */
  double volumeM3(double headM);

  /** The water taken per metre of head. */
  double capacityM2(double headM);

  /** The water between two heads, in either order. */
  default double workingVolumeM3(double oneHeadM, double otherHeadM) {
    return Math.abs(volumeM3(oneHeadM) - volumeM3(otherHeadM));
  }

  /**
   * An open tank. The height is infinite where it is not known.
   *
   * @param areaM2 the mean over its height
   * @param shape null where its walls are upright
   */
  record Tank(double areaM2, double heightM, @Nullable VolumeTable shape) implements Accumulator {
    /** One with upright walls. */
    public Tank(double areaM2, double heightM) {
      this(areaM2, heightM, null);
    }

    public static Tank of(VolumeTable shape, double heightM) {
      return new Tank(shape.volumeM3(heightM) / heightM, heightM, shape);
    }

    @Override
    public double volumeM3(double headM) {
      return shape == null ? areaM2 * headM : shape.volumeM3(headM);
    }

    @Override
    public double capacityM2(double headM) {
      return shape == null ? areaM2 : shape.surfaceM2(headM);
    }

    /** The level at which it holds so much. */
    public double levelM(double volumeM3) {
      return shape == null ? volumeM3 / areaM2 : shape.levelM(volumeM3);
    }
  }

  /**
   * A gas cushion behind a membrane, empty of water at and below its precharge.
   *
   * @param exponent polytropic: 1 for slow changes and 1.4 for fast ones
   */
  record Vessel(double totalM3, double prechargePa, double exponent, Fluid fluid)
      implements Accumulator {
    @Override
    public double volumeM3(double headM) {
      return totalM3 - gasM3(headM);
    }

    @Override
    public double capacityM2(double headM) {
      double pressurePa = fluid.pressurePa(headM);
      return pressurePa < prechargePa
          ? 0
          : gasM3(headM) / (exponent * fluid.headM(pressurePa + Fluid.ATMOSPHERE_PA));
    }

    private double gasM3(double headM) {
      double pressurePa = Math.max(prechargePa, fluid.pressurePa(headM));
      double ratio = (prechargePa + Fluid.ATMOSPHERE_PA) / (pressurePa + Fluid.ATMOSPHERE_PA);
      return totalM3 * StrictMath.pow(ratio, 1 / exponent);
    }
  }
}
