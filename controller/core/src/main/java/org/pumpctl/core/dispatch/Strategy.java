package org.pumpctl.core.dispatch;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.support.Keyed;

/** One reason to run pumps. It touches none, and only says what it wants of them. */
public interface Strategy extends Keyed {
  /** Null where it has nothing to ask, and the next strategy is then heard. */
  @Nullable Request request(Scan scan);

  /** Called on every scan before any request, even when a stronger strategy has the pumps. */
  default void observe(Scan scan) {}

  /** The decision of a weaker strategy, with whatever this one has to add. */
  default Decision explain(Decision decision) {
    return decision;
  }

  @Override
  default String key() {
    return getClass().getSimpleName();
  }
}
