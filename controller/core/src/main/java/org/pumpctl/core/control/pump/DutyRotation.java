package org.pumpctl.core.control.pump;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.Motor;

/** Gives a running pump a rest, by starting another in its place. */
public final class DutyRotation {
  private DutyRotation() {}

  /**
   * Starts a pump in the place of one that has run too long, or of a standby that is no longer
   * needed. Gives the one to stop, if it still runs.
   */
  public static @Nullable Motor startReplacement(PumpGroup group) {
    for (Motor outgoing : group.all()) {
      if (outgoing.canStop() && group.dueToRest(outgoing)) {
        Motor fresh =
            group.nextToStart(
                motor ->
                    motor.hasStartsLeft(2)
                        && (group.roster().inReserve(outgoing) || isRestedTwin(motor, outgoing)));
        if (!group.hasRoom()) {
          group.swap(outgoing, fresh);
        } else if (group.start(fresh)) {
          return outgoing;
        }
      }
    }
    return null;
  }

  /**
   * A twin is within a fifth of the same flow, so that the swap does not change the number of
   * pumps.
   */
  private static boolean isRestedTwin(Motor motor, Motor outgoing) {
    return (PumpGroup.worn(outgoing) == PumpGroup.worn(motor)
            ? motor.usageS() < outgoing.usageS()
            : PumpGroup.worn(outgoing))
        && motor.hasDrive() == outgoing.hasDrive()
        && Math.abs(motor.pump().ratedFlowM3s() / outgoing.pump().ratedFlowM3s() - 1) < 0.2;
  }

  /** Swaps a pump that has run too long for a rested one, where a bump in flow does no harm. */
  public static void rotate(PumpGroup group) {
    group.stop(startReplacement(group));
  }
}
