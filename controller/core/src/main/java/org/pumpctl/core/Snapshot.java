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
  private final Controller controller;

  /**
   * Those outside its {@link ScanStep}, which include the profile that decides what that step is.
   */
  private final Variables outer;

  public Snapshot(Controller controller) {
    this.controller = controller;
    outer = new Variables(controller);
    // Finding them is slow, so it is not left to the scan's thread.
    controller.scanStep().variables();
  }

  /** Plain values, which any thread may turn into JSON. Only the scan's thread may take them. */
  public Map<String, @Nullable Object> take() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    outer.take(values);
    controller.scanStep().variables().take(values);
    return values;
  }

  /**
   * False, leaving the controller unusable, if they come from a version that has other variables.
   */
  public boolean restore(Map<?, ?> values) {
    try {
      int taken = outer.restore(values);
      controller.enterProfile();
      return taken + controller.scanStep().variables().restore(values) == values.size();
    } catch (RuntimeException ofAnotherKind) {
      return false;
    }
  }

  /** Takes each variable that a controller with other settings has too, unless it is outdated. */
  public void adopt(Snapshot other, Set<Learned.Of> outdated) {
    outer.adopt(other.outer, outdated);
    controller.enterProfile();
    controller.scanStep().variables().adopt(other.controller.scanStep().variables(), outdated);
  }
}
