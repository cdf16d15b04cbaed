package org.pumpctl.core.control.onoff;

import java.util.function.Supplier;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.Decision;
import org.pumpctl.core.control.Motor;
import org.pumpctl.core.control.pump.RunningPumps;
import org.pumpctl.model.station.panel.SewageRules;

/**
 * The cleaning run of a wet well. Now and then one pump runs on past stop, so that it draws off
 * what floats and what has settled.
 */
public final class PumpDown extends ControlBlock {
  private enum Phase {
    WAITING,
    RUNNING_ON,
    /** The pump has stopped, and the water has not come back up to stop yet. */
    DRAWN_DOWN
  }

  private final SewageRules rules;
  private Phase phase = Phase.WAITING;

  /** Since the last one began. */
  private double sinceS;

  public PumpDown(ControlBlock owner) {
    super(owner);
    rules = station.panel().sewage();
  }

  /**
   * Gives whether it has the pumps on this scan.
   *
   * @param atStop whether the water is down to stop
   * @param free whether the regulators have the pumps, and no alarm does
   */
  public boolean update(double stepS, boolean atStop, boolean free) {
    sinceS =
        Double.isInfinite(rules.pumpDownEveryS()) && phase == Phase.WAITING ? 0 : sinceS + stepS;
    boolean running = group.running() > 0;
    boolean due = sinceS >= rules.pumpDownEveryS() && cycle.open() && running && free;
    Phase next =
        switch (phase) {
          case WAITING -> due && atStop ? Phase.RUNNING_ON : Phase.WAITING;
          case RUNNING_ON -> !running ? Phase.DRAWN_DOWN : free ? Phase.RUNNING_ON : Phase.WAITING;
          case DRAWN_DOWN ->
              atStop && !group.any(Motor::energised) ? Phase.DRAWN_DOWN : Phase.WAITING;
        };
    if (phase == Phase.WAITING && due) {
      cycle.force("a cleaning run follows");
      sinceS = atStop ? 0 : sinceS;
    }
    phase = next;
    return phase == Phase.RUNNING_ON;
  }

  public Decision regulate() {
    cycle.set(false);
    group.fullSpeed();
    double leftS = rules.runOnS() - sinceS;
    if (leftS <= 0 || group.running() > 1) {
      group.stop(group.nextToStop(any -> true));
    }
    RunningPumps pumps = group.runningPumps();
    Supplier<String> why = group.whyStillRunning();
    return leftS > 0
        ? Decision.because(
                () -> "Cleaning the wet well: " + pumps.are("running on below the stop level"))
            .thenStop(leftS, null)
        : Decision.because(
            group.running() == 0
                ? () -> "The cleaning run is over"
                : () -> "The cleaning run is over, but " + why.get());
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
