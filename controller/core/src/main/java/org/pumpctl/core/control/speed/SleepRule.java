package org.pumpctl.core.control.speed;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.identify.ModelIdentifier;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.signal.ExponentialBackoff;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.model.hydraulics.PulseCycle;
import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.model.station.Pump;

/**
 * Decides whether demand is low enough for speed mode to sleep and pulse. The pulse law gives the
 * threshold. A low-flow test confirms it: the last drive eases off, and the value is watched as it
 * falls.
 */
final class SleepRule extends ControlBlock {
  /** A boost adds this share of a pump's flow to the demand, which is near its best efficiency. */
  static final double BOOST_FLOW = 0.7;

  /** Pulsing may use this share of the allowed starts. The rest is kept for a sudden demand. */
  private static final double START_BUDGET = 0.85;

  /**
   * Pulsing suits flows up to this share of a pump's. Above it, a drive is efficient enough and the
   * cycles are short.
   */
  private static final double LOW_FLOW = 0.25;

  /** Where pulsing saves enough, it may go on up to this share. */
  private static final double MOST_FLOW = 0.35;

  /**
   * A demand above the start budget's threshold is pulsed once it has lasted this long, so that a
   * passing lull costs no start.
   */
  private static final double LOW_DEMAND_S = 300;

  /** It must also save this share of the power, to be worth the swing in pressure. */
  private static final double SAVING = 0.12;

  /** A larger saving than this shortens the wait in proportion, if a maker's curve shows it. */
  private static final double LARGE_SAVING = 0.3;

  /**
   * Where the starts would last for less than this share of the time, the saving counts only in
   * part. A small vessel would spend them all within minutes.
   */
  private static final double LASTING = 0.6;

  /** How often the saving is worked out. */
  private static final double PRICING_S = 20;

  /** The test lowers the head by this share of half the band, which the taps do not feel. */
  private static final double DIP = 0.35;

  /**
   * It ends once the value has fallen by this share of that dip, as the last part is approached
   * only slowly.
   */
  private static final double SIGNIFICANT_FALL = 0.6;

  /** By its end, the test has lowered the head by this share more. */
  private static final double SURELY_SHUT = 0.25;

  /** The longest time over which the demand is taken to stay the same. */
  private static final double STEADY_DEMAND_S = 120;

  /** A demand that has just moved by this share of a pump's flow may fall on through the test. */
  private static final double STEADY_FLOW = 0.12;

  /** The pump is still delivering for about half of the test, which hides that much demand. */
  private static final double HIDDEN = 2;

  enum TestResult {
    PENDING,
    LOW,
    NOT_LOW
  }

  private final ModelIdentifier identifier;

  private final double startsPerHour;

  private final ExponentialBackoff backoff;
  private final LowPass usualSpeed;
  private final LowPass usualLoad = new LowPass(STEADY_DEMAND_S / 4, 0);
  private double worthM3s;
  private double pricedS = Double.POSITIVE_INFINITY;
  private double lowDemandS;
  private double timerRate = 1;
  private double lowS;

  private double testS;
  private double beganM3;
  private double beganM3s;
  private double beganLiftM;
  private double beganSpeed;

  private boolean steady;

  /** What the test last asked of the drive. */
  double testSpeed;

  SleepRule(ControlBlock owner, ModelIdentifier identifier) {
    super(owner);
    this.identifier = identifier;
    backoff = tuning.backoff();
    usualSpeed = new LowPass(tuning.quickestS() / 2, 0);
    startsPerHour =
        group
            .dutyPumps()
            .filter(Pump::hasDrive)
            .mapToDouble(p -> p.limits().sustainedPerHour())
            .sum();
  }

  /** Called on every scan. */
  void update(double stepS) {
    Motor running = group.find(Motor::regulating);
    usualSpeed.update(stepS, running == null ? Double.NaN : running.speed());
    usualLoad.update(stepS, observer.loadM3s());
    pricedS += stepS;
    if (pricedS > PRICING_S) {
      pricedS = 0;
      price(running);
    }
    double overM3s = observer.loadM3s() - worthM3s;
    // An up-and-down timer: a demand a little too high takes it back slowly, and one far too high
    // at once.
    double rate = overM3s < 0 ? timerRate : overM3s < worthM3s ? -3 : -30;
    lowDemandS = Math.max(0, Math.min(1.2 * LOW_DEMAND_S, lowDemandS + rate * stepS));
  }

  /** Of unequal pumps, the one that runs is the one that suits this demand. */
  private void price(@Nullable Motor running) {
    Motor drive = running != null ? running : group.find(Motor::driveInService);
    worthM3s = 0;
    timerRate = 1;
    if (drive != null) {
      Pump pump = drive.pump();
      double leastM3s = 0.01 * unitM3s;
      worthM3s = Roots.ofFalling(m3s -> saving(pump, m3s) - SAVING, leastM3s, MOST_FLOW * unitM3s);
      if (pump.catalogued() && observer.loadM3s() < worthM3s) {
        timerRate =
            Math.max(1, saving(pump, Math.max(leastM3s, observer.loadM3s())) / LARGE_SAVING);
      }
    }
  }

