package org.pumpctl.control;

import org.pumpctl.hydraulics.PulseCycle;
import org.pumpctl.hydraulics.Roots;
import org.pumpctl.station.Pump;

/**
 * Decides whether demand is low enough for speed mode to pulse. The pulse law gives the threshold,
 * and a short test confirms it: the last drive eases off, and the value is watched as it falls.
 */
final class SleepRule {
  /**
   * Pulsing may use this share of the allowed starts, and suits flows up to this share of a pump's.
   */
  private static final double START_BUDGET = 0.85;

  private static final double LOW_FLOW = 0.25;

  /**
   * A greater demand is pulsed once it has lasted this long, if that saves this share of the power.
   */
  private static final double LULL_S = 300;

  private static final double SAVING = 0.12;

  /** The test lowers the head by this share of half the band, and ends at a part of that fall. */
  private static final double DIP = 0.35;

  private static final double TELLING_FALL = 0.6;

  /** By its end, the test has lowered the head by this share more. */
  private static final double SURELY_SHUT = 0.25;

  private static final double STEADY_DEMAND_S = 120;

  /** A demand that has just moved by this share of a pump's flow may fall on through the test. */
  private static final double STEADY_FLOW = 0.12;

  /** The pump is still delivering for about half of the test, which hides that much demand. */
  private static final double HIDDEN = 2;

  enum Verdict {
    PENDING,
    LOW,
    NOT_LOW
  }

  private final Parts parts;
  private final Estimator estimator;
  private final PumpModel model;
  private final Learner learner;
  private final double thresholdM3s;
  private final double dipM;
  private final double fallM3;
  private final Backoff backoff;
  private double worthM3s;
  private double pricedS = Double.POSITIVE_INFINITY;
  private double lullS;
  private double lowS;

  private double testS;
  private double beganM3;
  private double beganM3s;
  private double beganLiftM;
  private double beganSpeed;
  private double usualSpeed;
  private double usualM3s;
  private boolean steady;

  SleepRule(Parts parts, Learner learner) {
    this.parts = parts;
    this.learner = learner;
    estimator = parts.estimator();
    model = parts.model();
    Tuning tuning = parts.tuning();
    backoff = new Backoff(tuning);
    double startsPerHour =
        parts.station().pumps().stream()
            .filter(Pump::hasDrive)
            .mapToDouble(p -> p.limits().sustainedPerHour())
            .sum();
    thresholdM3s =
        Math.min(
            LOW_FLOW * tuning.unitFlowM3s(),
            PulseCycle.demandWithin(
                START_BUDGET * startsPerHour, tuning.bandM3(), tuning.unitFlowM3s()));
    dipM = DIP * tuning.bandM3() / 2 / parts.circuit().nominalCapacityM2();
    fallM3 = TELLING_FALL * DIP * tuning.bandM3() / 2;
  }

  /** Called on every scan. */
  void update(double stepS) {
    Motor running = parts.fleet().find(m -> m.running() && m.pump().hasDrive());
    usualSpeed +=
        running == null
            ? 0
            : (running.speed() - usualSpeed) * stepS / (stepS + parts.tuning().quickestS() / 2);
    if (!Double.isNaN(estimator.loadM3s())) {
      usualM3s += (estimator.loadM3s() - usualM3s) * stepS / (stepS + STEADY_DEMAND_S / 4);
    }
    pricedS += stepS;
    if (pricedS > LULL_S / 5) {
      pricedS = 0;
      Motor drive = parts.fleet().find(m -> m.inService() && m.pump().hasDrive());
      worthM3s =
          drive == null
              ? 0
              : Roots.ofFalling(
                  flow -> saving(drive.pump(), flow) - SAVING,
                  0.01 * parts.tuning().unitFlowM3s(),
                  LOW_FLOW * parts.tuning().unitFlowM3s());
    }
    double overM3s = estimator.loadM3s() - worthM3s;
    lullS =
        Math.max(
            0,
            Math.min(
                1.2 * LULL_S,
                lullS + (overM3s < 0 ? stepS : overM3s < worthM3s ? -3 * stepS : -30 * stepS)));
  }

  /** The share of the power that pulsing saves, after the ramps and the higher head of a boost. */
  private double saving(Pump pump, double demandM3s) {
    Aim aim = parts.aim();
    double liftM = aim.liftM(aim.setpoint());
    double boostM3s =
        Math.min(
            demandM3s + SpeedRegulator.BOOST_FLOW * parts.tuning().unitFlowM3s(),
            model.capacityM3s(pump, liftM));
    double bandM3 = parts.tuning().bandM3() / estimator.stiffness();
    double pulseS = bandM3 / Math.max(0.1 * demandM3s, boostM3s - demandM3s);
    double rampsS =
        pump.rampS() * model.speedFor(pump, 0, liftM) / 2
            + Math.max(0, pump.limits().minRunS() - pulseS - pump.rampS());
    double cycleJ =
        pulseS
                * model.costW(
                    pump,
                    boostM3s,
                    aim.liftM((aim.start() + aim.stop()) / 2) + model.frictionM(boostM3s))
            + rampsS * model.costW(pump, 0, liftM);
    return 1
        - cycleJ
            / (pulseS + bandM3 / demandM3s)
            / model.costW(pump, demandM3s, liftM + model.frictionM(demandM3s));
  }

