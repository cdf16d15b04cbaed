package org.pumpctl.core.control.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.model.station.Pump;

/**
 * The feed-forward: splits a flow among the running drives, and sets each one's speed by the
 * affinity laws. What one of them cannot give, or cannot help giving, the others make up.
 */
final class SpeedFeedforward extends ControlBlock {

  /**
   * The affinity laws end at no flow. Below it, a whole negative share lowers the head by this
   * much, so that a strong pump can still be shut off.
   */
  private static final double HEAD_REDUCTION = 0.08;

  private final double lookAheadS;
  private final double[] biases;
  final SkipBandSelector ranges;

  /** One running drive: what it could give, and the flows between which it can be on this scan. */
  private record Part(
      Motor motor, double capacityM3s, double bias, double leastM3s, double mostM3s) {
    double wantedM3s(double common) {
      return capacityM3s * Math.min(1, LoadShareOptimizer.share(common, bias));
    }

    double givenM3s(double common) {
      return Math.min(mostM3s, Math.max(leastM3s, wantedM3s(common)));
    }
  }

  SpeedFeedforward(ControlBlock owner) {
    super(owner);
    lookAheadS = Math.max(Tuning.FLOW_LAG_S, tuning.scanS);
    biases = new double[group.all().size()];
    ranges = new SkipBandSelector(this);
  }

  /** Moves a part of the way towards a {@link LoadShareOptimizer}. */
  void bias(double[] wanted, double part) {
    Arrays.setAll(biases, i -> biases[i] + part * (wanted[i] - biases[i]));
  }

  /**
   * Fills in the speeds.
   *
   * @param leaving a drive that is being unloaded, if any
   * @param kept the part of its share that it still carries; negative to shut its check valve
   */
  void deliver(
      double flowM3s, double headM, @Nullable Motor leaving, double kept, double[] speeds) {
    List<Part> drives = new ArrayList<>(biases.length);
    double wantedM3s = flowM3s - model.fixedFlowM3s(headM);
    double capacityM3s = 1e-9;
    for (Motor motor : group.all()) {
      Pump pump = motor.pump();
      if (motor.regulating()) {
        double ownM3s =
            model.capacityM3s(pump, headM) * (motor.equals(leaving) ? Math.max(0, kept) : 1);
        capacityM3s += ownM3s;
        double fastest = Math.min(ranges.top(motor), motor.speed() + lookAheadS / pump.rampS());
        double leastM3s = model.flowM3s(pump, ranges.bottom(motor), headM);
        double mostM3s = model.flowM3s(pump, fastest, headM);
        drives.add(new Part(motor, ownM3s, biases[pump.index()], leastM3s, mostM3s));
      }
    }
    double even = wantedM3s / capacityM3s;
    double common =
        even <= 0 || even >= 1 || drives.size() < 2 ? even : solve(drives, wantedM3s, even);
    for (Part part : drives) {
      Pump pump = part.motor().pump();
      // A nameplate says little of the speed at which the check valve shuts.
      double depth = pump.catalogued() ? 4 : 10;
      double share =
          part.motor().equals(leaving) && kept < 0 ? depth * kept + Math.min(0, common) : common;

      double speed =
          share >= 0
              ? model.speedFor(pump, part.wantedM3s(share), headM)
              : model.speedFor(pump, 0, headM * (1 + HEAD_REDUCTION * Math.max(-5, share)));
      speeds[pump.index()] =
          Math.max(ranges.bottom(part.motor()), Math.min(ranges.top(part.motor()), speed));
    }
  }

  /** The common share at which the drives together give a flow. */
  private static double solve(List<Part> drives, double wantedM3s, double even) {
    // The even share is the answer unless a drive is biased or at a limit.
    return Math.abs(missingM3s(drives, wantedM3s, even)) < 1e-4 * wantedM3s
        ? even
        : Roots.ofFalling(common -> missingM3s(drives, wantedM3s, common), 0, 1);
  }

  private static double missingM3s(List<Part> drives, double wantedM3s, double common) {
    double missingM3s = wantedM3s;
    for (Part part : drives) {
      missingM3s -= part.givenM3s(common);
    }
    return missingM3s;
  }
}
