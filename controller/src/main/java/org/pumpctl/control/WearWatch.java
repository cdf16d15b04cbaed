package org.pumpctl.control;

import java.util.Arrays;
import java.util.List;
import org.pumpctl.station.Concern;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Learned;
import org.pumpctl.station.Order;
import org.pumpctl.station.Pump;

/**
 * Finds the pumps that have drifted from their curves. Where the head across the pumps is only
 * assumed, a pump is compared with its best sibling. Power is compared with the least that a pump
 * of its kind has needed, as the catalogue may leave out the motor's losses.
 */
@Learned(Learned.Of.PUMPS)
final class WearWatch {
  /** Pumps leave the works up to 5 % off their curves. A nameplate's flow says less. */
  private static final double WEAK = 0.075;

  private static final double WEAK_NAMEPLATE = 0.2;
  private static final double THIRSTY = 0.13;

  /** The share of each limit at which the alarm clears. */
  private static final double MENDED = 0.6;

  private static final double INTERVAL_S = 60;

  private final Parts parts;
  private final PumpModel model;
  private final Learner learner;
  private final double[] leastThirsts;
  private int weak;
  private int thirsty;
  private double waitedS;

  WearWatch(Parts parts, Learner learner) {
    this.parts = parts;
    this.learner = learner;
    model = parts.model();
    leastThirsts = new double[parts.fleet().all().size()];
    Arrays.fill(leastThirsts, Double.POSITIVE_INFINITY);
  }

  void update(double stepS, Inputs inputs) {
    for (Order order : inputs.orders()) {
      if (order instanceof Order.Reset reset
          && reset.pump() != null
          && ((weak | thirsty) & reset.pump().bit()) != 0) {
        Pump pump = parts.station().pumps().get(reset.pump().index());
        learner.forget(pump);
        waitedS = INTERVAL_S;
      }
    }
    waitedS += stepS;
    if (waitedS >= INTERVAL_S) {
      waitedS = 0;
      parts.fleet().all().forEach(this::judge);
    }
  }

  private void judge(Motor motor) {
    Pump pump = motor.pump();
    int thirst = model.thirstOf(pump);
    leastThirsts[pump.index()] = Math.min(leastThirsts[pump.index()], surely(thirst, 1));
    double soundStrength = pump.catalogued() && parts.circuit().knowsHead() ? 1 : 0;
    double soundThirst = Double.POSITIVE_INFINITY;
    for (Pump sibling : parts.station().pumps()) {
      if (sibling.ratedFlowM3s() == pump.ratedFlowM3s()) {
        soundStrength =
            soundStrength == 1 ? 1 : Math.max(soundStrength, surely(model.strengthOf(sibling), -1));
        soundThirst = Math.min(soundThirst, leastThirsts[sibling.index()]);
      }
    }
    weak =
        marked(
            weak,
            pump,
            (1 - surely(model.strengthOf(pump), 1) / soundStrength)
                / (pump.catalogued() ? WEAK : WEAK_NAMEPLATE));
    thirsty = marked(thirsty, pump, (surely(thirst, -1) / soundThirst - 1) / THIRSTY);
    motor.setWorn(((weak | thirsty) & pump.bit()) != 0);
  }

  /** The most that a factor is likely to be, for a side of 1, or the least, for −1. */
  private double surely(int index, int side) {
    return side
        * (Math.max(side * learner.trusted(index), side * model.belief().value(index))
            + model.belief().doubt(index));
  }

  private static int marked(int bits, Pump pump, double shareOfLimit) {
    return shareOfLimit > ((bits & pump.bit()) == 0 ? 1 : MENDED)
        ? bits | pump.bit()
        : bits & ~pump.bit();
  }

  void report(List<Concern> concerns) {
    for (Pump pump : (weak | thirsty) == 0 ? List.<Pump>of() : parts.station().pumps()) {
      if (((weak | thirsty) & pump.bit()) != 0) {
        concerns.add(
            new Concern(
                Concern.Kind.WEAR,
                pump.name(),
                (weak & pump.bit()) != 0
                    ? "it gives clearly less than it should, so other pumps go first; check its impeller, wear rings and strainer, and that the station file has the right curve and lift"
                    : "it draws clearly more power than it should for its flow, so other pumps go first; check its bearings, its seal and its check valve"));
      }
    }
  }

  double leastThirst(Pump pump) {
    return leastThirsts[pump.index()];
  }

  void recall(Pump pump, double leastThirst) {
    leastThirsts[pump.index()] = leastThirst;
    waitedS = INTERVAL_S;
  }
}
