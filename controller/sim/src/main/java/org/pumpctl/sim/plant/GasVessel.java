package org.pumpctl.sim.plant;

import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Fluid;

/**
 * A membrane vessel whose gas warms as it is squeezed and then cools to the wall, where the
 * controller assumes one fixed exponent. Once it is empty, only the pipes' stretch is left.
 */
final class GasVessel implements SimulatedStorage {
  private static final double HEAT_RATIO = 1.4;
  private static final double COOLING_S = 60;

  /** The pipes stretch by this share of the vessel's volume per atmosphere. */
  private static final double STRETCH = 0.005;

  private final double totalM3;
  private final double atmosphereM;
  private final double prechargeM;
  private final double pipesM2;
  private double waterM3;

  /** The gas's absolute temperature over the wall's. */
  private double warmth = 1;

  GasVessel(Accumulator.Vessel vessel, double scale, double headM) {
    totalM3 = vessel.totalM3() * scale;
    atmosphereM = vessel.fluid().headM(Fluid.ATMOSPHERE_PA);
    prechargeM = vessel.fluid().headM(vessel.prechargePa()) + atmosphereM;
    pipesM2 = STRETCH * totalM3 / atmosphereM;
    double absoluteM = headM + atmosphereM;
    waterM3 =
        absoluteM > prechargeM
            ? totalM3 * (1 - prechargeM / absoluteM)
            : (absoluteM - prechargeM) * pipesM2;
  }

  private double gasM3() {
    return Math.max(0.01 * totalM3, totalM3 - Math.max(0, waterM3));
  }

  @Override
  public double headM() {
    return prechargeM * warmth * totalM3 / gasM3() + Math.min(0, waterM3) / pipesM2 - atmosphereM;
  }

  @Override
  public double capacityM2() {
    return waterM3 < 0 ? pipesM2 : gasM3() / (HEAT_RATIO * (headM() + atmosphereM));
  }

  @Override
  public double volumeM3() {
    return waterM3;
  }

  @Override
  public double availableM3() {
    return Math.max(0, waterM3 + (prechargeM * warmth - atmosphereM) * pipesM2);
  }

  @Override
  public double add(double addedM3, double stepS) {
    double beforeM3 = gasM3();
    waterM3 += addedM3;
    warmth *= 1 + (HEAT_RATIO - 1) * (beforeM3 - gasM3()) / beforeM3;
    warmth += (1 - warmth) * stepS / (stepS + COOLING_S);
    return 0;
  }
}
