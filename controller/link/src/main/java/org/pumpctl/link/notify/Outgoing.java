package org.pumpctl.link.notify;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.box.support.TokenBucket;

/**
 * The notifications that wait, and the bound on how many POSTs they make. When more wait than may
 * be sent, they all go in one summary.
 */
final class Outgoing {
  /** Well within the 60 at once of ntfy's public server. */
  private static final int BURST = 20;

  private static final int A_DAY = 200;

  /** With the budget spent, a critical alarm waits no longer than this. */
  private static final double CRITICAL_S = 60;

  private static final int MOST_WAITING = 200;

  private final List<Notification> waiting = new ArrayList<>();
  private final TokenBucket budget = new TokenBucket(A_DAY, BURST);
  private final DailyQuota quota;
  private boolean throttled;
  private double sentS = Double.NEGATIVE_INFINITY;

  Outgoing(DailyQuota quota) {
    this.quota = quota;
  }

  /** When it is full, the oldest makes way that a later one of the same fault has overtaken. */
  void add(Notification notification) {
    waiting.add(notification);
    for (int i = 0; i < waiting.size() && waiting.size() > MOST_WAITING; i++) {
      String fault = waiting.get(i).fault();
      if (waiting.stream().skip(i + 1L).anyMatch(later -> later.fault().equals(fault))) {
        waiting.remove(i);
      }
    }
  }

  /** What the next POST is to carry; nothing if it is not yet allowed. */
  List<Notification> next(double timeS) {
    double left = Math.min(budget.left(timeS), quota.left(false));
    if (waiting.isEmpty() || (waiting.size() <= left && !throttled)) {
      return waiting.stream().limit(1).toList();
    }
    boolean urgent =
        hasCritical(waiting)
            && quota.left(true) >= 1
            && (budget.left(timeS) >= 1 || timeS - sentS >= CRITICAL_S);
    return left >= 1 || urgent ? List.copyOf(waiting) : List.of();
  }

  private static boolean hasCritical(List<Notification> some) {
    return some.stream().anyMatch(Notification::critical);
  }

  /** So many of the oldest have gone in one POST. */
  void sent(int count, double timeS) {
    quota.spend(hasCritical(waiting.subList(0, count)));
    waiting.subList(0, count).clear();
    budget.spend(Math.min(1, budget.left(timeS)));
    sentS = timeS;
    throttled = false;
  }

  /** The server is at its limit, so the one POST that it takes next must carry everything. */
  void throttle() {
    throttled = true;
  }

  List<Notification> waiting() {
    return List.copyOf(waiting);
  }
}
