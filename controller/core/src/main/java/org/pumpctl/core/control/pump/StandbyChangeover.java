package org.pumpctl.core.control.pump;

import java.util.function.Predicate;
import org.pumpctl.core.control.Motor;

/**
 * Puts a sound pump in the place of a suspected one, which then runs only if the others are not
 * enough.
 */
public final class StandbyChangeover {
  /** When no pump will start, as in a power cut, each is kept switched on for this long in turn. */
  private static final double TURN_S = 30;

  private final PumpGroup group;

  public StandbyChangeover(PumpGroup group) {
    this.group = group;
  }

  public void update() {
    if (!group.any(m -> m.avoided() || m.attempt().failed())) {
      group.all().forEach(motor -> motor.setYielding(false, false));
      return;
    }
    boolean soundReady = group.any(m -> !m.avoided() && m.ready());
    boolean trying = group.any(m -> m.attempt().pendingFor(TURN_S));
    Motor suspect = group.find(m -> m.avoided() && m.running());
    for (Motor motor : group.all()) {
      motor.setYielding(
          (motor.avoided() && soundReady) || (motor.attempt().failed() && trying),
          suspect != null && !motor.avoided());
    }
    Motor stalled = group.find(m -> m.attempt().stalled());
    if (stalled != null) {
      group.releaseStalled(stalled);
    }
    if (suspect == null || !suspect.running() || !group.gapIsOver()) {
      return;
    }
    Predicate<Motor> better = m -> !m.avoided() || (suspect.attempt().stalled() && !trying);
    Motor alike = group.nextToStart(better.and(m -> m.hasDrive() == suspect.hasDrive()));
    Motor replacement = alike != null ? alike : group.nextToStart(better);
    if (replacement != null) {
      suspect.switchOff();
      group.start(replacement);
    }
  }
}
