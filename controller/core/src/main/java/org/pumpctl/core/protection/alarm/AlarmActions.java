package org.pumpctl.core.protection.alarm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Inhibit;
import org.pumpctl.core.protection.Lockout;

/**
 * What the alarms in force and the inhibits add up to, by the table of {@link Precedence}.
 *
 * @param action that of the strongest which concerns all pumps, or else {@code REPORT}
 * @param cause that one, if it is an alarm
 * @param inhibit that one, if it is an inhibit
 * @param stopped a bit for each pump that may not run on its own account
 * @param avoided a bit for each pump that runs only when the others are not enough
 */
public record AlarmActions(
    Precedence.Action action,
    @Nullable Alarm cause,
    @Nullable Inhibit inhibit,
    int stopped,
    int avoided) {
  static AlarmActions of(List<Lockout> lockouts, List<Inhibit> inhibits) {
    Lockout strongest = null;
    int stopped = 0;
    int avoided = 0;
    for (Lockout lockout : lockouts) {
      switch (lockout.inForce() ? lockout.row().action() : Precedence.Action.REPORT) {
        case STOP_ALL, END_CYCLE, CALL_ALL, PAUSE, FALL_BACK ->
            strongest =
                strongest == null || lockout.row().compareTo(strongest.row()) < 0
                    ? lockout
                    : strongest;
        case STOP_PUMP -> stopped |= lockout.pumps();
        case AVOID_PUMP -> avoided |= lockout.pumps();
        case REPORT -> {}
      }
    }
    Precedence row = strongest == null ? null : strongest.row();
    Inhibit stronger = null;
    for (Inhibit inhibit : inhibits) {
      if (inhibit.row().action() == Precedence.Action.STOP_PUMP) {
        stopped |= inhibit.pumps();
      } else if (row == null || inhibit.row().compareTo(row) < 0) {
        row = inhibit.row();
        stronger = inhibit;
      }
    }
    return new AlarmActions(
        row == null ? Precedence.Action.REPORT : row.action(),
        strongest == null || stronger != null ? null : strongest.alarm(),
        stronger,
        stopped,
        avoided);
  }

  public boolean stopsAll() {
    return action == Precedence.Action.STOP_ALL || action == Precedence.Action.END_CYCLE;
  }

  public boolean callsAll() {
    return action == Precedence.Action.CALL_ALL;
  }
}
