package org.pumpctl.control;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Control;
import org.pumpctl.station.Permit;

/** Holds a pressure or a level by speed, and at low demand boosts, sleeps and wakes. */
final class SpeedRegulator {
  /** A boost adds this share of a pump's flow to the demand, which is near its best efficiency. */
  static final double BOOST_FLOW = 0.7;

  /** How long a main may ring after the last valve has shut. */
  private static final double RINGING_S = 300;

  private enum Phase {
    HOLDING,
    TESTING,
    BOOSTING,
    ASLEEP
  }

  private final Parts parts;
  private final Fleet fleet;
  private final Estimator estimator;
  private final Tuning tuning;
  private final Control control;
  private final Aim aim;
  private final Holder holder;
  private final Sharing sharing;
  private final SleepRule sleep;
  private final NoFlowDetector still;
  private Phase phase = Phase.ASLEEP;
  private boolean mayPause;
  private boolean slept;
  private boolean pausing;
  private double phaseS;

  /**
   * Whether this boost or pause began with no flow at all, so that the estimate of demand is not to
   * be trusted.
   */
  private boolean flowless;

  /** The demand that the last drive outran at its least speed, if that began this pause. */
  private double outrunM3s;

  SpeedRegulator(Parts parts, Learner learner) {
    this.parts = parts;
    fleet = parts.fleet();
    estimator = parts.estimator();
    tuning = parts.tuning();
    control = parts.station().control();
    aim = parts.aim();
    sharing = new Sharing(parts);
    holder = new Holder(parts, sharing);
    sleep = new SleepRule(parts, learner);
    still = new NoFlowDetector(parts);
  }

  Decision regulate(double timeS, double stepS, Power power, Permit permit) {
    phaseS += stepS;
    mayPause = !permit.keepTurning();
    estimator.setCaution(1, false);
    aim.update(stepS);
    sleep.update(stepS);
    if (!permit.ridingThrough()) {
      watchForNoFlow(stepS, power, !permit.frozen());
    }
    // Protection may have started or stopped pumps since the last scan.
    if (phase == Phase.ASLEEP
        ? fleet.running() > 0
        : phase != Phase.HOLDING && soleDrive() == null) {
      enter(Phase.HOLDING);
    }
    Phase next =
        switch (phase) {
          case HOLDING -> hold(timeS, stepS, power);
          case TESTING -> test(stepS);
          case BOOSTING -> boost(timeS, stepS);
          case ASLEEP -> sleep(timeS);
        };
    if (next != phase) {
      boolean woken = phase == Phase.ASLEEP;
      enter(next);
      if (woken && next == Phase.HOLDING) {
        holder.hold(stepS, power, 1);
      } else if (woken) {
        boost(timeS, stepS);
      }
    }
    return explain();
  }

  private void watchForNoFlow(double stepS, Power power, boolean live) {
    boolean likely = holder.leastDemandM3s() < sleep.thresholdM3s();
    // A meter, or the power of a pump with its maker's curve, shows by itself that there is flow.
    boolean gauged =
        !Double.isNaN(estimator.meterM3s())
            || (power.whole() && fleet.count(m -> !m.pump().catalogued()) == 0);
    boolean awake = (phase == Phase.HOLDING || phase == Phase.TESTING) && fleet.running() > 0;
    boolean maySleep =
        mayPause && control.band() != null && estimator.holdsPressure() && couldWake();
    // A humped pump pulses at low flow anyway, and must not be eased to its peak.
    boolean humped = fleet.count(m -> m.running() && parts.humps().guards(m.pump())) > 0;
    still.update(stepS, live && awake && maySleep && !humped, likely, gauged);
  }

  private void enter(Phase next) {
    phase = next;
    phaseS = 0;
    slept |= next == Phase.ASLEEP;
    pausing = true;
    outrunM3s = next == Phase.ASLEEP ? outrunM3s : 0;
    flowless &= next != Phase.HOLDING;
    holder.reset();
  }

