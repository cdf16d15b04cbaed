package org.pumpctl.control;

import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Pump;

/**
 * The feed-forward of speed mode: splits a flow among the running drives, each at the same share of
 * what it can give, and sets each one's speed by the similarity law.
 */
final class Sharing {
  /** Below no flow the law runs out, and a whole negative share lowers the head by this much. */
  private static final double RELIEF = 0.08;

  private final Fleet fleet;
  private final PumpModel model;
  private final double lookAheadS;
  private final double[] capacitiesM3s;
  private final boolean[] lagging;

  Sharing(Parts parts) {
    fleet = parts.fleet();
    model = parts.model();
    lookAheadS = Math.max(Tuning.FLOW_LAG_S, parts.station().scanS());
    capacitiesM3s = new double[fleet.all().size()];
    lagging = new boolean[fleet.all().size()];
  }

  /**
   * Sets the speeds.
   *
   * @param leaving a drive that is handing over its flow, if any
   * @param kept the part of its share that it still carries; negative to shut its check valve
   */
  void deliver(double flowM3s, double headM, @Nullable Motor leaving, double kept) {
    double remainingM3s = flowM3s;
    double capacityM3s = 0;
    for (Motor motor : fleet.all()) {
      Pump pump = motor.pump();
      double ownM3s = motor.running() ? model.capacityM3s(pump, headM) : 0;
      if (pump.hasDrive()) {
        capacitiesM3s[pump.index()] = ownM3s * (motor.equals(leaving) ? Math.max(0, kept) : 1);
        capacityM3s += capacitiesM3s[pump.index()];
      } else {
        remainingM3s -= ownM3s;
      }
    }
    double share = remainingM3s / Math.max(1e-9, capacityM3s);
    // A drive far down its ramp gives less than its share, and the others make that up meanwhile.
    for (Motor motor : fleet.all()) {
      Pump pump = motor.pump();
      int i = pump.index();
      lagging[i] = false;
      if (motor.running() && pump.hasDrive()) {
        motor.setSpeed(
            speed(
                pump,
                motor.equals(leaving) && kept < 0 ? 4 * kept + Math.min(0, share) : share,
                headM));
        double reachable = motor.speed() + lookAheadS / pump.rampS();
        if (reachable < motor.command()) {
          lagging[i] = true;
          remainingM3s -= model.flowM3s(pump, reachable, headM);
          capacityM3s -= capacitiesM3s[i];
        }
      }
    }
    double raised = remainingM3s / Math.max(1e-9, capacityM3s);
    for (Motor motor : fleet.all()) {
      Pump pump = motor.pump();
      if (raised > share
          && motor.running()
          && pump.hasDrive()
          && !lagging[pump.index()]
          && !motor.equals(leaving)) {
        motor.setSpeed(speed(pump, raised, headM));
      }
    }
  }

  private double speed(Pump pump, double share, double headM) {
    return share >= 0
        ? model.speedFor(pump, Math.min(1, share) * capacitiesM3s[pump.index()], headM)
        : model.speedFor(pump, 0, headM * (1 + RELIEF * Math.max(-5, share)));
  }
}
