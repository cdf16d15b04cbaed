package org.pumpctl.core.protection.pump;

import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.NetFlowEstimator;
import org.pumpctl.core.support.Learned;

/**
 * Finds a lone pump that lets the storage fall past start, and has either shown no effect in its
 * run or has lost it.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class BlockageCheck extends ProtectionBlock {
  /** A net flow that has fallen by this share of the pump's flow may be that pump blocking. */
  private static final double COLLAPSE = 0.7;

  private final NetFlowEstimator netFlow;
  private double bestM3s = Double.NEGATIVE_INFINITY;
  private double lastM3s;
  private boolean undecided;

  BlockageCheck(ProtectionBlock owner, NetFlowEstimator netFlow) {
    super(owner);
    this.netFlow = netFlow;
  }

  /**
   * Gives whether that is so, for a pump that runs {@code alone} and may have been {@code proven}
   * to work in this run.
   */
  boolean update(boolean alone, boolean proven) {
    boolean known = netFlow.known();
    bestM3s =
        !alone || !proven
            ? Double.NEGATIVE_INFINITY
            : known ? Math.max(bestM3s, netFlow.netM3s()) : bestM3s;
    lastM3s = known ? netFlow.netM3s() : lastM3s;
    double value = model.value();
    undecided = alone && !known && model.position(value) < 0;
    // A tank that spills or is empty shows no slope any more.
    boolean failing =
        netFlow.losing() || (model.sensor != null && model.atAnEnd(model.sensor, value));
    return alone
        && model.position(value) < 0
        && failing
        && (!proven || (known && bestM3s - netFlow.netM3s() > COLLAPSE * model.sureM3s()));
  }

  /** Whether a lone pump has let the storage fall past start, and its effect is not known. */
  boolean undecided() {
    return undecided;
  }

  /** The latest net flow that was well known. */
  double lastM3s() {
    return lastM3s;
  }
}
