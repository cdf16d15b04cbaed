package org.pumpctl.core.control.onoff;

import org.pumpctl.core.control.Decision;

/**
 * Whether the pumps are on their way from start to stop. It is the seal-in contact of a plain
 * panel, so a cycle goes on after a gap in the readings, a rest or a restart.
 */
public final class PumpingCycle {
  private boolean open;
  private String purpose = "";

  public boolean open() {
    return open;
  }

  public void set(boolean underWay) {
    open = underWay;
    purpose = underWay ? purpose : "";
  }

  /** Has the pumps run to stop, whatever a plan says. The purpose is a clause for the reason. */
  void force(String why) {
    open = true;
    purpose = why;
  }

  /** Leaves the rest of a forced cycle to the plan. */
  void release() {
    purpose = "";
  }

  boolean forced() {
    return !purpose.isEmpty();
  }

  /** A decision, with the purpose of a forced cycle. */
  public Decision explain(Decision decision) {
    String why = purpose;
    return forced() ? decision.and(() -> "; " + why) : decision;
  }
}
