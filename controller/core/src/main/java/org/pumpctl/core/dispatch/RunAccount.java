package org.pumpctl.core.dispatch;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Evidence;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.PumpAccount;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * The account of one pump: whether it runs, and whether it moves water, each by the best evidence.
 * That is its contact, its drive or its power, and the command only where none can be read. Starts
 * and hours go by it, so a run by hand counts and a try that closed no contactor does not.
 */
public final class RunAccount {
  /** What was last seen outlasts a gap of this long, unless the command changes. */
  private static final double GAP_S = 10;

  /** A contact that opens for less than this in mid-run has only bounced. */
  private static final double BOUNCE_S = 1;

  /** A power meter may take this long to follow the motor. */
  private static final double SLOW_METER_S = 60;

  /** A motor with no load still draws more than this share of its usual power at that speed. */
  private static final double UNLOADED = 0.1;

  /** A drive that stands, or a meter's offset, shows less than this share of the full power. */
  private static final double STANDING = 0.02;

  /** Stands in for the full power of a pump whose curve and nameplate give none. */
  private static final double SMALL_PUMP_W = 750;

  private final StartRules starts;
  private final Pump pump;
  private final double feedbackS;
  private final double runningW;
  double runS;
  double speed;
  private boolean told;
  private boolean running;
  private Evidence runningBy = Evidence.COMMAND;

  /** What the evidence of this scan says; null where there is none. */
  private @Nullable Boolean seen;

  private double heldS;
  private double disobeyedS;

  /** Whether the present start has been counted, and whether one waits for its evidence. */
  private boolean counted;

  private boolean pending;
  private boolean failed;
  private @Nullable Boolean moving;
  private @Nullable Evidence movingBy;

  /** A contact or a drive shows a start within {@code feedbackS}. */
  RunAccount(Pump pump, StartRules starts, double feedbackS) {
    this.pump = pump;
    this.feedbackS = feedbackS;
    this.starts = starts;
    double fullW = pump.powerW(1, pump.ratedFlowM3s(), 0);
    double slowest = pump.minSpeed();
    runningW =
        Math.max(STANDING, UNLOADED * slowest * slowest * slowest)
            * (fullW > 0 ? fullW : SMALL_PUMP_W);
  }

  /** Whether a sensor is the first evidence that a pump with no Modbus drive runs. */
  public static boolean restsOn(Pump pump, SensorSpec sensor) {
    Pump.Monitors monitors = pump.monitors();
    return !pump.hasModbusDrive()
        && sensor.equals(monitors.running() == null ? monitors.power() : monitors.running());
  }

  /** A run that is under way on the {@code first} scan is no new start. */
  void update(Inputs inputs, double stepS, boolean first) {
    read(inputs);
    disobeyedS = seen != null && seen != told ? disobeyedS + stepS : 0;
    heldS = seen() != null ? GAP_S : Math.max(0, heldS - stepS);
    boolean bounces = running && told && disobeyedS < BOUNCE_S;
    running = seen != null ? seen || bounces : heldS > 0 ? running : told;
    pending &= !running;
    failed = Objects.equals(seen, false) && (failed || stalled());
    if (running && !counted && !first) {
      starts.add();
    }
    counted = running;
    runS += running && (told || !first) ? stepS : 0;
    if (!running) {
      moving = null;
      movingBy = null;
    }
  }

  private void read(Inputs inputs) {
    Feedback feedback = inputs.feedback(pump);
    Boolean reported = feedback == null ? null : feedback.running();
    double powerW = inputs.value(pump.monitors().power());
    if (inputs.reads(pump.monitors().running())) {
      runningBy = Evidence.CONTACT;
      seen = inputs.active(pump.monitors().running());
    } else if (reported != null && pump.hasModbusDrive()) {
      runningBy = Evidence.DRIVE;
      seen = reported;
    } else if (!Double.isNaN(powerW)) {
      runningBy = Evidence.POWER;
      seen = powerW > runningW;
    } else {
      // A relay module shows only its own coil, so it can refute the command but prove no run.
      runningBy = Evidence.COMMAND;
      seen = Objects.equals(reported, false) ? reported : null;
    }
  }

