package org.pumpctl.core.control.onoff;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.Decision;
import org.pumpctl.core.control.Motor;
import org.pumpctl.core.control.pump.RunningPumps;

/** Answers a level alarm that calls for every pump, at full speed. */
public final class AlarmCallRegulator extends ControlBlock {
  /**
   * While starts are short, one pump gets this long to clear an alarm float before a second joins.
   */
  private static final double STAND_IN_S = 45;

  /**
   * On floats, where max_running leaves a pump out of an alarm's call, the pumps take turns of this
   * long, as one may be blocked.
   */
  private static final double TURN_S = 300;

  private final @Nullable FloatSwitchRegulator switches;

  public AlarmCallRegulator(ControlBlock owner, @Nullable FloatSwitchRegulator switches) {
    super(owner);
    this.switches = switches;
  }

  /**
   * An alarm that stands in for a dead start float, or for start in a pause, calls in every cycle,
   * which would use up all starts.
   */
  public Decision regulate(boolean sensed, boolean inPause) {
    boolean standsIn = inPause || (!sensed && switches != null && !switches.calling());
    boolean sparing = standsIn && group.running() > 0 && group.sinceSwitchS() < STAND_IN_S;
    group.start(group.nextToStart(motor -> !sparing || motor.hasSpareStart()));
    if (!sensed && !group.hasRoom() && group.sinceSwitchS() >= TURN_S) {
      group.swap(group.nextToStop(any -> true), group.nextToStart(Motor::hasSpareStart));
    }
    group.fullSpeed();
    RunningPumps pumps = group.runningPumps();
    Supplier<String> shortage = group.reportShortage();
    return Decision.because(() -> pumps.are("running") + "; " + shortage.get());
  }
}
