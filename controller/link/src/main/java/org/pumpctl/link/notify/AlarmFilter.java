package org.pumpctl.link.notify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.model.json.Members;

/**
 * Decides which events are news: an alarm when it is raised or gets worse, and its end.
 *
 * <p>A restart raises each standing alarm again, which is no news. Of an alarm that keeps coming
 * back, it is the clearing that waits, until it has stayed away for a time that doubles. So the
 * person may believe that a fault stands when it has gone, and never the other way round.
 */
final class AlarmFilter {
  private static final int FREE_CYCLES = 3;
  private static final int FREE_CYCLES_A_DAY = 24;
  private static final double FIRST_QUIET_S = 15;
  private static final double LONGEST_QUIET_S = 3600;

  private record Clearing(Members event, double dueS) {}

  private final Consumer<Notification> out;

  /** The alarms that the person takes to stand, by fault. */
  private final Map<String, Notification> told = new LinkedHashMap<>();

  private final Map<String, TokenBucket> cycles = new HashMap<>();
  private final Map<String, Clearing> clearings = new LinkedHashMap<>();
  private final Map<String, Integer> returns = new HashMap<>();

  AlarmFilter(List<Notification> standing, Consumer<Notification> out) {
    this.out = out;
    standing.forEach(alarm -> told.put(alarm.fault(), alarm));
  }

  /** The event is an {@code alarm} or a {@code cleared}. */
  void take(Members event, boolean warnings, double timeS) {
    Notification news = new Notification(event);
    String fault = news.fault();
    Notification earlier = told.get(fault);
    if (!news.raised()) {
      if (earlier != null) {
        clearings.put(fault, new Clearing(event, timeS + quietS(fault, timeS)));
        update(timeS);
      }
    } else if (earlier != null) {
      if (clearings.remove(fault) != null) {
        returns.merge(fault, 1, Integer::sum);
      }
      if (news.graverThan(earlier)) {
        tell(news);
      }
    } else if (warnings || news.alwaysSent()) {
      TokenBucket budget =
          cycles.computeIfAbsent(fault, any -> new TokenBucket(FREE_CYCLES_A_DAY, FREE_CYCLES));
      boolean recurring = budget.left(timeS) < 1;
      budget.spend(quietS(fault, timeS) < LONGEST_QUIET_S ? 1 : 0);
      tell(new Notification(event, 0, recurring));
    }
  }

  private void tell(Notification alarm) {
    told.put(alarm.fault(), alarm);
    out.accept(alarm);
  }

  private double quietS(String fault, double timeS) {
    TokenBucket budget = cycles.get(fault);
    double overdraft = budget == null ? 0 : -budget.left(timeS);
    return overdraft <= 0 ? 0 : Math.min(LONGEST_QUIET_S, FIRST_QUIET_S * Math.pow(2, overdraft));
  }

  /** Lets out the clearings that have lasted. */
  void update(double timeS) {
    for (Map.Entry<String, Clearing> each : new ArrayList<>(clearings.entrySet())) {
      if (timeS >= each.getValue().dueS()) {
        String fault = each.getKey();
        Notification cleared =
            new Notification(each.getValue().event(), returns.getOrDefault(fault, 0), false);
        clearings.remove(fault);
        returns.remove(fault);
        told.remove(fault);
        out.accept(cleared);
      }
    }
  }

  /** The alarms that the person takes to stand. */
  List<Notification> standing() {
    return List.copyOf(told.values());
  }

  /** Whether an alarm has cleared, and that is yet to be told. */
  boolean clearing(String fault) {
    return clearings.containsKey(fault);
  }
}