  /** Without feedback, the speed is taken to follow the ramp. */
  void followSpeed(@Nullable Feedback feedback, double command, double stepS) {
    Boolean turning = confirmed(feedback);
    double target = command;
    if (turning != null && (!pump.hasDrive() || (!turning && !pump.hasModbusDrive()))) {
      target = turning ? 1 : 0;
    }
    double reach = stepS / pump.rampS();
    speed =
        feedback != null && pump.hasDrive() && !Double.isNaN(feedback.speed())
            ? Math.max(0, Math.min(2, feedback.speed()))
            : speed + Math.max(-reach, Math.min(reach, target - speed));
  }

  /** Whether it pumps or not. */
  public double rotorSpeed() {
    return speed;
  }

  /** Takes a new command. A start counts at once, unless evidence is there to confirm it. */
  void command(boolean run) {
    boolean stands = Objects.equals(seen, false);
    if (run ? !stands : undecided()) {
      starts.add();
    }
    told = run;
    pending = run && stands;
    running = seen == null ? run : seen;
    // A start that ended before its evidence came has been counted above.
    counted = !pending;
    disobeyedS = 0;
    heldS = 0;
  }

  /** Takes it to have been running since its latest start. */
  void resume() {
    speed = pump.maxSpeed();
    told = true;
    running = true;
    counted = true;
  }

  private boolean watched() {
    return pump.hasModbusDrive()
        || pump.monitors().running() != null
        || pump.monitors().power() != null;
  }

  private double delayS() {
    return runningBy == Evidence.POWER ? Math.max(feedbackS, SLOW_METER_S) : feedbackS;
  }

  public boolean running() {
    return running;
  }

  /** Not while its evidence is lost, as a chemical may be dosed on the strength of this. */
  public boolean surelyRunning() {
    return running && !Objects.equals(seen, false) && (!watched() || seen() != null || heldS > 0);
  }

  /** What its contact, its drive or its power shows; null where none of them can be read. */
  public @Nullable Boolean seen() {
    return runningBy == Evidence.COMMAND ? null : seen;
  }

  /**
   * What its starter reports, or else its power once a slow meter has had its time; null where
   * neither tells.
   */
  public @Nullable Boolean confirmed(@Nullable Feedback feedback) {
    if (runningBy == Evidence.POWER) {
      return (disobeyedS == 0 || disobeyedS >= delayS()) ? seen : null;
    }
    return feedback == null ? null : feedback.running();
  }

  /** Whether the motor may have started, although that is not confirmed yet. */
  boolean undecided() {
    return pending && !stalled();
  }

  /** Whether it is told to run, and has not for longer than its evidence takes. */
  public boolean stalled() {
    return told && disobeyedS >= delayS();
  }

  /** Whether it has been waiting to start for less than a time. */
  boolean waitingFor(double mostS) {
    return (pending || stalled()) && disobeyedS < Math.max(mostS, delayS());
  }

  /** Whether its last try failed. */
  public boolean failedToStart() {
    return failed;
  }

  /** Notes what a monitor has seen of the water in this run. */
  public void noteDelivery(boolean moves, Evidence by) {
    moving = running ? moves : null;
    movingBy = running ? by : null;
  }

  /** Whether it has been seen to move none. */
  public boolean movesNothing() {
    return Objects.equals(moving, false);
  }

  /**
   * Its power; NaN where that is not read, or is less than any turning motor takes, as from a meter
   * that lags or a drive that measures none.
   */
  public double powerW(Inputs inputs) {
    double powerW = inputs.powerW(pump);
    return powerW > (pump.monitors().power() == null ? 0 : runningW) ? powerW : Double.NaN;
  }

  public boolean movesWater() {
    return Objects.equals(moving, true);
  }

  /** For the state. In series, the water is judged for the {@code whole} chain. */
  public PumpAccount report(RunAccount whole) {
    return running
        ? new PumpAccount(true, runningBy, whole.moving, whole.movingBy)
        : new PumpAccount(false, runningBy, null, null);
  }

  public double runS() {
    return runS;
  }
}
