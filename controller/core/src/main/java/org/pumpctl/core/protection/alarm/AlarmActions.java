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
 * @param row the strongest that concerns all pumps, if any does
 * @param cause that one, if it is an alarm
 * @param inhibit that one, if it is an inhibit
 * @param stopped a bit for each pump that may not run on its own account
 * @param avoided a bit for each pump that runs only when the others are not enough
 */
public record AlarmActions(
    @Nullable Precedence row,
    @Nullable Alarm cause,
    @Nullable Inhibit inhibit,
    int stopped,
    int avoided) {
  static AlarmActions of(List<Lockout> lockouts) {
    Lockout strongest = null;
    int stopped = 0;
    int avoided = 0;
    for (Lockout lockout : lockouts) {
      switch (lockout.action()) {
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
    return strongest == null
        ? new AlarmActions(null, null, null, stopped, avoided)
        : new AlarmActions(strongest.row(), strongest.alarm(), null, stopped, avoided);
  }

  /** The same, with an inhibit if there is one. */
  public AlarmActions with(@Nullable Inhibit other) {
    return other != null && (row == null || other.row().compareTo(row) < 0)
        ? new AlarmActions(other.row(), null, other, stopped, avoided)
        : this;
  }

  public Precedence.Action action() {
    return row == null ? Precedence.Action.REPORT : row.action();
  }

  public boolean stopsAll() {
    return action() == Precedence.Action.STOP_ALL || action() == Precedence.Action.END_CYCLE;
  }

  public boolean callsAll() {
    return action() == Precedence.Action.CALL_ALL;
  }
}
