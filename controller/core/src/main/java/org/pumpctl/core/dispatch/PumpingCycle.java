package org.pumpctl.core.dispatch;

import org.jspecify.annotations.Nullable;

/**
 * Whether the pumps are on their way from start to stop. It is the seal-in contact of a plain
 * panel, so a cycle goes on after a gap in the readings, a rest or a restart.
 */
public final class PumpingCycle {
  private boolean open;
  private String purpose = "";

  void set(boolean underWay, @Nullable String why) {
    open = underWay;
    purpose = !underWay ? "" : why == null ? purpose : why;
  }

  public boolean open() {
    return open;
  }

  /** Whether it is to go on to stop, whatever a plan says. */
  public boolean forced() {
    return !purpose.isEmpty();
  }

  /** A decision, with the purpose of a forced cycle. */
  public Decision explain(Decision decision) {
    String why = purpose;
    return forced() ? decision.and(() -> "; " + why) : decision;
  }
}