  /** With no start in hand, a drive that slept would leave the taps dry. */
  private boolean couldWake() {
    for (Motor motor : fleet.all()) {
      if (motor.inService()
          && motor.pump().hasDrive()
          && (motor.hasStartsLeft(1) || motor.pump().limits().hourlyGivesWay())) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Motor soleDrive() {
    return fleet.running() == 1 ? fleet.find(m -> m.running() && m.pump().hasDrive()) : null;
  }

  private Phase hold(double timeS, double stepS, Power power) {
    if (fleet.running() == 0 && estimator.chargeM3() >= aim.stopM3()) {
      return Phase.ASLEEP;
    }
    holder.hold(stepS, power, still.headShare());
    if (still.overStop() && mayPause && couldWake()) {
      fleet.stopAll();
      flowless = fleet.running() == 0;
      return flowless ? Phase.ASLEEP : Phase.HOLDING;
    }
    if (still.noFlow()) {
      Motor kept = fleet.find(m -> m.running() && m.pump().hasDrive());
      fleet.all().stream().filter(m -> !m.equals(kept)).forEach(Motor::stop);
      flowless = soleDrive() != null;
      return flowless ? Phase.BOOSTING : Phase.HOLDING;
    }
    // A surge limit rises with the pressure, so pumps that are held at it would drive that ever
    // higher.
    Motor driving =
        fleet.running() > 1 && estimator.chargeM3() >= aim.stopM3() && estimator.netM3s() > 0
            ? fleet.nextToStop(m -> parts.humps().guards(m.pump()))
            : null;
    if (driving != null) {
      driving.stop();
      return Phase.HOLDING;
    }
    if (fleet.running() == 1 && estimator.chargeM3() >= aim.stopM3() && holder.cannotGoLower()) {
      fleet.stopAll();
      outrunM3s = estimator.loadM3s();
      return fleet.running() == 0 ? Phase.ASLEEP : Phase.HOLDING;
    }
    Motor drive = soleDrive();
    boolean settled =
        phaseS > 3 * tuning.quickestS()
            && fleet.sinceSwitchS() > 3 * tuning.quickestS()
            && !holder.lacking();
    if (control.band() != null
        && mayPause
        && drive != null
        && !parts.humps().guards(drive.pump())
        && settled
        && still.headShare() == 1
        && sleep.wantsTest(timeS, stepS, holder.leastDemandM3s())) {
      return sleep.beginTest(drive) ? Phase.TESTING : Phase.BOOSTING;
    }
    return Phase.HOLDING;
  }

  private Phase test(double stepS) {
    return switch (sleep.test(Objects.requireNonNull(soleDrive()), stepS)) {
      case PENDING -> Phase.TESTING;
      case LOW -> Phase.BOOSTING;
      case NOT_LOW -> Phase.HOLDING;
    };
  }

  private Phase boost(double timeS, double stepS) {
    Motor drive = Objects.requireNonNull(soleDrive());
    // Water that is already on its way counts as arrived.
    double missingM3 =
        (aim.stopM3() - estimator.chargeM3()) / estimator.stiffness()
            - Math.max(0, estimator.netM3s()) * 2.5 * Tuning.FLOW_LAG_S;
    // It aims a little past stop, or it would only ever approach it.
    double pushM3s =
        Math.min(
            BOOST_FLOW * tuning.unitFlowM3s(),
            (missingM3 + 0.05 * tuning.bandM3() / estimator.stiffness())
                / (tuning.quickestS() / 2));
    double flowM3s = Math.max(0, estimator.loadM3s()) + pushM3s;
    double liftM = aim.liftM(aim.stop());
    double headM =
        Math.min(liftM, estimator.smoothLiftM()) + parts.model().frictionM(Math.max(0, flowM3s));
    sharing.chooseLanes(
        stepS,
        new Stager.Need(
            Math.max(0, flowM3s), 0, headM, estimator.netM3s() < 0.3 * pushM3s, missingM3 <= 0),
        null,
        1);
    sharing.deliver(flowM3s, headM, null, 1);
    boolean overdue =
        phaseS
            > drive.pump().rampS()
                + drive.pump().limits().minRunS()
                + 3 * tuning.crossingS()
                + 4 * tuning.quickestS();
    double sureM3s = estimator.loadM3s() - 3 * estimator.errorM3s();
    boolean busy =
        sureM3s > Math.max(2 * sleep.thresholdM3s(), (overdue ? 0 : 0.5) * tuning.unitFlowM3s());
    if (flowless
        ? holder.lacking()
        : busy || !sleep.affordable(timeS, Math.min(estimator.loadM3s(), sleep.thresholdM3s()))) {
      return Phase.HOLDING;
    }
    return (missingM3 <= 0
                || overdue
                || (flowless
                    && busy
                    && estimator.chargeM3() > aim.setM3() + 6 * estimator.noiseM3()))
            && drive.stop()
        ? Phase.ASLEEP
        : Phase.BOOSTING;
  }

  private Phase sleep(double timeS) {
    // A main that rings looks like a large demand in each swing, so then only start itself wakes.
    flowless &= phaseS < RINGING_S && estimator.chargeM3() > aim.startM3();
    double sureM3s = flowless ? 0 : Math.max(0, estimator.loadM3s() - 3 * estimator.errorM3s());
    boolean low = control.band() != null && mayPause && sureM3s < sleep.thresholdM3s();
    Motor drive = fleet.find(m -> m.inService() && m.pump().hasDrive());
    // A demand that a drive exceeds even at its least speed can only be met by pulsing.
    boolean pulsed =
        low
            || sureM3s < 1.1 * outrunM3s
            || (drive != null
                && sureM3s < parts.model().flowM3s(drive.pump(), drive.floor(), estimator.liftM()));
    // Before the first sleep, a value under the setpoint is no planned pause.
    pausing = pulsed && slept;
    double wakeM3 = pausing ? aim.startM3() : aim.setM3();
    double leadS =
        drive == null
            ? 0
            : drive.pump().rampS()
                    * Math.max(
                        0,
                        parts.model().speedFor(drive.pump(), 0, estimator.liftM())
                            - (drive.idling() ? drive.speed() : 0))
                + Tuning.FLOW_LAG_S;
    if (estimator.chargeM3() - estimator.stiffness() * sureM3s * leadS > wakeM3
        || estimator.chargeM3() > aim.stopM3() + tuning.bandM3()) {
      return Phase.ASLEEP;
    }
    if (low
        && slept
        && sleep.affordable(timeS, estimator.loadM3s())
        && fleet.start(holder.booster(sureM3s + 0.5 * tuning.unitFlowM3s()))) {
      sleep.confirmed();
      return Phase.BOOSTING;
    }
    return Phase.HOLDING;
  }

  private Decision explain() {
    Supplier<String> names = fleet.names();
    Supplier<String> demand = parts.demand();
    double setpoint = aim.setpoint();
    double stop = aim.stop();
    return switch (phase) {
      case HOLDING -> {
        Supplier<String> remark = holder.remark();
        yield Decision.because(
            () ->
                "Holding "
                    + parts.format(setpoint)
                    + " with "
                    + names.get()
                    + ", "
                    + demand.get()
                    + remark.get());
      }
      case TESTING ->
          Decision.because(
              () -> names.get() + " eases off to test whether demand is low enough to sleep");
      case BOOSTING -> {
        double stopS =
            Decision.timeS(
                aim.stopM3() - estimator.chargeM3(), estimator.stiffness() * estimator.netM3s());
        yield new Decision(
            () ->
                "Low demand: "
                    + names.get()
                    + " boosts to "
                    + parts.format(stop)
                    + " before sleeping",
            false,
            Double.NaN,
            stopS,
            null);
      }
      case ASLEEP -> {
        double wake = pausing ? aim.start() : aim.setpoint();
        double startS =
            fleet.nextStartS(
                Decision.timeS(
                    estimator.chargeM3() - parts.circuit().chargeM3(wake),
                    estimator.stiffness() * estimator.demandM3s()));
        yield new Decision(
            () ->
                "Asleep until "
                    + parts.format(wake)
                    + ", "
                    + demand.get()
                    + Decision.expect("start", startS),
            true,
            startS,
            Double.NaN,
            null);
      }
    };
  }
}
