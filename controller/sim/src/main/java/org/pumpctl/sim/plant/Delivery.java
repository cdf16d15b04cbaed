package org.pumpctl.sim.plant;

import org.jspecify.annotations.Nullable;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/** The valves and the pipe after the pumps, which throttle their flow and let some run back. */
final class Delivery {
  /** A regulating valve closes an error of pressure in about this time. */
  private static final double PILOT_S = 1;

  private final int sign;
  private final double capacityM3s;
  private final Quirk.@Nullable RegulatingValve regulator;
  private final Quirk.@Nullable FloatValve floatValve;
  private final Quirk.@Nullable Backflow backflow;
  private final Quirk.@Nullable BackPressure neighbour;
  private final double leakM3s;
  private double drainedM3;

  Delivery(Site site, Quirks quirks) {
    sign = site.sign();
    capacityM3s = site.capacityM3s();
    regulator = quirks.find(Quirk.RegulatingValve.class);
    floatValve = quirks.find(Quirk.FloatValve.class);
    backflow = quirks.find(Quirk.Backflow.class);
    neighbour = quirks.find(Quirk.BackPressure.class);
    Quirk.LeakingCheckValve leak = quirks.find(Quirk.LeakingCheckValve.class);
    leakM3s = leak == null ? 0 : leak.flowM3s();
    drainedM3 = backflow == null ? 0 : backflow.volumeM3();
  }

  double backPressureM(double timeS) {
    return neighbour != null && timeS % neighbour.periodS() < neighbour.onS()
        ? neighbour.headM()
        : 0;
  }

  /** The most that the valves pass. */
  double limitM3s(SimulatedStorage store, double takenM3s) {
    double limitM3s = Double.POSITIVE_INFINITY;
    if (regulator != null) {
      double makeUpM3s = (regulator.headM() - store.headM()) * store.capacityM2() / PILOT_S;
      limitM3s = Math.max(regulator.bypassM3s(), takenM3s + makeUpM3s);
    }
    if (floatValve != null && store.headM() > floatValve.throttlesM()) {
      double opening =
          (floatValve.shutM() - store.headM()) / (floatValve.shutM() - floatValve.throttlesM());
      limitM3s = Math.min(limitM3s, capacityM3s * Math.max(0, opening));
    }
    return limitM3s;
  }

  /**
   * The net flow that the storage feels over a step. A sump loses all that is pumped and gets the
   * backflow; a tank gets nothing until the main is full again.
   */
  double netM3s(double stepS, double pumpedM3s) {
    if (pumpedM3s > 0) {
      double refillM3 = Math.min(drainedM3, pumpedM3s * stepS);
      drainedM3 -= refillM3;
      return sign > 0 ? pumpedM3s - refillM3 / stepS : pumpedM3s;
    }
    double backM3 =
        backflow == null
            ? 0
            : Math.min(
                backflow.volumeM3() - drainedM3, backflow.volumeM3() * stepS / backflow.drainS());
    drainedM3 += backM3;
    return -leakM3s - (sign > 0 ? 0 : backM3 / stepS);
  }
}
