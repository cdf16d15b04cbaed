package org.pumpctl.control;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Concern;
import org.pumpctl.station.Feedback;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Learned;
import org.pumpctl.station.Order;
import org.pumpctl.station.Pump;

/**
 * Finds the pumps that have drifted from their curves. A pump's head is compared with its best
 * sibling's, or with its own best: pumps that all seem equally weak point at the station file or
 * the system. Power is compared with the least that a pump of its kind has needed, as the catalogue
 * may leave out the motor's losses.
 */
@Learned(Learned.Of.PUMPS)
final class WearWatch {
  /** Pumps leave the works up to 5 % off their curves. A nameplate's flow says less. */
  private static final double WEAK = 0.075;

  private static final double WEAK_NAMEPLATE = 0.2;

  /**
   * On a vessel, with neither power nor a meter, the same test can be wrong by this much each time.
   */
  private static final double UNGAUGED = 0.05;

  /** A lone pump's head comes from the file's lift, which may be off by this much more. */
  private static final double ASSUMED_LIFT = 0.025;

  /** A strength counts as measured once its standard deviation is under this. */
  private static final double MEASURED = 0.02;

  private static final double THIRSTY = 0.13;

  /** No pump that still turns draws this many times its curve's power. */
  private static final double IMPLAUSIBLE = 1.5;

  /** The share of each limit at which the alarm clears. */
  private static final double MENDED = 0.6;

  private static final double INTERVAL_S = 60;

  /**
   * A pump that goes last might never be measured again, and a wrong verdict would stand for good.
   * So it is given one run, after a wait that doubles each time.
   */
  private static final double RETRIAL_S = 600;

  /** The doubt with which a retrial begins. The verdict stands until it ends. */
  private static final double OPEN_MIND = 0.06;

  private static final double FIRST_WAIT_S = 3600;
  private static final double LONGEST_WAIT_S = 7 * 86_400;

  private final Parts parts;
  private final PumpModel model;
  private final Learner learner;
  private final double[] leastThirsts;
  private final double[] bestStrengths;
  private final double[] waitsS;

  /** The time left to wait and then, below zero, the time run on retrial. */
  private final double[] dueInS;

  private int weak;

  /** The pumps that are short of their curves, whatever their siblings do. */
  private int underCurve;

  private int thirsty;
  private double waitedS;

  WearWatch(Parts parts, Learner learner) {
    this.parts = parts;
    this.learner = learner;
    model = parts.model();
    leastThirsts = new double[parts.fleet().all().size()];
    Arrays.fill(leastThirsts, Double.POSITIVE_INFINITY);
    bestStrengths = new double[leastThirsts.length];
    waitsS = new double[leastThirsts.length];
    dueInS = new double[leastThirsts.length];
  }

  void update(double stepS, Inputs inputs) {
    for (Order order : inputs.orders()) {
      if (order instanceof Order.Reset reset
          && reset.pump() != null
          && ((weak | thirsty | underCurve) & reset.pump().bit()) != 0) {
        Pump pump = parts.station().pumps().get(reset.pump().index());
        learner.forget(pump);
        bestStrengths[pump.index()] = 0;
        waitsS[pump.index()] = 0;
        waitedS = INTERVAL_S;
      }
    }
    waitedS += stepS;
    if (waitedS >= INTERVAL_S) {
      waitedS = 0;
      parts.fleet().all().forEach(motor -> judge(motor, inputs.feedback(motor.pump())));
    }
  }

