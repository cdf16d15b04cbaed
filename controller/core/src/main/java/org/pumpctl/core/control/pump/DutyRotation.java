package org.pumpctl.core.control.pump;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.Motor;

/**
 * Takes a running pump out of duty: when it has run too long, is a standby that is no longer
 * needed, or is one too many.
 */
public final class DutyRotation {
  private final PumpGroup group;
  private final DutyRoster roster;
  private final double rotateAfterS;

  DutyRotation(PumpGroup group, DutyRoster roster, double rotateAfterS) {
    this.group = group;
    this.roster = roster;
    this.rotateAfterS = rotateAfterS;
  }

  /**
   * Stops a pump that the duty rules no longer allow. That is a planned stop, unless it runs by
   * hand.
   */
  void shed() {
    if (roster.paused() || roster.vacantToRegulators() < 0) {
      group.all().forEach(Motor::endIdling);
    }
    boolean tooMany = roster.paused() || roster.vacantToRegulators() < 0;
    if (tooMany || group.any(roster::inReserve)) {
      Motor surplus =
          group.nextToStop(motor -> tooMany || roster.superseded(motor, group.sinceSwitchS()));
      Motor byHand =
          group.running() == 0 && roster.vacant() < 0 ? group.find(Motor::energised) : null;
      if (surplus != null) {
        surplus.stop();
        surplus.endIdling();
      } else if (byHand != null) {
        byHand.switchOff();
      } else if (!group.hasRoom()) {
        handBack();
      }
    }
  }

  /**
   * Puts a duty pump in the place of a standby that is no longer needed, where a bump in flow does
   * no harm or cannot be helped.
   */
  public void handBack() {
    swap(group.nextToStop(roster::inReserve), group.nextToStart(motor -> motor.hasStartsLeft(2)));
  }

  /**
   * Starts a pump in the place of one that has run too long, or of a standby that is no longer
   * needed. Gives the one to relieve, if it still runs.
   */
  public @Nullable Motor startRelief() {
    for (Motor outgoing : group.all()) {
      if (outgoing.canStop()
          && (roster.inReserve(outgoing) || outgoing.sinceSwitchS() >= rotateAfterS)) {
        Motor fresh =
            group.nextToStart(
                motor ->
                    motor.hasStartsLeft(2)
                        && (roster.inReserve(outgoing) || isRestedTwin(motor, outgoing)));
        if (!group.hasRoom()) {
          swap(outgoing, fresh);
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
        && motor.pump().hasDrive() == outgoing.pump().hasDrive()
        && Math.abs(motor.pump().ratedFlowM3s() / outgoing.pump().ratedFlowM3s() - 1) < 0.2;
  }

  /** Swaps a pump that has run too long for a rested one, where a bump in flow does no harm. */
  public void rotate() {
    Motor outgoing = startRelief();
    if (outgoing != null) {
      outgoing.stop();
    }
  }

  /** Stops one pump before it starts the other, where there is no room for both. */
  public void swap(@Nullable Motor outgoing, @Nullable Motor fresh) {
    if (outgoing != null && fresh != null && group.gapIsOver() && outgoing.stop()) {
      outgoing.endIdling();
      group.start(fresh);
    }
  }
}
