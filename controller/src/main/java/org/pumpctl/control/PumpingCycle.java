package org.pumpctl.control;

/**
 * Whether the pumps are on their way from start to stop. It is the seal-in contact of a plain
 * panel, so a cycle goes on after a gap in the readings, a rest or a restart.
 */
final class PumpingCycle {
  private boolean open;

  boolean open() {
    return open;
  }

  void set(boolean underWay) {
    open = underWay;
  }
}
