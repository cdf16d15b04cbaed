package org.pumpctl.core.protection.proof;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.NetFlowEstimator;
import org.pumpctl.core.scan.OverrideRequest;
import org.pumpctl.model.station.Pump;

/**
 * Tells a pump that has blocked from a demand that has outgrown it, where the duty rules let no
 * second pump join. Another takes its place, and the first is blamed if that one does better.
 */
public final class TrialChangeover extends ProtectionBlock {
  /** Over a longer time, the demand does not stay the same. */
  private static final double LONGEST_S = 90;

  /**
   * An empty or a full store shows no slope, so there a replacement must win back this share of the
   * band.
   */
  private static final double REGAINED = 0.2;

  /** A replacement does better if it adds this share of a working pump's flow. */
  private static final double BETTER = 0.4;

  public enum Result {
    PENDING,
    BLOCKED,
    SOUND
  }

  private final NetFlowEstimator netFlow;
  private @Nullable Pump suspect;
  private double beforeM3s;
  private double fromPosition;
  private double elapsedS;

  public TrialChangeover(ProtectionBlock owner, NetFlowEstimator netFlow) {
    super(owner);
    this.netFlow = netFlow;
  }

  /** Begins with the pump that runs alone, and the last net flow that was known. */
  public void begin(Pump pump, double netM3s) {
    suspect = pump;
    beforeM3s = netM3s;
    fromPosition = model.position();
    elapsedS = 0;
  }

  /** The bit of the pump that is to give way; 0 with no test under way. */
  public int tested() {
    return suspect == null ? 0 : suspect.bit();
  }

  /** Judges one scan of a test that is under way. Any result but the first ends it. */
  public Result update() {
    elapsedS += model.stepS();
    boolean replaced = (model.turning() & tested()) == 0;
    boolean known = replaced && model.turning() != 0 && netFlow.known();
    boolean better =
        known
            ? netFlow.netM3s() - beforeM3s > BETTER * model.sureM3s()
            : model.position() > fromPosition + REGAINED;
    if (!known && !better && elapsedS < LONGEST_S) {
      return Result.PENDING;
    }
    suspect = null;
    // With no replacement to compare it with, the suspicion stands.
    return better || !replaced ? Result.BLOCKED : Result.SOUND;
  }

  /** It asks only that its reason be shown. */
  public OverrideRequest override() {
    return suspect == null
        ? OverrideRequest.NONE
        : OverrideRequest.saying(
            "Changing pumps to test whether " + suspect.name() + " is blocked");
  }
}
