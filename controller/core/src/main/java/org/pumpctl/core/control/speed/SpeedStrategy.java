package org.pumpctl.core.control.speed;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.control.identify.ModelIdentifier;
import org.pumpctl.core.control.stage.FlowRequest;
import org.pumpctl.core.control.stage.Stager;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;

/**
 * The state machine of speed mode. It holds a pressure or a level, and at low demand tests, boosts,
 * sleeps and wakes.
 */
public final class SpeedStrategy extends ControlBlock implements Strategy {

  /** How long a main may ring after the last valve has shut. */
  private static final double RINGING_S = 300;

  private enum Phase {
    HOLDING,
    TESTING,
    BOOSTING,
    ASLEEP
  }

  private final SetpointController controller;
  private final Stager stager;
  private final SleepRule sleep;
  private final NoFlowDetector noFlow;
  private Phase phase = Phase.ASLEEP;
  private boolean mayPause;
  private boolean slept;
  private boolean pausing;
  private double phaseS;

  /**
   * Whether this boost or pause began with no flow at all, so that the estimate of demand is not to
   * be trusted.
   */
  private boolean noFlowSleep;

  /**
   * The demand that was less than the last drive gives at its least speed, if that began this
   * pause.
   */
  private double belowLeastFlowM3s;

  public SpeedStrategy(ControlBlock owner, ModelIdentifier identifier) {
    super(owner);

    stager = new Stager(this, 0);
    controller = new SetpointController(this, stager);
    sleep = new SleepRule(this, identifier);
    noFlow = new NoFlowDetector(this);
  }

  @Override
  public @Nullable Request request(Scan scan) {
    if (control.mode() != Control.Mode.SPEED
        || control.measures(Measure.FLOW)
        || !observer.sensed()
        || group.cycle.forced()
        || !group.hasDrive()) {
      return null;
    }
    double stepS = scan.stepS();
    phaseS += stepS;
    mayPause = !scan.permit().keepTurning();
    observer.setDetuning(1, false);
    target.update(stepS);
    sleep.update(stepS);
    if (!scan.permit().ridingThrough()) {
      watchForNoFlow(stepS, !scan.permit().frozen() && !target.ramping());
    }
    // Protection or a stronger strategy may have started or stopped pumps since the last scan.
    if (phase == Phase.ASLEEP
        ? group.staged() > 0
        : phase != Phase.HOLDING && soleDrive() == null) {
      enter(Phase.HOLDING);
    }
    Request request =
        switch (phase) {
          case HOLDING -> hold(scan.timeS(), stepS);
          case TESTING -> test(stepS);
          case BOOSTING -> boost(scan.timeS(), stepS);
          case ASLEEP -> sleep(scan.timeS(), stepS);
        };
    return request.bumpless().because(this::explain);
  }

  private void watchForNoFlow(double stepS, boolean live) {
    boolean likely = controller.leastDemandM3s() < sleep.thresholdM3s();
    // A meter, or the power of a pump with its maker's curve, shows by itself that there is flow.
    boolean instrumented =
        observer.metered() || (observer.power().whole() && !group.any(m -> !m.pump().catalogued()));
    boolean awake = (phase == Phase.HOLDING || phase == Phase.TESTING) && group.staged() > 0;
    boolean maySleep = mayPause && target.hasBand() && observer.holdsPressure() && couldWake();
    // A humped pump pulses at low flow anyway, and must not be eased to its peak.
    boolean humped = group.any(m -> m.staged() && surgeLimiter.guards(m.pump()));
    noFlow.update(stepS, live && awake && maySleep && !humped, likely, instrumented);
  }

  private void enter(Phase next) {
    phase = next;
    phaseS = 0;
    slept |= next == Phase.ASLEEP;
    pausing = true;
    belowLeastFlowM3s = next == Phase.ASLEEP ? belowLeastFlowM3s : 0;
    noFlowSleep &= next != Phase.HOLDING;
    controller.reset();
  }

  /** With no start in hand, a drive that slept would leave the taps dry. */
  private boolean couldWake() {
    return group.any(
        m -> m.driveInService() && (m.hasStartsLeft(1) || m.pump().limits().hourlyGivesWay()));
  }

  private @Nullable Motor soleDrive() {
    return group.staged() == 1 ? group.find(Motor::regulating) : null;
  }

