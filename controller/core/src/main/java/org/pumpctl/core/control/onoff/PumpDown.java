package org.pumpctl.core.control.onoff;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.model.key.ControlKeys;

/**
 * The cleaning run of a wet well. Now and then one pump runs on past stop, so that it draws off
 * what floats and what has settled.
 */
public final class PumpDown extends ControlBlock implements Strategy {
  private enum Phase {
    WAITING,
    RUNNING_ON,
    /** The pump has stopped, and the water has not come back up to stop yet. */
    DRAWN_DOWN
  }

  private final double everyS;
  private final double runOnS;
  private final FloatStrategy floats;
  private Phase phase = Phase.WAITING;

  /** Since the last one began. */
  private double sinceS;

  public PumpDown(ControlBlock owner, FloatStrategy floats) {
    super(owner);
    this.floats = floats;
    everyS = station.panel().times().get(ControlKeys.PUMP_DOWN_EVERY);
    runOnS = station.panel().times().get(ControlKeys.PUMP_DOWN_RUN_ON);
  }

  @Override
  public void observe(Scan scan) {
    boolean atStop = observer.sensed() ? target.atStop() : floats.satisfied();
    boolean free = !scan.permit().flatOut() && !scan.permit().blind();
    sinceS = Double.isInfinite(everyS) && phase == Phase.WAITING ? 0 : sinceS + scan.stepS();
    boolean begins = phase == Phase.WAITING && due() && free && atStop;
    sinceS = begins ? 0 : sinceS;
    phase =
        switch (phase) {
          case WAITING -> begins ? Phase.RUNNING_ON : Phase.WAITING;
          case RUNNING_ON ->
              group.staged() == 0 ? Phase.DRAWN_DOWN : free ? Phase.RUNNING_ON : Phase.WAITING;
          case DRAWN_DOWN ->
              atStop && !group.any(Motor::energised) ? Phase.DRAWN_DOWN : Phase.WAITING;
        };
  }

  private boolean due() {
    return sinceS >= everyS && group.cycle.open() && group.staged() > 0;
  }

  @Override
  public @Nullable Request request(Scan scan) {
    if (phase != Phase.RUNNING_ON) {
      return due() && !group.cycle.forced() && !scan.permit().duty().paused()
          ? runToStop("a cleaning run follows")
          : null;
    }
    double leftS = runOnS - sinceS;
    if (leftS <= 0) {
      return Request.of(0).because(() -> group.stopping(() -> "The cleaning run is over"));
    }
    return Request.of(1)
        .toStop("")
        .because(
            () -> {
              RunningPumps pumps = group.runningPumps();
              return Decision.because(
                      () ->
                          "Cleaning the wet well: " + pumps.are("running on below the stop level"))
                  .thenStop(leftS, null);
            });
  }

  /** Whether the water is under stop on purpose. */
  public boolean drawnDown() {
    return phase != Phase.WAITING;
  }

  public double sinceS() {
    return sinceS;
  }

  public void restore(double agoS) {
    sinceS = agoS;
  }
}
