package org.pumpctl.protection;

import java.util.List;
import java.util.Objects;
import org.pumpctl.station.Debouncer;
import org.pumpctl.station.Feedback;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Motion;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Responses;
import org.pumpctl.station.Text;

/** Takes one pump out of service while its feedback shows that it does not do as it is told. */
final class PumpWatch {
  private static final double RETRY_S = 300;
  private static final double PROBATION_S = 600;
  private static final double HOUR_S = 3600;

  /** Below this speed, a drive that says it is running is stalled or held. */
  private static final double CREEPING = 0.05;

  private final Scene scene;
  private final Motion motor;
  private final Pump pump;
  private final Lockout tripped;
  private final Lockout lost;
  private final Lockout unstarted;
  private final Lockout unstopped;
  private final Lockout overrun;
  private final Debouncer fault = new Debouncer(0, 2);
  private final Debouncer silent;
  private final Debouncer standing;
  private final Debouncer runningOn;
  private boolean faulty;
  private boolean doubtful;
  private boolean resetAsked;
  private boolean resetsNow;
  private boolean ran;
  private double waitedS;
  private double wellS;

  PumpWatch(Scene scene, Motion motor) {
    this.scene = scene;
    this.motor = motor;
    pump = motor.pump();
    Responses responses = scene.responses;
    boolean drive = pump.hasDrive();
    tripped =
        Lockout.standing(
            alarm(
                Alarm.Code.DRIVE_FAULT,
                drive
                    ? "has tripped; a few resets are tried, and if they fail find the cause at the drive"
                    : "has tripped; find the cause, and reset its overload"));
    lost =
        Lockout.standing(
            alarm(
                Alarm.Code.DRIVE_LOST,
                drive
                    ? "its drive is out of reach; check the drive's supply and the bus cable"
                    : "its relay is out of reach, and may be stuck as it was; check the module's supply and the bus cable"));
    unstarted =
        new Lockout(
            alarm(
                Alarm.Code.NO_START,
                "does not run when told to; check its overload, isolator and local/remote switch"),
            List.of(RETRY_S),
            false,
            PROBATION_S);
    unstopped =
        Lockout.standing(
            alarm(
                Alarm.Code.NO_STOP,
                "runs although told to stop; isolate it, and look for a welded contactor or a switch left on hand"));
    double restS = Math.max(60, pump.limits().minRestS());
    overrun =
        new Lockout(
            alarm(
                Alarm.Code.MAX_RUN,
                "has run for longer than max_run; look for a leak, a stuck float or a worn pump"),
            List.of(restS, restS),
            true,
            Double.POSITIVE_INFINITY);
    silent = Debouncer.ofDropouts(responses.driveLostS(), 0);
    standing = new Debouncer(responses.feedbackS(), 0);
    runningOn = new Debouncer(responses.feedbackS() + (drive ? 5 + 2 * pump.rampS() : 0), 1);
  }

  private Alarm alarm(Alarm.Code code, String message) {
    return new Alarm(code, pump.name(), message);
  }

  List<Lockout> lockouts() {
    return List.of(tripped, lost, unstarted, unstopped, overrun);
  }

  void update(Inputs inputs) {
    Feedback given = inputs.feedback(pump);
    Feedback feedback = Objects.requireNonNullElse(given, Feedback.NOTHING);
    boolean mute = feedback.lost() || (given == null && pump.hasDrive());
    // A trip does not pass because the drive falls silent.
    faulty = mute ? faulty : feedback.fault();
    doubtful = mute || faulty;
    follow(lost, silent.update(scene.timeS(), mute), feedback);
    watchTrip(feedback, mute);
    watchObedience(feedback);
    watchRunTime();
  }

  private static void follow(Lockout lockout, boolean stands, Feedback feedback) {
    if (stands) {
      lockout.hold(feedback.cause());
    } else {
      lockout.forgive();
    }
  }

  /** The alarm's mark counts the resets that have been tried. */
  private void watchTrip(Feedback feedback, boolean mute) {
    boolean stands = fault.update(scene.timeS(), faulty);
    List<Double> restsS = scene.responses.resetRestsS();
    wellS = stands ? 0 : wellS + scene.stepS();
    waitedS = stands && !mute ? waitedS + scene.stepS() : 0;
    int tried = resetAsked || wellS > HOUR_S ? 0 : (int) tripped.mark();
    boolean due = tried < restsS.size() && waitedS >= restsS.get(tried);
    resetsNow = pump.hasDrive() && faulty && !mute && (due || resetAsked);
    resetAsked = false;
    waitedS = resetsNow ? 0 : waitedS;
    tripped.setMark(tried + (resetsNow ? 1 : 0));
    if (stands && !lost.blocks()) {
      tripped.hold(feedback.cause());
      if (pump.hasDrive() && tried >= restsS.size() && waitedS > PROBATION_S / 20) {
        tripped.latch();
      }
    } else if (!mute && !faulty) {
      // A reset at the drive itself does as well as one from here.
      tripped.reset();
    } else if (lost.blocks()) {
      tripped.forgive();
    }
  }

  private void watchObedience(Feedback feedback) {
    boolean creeping =
        pump.hasDrive()
            && feedback.speed() < Math.min(CREEPING, motor.command() / 2)
            && motor.sincePowerS() > pump.rampS() / 2;
    boolean still = Objects.equals(feedback.running(), false) || creeping;
    boolean turning = Objects.equals(feedback.running(), true) && !creeping;
    if (standing.update(scene.timeS(), motor.powered() && still && !faulty)
        && !unstarted.blocks()) {
      unstarted.strike(feedback.cause());
    } else if (motor.powered() && turning && motor.sincePowerS() > scene.responses.feedbackS()) {
      unstarted.forgive();
    }
    follow(
        unstopped, runningOn.update(scene.timeS(), !motor.powered() && turning), Feedback.NOTHING);
  }

  private void watchRunTime() {
    if (motor.energised()
        && motor.sinceSwitchS() + scene.stepS() >= pump.limits().maxRunS()
        && !overrun.blocks()) {
      overrun.strike(Text.duration(pump.limits().maxRunS()));
    } else if (ran && !motor.energised() && !overrun.blocks()) {
      overrun.forgive();
    }
    ran = motor.energised();
  }

  /** A running pump rides through one doubtful scan, but no pump is started on one. */
  boolean inDoubt() {
    return doubtful;
  }

  void askReset() {
    resetAsked = true;
  }

  boolean resetsNow() {
    return resetsNow;
  }
}
