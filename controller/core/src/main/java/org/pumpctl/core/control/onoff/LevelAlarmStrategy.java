package org.pumpctl.core.control.onoff;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;

/** Answers a level alarm that calls for every pump, at full speed. */
public final class LevelAlarmStrategy extends ControlBlock implements Strategy {
  /**
   * While starts are short, one pump gets this long to clear an alarm float before a second joins.
   */
  private static final double STAND_IN_S = 45;

  private final FloatStrategy floats;

  public LevelAlarmStrategy(ControlBlock owner, FloatStrategy floats) {
    super(owner);
    this.floats = floats;
  }

  @Override
  public @Nullable Request request(Scan scan) {
    Alarm alarm = scan.permit().callsAll();
    if (alarm == null) {
      return null;
    }
    // An alarm that stands in for a dead start float, or for start in a pause, calls in every
    // cycle, which would use up all starts.
    boolean standsIn =
        scan.permit().duty().pauseLifted() || (floats.inControl() && !floats.inControlAndCalling());
    boolean sparing = standsIn && group.staged() > 0 && group.sinceSwitchS() < STAND_IN_S;
    return Request.of(group.all().size())
        .choosing(motor -> !sparing || motor.starts.haveSpare())
        .because(
            () -> {
              RunningPumps pumps = group.runningPumps();
              Supplier<String> shortage = group.shortage();
              return Decision.because(
                  () ->
                      "The %s alarm on %s calls for every pump: %s; %s"
                          .formatted(
                              alarm.code().word(),
                              alarm.subject(),
                              pumps.are("running"),
                              shortage.get()));
            });
  }
}
