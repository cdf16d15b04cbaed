package org.pumpctl.control;

import java.util.function.Predicate;

/**
 * Puts a sound pump in the place of a suspected one, which then runs only if the others are not
 * enough.
 */
final class Changeover {
  /** When no pump will start, as in a power cut, each is kept switched on for this long in turn. */
  private static final double TURN_S = 30;

  private final Fleet fleet;

  Changeover(Fleet fleet) {
    this.fleet = fleet;
  }

  void update() {
    if (fleet.count(m -> m.avoided() || m.attempt().failed()) == 0) {
      fleet.all().forEach(motor -> motor.setYielding(false, false));
      return;
    }
    boolean soundReady = fleet.count(m -> !m.avoided() && m.ready()) > 0;
    boolean trying = fleet.count(m -> m.attempt().pendingFor(TURN_S)) > 0;
    Motor suspect = fleet.find(m -> m.avoided() && m.running());
    for (Motor motor : fleet.all()) {
      motor.setYielding(
          (motor.avoided() && soundReady) || (motor.attempt().failed() && trying),
          suspect != null && !motor.avoided());
    }
    Motor stalled = fleet.find(m -> m.attempt().stalled());
    if (stalled != null) {
      fleet.releaseStalled(stalled);
    }
    if (suspect == null || !suspect.running() || !fleet.gapIsOver()) {
      return;
    }
    Predicate<Motor> better = m -> !m.avoided() || (suspect.attempt().stalled() && !trying);
    Motor alike =
        fleet.nextToStart(better.and(m -> m.pump().hasDrive() == suspect.pump().hasDrive()));
    Motor relief = alike != null ? alike : fleet.nextToStart(better);
    if (relief != null) {
      suspect.switchOff();
      fleet.start(relief);
    }
  }
}
