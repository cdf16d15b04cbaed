package org.pumpctl.core.protection.pump;

import java.util.List;
import java.util.Objects;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.signal.ChatterDetector;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;

/**
 * Reports a motor whose feedback shows that it does not do as it is told, or that has run too long.
 */
final class RunFeedbackMonitor extends ProtectionBlock {

  /**
   * A pump that did not start is tried again after this long, in which an overload relay can cool.
   */
  private static final double RETRY_S = 300;

  /** The alarm outlasts a rest by this, so that a failed retry does not raise it anew. */
  private static final double PROBATION_S = 600;

  private static final double HOUR_S = 3600;

  /**
   * How long a drive that keeps dropping out must answer to count as back, which spares its starts.
   */
  private static final double STEADY_S = 30;

  /** Below this speed, a drive that says it is running is stalled or held. */
  private static final double CREEPING = 0.05;

  private final Motor motor;
  private final Pump pump;

  /** Its mark counts the resets that have been tried. */
  private final Lockout tripped;

  private final Lockout lost;
  private final Lockout unstarted;
  private final Lockout unstopped;
  private final Lockout overrun;
  private final EvidenceCounter fault = new EvidenceCounter(0, 2);
  private final EvidenceCounter silent;
  private final ChatterDetector dropouts = new ChatterDetector(4, RETRY_S, 3);
  private final EvidenceCounter standing;
  private final EvidenceCounter runningOn;
  private boolean faulty;
  private boolean doubtful;
  private boolean resetsNow;
  private boolean resetAfterOutage;
  private boolean ran;
  private double waitedS;
  private double wellS;
  private double answeredS;

  RunFeedbackMonitor(ProtectionBlock owner, Motor motor, boolean chained) {
    super(owner);
    this.motor = motor;
    pump = motor.pump();
    boolean drive = pump.hasModbusDrive();
    double restS = Math.max(60, pump.limits().minRestS());
    tripped =
        annunciator.add(
            Precedence.TRIPPED,
            pump,
            drive
                ? "has tripped; a few resets are tried, and if they fail find the cause at the drive"
                : "has tripped; find the cause, and reset its "
                    + (pump.hasDrive() ? "drive" : "overload"),
            Lockout.Policy.STANDING);
    lost =
        annunciator.add(
            Precedence.OUT_OF_REACH,
            pump,
            drive
                ? "its drive does not answer; check the drive's supply and the bus cable"
                : (pump.hasDrive() ? "its drive's input" : "its relay")
                    + " does not answer, and may be stuck on or off; check the module's supply and the bus cable",
            Lockout.Policy.STANDING);
    // A pump that feeds one which stands has nowhere to deliver.
    unstarted =
        annunciator.add(
            chained ? Precedence.CHAIN_BROKEN : Precedence.NO_START,
            pump,
            "does not run when told to; check the mains, and its overload, isolator and local/remote switch",
            Lockout.Policy.retrying(
                chained ? List.of(30.0, 120.0, RETRY_S) : List.of(RETRY_S), PROBATION_S));
    unstopped =
        annunciator.add(
            Precedence.NO_STOP,
            pump,
            "runs although told to stop; isolate it, and look for a welded contactor or a switch left on hand",
            Lockout.Policy.STANDING);
    overrun =
        annunciator.add(
            Precedence.MAX_RUN,
            pump,
            "has run for longer than max_run; look for a leak, a stuck float or a worn pump",
            new Lockout.Policy(List.of(restS, restS), true, Double.POSITIVE_INFINITY, true));
    silent = new EvidenceCounter(faultResponses.driveLostS(), 0);
    standing = new EvidenceCounter(faultResponses.feedbackS(), 0);
    // A drive reports that it runs until its deceleration ends, which may be longer than its ramp
    // up.
    runningOn =
        new EvidenceCounter(
            faultResponses.feedbackS() + (pump.hasDrive() ? 5 + 2 * pump.rampS() : 0), 1);
  }

