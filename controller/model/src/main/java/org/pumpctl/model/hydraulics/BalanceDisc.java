package org.pumpctl.model.hydraulics;

/**
 * The disc that carries a multistage pump's thrust. Its chamber is fed through a fixed ring gap,
 * and drains through a face gap that closes as the thrust grows.
 *
 * @param bushM the radius of the ring gap, which is {@code lengthM} long and {@code clearanceM}
 *     wide
 * @param innerM the radius at which the face gap begins, and {@code outerM} at which it ends
 * @param ringFriction the friction factor of the ring gap, and {@code faceFriction} that of the
 *     face gap
 */
public record BalanceDisc(
    double bushM,
    double innerM,
    double outerM,
    double lengthM,
    double clearanceM,
    double ringFriction,
    double faceFriction,
    Fluid fluid) {
  /**
   * On which the chamber's pressure acts. Across the face it falls evenly, so that counts by half.
   */
  public double areaM2() {
    return Math.PI * (innerM * innerM - bushM * bushM + (outerM * outerM - innerM * innerM) / 2);
  }

  /** The chamber's share of the whole pressure. The disc floats only between 0 and 1. */
  public double share(double thrustN, double pressurePa) {
    return thrustN / (areaM2() * pressurePa);
  }

  private double ringConductance() {
    return 2
        * Math.PI
        * bushM
        * clearanceM
        * Math.sqrt(4 * clearanceM / (fluid.densityKgM3() * ringFriction * lengthM));
  }

  public double leakM3s(double share, double pressurePa) {
    return ringConductance() * Math.sqrt(pressurePa * (1 - share));
  }

  /** The face gap that passes what the ring gap does. */
  public double gapM(double share) {
    double perGap =
        Math.PI
            * (innerM + outerM)
            * Math.sqrt(4 / (fluid.densityKgM3() * faceFriction * (outerM - innerM)));
    return StrictMath.pow(ringConductance() * Math.sqrt((1 - share) / share) / perGap, 2.0 / 3);
  }

  public double stiffnessNm(double share, double pressurePa) {
    return 3 * areaM2() * pressurePa * share * (1 - share) / gapM(share);
  }

  /** Of a rotor along its axis. */
  public double naturalHz(double share, double pressurePa, double massKg) {
    return Math.sqrt(stiffnessNm(share, pressurePa) / massKg) / (2 * Math.PI);
  }
}