  private void judge(Motor motor, @Nullable Feedback feedback) {
    Pump pump = motor.pump();
    if (motor.retried() && onRetrial(motor)) {
      return;
    }
    int thirst = model.thirstOf(pump);
    leastThirsts[pump.index()] = Math.min(leastThirsts[pump.index()], surely(thirst, 1));
    int strength = model.strengthOf(pump);
    boolean lone = parts.station().pumps().size() == 1;
    if (model.belief().doubt(strength) < MEASURED) {
      bestStrengths[pump.index()] = Math.max(bestStrengths[pump.index()], surely(strength, -1));
    }
    double soundStrength = lone ? bestStrengths[0] : 0;
    double soundThirst = Double.POSITIVE_INFINITY;
    for (Pump sibling : parts.station().pumps()) {
      if (sibling.ratedFlowM3s() == pump.ratedFlowM3s()) {
        soundStrength = Math.max(soundStrength, surely(model.strengthOf(sibling), -1));
        soundThirst = Math.min(soundThirst, leastThirsts[sibling.index()]);
      }
    }
    boolean gauged =
        !parts.circuit().isPressurised()
            || parts.station().pipework().flowSensor() != null
            || (feedback != null && feedback.powerW() >= 0);
    // A supply's pressure that nothing measures may differ from one pump's turn to the next.
    boolean measured = parts.circuit().measuresPumpHead();
    double supplyDoubt = measured || !parts.circuit().isPressurised() ? 0 : 2 * UNGAUGED;
    double limit =
        (pump.catalogued() ? WEAK + (gauged ? 0 : UNGAUGED) : WEAK_NAMEPLATE) + supplyDoubt;
    boolean charted = pump.catalogued() && parts.circuit().knowsHead();
    weak =
        marked(
            weak,
            pump,
            (1 - surely(strength, 1) / (charted ? Math.min(1, soundStrength) : soundStrength))
                / limit);
    // Several pumps on a pipeline may feed a network that the file does not describe.

    underCurve =
        marked(
            underCurve,
            pump,
            charted && (measured || lone)
                ? (1 - surely(strength, 1)) / (limit + (measured ? 0 : ASSUMED_LIFT))
                : 0);
    thirsty =
        marked(thirsty, pump, (surely(thirst, -1) / soundThirst - 1) / (THIRSTY + supplyDoubt));
    if (!lone && Integer.bitCount(thirsty) == leastThirsts.length) {
      // All of them cannot have worn at once, so the least was learned in a fault.
      Arrays.fill(leastThirsts, Double.POSITIVE_INFINITY);
      thirsty = 0;
    }
    boolean worn = ((weak | thirsty) & pump.bit()) != 0;
    waitsS[pump.index()] = worn ? waitsS[pump.index()] : 0;
    motor.setWorn(worn, worn && onRetrial(motor));
    if (motor.retried() && model.belief().value(thirst) > IMPLAUSIBLE) {
      // A pump taken to be too weak to deliver needs such a factor to explain its power, and one
      // duty cannot undo that.
      learner.forget(pump);
    } else if (motor.retried()) {
      model.belief().loosen(model.strengthOf(pump), OPEN_MIND * OPEN_MIND, OPEN_MIND);
      model.belief().loosen(thirst, OPEN_MIND * OPEN_MIND, OPEN_MIND);
    }
  }

  private boolean onRetrial(Motor motor) {
    int i = motor.pump().index();
    if (waitsS[i] == 0 || dueInS[i] <= -RETRIAL_S || (dueInS[i] < 0 && !motor.running())) {
      waitsS[i] = Math.max(FIRST_WAIT_S, Math.min(LONGEST_WAIT_S, 2 * waitsS[i]));
      dueInS[i] = waitsS[i];
    }
    dueInS[i] -= dueInS[i] > 0 || motor.running() ? INTERVAL_S : 0;
    return dueInS[i] <= 0;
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
    if (weak == 0 && Integer.bitCount(underCurve) == parts.station().pumps().size()) {
      concerns.add(
          new Concern(
              Concern.Kind.WEAR,
              parts.station().id(),
              "no pump gives what its curve says; check the curve, the lift and the sensors in the station file, and then the inlet and the impellers"));
    }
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

  double bestStrength(Pump pump) {
    return bestStrengths[pump.index()];
  }

  void recall(Pump pump, double leastThirst, double bestStrength) {
    bestStrengths[pump.index()] = bestStrength;
    leastThirsts[pump.index()] = leastThirst;
    waitedS = INTERVAL_S;
  }
}
