package org.pumpctl.dashboard;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/** Where the stations' histories are kept. */
public interface Past {
  /**
   * Answers a request as {@link org.pumpctl.box.history.HistoryQueries} does, or says why that has
   * {@code failed}.
   */
  Members ask(String id, boolean simulated, Json request);

  /** Why the history is not being kept whole; null while it is. */
  default @Nullable String trouble() {
    return null;
  }
}
