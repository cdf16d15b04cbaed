package org.pumpctl.core.protection.proof;

import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.OverrideRequest;
import org.pumpctl.core.scan.PumpActivity;

/**
 * A proof test of a suspected pump. It stops that pump for a moment and holds the others at full
 * speed, so that its effect alone shows.
 */
public final class PumpProofTest extends ProtectionBlock {

  /** How long a test usually takes. The storage must be able to spare the pump for this long. */
  private static final double USUAL_S = 30;

  /** A test that has shown nothing by then is given up, as the demand has moved on. */
  private static final double LONGEST_S = 300;

  /** A test that has shown nothing is not repeated for this long. */
  private static final double AGAIN_S = 3600;

  private static final int NONE = -1;

  private int index = NONE;
  private int others;
  private double elapsedS = Double.POSITIVE_INFINITY;

  public PumpProofTest(ProtectionBlock owner) {
    super(owner);
  }

  /** The bit of the pump that it holds stopped. */
  public int stopped() {
    return index == NONE ? 0 : 1 << index;
  }

  /** It begins once the storage's slope is {@code known}, and ends when the suspicion does. */
  public OverrideRequest override(int suspected, boolean known) {
    elapsedS += model.stepS();
    if ((suspected & stopped()) == 0) {
      elapsedS = index == NONE ? elapsedS : AGAIN_S;
      index = NONE;
    } else if (elapsedS > LONGEST_S || model.pastLimit()) {
      index = NONE;
    }
    if (suspected == 0 || (index == NONE && elapsedS < AGAIN_S)) {
      return OverrideRequest.NONE;
    }
    PumpActivity motor =
        model.motors.get(index == NONE ? Integer.numberOfTrailingZeros(suspected) : index);
    String name = motor.pump().name();
    if (index == NONE && known && motor.automatic() && model.canSpare(motor, USUAL_S)) {
      index = motor.index();
      others = model.running() - 1;
      elapsedS = 0;
    }
    if (index != NONE) {
      return OverrideRequest.without(
              motor.pump(), others, "Stopping " + name + " to test whether it has any effect")
          .flatOut();
    }
    return motor.hasDrive()
        ? OverrideRequest.saying(
                "Running at full speed to test whether " + name + " has any effect")
            .flatOut()
        : OverrideRequest.NONE;
  }
}