  /** The demand under which the station pulses just now. */
  double thresholdM3s() {
    return lullS >= LULL_S ? Math.max(thresholdM3s, worthM3s) : thresholdM3s;
  }

  /** Whether a drive will be ready when the pause ends, with a start kept back for a surge. */
  boolean affordable(double timeS, double demandM3s) {
    double wakeS =
        timeS
            + parts.tuning().bandM3()
                / estimator.stiffness()
                / Math.max(demandM3s, thresholdM3s / 10);
    return parts
            .fleet()
            .count(
                m ->
                    m.inService()
                        && m.pump().hasDrive()
                        && m.hasStartsLeft(
                            2 + (int) ((1 - START_BUDGET) / 2 * m.pump().limits().perHour()))
                        && m.earliestStartS() <= wakeS)
        > 0;
  }

  /**
   * Whether to test now.
   *
   * @param leastM3s the least that the demand could be, given the doubt about the pump's curve
   */
  boolean wantsTest(double timeS, double stepS, double leastM3s) {
    double loadM3s = estimator.loadM3s();
    backoff.advance(stepS, loadM3s);
    lowS = loadM3s < (backoff.clear() ? 0.9 : 0.5) * thresholdM3s() ? lowS + stepS : 0;
    boolean due =
        lowS > 3 * parts.tuning().quickestS() || (backoff.due() && leastM3s < thresholdM3s);
    return due && affordable(timeS, Math.min(loadM3s, thresholdM3s()));
  }

  /** Returns false where the low demand is known well enough with no test. */
  boolean beginTest(Motor drive) {
    lowS = 0;
    testS = 0;
    beganM3 = estimator.chargeM3();
    beganM3s = estimator.loadM3s();
    beganLiftM = estimator.smoothLiftM();
    beganSpeed = usualSpeed;
    steady = Math.abs(beganM3s - usualM3s) < STEADY_FLOW * parts.tuning().unitFlowM3s();
    backoff.failed();
    return beganM3s >= thresholdM3s() || (lullS < LULL_S && !learner.sureOf(drive.pump()));
  }

  /** Holds the drive back, and corrects the pump model by what that shows. */
  Verdict test(Motor drive, double stepS) {
    testS += stepS;
    Pump pump = drive.pump();
    double tellingM3 = Math.max(fallM3, 3 * estimator.noiseM3());
    double done =
        testS / (parts.tuning().quickestS() / 2 + tellingM3 / estimator.stiffness() / thresholdM3s);
    // It begins gently, for a demand that shows at once, and ends with any check valve shut.
    double easedM3s = Math.max(0, beganM3s - 4 * thresholdM3s);
    double easedM = headM(easedM3s) * (1 - SURELY_SHUT * done * done) - dipM;
    drive.setSpeed(Math.min(beganSpeed, model.speedFor(pump, easedM3s, easedM)));
    double lostM3 = beganM3 - estimator.chargeM3();
    if (Math.abs(lostM3) > tellingM3) {
      double trim = trimGiving(pump, thresholdM3s) * (lostM3 < 0 ? 1.03 : 1);
      if (brief() && trim > model.strength(pump)) {
        learner.found(pump, trim);
      }
      return Verdict.NOT_LOW;
    }
    if (done < 1) {
      return Verdict.PENDING;
    }
    double drawnM3s = HIDDEN * Math.max(0, lostM3) / estimator.stiffness() / testS;
    double trim = trimGiving(pump, Math.min(thresholdM3s, drawnM3s));
    if (brief() && steady && beganM3s > thresholdM3s / 2 && trim < model.strength(pump)) {
      learner.found(pump, trim);
    }
    return Verdict.LOW;
  }

  /** Over a long test, as a tank needs, a change in demand would pass for an error in the curve. */
  private boolean brief() {
    return testS < STEADY_DEMAND_S;
  }

  /** A whole pause has confirmed the low demand. */
  void confirmed() {
    backoff.succeeded();
  }

  /** The strength with which the pump, as it ran before the test, gave a flow. */
  private double trimGiving(Pump pump, double flowM3s) {
    return model.strength(pump) * headM(flowM3s) / model.headM(pump, beganSpeed, flowM3s);
  }

  private double headM(double flowM3s) {
    return beganLiftM + parts.model().frictionM(flowM3s);
  }
}
