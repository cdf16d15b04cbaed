package org.pumpctl.core;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.support.Learned;

/**
 * Every variable of a controller, so that a replay, or a controller with other settings, can begin
 * exactly where the live one stood.
 */
public final class Snapshot {
  private final Variables variables;

  /** Finding them is slow, so it is not left to the scan's thread. */
  public Snapshot(Controller controller) {
    variables = new Variables(controller);
  }

  /** Plain values, which any thread may turn into JSON. Only the scan's thread may take them. */
  public Map<String, @Nullable Object> take() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    variables.take(values);
    return values;
  }

  /**
   * False, leaving the controller unusable, if they come from a version that has other variables.
   */
  public boolean restore(Map<?, ?> values) {
    try {
      return variables.restore(values) == values.size();
    } catch (RuntimeException ofAnotherKind) {
      return false;
    }
  }

  /** Takes each variable that a controller with other settings has too, unless it is outdated. */
  public void adopt(Snapshot other, Set<Learned.Of> outdated) {
    variables.adopt(other.variables, outdated);
  }
}