  /** The share of the power that pulsing saves, after the ramps and the higher head of a boost. */
  private double saving(Pump pump, double demandM3s) {
    double liftM = target.liftM(target.setpoint());
    double boostM3s = Math.min(demandM3s + BOOST_FLOW * unitM3s, model.capacityM3s(pump, liftM));
    double bandM3 = observer.realBandM3();
    double pulseS = bandM3 / Math.max(0.1 * demandM3s, boostM3s - demandM3s);
    double rampsS =
        pump.rampS() * model.speedFor(pump, 0, liftM) / 2
            + Math.max(0, pump.limits().minRunS() - pulseS - pump.rampS());
    double boostM = target.liftM((target.start() + target.stop()) / 2) + model.frictionM(boostM3s);
    double cycleJ =
        pulseS * model.costW(pump, boostM3s, boostM) + rampsS * model.costW(pump, 0, liftM);
    double cycleS = pulseS + bandM3 / demandM3s;
    double steadyW = model.costW(pump, demandM3s, liftM + model.frictionM(demandM3s));
    return (1 - cycleJ / cycleS / steadyW) * Math.min(1, startsPerHour * cycleS / 3600 / LASTING);
  }

  /** The demand that can be pulsed for ever, within the budget of starts. */
  private double budgetM3s() {
    return Math.min(
        LOW_FLOW * unitM3s,
        PulseCycle.demandWithin(START_BUDGET * startsPerHour, tuning.bandM3(), unitM3s));
  }

  /** The demand under which the station pulses just now. */
  double thresholdM3s() {
    return lowDemandS >= LOW_DEMAND_S ? Math.max(budgetM3s(), worthM3s) : budgetM3s();
  }

  /** Whether a drive will be ready when the pause ends, with a start kept back for a surge. */
  boolean affordable(double timeS, double demandM3s) {
    double wakeS = timeS + observer.realBandM3() / Math.max(demandM3s, budgetM3s() / 10);
    return group.any(
        m ->
            m.driveInService()
                && m.hasStartsLeft(2 + (int) ((1 - START_BUDGET) / 2 * m.pump().limits().perHour()))
                && m.earliestStartS() <= wakeS);
  }

  /**
   * Whether to test now.
   *
   * @param leastM3s the {@link DemandLowerBound}
   */
  boolean wantsTest(double timeS, double stepS, double leastM3s) {
    double loadM3s = observer.loadM3s();
    backoff.advance(stepS, loadM3s);
    // After a failed test, the demand must be far lower before the next.
    lowS = loadM3s < (backoff.clear() ? 0.9 : 0.5) * thresholdM3s() ? lowS + stepS : 0;
    boolean due = lowS > 3 * tuning.quickestS() || (backoff.due() && leastM3s < budgetM3s());
    return due && affordable(timeS, Math.min(loadM3s, thresholdM3s()));
  }

  /** Returns false where the low demand is known well enough with no test. */
  boolean beginTest(Motor drive) {
    lowS = 0;
    testS = 0;
    beganM3 = observer.storedM3();
    beganM3s = observer.loadM3s();
    beganLiftM = observer.smoothLiftM();
    beganSpeed = usualSpeed.value();
    steady = Math.abs(beganM3s - usualLoad.value()) < STEADY_FLOW * unitM3s;
    backoff.failed();
    return beganM3s >= thresholdM3s()
        || (lowDemandS < LOW_DEMAND_S && !identifier.knowsStrengthOf(drive.pump()));
  }

  /** Holds the drive back, and corrects the pump model by what that shows. */
  TestResult test(Motor drive, double stepS) {
    testS += stepS;
    Pump pump = drive.pump();
    double dipM3 = DIP * tuning.bandM3() / 2;
    double significantM3 = Math.max(SIGNIFICANT_FALL * dipM3, 3 * observer.noiseM3());
    double done =
        testS / (tuning.quickestS() / 2 + significantM3 / observer.stiffness() / budgetM3s());
    // It begins gently, for a demand that shows at once, and ends with any check valve shut.
    // Where the model sees much flow, the test begins from a part of it, so that the dip stays
    // small.
    double easedM3s = Math.max(0, beganM3s - 4 * budgetM3s());
    double easedM = headM(easedM3s) * (1 - SURELY_SHUT * done * done) - dipM3 / tuning.capacityM2();
    testSpeed = Math.min(beganSpeed, model.speedFor(pump, easedM3s, easedM));
    double lostM3 = beganM3 - observer.storedM3();
    if (Math.abs(lostM3) > significantM3) {
      double strength = strengthGiving(pump, budgetM3s()) * (lostM3 < 0 ? 1.03 : 1);
      if (telling(drive) && strength > model.strength(pump)) {
        identifier.observeStrength(pump, strength);
      }
      return TestResult.NOT_LOW;
    }
    if (done < 1) {
      return TestResult.PENDING;
    }
    double drawnM3s = HIDDEN * Math.max(0, lostM3) / observer.stiffness() / testS;
    double strength = strengthGiving(pump, Math.min(budgetM3s(), drawnM3s));
    if (telling(drive) && steady && beganM3s > budgetM3s() / 2 && strength < model.strength(pump)) {
      identifier.observeStrength(pump, strength);
    }
    return TestResult.LOW;
  }

  /**
   * Whether the test says anything of the pump's curve. Over a long one, a change in demand would
   * pass for an error in it. A drive that its least speed keeps from slowing down has not been
   * tested.
   */
  private boolean telling(Motor drive) {
    return testS < STEADY_DEMAND_S && testSpeed >= drive.floor();
  }

  /** A whole pause has confirmed the low demand. */
  void confirmed() {
    backoff.succeeded();
  }

  /** The strength with which the pump, as it ran before the test, gave a flow. */
  private double strengthGiving(Pump pump, double flowM3s) {
    return model.strength(pump) * headM(flowM3s) / model.headM(pump, beganSpeed, flowM3s);
  }

  private double headM(double flowM3s) {
    return beganLiftM + model.frictionM(flowM3s);
  }
}
