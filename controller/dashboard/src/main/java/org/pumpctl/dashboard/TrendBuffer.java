package org.pumpctl.dashboard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pumpctl.model.json.Json;

/** The controlled value and the running pumps over one span of time, in a fixed number of steps. */
final class TrendBuffer {
  static final List<Integer> SPANS_S = List.of(900, 10_800, 86_400);
  static final int STEPS = 180;

  private final double stepS;
  private final long[] steps = new long[STEPS];
  private final double[] lows = new double[STEPS];
  private final double[] highs = new double[STEPS];
  private final int[] pumps = new int[STEPS];

  TrendBuffer(int spanS) {
    stepS = (double) spanS / STEPS;
    clear();
  }

  /** The shortest span that holds several points, if they lie so far apart. */
  static int spanFor(double apartS) {
    return SPANS_S.stream()
        .filter(spanS -> spanS >= 4 * apartS)
        .findFirst()
        .orElse(SPANS_S.get(SPANS_S.size() - 1));
  }

  void clear() {
    Arrays.fill(steps, Long.MIN_VALUE);
  }

  /** Times may come in any order. A value is NaN where there was no reading. */
  void add(double timeS, double low, double high, int running) {
    long step = (long) Math.floor(timeS / stepS);
    int at = Math.floorMod(step, STEPS);
    if (step < steps[at]) {
      return;
    }
    boolean first = step > steps[at];
    steps[at] = step;
    lows[at] = first || Double.isNaN(lows[at]) || low < lows[at] ? low : lows[at];
    highs[at] = first || Double.isNaN(highs[at]) || high > highs[at] ? high : highs[at];
    pumps[at] = first ? running : Math.max(pumps[at], running);
  }

  /** The steps that hold anything, oldest first. */
  Json json(double nowS) {
    long newest = (long) Math.floor(nowS / stepS);
    List<Json> points = new ArrayList<>();
    for (long step = newest - STEPS + 1; step <= newest; step++) {
      int at = Math.floorMod(step, STEPS);
      if (steps[at] == step) {
        points.add(
            new Json()
                .put("ago_s", Math.max(0, nowS - (step + 0.5) * stepS), 1)
                .put("low", lows[at], 4)
                .put("high", highs[at], 4)
                .put("pumps", pumps[at]));
      }
    }
    return new Json()
        .put("span_s", stepS * STEPS, 0)
        .put("step_s", stepS, 0)
        .putList("points", points.stream());
  }
}
