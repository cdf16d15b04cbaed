package org.pumpctl.lab;

import org.pumpctl.core.state.State;

/** The sump with one pump in use, which has a run contact and a hand-off-auto switch. */
public final class WatchedSump {
  public static final double HIGH_M = 1.5;
  public static final double MIDDLE_M = 1;
  public static final double LOW_M = 0.45;

  public final Script script =
      new Script(
          "sump",
          "[pumps.p1]",
          Examples.contact("closed", 5)
              + Examples.contact("auto", 6)
              + "[pumps.p1]\nrun_switch = \"closed\"\nauto_switch = \"auto\"",
          "[pumps.p2]",
          "[pumps.p2]\nstandby = true");

  public boolean inAuto = true;

  public State hold(double seconds, double levelM, boolean closed) {
    return script.hold(
        seconds,
        "'level': %s, 'high_float': false, 'closed': %s, 'auto': %s"
            .formatted(levelM, closed, inAuto));
  }

  /** Holds a level until the command of p1 changes, with its contact as it was. */
  public State untilTold(boolean run) {
    for (int scan = 0; scan < 200; scan++) {
      State state = hold(0.5, run ? HIGH_M : LOW_M, !run);
      if (state.pumps().get(0).run() == run) {
        return state;
      }
    }
    throw new AssertionError("the command of p1 has not changed");
  }

  /** A state in which p1 runs by hand at the panel. */
  public static State onHand() {
    WatchedSump sump = new WatchedSump();
    sump.inAuto = false;
    return sump.hold(3, MIDDLE_M, true);
  }

  /** A state in which p1 is told to run, and its contactor is open. */
  public static State notStarting() {
    return new WatchedSump().untilTold(true);
  }
}