  void update(Inputs inputs) {
    Feedback given = inputs.feedback(pump);
    Feedback feedback = Objects.requireNonNullElse(given, Feedback.NOTHING);
    boolean mute = feedback.lost() || (given == null && pump.hasModbusDrive());
    // A trip does not pass because the drive falls silent.
    faulty = mute ? faulty : feedback.fault();
    doubtful = mute || faulty;
    answeredS = silent.update(model.stepS(), mute) ? 0 : answeredS + model.stepS();
    boolean flaky = dropouts.update(model.stepS(), silent.tripped());
    lost.follow(silent.tripped() || (flaky && answeredS < STEADY_S), feedback.cause());
    watchTrip(feedback, mute, Order.resets(inputs.orders(), pump));
    watchRunFeedback(feedback);
    watchRunTime();
  }

  /**
   * Takes the place of {@link #update} while the pump has no mains, or is not in auto. It is then
   * not blamed for anything new.
   *
   * @param mainsBack whether it only waits out the delay, in which a drive is reset once from its
   *     undervoltage trip
   */
  void suspend(Inputs inputs, boolean mainsBack) {
    Feedback feedback = inputs.feedback(pump);
    resetsNow =
        mainsBack
            && !resetAfterOutage
            && pump.hasModbusDrive()
            && feedback != null
            && feedback.fault()
            && !tripped.inForce();
    resetAfterOutage = mainsBack && (resetAfterOutage || resetsNow);
    silent.set(false);
    standing.set(false);
    runningOn.set(false);
    dropouts.clear();
    lost.reset();
    unstarted.reset();
    unstopped.reset();
    ran = false;
  }

  private void watchTrip(Feedback feedback, boolean mute, boolean resetAsked) {
    boolean stands = fault.update(model.stepS(), faulty);
    List<Double> restsS = faultResponses.resetRestsS();
    wellS = stands ? 0 : wellS + model.stepS();
    waitedS = stands && !mute ? waitedS + model.stepS() : 0;
    int tried = resetAsked || wellS > HOUR_S ? 0 : (int) tripped.mark();
    boolean due = tried < restsS.size() && waitedS >= restsS.get(tried);
    resetsNow = pump.hasModbusDrive() && faulty && !mute && (due || resetAsked);
    waitedS = resetsNow ? 0 : waitedS;
    tripped.setMark(tried + (resetsNow ? 1 : 0));
    if (stands && !lost.inForce()) {
      tripped.hold(feedback.cause());
      if (pump.hasModbusDrive() && tried >= restsS.size() && waitedS > STEADY_S) {
        tripped.latch();
      }
    } else if (!mute && !faulty) {
      // A reset at the drive itself does as well as one from here.
      tripped.reset();
    } else if (lost.inForce()) {
      tripped.clear();
    }
  }

  private void watchRunFeedback(Feedback feedback) {
    boolean creeping =
        pump.hasDrive()
            && feedback.speed() < Math.min(CREEPING, motor.command() / 2)
            && motor.starts.sincePowerS() > pump.rampS() / 2;
    Boolean confirmed = motor.account.confirmed(feedback);
    boolean still = Objects.equals(confirmed, false) || creeping;
    boolean turning = Objects.equals(confirmed, true) && !creeping;
    if (!motor.powered() || faulty) {
      standing.set(false);
    } else if (standing.update(model.stepS(), still || turning ? 0 : Double.NaN, still)) {
      unstarted.strike(feedback.cause());
    } else if (turning
        && (unstarted.inForce() || motor.starts.sincePowerS() > faultResponses.feedbackS())) {
      unstarted.clear();
    }
    unstopped.follow(
        runningOn.update(
            model.stepS(),
            motor.powered() && runningOn.tripped() ? Double.NaN : 0,
            !motor.powered() && turning));
  }

  private void watchRunTime() {
    if (motor.energised()
        && motor.sinceSwitchS() >= pump.limits().maxRunS()
        && !overrun.inForce()) {
      overrun.strike(Text.duration(pump.limits().maxRunS()));
    } else if (ran && !motor.energised() && !overrun.inForce()) {
      overrun.clear();
    }
    ran = motor.energised();
  }

  /** A running pump rides through one doubtful scan, but no pump is started on one. */
  boolean inDoubt() {
    return doubtful;
  }

  boolean resetsNow() {
    return resetsNow;
  }
}
