package org.pumpctl.control;

import java.util.function.DoubleSupplier;
import org.pumpctl.hydraulics.PulseCycle;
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

  /** The test lowers the head by this share of half the band, and ends at a part of that fall. */
  private static final double DIP = 0.35;

  private static final double TELLING_FALL = 0.6;

  enum Verdict {
    PENDING,
    LOW,
    NOT_LOW
  }

  private final Parts parts;
  private final Estimator estimator;
  private final PumpModel model;
  private final double thresholdM3s;
  private final double dipM;
  private final double fallM3;
  private final Backoff backoff = new Backoff();
  private double lowS;
  private double refusedM3s = Double.POSITIVE_INFINITY;
  private double testS;
  private double beganM3;
  private double beganM3s;
  private double beganLiftM;
  private double beganSpeed;

  SleepRule(Parts parts) {
    this.parts = parts;
    estimator = parts.estimator();
    model = parts.model();
    Tuning tuning = parts.tuning();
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

  double thresholdM3s() {
    return thresholdM3s;
  }

  /** Whether a drive will be ready when the pause ends, with a start kept back for a surge. */
  boolean affordable(double timeS, double demandM3s) {
    double wakeS = timeS + parts.tuning().bandM3() / Math.max(demandM3s, thresholdM3s / 10);
    return parts
            .fleet()
            .count(
                m ->
                    m.inService()
                        && m.pump().hasDrive()
                        && m.hasStartsLeft(2)
                        && m.earliestStartS() <= wakeS)
        > 0;
  }

  /**
   * Whether to test now.
   *
   * @param leastM3s the least that the demand could be, given the doubt about the pump's curve
   */
  boolean wantsTest(double timeS, double stepS, DoubleSupplier leastM3s) {
    backoff.advance(stepS);
    double loadM3s = estimator.loadM3s();
    boolean fallen = loadM3s < Math.min(thresholdM3s, refusedM3s - thresholdM3s / 2);
    lowS = fallen ? lowS + stepS : 0;
    if (loadM3s < refusedM3s - 2 * thresholdM3s && Double.isFinite(refusedM3s)) {
      refusedM3s = loadM3s;
      backoff.succeeded();
    }
    boolean due =
        lowS > 3 * parts.tuning().quickestS()
            || (backoff.due() && leastM3s.getAsDouble() < thresholdM3s);
    return due && affordable(timeS, Math.min(loadM3s, thresholdM3s));
  }

  void beginTest(Motor drive) {
    lowS = 0;
    testS = 0;
    beganM3 = estimator.chargeM3();
    beganM3s = estimator.loadM3s();
    beganLiftM = estimator.smoothLiftM();
    beganSpeed = drive.speed();
    backoff.failed();
  }

  /** Holds the drive back, and corrects the pump model by what that shows. */
  Verdict test(Motor drive, double stepS) {
    testS += stepS;
    Pump pump = drive.pump();
    double easedM3s = Math.max(0, beganM3s - 4 * thresholdM3s);
    drive.setSpeed(Math.min(beganSpeed, model.speedFor(pump, easedM3s, headM(easedM3s) - dipM)));
    double lostM3 = beganM3 - estimator.chargeM3();
    double tellingM3 = Math.max(fallM3, 3 * estimator.noiseM3());
    if (lostM3 > tellingM3) {
      estimator.correct(
          Math.max(model.headTrim(), trimGiving(pump, thresholdM3s)), model.flowFactor());
      refusedM3s = Math.max(thresholdM3s, beganM3s);
      return Verdict.NOT_LOW;
    }
    if (testS < parts.tuning().quickestS() / 2 + tellingM3 / thresholdM3s) {
      return Verdict.PENDING;
    }
    estimator.correct(
        Math.min(model.headTrim(), trimGiving(pump, Math.max(0, lostM3) / testS)),
        model.flowFactor());
    refusedM3s = Double.POSITIVE_INFINITY;
    return Verdict.LOW;
  }

  /** A whole pause has confirmed the low demand. */
  void confirmed() {
    backoff.succeeded();
  }

  /** The trim with which the pump, as it ran before the test, gave a flow. */
  private double trimGiving(Pump pump, double flowM3s) {
    return model.headTrim() * headM(flowM3s) / model.headM(pump, beganSpeed, flowM3s);
  }

  private double headM(double flowM3s) {
    return beganLiftM + parts.circuit().frictionM(flowM3s);
  }
}
