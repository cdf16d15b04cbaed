package org.pumpctl.model.hydraulics;

/** The pumped liquid. */
public record Fluid(double densityKgM3) {
  public static final double GRAVITY = 9.80665;
  public static final double ATMOSPHERE_PA = 101_325;
  public static final Fluid WATER = new Fluid(1000);

  public double headM(double pressurePa) {
    return pressurePa / (densityKgM3 * GRAVITY);
  }

  public double pressurePa(double headM) {
    return headM * densityKgM3 * GRAVITY;
  }

  /** The useful power in a flow raised by a head: ρgQH. */
  public double hydraulicPowerW(double flowM3s, double headM) {
    return flowM3s * pressurePa(headM);
  }
}
