package org.pumpctl.model.hydraulics;

/**
 * A run of round pipe.
 *
 * @param localLosses the sum of the loss coefficients of its bends and fittings
 */
public record PipeSection(double lengthM, double diameterM, double roughnessM, double localLosses) {

  public enum Zone {
    LAMINAR,
    SMOOTH,
    MIXED,
    ROUGH
  }

  public Zone zone(double reynolds) {
    double roughness = reynolds * roughnessM / diameterM;
    return reynolds < 2320
        ? Zone.LAMINAR
        : roughness < 10 ? Zone.SMOOTH : roughness < 500 ? Zone.MIXED : Zone.ROUGH;
  }

  public double velocityMs(double flowM3s) {
    return flowM3s / (Math.PI * diameterM * diameterM / 4);
  }

  /** The friction factor λ, by the zone in which the Reynolds number falls. */
  public double frictionFactor(double reynolds) {
    double relative = roughnessM / diameterM;
    return switch (zone(reynolds)) {
      case LAMINAR -> 64 / reynolds;
      case SMOOTH -> 0.3164 / StrictMath.pow(reynolds, 0.25);
      case MIXED -> 0.11 * StrictMath.pow(68 / reynolds + relative, 0.25);
      case ROUGH -> 0.11 * StrictMath.pow(relative, 0.25);
    };
  }

  /** The head lost, for a liquid of the given kinematic viscosity. */
  public double lossM(double flowM3s, double viscosityM2s) {
    if (flowM3s <= 0) {
      return 0;
    }
    double velocity = velocityMs(flowM3s);
    double friction = frictionFactor(velocity * diameterM / viscosityM2s) * lengthM / diameterM;
    return (localLosses + friction) * velocity * velocity / (2 * Fluid.GRAVITY);
  }
}
