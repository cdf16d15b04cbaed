package org.pumpctl.control.onoff;

import org.pumpctl.Internal;

/**
 * Whether the pumps are on their way from start to stop. It is the seal-in contact of a plain
 * panel, so a cycle goes on after a gap in the readings, a rest or a restart.
 */
@Internal
public final class PumpingCycle {
  private boolean open;

  public boolean open() {
    return open;
  }

  public void set(boolean underWay) {
    open = underWay;
  }
}
