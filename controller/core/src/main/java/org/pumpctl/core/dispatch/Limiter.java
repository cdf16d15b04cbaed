package org.pumpctl.core.dispatch;

import org.pumpctl.core.support.Keyed;

/**
 * Narrows what any request may get: a pump's {@link SpeedLimits}, or the number that the {@link
 * DutyRoster} allows. It runs before the strategies, so that they can plan within its limits.
 */
public interface Limiter extends Keyed {
  void limit(Scan scan);

  /** A decision, with a word on this limit while it holds the pumps back. */
  default Decision explain(Decision decision) {
    return decision;
  }

  @Override
  default String key() {
    return getClass().getSimpleName();
  }
}
