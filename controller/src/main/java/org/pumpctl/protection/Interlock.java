package org.pumpctl.protection;

import java.util.function.Predicate;
import org.pumpctl.station.Debouncer;
import org.pumpctl.station.Inputs;

/** A condition on the station's sensors, its alarm, and what follows while the alarm stands. */
record Interlock(Alarm alarm, Effect effect, Predicate<Inputs> condition, Debouncer delay) {
  enum Effect {
    WARN,
    STOP_ALL,
    CALL_ALL,

    /** One of the last two, by a direction that the station file leaves open. */
    BY_DIRECTION
  }

  boolean update(Inputs inputs) {
    return delay.update(inputs.timeS(), condition.test(inputs));
  }
}
