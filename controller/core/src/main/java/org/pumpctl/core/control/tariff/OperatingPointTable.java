package org.pumpctl.core.control.tariff;

import java.util.Comparator;
import java.util.List;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.model.station.Pump;

/**
 * The ways to fill a tank, from rest to every pump flat out, each with its flow and least power at
 * start and at stop. With drives they are flows in equal ratios, and without, numbers of pumps. One
 * entry is renewed on each scan, so that no scan is long.
 */
public final class OperatingPointTable extends ControlBlock {

  /**
   * The number of flows. With two pumps they lie about 8 % apart, over which the energy for each m³
   * hardly changes.
   */
  private static final int WITH_DRIVES = 24;

  /** The least flow, as a share of one pump's. Under it, a pump is too inefficient to be chosen. */
  private static final double SLOWEST = 0.25;

  /** The table is renewed this often, to follow what identification learns. */
  private static final double RENEWING_S = 600;

  private final boolean drives;

  /**
   * Two entries for each operating point: at start, then at stop. A power is infinite where it
   * cannot be kept.
   */
  private final double[] flowsM3s;

  private final double[] powersW;
  private int next = 2;

  /**
   * The pumps in service, and above their bits how many may run, as the table was last begun for.
   */
  private int serving;

  private double waitedS;
  private boolean whole;

  public OperatingPointTable(ControlBlock owner, boolean drives) {
    super(owner);
    this.drives = drives;

    flowsM3s = new double[2 * (1 + (drives ? WITH_DRIVES : group.all().size()))];
    powersW = new double[flowsM3s.length];
  }

  public void forget() {
    next = 2;
    whole = false;
  }

  public void update(double stepS) {
    int now = group.bits(Motor::inService) | (group.roster.mostPlanned() << Pump.MAX_COUNT);
    waitedS += stepS;
    if (now != serving || (next >= flowsM3s.length && waitedS > RENEWING_S)) {
      serving = now;
      next = 2;
      waitedS = 0;
    }
    // The first table is made faster, as there is no plan without it.
    for (int i = 0; i < (whole ? 1 : 8) && next < flowsM3s.length; i++) {
      renew(next++);
    }
    whole |= next >= flowsM3s.length;
  }

  private void renew(int entry) {
    int point = entry / 2;
    double liftM = target.liftM(entry % 2 == 0 ? target.start() : target.stop());
    List<Motor> cheapestFirst =
        group.all().stream()
            .filter(Motor::inService)
            .sorted(
                Comparator.comparing((Motor m) -> !m.hasDrive())
                    .thenComparingDouble(m -> alone(m.pump(), liftM)))
            .limit(group.roster.mostPlanned())
            .toList();
    int all =
        cheapestFirst.stream().limit(drives ? Pump.MAX_COUNT : point).mapToInt(m -> m.bit()).sum();
    double mostM3s = model.deliveredM3s(m -> m.isIn(all) ? m.pump().maxSpeed() : 0, liftM);
    double slowestM3s = SLOWEST * unitM3s;
    double flowM3s =
        drives && mostM3s > slowestM3s
            ? slowestM3s * StrictMath.pow(mostM3s / slowestM3s, (point - 1.0) / (WITH_DRIVES - 1))
            : mostM3s;
    double headM = liftM + model.frictionM(flowM3s);
    double leastW = Double.POSITIVE_INFINITY;
    int set = 0;
    for (Motor motor : cheapestFirst) {
      set |= motor.bit();
      if (drives) {
        leastW = Math.min(leastW, loadShare.feasibleW(set, flowM3s, headM, 1));
        leastW = Math.min(leastW, loadShare.feasibleW(motor.bit(), flowM3s, headM, 1));
      } else if (set == all && Integer.bitCount(all) == point) {
        leastW = loadShare.price(set, flowM3s, headM, 1).powerW();
      }
    }
    flowsM3s[entry] = flowM3s;
    powersW[entry] = flowM3s > 0 ? leastW : Double.POSITIVE_INFINITY;
  }

  /** A pump's energy for each m³, flat out against the friction of one pump's flow. */
  private double alone(Pump pump, double liftM) {
    double headM = liftM + model.frictionM(unitM3s);
    double flowM3s = model.capacityM3s(pump, headM);
    return model.costW(pump, pump.maxSpeed(), flowM3s, headM) / flowM3s;
  }

  boolean ready() {
    return whole;
  }

  /** Point 0 is rest. */
  int count() {
    return flowsM3s.length / 2;
  }

  /** The starts that it takes to reach a point. Drives beyond the first are priced in staging. */
  int startsTo(int point, int running) {
    return Math.max(0, (drives ? Math.min(1, point) : point) - running);
  }

  /** At a position in the band, from 0 at start to 1 at stop. */
  public double flowM3s(int point, double position) {
    return flowsM3s[2 * point] + position * (flowsM3s[2 * point + 1] - flowsM3s[2 * point]);
  }

  /** Infinite or NaN for a point that cannot be kept across the whole band. */
  double powerW(int point, double position) {
    return powersW[2 * point] + position * (powersW[2 * point + 1] - powersW[2 * point]);
  }

  /** The point of least energy for each m³. */
  public int mostEfficient(double position) {
    int best = count() - 1;
    double leastJPerM3 = Double.POSITIVE_INFINITY;
    for (int point = 1; point < count(); point++) {
      double jPerM3 = powerW(point, position) / flowM3s(point, position);
      best = jPerM3 < leastJPerM3 ? point : best;
      leastJPerM3 = jPerM3 < leastJPerM3 ? jPerM3 : leastJPerM3;
    }
    return best;
  }
}