  /** Keeps one drive or none, and enters a phase if all other pumps may stop now. */
  private Request reduce(Request request, @Nullable Motor kept, Phase next) {
    if (!group.any(m -> m.staged() && !m.equals(kept) && !m.canStop())) {
      enter(next);
    }
    return request.pumps(kept == null ? 0 : 1).choosing(m -> !m.equals(kept));
  }

  private Request hold(double timeS, double stepS) {
    if (group.staged() == 0 && target.atStop()) {
      return reduce(Request.of(0), null, Phase.ASLEEP);
    }
    Request holding = controller.hold(stepS, noFlow.headShare());
    boolean overStop = noFlow.overStop() && mayPause && couldWake();
    if (overStop || noFlow.confirmed()) {
      Motor kept = overStop ? null : group.find(Motor::regulating);
      reduce(holding, kept, kept == null ? Phase.ASLEEP : Phase.BOOSTING);
      noFlowSleep = phase != Phase.HOLDING;
      return holding;
    }
    // A surge limit rises with the pressure, so pumps that are held at it would drive that ever
    // higher.
    Motor driving =
        group.staged() > 1 && target.atStop() && observer.netM3s() > 0
            ? group.nextToStop(m -> surgeLimiter.guards(m.pump()))
            : null;
    if (driving != null) {
      return holding.pumps(group.staged() - 1).choosing(driving::equals);
    }
    if (group.staged() == 1 && target.atStop() && controller.cannotGoLower()) {
      belowLeastFlowM3s = observer.loadM3s();
      return reduce(holding, null, Phase.ASLEEP);
    }
    Motor drive = soleDrive();
    // After three time constants, the loop has settled.
    boolean settled =
        phaseS > 3 * tuning.quickestS()
            && group.sinceSwitchS() > 3 * tuning.quickestS()
            && !controller.undershoot()
            && !target.ramping();
    if (target.hasBand()
        && mayPause
        && drive != null
        && !surgeLimiter.guards(drive.pump())
        && settled
        && holding.pumps() == 1
        && noFlow.headShare() == 1
        && sleep.wantsTest(timeS, stepS, controller.leastDemandM3s())) {
      enter(sleep.beginTest(drive) ? Phase.TESTING : Phase.BOOSTING);
    }
    return holding;
  }

  private Request test(double stepS) {
    SleepRule.TestResult result = sleep.test(Objects.requireNonNull(soleDrive()), stepS);
    if (result != SleepRule.TestResult.PENDING) {
      enter(result == SleepRule.TestResult.LOW ? Phase.BOOSTING : Phase.HOLDING);
    }
    return Request.of(1).at(speeds -> Arrays.fill(speeds, sleep.testSpeed));
  }

  /** What a boost has yet to store. Water that is already on its way counts as arrived. */
  private double missingM3() {
    return (target.stopM3() - observer.storedM3()) / observer.stiffness()
        - Math.max(0, observer.netM3s()) * 2.5 * Tuning.FLOW_LAG_S;
  }

  /** A boost aims a little past stop, or it would only ever approach it. */
  private double pushM3s() {
    return Math.min(
        SleepRule.BOOST_FLOW * unitM3s,
        (missingM3() + 0.05 * tuning.bandM3() / observer.stiffness()) / (tuning.quickestS() / 2));
  }

  private Request boosting(Request request, double stepS) {
    double flowM3s = Math.max(0, observer.loadM3s()) + pushM3s();
    double liftM = target.liftM(target.stop());
    double headM = Math.min(liftM, observer.smoothLiftM()) + model.frictionM(Math.max(0, flowM3s));
    FlowRequest need =
        new FlowRequest(
            Math.max(0, flowM3s), 0, headM, observer.netM3s() < 0.3 * pushM3s(), missingM3() <= 0);
    return request.at(speeds -> stager.deliverAlone(stepS, need, flowM3s, speeds));
  }

