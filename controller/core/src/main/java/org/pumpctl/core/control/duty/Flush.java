package org.pumpctl.core.control.duty;

import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Limiter;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.model.key.ControlKeys;

/**
 * Runs each pump that starts from rest at full speed for a time, which clears its impeller and the
 * main.
 */
public final class Flush extends ControlBlock implements Limiter {
  private final double flushS = station.panel().times().get(ControlKeys.FLUSH);

  public Flush(ControlBlock owner) {
    super(owner);
  }

  /** It takes the water no further than stop. */
  @Override
  public void limit(Scan scan) {
    boolean room = flushS > 0 && !(observer.sensed() && target.atStop());
    for (Motor motor : group.all()) {
      motor.speedLimits.setDutyFloor(
          room && (!motor.powered() || early(motor)) ? motor.pump().maxSpeed() : 0);
    }
  }

  private boolean early(Motor motor) {
    return motor.starts.sincePowerS() < motor.pump().rampS() + flushS;
  }

  @Override
  public Decision explain(Decision decision) {
    RunningPumps pumps =
        new RunningPumps(
            station.pumps(), flushS == 0 ? 0 : group.bits(m -> m.regulating() && early(m)));
    return pumps.none()
        ? decision
        : decision.and(() -> "; " + pumps.are("at full speed, to flush"));
  }
}
