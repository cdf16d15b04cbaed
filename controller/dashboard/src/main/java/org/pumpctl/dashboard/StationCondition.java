package org.pumpctl.dashboard;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;

/**
 * How a station is doing.
 *
 * @param severity of its last state; null with no alarm
 */
record StationCondition(Freshness.Link link, Alarm.@Nullable Severity severity) {
  /** A flood stays first when its station falls silent, and silence is worse than a warning. */
  static final Comparator<StationCondition> WORST_FIRST =
      Comparator.comparing((StationCondition each) -> each.severity() != Alarm.Severity.CRITICAL)
          .thenComparing(StationCondition::link)
          .thenComparing(each -> each.severity() == null);
}