  private Request boost(double timeS, double stepS) {
    Motor drive = Objects.requireNonNull(soleDrive());
    Request request = boosting(Request.of(1), stepS);
    // A boost that takes three times as long as it should cannot reach stop.
    boolean overdue =
        phaseS
            > drive.pump().rampS()
                + drive.pump().limits().minRunS()
                + 3 * tuning.crossingS()
                + 4 * tuning.quickestS();
    double sureM3s = observer.loadM3s() - observer.marginM3s();
    // Twice the threshold gives hysteresis. In mid-boost the estimate is poor, so it takes half a
    // pump's flow.
    boolean busy = sureM3s > Math.max(2 * sleep.thresholdM3s(), (overdue ? 0 : 0.5) * unitM3s);
    if (noFlowSleep
        ? controller.undershoot()
        : busy || !sleep.affordable(timeS, Math.min(observer.loadM3s(), sleep.thresholdM3s()))) {
      enter(Phase.HOLDING);
      return request;
    }
    // A pump whose head ends short of stop has stored all that it can.
    boolean spent =
        drive.speed() > 0.995 * drive.pump().maxSpeed()
            && observer.netM3s() < 0.1 * pushM3s()
            && observer.storedM3() > target.setpointM3();
    boolean done =
        missingM3() <= 0
            || spent
            || overdue
            || (noFlowSleep
                && busy
                && observer.storedM3() > target.setpointM3() + 6 * observer.noiseM3());
    return done ? reduce(request, null, Phase.ASLEEP) : request;
  }

  private Request sleep(double timeS, double stepS) {
    // A main that rings looks like a large demand in each swing, so then only start itself wakes.
    noFlowSleep &= phaseS < RINGING_S && observer.storedM3() > target.startM3();
    double sureM3s = noFlowSleep ? 0 : Math.max(0, observer.loadM3s() - observer.marginM3s());
    boolean low = target.hasBand() && mayPause && sureM3s < sleep.thresholdM3s();
    Motor drive = group.find(Motor::driveInService);
    // A demand that a drive exceeds even at its least speed can only be met by pulsing.
    // The tenth is hysteresis.
    boolean pulsed =
        low
            || sureM3s < 1.1 * belowLeastFlowM3s
            || (drive != null
                && sureM3s < model.flowM3s(drive.pump(), drive.floor(), observer.liftM()));
    // Before the first sleep, a value under the setpoint is no planned pause.
    pausing = pulsed && slept;
    double leadS = drive == null ? 0 : leadS(drive);
    if (observer.storedM3() - observer.stiffness() * sureM3s * leadS > wakeM3()
        || observer.storedM3() > target.stopM3() + tuning.bandM3()) {
      return Request.of(0);
    }
    boolean boosts = low && slept && sleep.affordable(timeS, observer.loadM3s());
    FlowRequest need =
        new FlowRequest(sureM3s + 0.5 * unitM3s, 0, target.liftM(target.setpoint()), false, false);
    Motor booster = boosts ? stager.cheapestToStart(need, Motor::hasDrive) : null;
    if (group.mayStartNow(booster)) {
      sleep.confirmed();
      enter(Phase.BOOSTING);
      return boosting(group.switching(booster), stepS);
    }
    enter(Phase.HOLDING);
    return controller.hold(stepS, 1);
  }

  private double wakeM3() {
    return pausing ? target.startM3() : target.setpointM3();
  }

  /** The time from its start until a drive delivers. */
  private double leadS(Motor drive) {
    double opening = model.speedFor(drive.pump(), 0, observer.liftM());
    double toGo = Math.max(0, opening - (drive.idling() ? drive.speed() : 0));
    return drive.pump().rampS() * toGo + Tuning.FLOW_LAG_S;
  }

  private Decision explain() {
    RunningPumps pumps = group.runningPumps();
    Supplier<String> demand = text.demand();
    double storedM3 = observer.storedM3();
    return switch (phase) {
      case HOLDING -> stager.holding(demand);
      case TESTING ->
          Decision.because(
              () -> pumps.are("slowing down, to test whether demand is low enough to sleep"));
      case BOOSTING -> {
        double stop = target.stop();
        double stopS =
            Decision.timeS(target.stopM3() - storedM3, observer.stiffness() * observer.netM3s());
        Supplier<String> reason =
            () ->
                "Demand is low, so "
                    + pumps.are("boosting to ")
                    + text.value(stop)
                    + " before sleeping";
        yield new Decision(reason, false, Double.NaN, stopS, null);
      }
      case ASLEEP -> {
        double wake = pausing ? target.start() : target.setpoint();
        double dueS =
            Decision.timeS(storedM3 - wakeM3(), observer.stiffness() * observer.demandM3s());
        yield Decision.sleeping(() -> "Asleep until " + text.driftsTo(wake) + demand.get())
            .thenStart(group.nextStartS(dueS), null);
      }
    };
  }
}
