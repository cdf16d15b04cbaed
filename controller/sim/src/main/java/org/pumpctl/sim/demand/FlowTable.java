package org.pumpctl.sim.demand;

import java.util.Arrays;

/** A week of flow from Monday's midnight, which repeats. Steps are joined by short ramps. */
final class FlowTable {
  static final int DAYS = 7;

  /** Also the time that a tap or a valve takes to open. */
  private static final int STEP_S = 5;

  private static final int PER_HOUR = 3600 / STEP_S;

  private final double[] flows = new double[DAYS * 24 * PER_HOUR];

  /** Adds a flow for some minutes, from an hour of the week. */
  void add(double fromH, double minutes, double flow) {
    int first = (int) Math.round(fromH * PER_HOUR);
    for (int i = 0; i < minutes * 60 / STEP_S; i++) {
      flows[(first + i) % flows.length] += flow;
    }
  }

  double at(double timeS) {
    double steps = timeS / STEP_S;
    int step = (int) ((long) steps % flows.length);
    double next = flows[step + 1 == flows.length ? 0 : step + 1];
    return flows[step] + (steps - (long) steps) * (next - flows[step]);
  }

  double peak() {
    return Arrays.stream(flows).max().orElseThrow();
  }

  double mean() {
    return Arrays.stream(flows).average().orElseThrow();
  }
}
