package org.pumpctl.control;

import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Feedback;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Text;

/** One pump's command, history and start limits. Nothing starts a pump except through here. */
public final class Motor {
  private static final double HOUR_S = 3600;
  private static final double DAY_S = 86_400;

  /** Keeps a start out of a window that an observer counts with both of its ends. */
  private static final double WINDOW_MARGIN_S = 1e-3;

  /** Why a pump cannot start yet. */
  record Wait(String pump, double seconds, String cause) {
    @Override
    public String toString() {
      return pump + " rests for " + Text.duration(Math.ceil(seconds)) + " more: " + cause;
    }
  }

  private final Pump pump;
  private final double[] recentStartsS;
  private int starts;
  private double runS;
  private double nowS;
  private double switchedS = Double.NEGATIVE_INFINITY;
  private boolean running;
  private boolean inService = true;
  private double command;
  private double speed;

  Motor(Pump pump) {
    this.pump = pump;
    recentStartsS = new double[Math.max(pump.limits().perHour(), pump.limits().perDay())];
  }

  /** Moves on to a new scan. Without feedback, the speed is taken to follow the ramp. */
  void advance(double timeS, double stepS, @Nullable Feedback feedback) {
    nowS = timeS;
    if (running) {
      runS += stepS;
    }
    Boolean turning = feedback == null ? null : feedback.running();
    double target = command;
    if (turning != null && !pump.hasDrive()) {
      target = turning ? 1 : 0;
    }
    double reach = stepS / pump.rampS();
    speed += Math.max(-reach, Math.min(reach, target - speed));
    if (feedback != null && pump.hasDrive() && !Double.isNaN(feedback.speed())) {
      speed = Math.max(0, Math.min(2, feedback.speed()));
    }
  }

  /** Protection outranks the minimum run, so a pump taken out of service stops at once. */
  void setInService(boolean inService) {
    this.inService = inService;
    if (running && !inService) {
      switchOff();
    }
  }

  boolean inService() {
    return inService;
  }

  boolean canStart() {
    return inService && !running && nowS >= earliestStartS();
  }

  boolean canStop() {
    return running && sinceSwitchS() >= pump.limits().minRunS();
  }

  /** Starts at full speed, if the limits allow. */
  boolean start() {
    if (!canStart()) {
      return false;
    }
    recentStartsS[starts++ % recentStartsS.length] = nowS;
    running = true;
    switchedS = nowS;
    command = pump.maxSpeed();
    return true;
  }

  /** Stops, if the minimum run is over. */
  boolean stop() {
    if (!canStop()) {
      return false;
    }
    switchOff();
    return true;
  }

  private void switchOff() {
    running = false;
    switchedS = nowS;
    command = 0;
  }

  void setSpeed(double wanted) {
    if (running && !Double.isNaN(wanted)) {
      command = Math.max(pump.minSpeed(), Math.min(pump.maxSpeed(), wanted));
    }
  }

  /** For a running pump, when it could start again if it stopped now. */
  double earliestStartS() {
    return Math.max(restEndsS(), startLimitEndsS(1));
  }

  Wait waiting() {
    String cause = startLimitEndsS(1) > restEndsS() ? "start limit" : "minimum rest";
    return new Wait(pump.name(), earliestStartS() - nowS, cause);
  }

  /** Whether the limits would let it start so many more times just now. */
  boolean hasStartsLeft(int count) {
    return nowS >= startLimitEndsS(count);
  }

  private double restEndsS() {
    return (running ? nowS : switchedS) + pump.limits().minRestS();
  }

  private double startLimitEndsS(int wanted) {
    Pump.StartLimits limits = pump.limits();
    double hourly = windowEndsS(limits.perHour(), wanted, HOUR_S);
    return limits.perDay() > 0
        ? Math.max(hourly, windowEndsS(limits.perDay(), wanted, DAY_S))
        : hourly;
  }

  private double windowEndsS(int limit, int wanted, double windowS) {
    int back = Math.max(1, limit - wanted + 1);
    return starts < back
        ? Double.NEGATIVE_INFINITY
        : recentStartsS[(starts - back) % recentStartsS.length] + windowS + WINDOW_MARGIN_S;
  }

  /** Run time, with each start counted as the share of an hour that the start limit gives it. */
  double wearS() {
    return runS + starts * HOUR_S / pump.limits().perHour();
  }

  double sinceSwitchS() {
    return nowS - switchedS;
  }

  /** The speed at which it really turns, as far as is known. */
  double speed() {
    return speed;
  }

  public Pump pump() {
    return pump;
  }

  public boolean running() {
    return running;
  }

  /** The commanded fraction of rated speed; 0 when stopped. */
  public double command() {
    return command;
  }

  public int starts() {
    return starts;
  }

  public double runS() {
    return runS;
  }
}
