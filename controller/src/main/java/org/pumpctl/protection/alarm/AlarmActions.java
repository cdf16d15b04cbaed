package org.pumpctl.protection.alarm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.Internal;
import org.pumpctl.protection.Alarm;
import org.pumpctl.protection.Lockout;
import org.pumpctl.protection.Precedence;

/**
 * What the alarms in force add up to, by the table of {@link Precedence}.
 *
 * @param action that of the strongest alarm which concerns all pumps, or else {@code REPORT}
 * @param cause that alarm, if there is one
 * @param stopped a bit for each pump that may not run on its own account
 * @param avoided a bit for each pump that runs only when the others are not enough
 */
@Internal
public record AlarmActions(
    Precedence.Action action, @Nullable Alarm cause, int stopped, int avoided) {
  static AlarmActions of(List<Lockout> lockouts) {
    Lockout strongest = null;
    int stopped = 0;
    int avoided = 0;
    for (Lockout lockout : lockouts) {
      switch (lockout.inForce() ? lockout.row().action() : Precedence.Action.REPORT) {
        case STOP_ALL, END_CYCLE, CALL_ALL, FALL_BACK ->
            strongest =
                strongest == null || lockout.row().compareTo(strongest.row()) < 0
                    ? lockout
                    : strongest;
        case STOP_PUMP -> stopped |= lockout.pumps();
        case AVOID_PUMP -> avoided |= lockout.pumps();
        case REPORT -> {}
      }
    }
    return strongest == null
        ? new AlarmActions(Precedence.Action.REPORT, null, stopped, avoided)
        : new AlarmActions(strongest.row().action(), strongest.alarm(), stopped, avoided);
  }

  public boolean stopsAll() {
    return action == Precedence.Action.STOP_ALL || action == Precedence.Action.END_CYCLE;
  }
}
