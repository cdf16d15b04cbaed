package org.pumpctl.core.protection.panel;

import java.util.List;
import java.util.Objects;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.RunEvidence;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.PumpActivity;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.station.Control;

/** Reports a call for water that no pump can answer, as each has been left off or out of auto. */
public final class AvailabilityMonitor extends ProtectionBlock {
  /** Long enough to turn one pump off and another on, and for a ripple to pass. */
  private static final double DELAY_S = 5;

  private final List<? extends PumpActivity> motors;
  private final Lockout lockout;
  private final EvidenceCounter unanswered = new EvidenceCounter(DELAY_S, DELAY_S);

  /** The motors are the real ones, even in series. */
  public AvailabilityMonitor(ProtectionBlock owner, List<? extends PumpActivity> motors) {
    super(owner);
    this.motors = motors;
    lockout =
        annunciator.add(
            Precedence.NO_PUMP,
            station.id(),
            "a pump is needed, but none is in auto; turn the panel's switches to auto, or run pumpctl auto");
  }

  /**
   * Takes a bit for each pump that is {@code notInAuto} at the panel, and the {@code action} that
   * concerns all pumps.
   */
  public void update(Inputs inputs, int notInAuto, Precedence.Action action) {
    int leftOff = 0;
    for (PumpActivity motor : motors) {
      boolean out = motor.switchedOff() || motor.isIn(notInAuto);
      leftOff += out && !Objects.equals(RunEvidence.seen(motor.pump(), inputs), true) ? 1 : 0;
    }
    // Pumps in series are one unit, which any of them puts out.
    if (leftOff < model.motors.size()) {
      unanswered.set(false);
    } else {
      unanswered.update(
          model.stepS(),
          action == Precedence.Action.CALL_ALL
              || (action == Precedence.Action.REPORT && pastStart(inputs)));
    }
    lockout.follow(unanswered.tripped());
  }

  private boolean pastStart(Inputs inputs) {
    Control.Switches switches = control.switches();
    return Double.isNaN(model.value())
        ? switches != null && inputs.active(switches.start())
        : model.position() <= 0;
  }
}
