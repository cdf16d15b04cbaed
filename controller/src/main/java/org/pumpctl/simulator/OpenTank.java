package org.pumpctl.simulator;

import org.jspecify.annotations.Nullable;

/** A tank with upright walls, which spills at its rim and may be narrower at the bottom. */
final class OpenTank implements Store {
  private final double areaM2;
  private final double benchM;
  private final double benchedM2;
  private final double fullM3;
  private double volumeM3;

  OpenTank(double areaM2, double heightM, double levelM, Quirk.@Nullable Benching benching) {
    this.areaM2 = areaM2;
    benchM = benching == null ? 0 : benching.levelM();
    benchedM2 = benching == null ? areaM2 : areaM2 * benching.areaShare();
    fullM3 = heldM3(heightM);
    volumeM3 = heldM3(levelM);
  }

  private double heldM3(double levelM) {
    return benchedM2 * Math.min(levelM, benchM) + areaM2 * Math.max(0, levelM - benchM);
  }

  @Override
  public double headM() {
    double overM3 = volumeM3 - benchedM2 * benchM;
    return benchM + overM3 / (overM3 < 0 ? benchedM2 : areaM2);
  }

  @Override
  public double capacityM2() {
    return volumeM3 < benchedM2 * benchM ? benchedM2 : areaM2;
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
    double spilledM3 = Math.max(0, volumeM3 + addedM3 - fullM3);
    volumeM3 += addedM3 - spilledM3;
    return spilledM3;
  }
}
