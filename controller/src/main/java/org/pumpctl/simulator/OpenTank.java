package org.pumpctl.simulator;

/** A tank with upright walls, which spills at its rim. */
final class OpenTank implements Store {
  private final double areaM2;
  private final double heightM;
  private double volumeM3;

  OpenTank(double areaM2, double heightM, double levelM) {
    this.areaM2 = areaM2;
    this.heightM = heightM;
    volumeM3 = areaM2 * levelM;
  }

  @Override
  public double headM() {
    return volumeM3 / areaM2;
  }

  @Override
  public double capacityM2() {
    return areaM2;
  }

  @Override
  public double volumeM3() {
    return volumeM3;
  }

  @Override
  public double availableM3() {
    return Math.max(0, volumeM3);
  }

  @Override
  public double add(double addedM3, double stepS) {
    double spilledM3 = Math.max(0, volumeM3 + addedM3 - areaM2 * heightM);
    volumeM3 += addedM3 - spilledM3;
    return spilledM3;
  }
}
