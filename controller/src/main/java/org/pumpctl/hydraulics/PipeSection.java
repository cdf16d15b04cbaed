package org.pumpctl.hydraulics;

/**
 * A run of round pipe.
 *
 * @param localLosses the sum of the loss coefficients of its bends and fittings
 */
public record PipeSection(double lengthM, double diameterM, double roughnessM, double localLosses) {

  /** The friction factor λ, by the zone in which the Reynolds number falls. */
  public double frictionFactor(double reynolds) {
    double relative = roughnessM / diameterM;
    if (reynolds < 2320) {
      return 64 / reynolds;
    }
    if (reynolds * relative < 10) {
      return 0.3164 / StrictMath.pow(reynolds, 0.25);
    }
    double viscous = reynolds * relative < 500 ? 68 / reynolds : 0;
    return 0.11 * StrictMath.pow(viscous + relative, 0.25);
  }

  /** The head lost, for a liquid of the given kinematic viscosity. */
  public double lossM(double flowM3s, double viscosityM2s) {
    if (flowM3s <= 0) {
      return 0;
    }
    double velocity = flowM3s / (Math.PI * diameterM * diameterM / 4);
    double friction = frictionFactor(velocity * diameterM / viscosityM2s) * lengthM / diameterM;
    return (localLosses + friction) * velocity * velocity / (2 * Fluid.GRAVITY);
  }
}
