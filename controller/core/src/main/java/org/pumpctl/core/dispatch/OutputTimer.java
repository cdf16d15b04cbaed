package org.pumpctl.core.dispatch;

import java.util.List;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.text.Text;

/** Times an output that shows pumps running, and may lead their start and trail their stop. */
public final class OutputTimer implements Keyed {
  /** A start that is no longer asked for after this long has been withdrawn. */
  private static final double WITHDRAWN_S = 5;

  private final PanelOutput output;
  private final List<Motor> motors;
  private double sinceAskedS = Double.POSITIVE_INFINITY;
  private double sinceRunS = Double.POSITIVE_INFINITY;
  private double closedS;
  private boolean closed;

  /** The motors are the real ones, even in series. */
  OutputTimer(PanelOutput output, List<Motor> motors) {
    this.output = output;
    this.motors = motors;
  }

  @Override
  public String key() {
    return output.name();
  }

  void advance(double stepS) {
    closedS = closed ? closedS + stepS : 0;
    sinceAskedS += stepS;
    sinceRunS = running() ? 0 : sinceRunS + stepS;
  }

  /** Asks for the start of some pumps, and gives whether the output has led it for long enough. */
  boolean lead(int pumps) {
    if ((pumps & output.pumps()) == 0 || output.timing().beforeS() == 0) {
      return true;
    }
    boolean led = closedS >= output.timing().beforeS();
    sinceAskedS = led ? Double.POSITIVE_INFINITY : 0;
    return led;
  }

  /**
   * A valve that leads the pumps must not shut on one that is told to run, whatever is seen of it.
   */
  private boolean running() {
    for (int i = 0; i < motors.size(); i++) {
      Motor motor = motors.get(i);
      if (motor.isIn(output.pumps())
          && (motor.account.surelyRunning()
              || (motor.powered() && output.timing().beforeS() > 0))) {
        return true;
      }
    }
    return false;
  }

  /** Whether its relay is to be closed, once the pumps have their commands. */
  public boolean close() {
    closed = running() || sinceRunS < output.timing().afterS() || sinceAskedS < WITHDRAWN_S;
    return closed;
  }

  /** A decision, with a word on a start that waits for this output. */
  Decision explain(Decision decision) {
    if (sinceAskedS > 0) {
      return decision;
    }
    double leftS = output.timing().beforeS() - closedS;
    return decision
        .waiting(leftS)
        .and(
            () ->
                "; "
                    + output.name()
                    + " is on first, for "
                    + Text.duration(Math.ceil(leftS))
                    + " more");
  }
}
