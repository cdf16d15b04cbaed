package org.pumpctl.lab.faults;

import java.util.HashMap;
import java.util.Map;

/** Times the conditions of a checker, each by its name. */
final class Timers {
  private final double scanS;
  private final Map<String, Double> sinceS = new HashMap<>();
  private double timeS;

  Timers(double scanS) {
    this.scanS = scanS;
  }

  void advance(double nowS) {
    timeS = nowS;
  }

  void clear() {
    sinceS.clear();
  }

  void require(boolean holds, String invariant) {
    if (!holds) {
      throw new AssertionError(invariant + ", at " + timeS + " s");
    }
  }

  /** Whether a condition has held on every scan for a time, and for so many scans. */
  boolean lasted(String name, boolean condition, double seconds, int count) {
    if (!condition) {
      sinceS.remove(name);
      return false;
    }
    double heldS = timeS - sinceS.computeIfAbsent(name, any -> timeS) + 1e-6;
    return heldS >= seconds && heldS >= (count - 1) * scanS;
  }
}
