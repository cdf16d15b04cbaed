package org.pumpctl.core.control.duty;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.onoff.FloatStrategy;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;

/**
 * Pumps in timed doses while there is water past stop, as to a drain field. A cycle that a level
 * alarm has begun goes on to stop. The timer is the pumps' own idle time, so it outlives a restart.
 */
public final class TimedDose extends ControlBlock implements Strategy {
  private final double runS = station.panel().times().get(ControlKeys.DOSE_RUN);
  private final double restS = station.panel().times().get(ControlKeys.DOSE_EVERY) - runS;
  private final FloatStrategy floats;
  private double leftS;

  public TimedDose(ControlBlock owner, FloatStrategy floats) {
    super(owner);
    this.floats = floats;
  }

  @Override
  public void observe(Scan scan) {
    leftS = group.cycle.open() ? 0 : leftS - (group.staged() > 0 ? scan.stepS() : 0);
  }

  @Override
  public @Nullable Request request(Scan scan) {
    if (Double.isInfinite(runS)
        || group.cycle.open()
        || !(observer.sensed() || floats.inControl())
        || overridden()) {
      return null;
    }
    boolean water = observer.sensed() ? !target.atStop() : !floats.satisfied();
    double dueS =
        group.all().stream()
            .mapToDouble(motor -> motor.starts.count() == 0 ? 0 : restS - motor.idleS())
            .max()
            .orElseThrow();
    leftS = !water ? 0 : dueS <= 0 && group.staged() == 0 ? runS : leftS;
    double left = leftS;
    if (left > station.scanS() / 2) {
      return Request.of(1)
          .interlude()
          .because(
              () -> {
                RunningPumps pumps = group.runningPumps();
                Supplier<String> shortage = group.shortage();
                return pumps.none()
                    ? Decision.because(() -> "A timed dose is due; " + shortage.get())
                    : Decision.because(() -> pumps.are("giving a timed dose")).thenStop(left, null);
              });
    }
    return Request.of(0)
        .because(
            () ->
                group
                    .stopping(
                        () ->
                            water
                                ? "Waiting for the next timed dose"
                                : "There is no water for a timed dose")
                    .thenStart(
                        water && group.staged() == 0 ? group.nextStartS(dueS) : Double.NaN, null));
  }

  /**
   * Whether the water is about to spill or run out, although no level alarm may be there to say so.
   */
  private boolean overridden() {
    Limits limits = station.limits();
    Control.Switches switches = control.switches();
    return observer.sensed()
        ? observer.storedM3() <= circuit.chargeM3(tuning.thresholds().limits().pastStart())
        : floats.lagsCalled() > 0
            || (floats.inControlAndCalling()
                && switches != null
                && switches.stop() != null
                && (circuit.sign() > 0 ? limits.lowLevelSwitch() : limits.highLevelSwitch())
                    == null);
  }
}
