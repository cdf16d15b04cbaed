package org.pumpctl.sim.baseline;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.model.data.TimeStamp;
import org.pumpctl.model.station.Pump;

/** One pump's contactor, with the timers and counters that keep its limits. */
public final class Starter {
  private final Pump.StartLimits limits;
  private final List<Double> startsS = new ArrayList<>();
  private double switchedS = Double.NEGATIVE_INFINITY;
  private boolean on;

  public Starter(Pump.StartLimits limits) {
    this.limits = limits;
  }

  public boolean on() {
    return on;
  }

  public double switchedS() {
    return switchedS;
  }

  public boolean mayStart(double timeS) {
    return !on
        && timeS - switchedS >= limits.minRestS()
        && hasRoom(timeS, limits.perHour(), 3600)
        && (limits.perDay() == 0 || hasRoom(timeS, limits.perDay(), TimeStamp.DAY_S));
  }

  /** Whether one more start stays within a number in a sliding window. */
  public boolean hasRoom(double timeS, int most, double windowS) {
    return timeS - startS(most) >= windowS;
  }

  /** The time of the start so many back, where the latest is 1; −∞ if there was none. */
  public double startS(int back) {
    return startsS.size() < back ? Double.NEGATIVE_INFINITY : startsS.get(startsS.size() - back);
  }

  public boolean mayStop(double timeS) {
    return timeS - switchedS >= limits.minRunS();
  }

  public void set(boolean closed, double timeS) {
    if (closed != on) {
      on = closed;
      switchedS = timeS;
      if (closed) {
        if (!startsS.isEmpty() && timeS - startsS.get(0) > 2 * TimeStamp.DAY_S) {
          startsS.removeIf(earlierS -> timeS - earlierS > TimeStamp.DAY_S);
        }
        startsS.add(timeS);
      }
    }
  }
}
