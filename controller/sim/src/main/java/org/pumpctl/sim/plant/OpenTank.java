package org.pumpctl.sim.plant;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.sim.quirk.Quirk;

/**
 * An open tank of any shape, which spills at its rim and may be narrower at the bottom than it is
 * stated.
 */
final class OpenTank implements SimulatedStorage {
  private final Accumulator.Tank stated;
  private final double scale;
  private final double benchM3;
  private final double benchedShare;
  private final double fullM3;
  private double volumeM3;

  /** Kept, as a shaped tank's level is slow to find and is needed many times in each step. */
  private double headM;

  /** It holds {@code scale} times what is stated. */
  OpenTank(
      Accumulator.Tank stated,
      double scale,
      double rimM,
      double levelM,
      Quirk.@Nullable Benching benching) {
    this.stated = stated;
    this.scale = scale;
    benchM3 = benching == null ? 0 : stated.volumeM3(benching.levelM());
    benchedShare = benching == null ? 1 : benching.areaShare();
    fullM3 = heldM3(rimM);
    volumeM3 = heldM3(levelM);
    headM = findHeadM();
  }

  private double heldM3(double levelM) {
    double statedM3 = stated.volumeM3(levelM);
    return scale * (benchedShare * Math.min(statedM3, benchM3) + Math.max(0, statedM3 - benchM3));
  }

  private boolean onTheBench() {
    return volumeM3 / scale < benchedShare * benchM3;
  }

  @Override
  public double headM() {
    return headM;
  }

  private double findHeadM() {
    double overM3 = volumeM3 / scale - benchedShare * benchM3;
    return stated.levelM(benchM3 + overM3 / (onTheBench() ? benchedShare : 1));
  }

  @Override
  public double capacityM2() {
    return scale * (onTheBench() ? benchedShare : 1) * stated.capacityM2(headM());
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
    headM = findHeadM();
    return spilledM3;
  }
}
