package org.pumpctl.control;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Feedback;
import org.pumpctl.station.Motion;
import org.pumpctl.station.Permit;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Text;

/** One pump's command, history and start limits. Nothing starts a pump except through here. */
public final class Motor implements Motion {
  private static final double HOUR_S = 3600;
  private static final double DAY_S = 86_400;

  /** Keeps a start out of a window that an observer counts with both of its ends. */
  private static final double WINDOW_MARGIN_S = 1e-3;

  /** More starts are kept than a low limit needs, for when it is raised again. */
  private static final int LEAST_KEPT = 32;

  /** Who decides when it runs. */
  public enum Mode {
    AUTO,
    HAND,
    OFF;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What outlives a restart. Times count back from, or forward to, the moment of saving.
   *
   * @param startsAgoS the starts that a limit still counts, oldest first
   * @param restedS infinite for a pump that has never run
   */
  public record Memory(
      int starts,
      double runS,
      List<Double> startsAgoS,
      double restedS,
      double idleS,
      Mode mode,
      double handSpeed,
      double handLeftS) {}

  /** Why a pump cannot start yet. */
  public record Wait(String pump, double seconds, String cause) {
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
  private double ranUntilS;
  private boolean begun;
  private boolean running;

  /** Runs by hand or on trial, where the regulators neither count nor command it. */
  private boolean aside;

  private boolean wantedAside;
  private Mode mode = Mode.AUTO;
  private double handSpeed;
  private double handEndsS;
  private double leastSpeed;
  private double mostSpeed = Double.POSITIVE_INFINITY;
  private boolean inService = true;
  private boolean worn;
  private double command;
  private double speed;

  Motor(Pump pump) {
    this.pump = pump;
    recentStartsS =
        new double[Math.max(LEAST_KEPT, Math.max(pump.limits().perHour(), pump.limits().perDay()))];
    Arrays.fill(recentStartsS, Double.NEGATIVE_INFINITY);
  }

  public Memory memory() {
    double windowS = pump.limits().perDay() > 0 ? DAY_S : HOUR_S;
    return new Memory(
        starts,
        runS,
        Arrays.stream(recentStartsS)
            .sorted()
            .map(atS -> nowS - atS)
            .filter(agoS -> agoS <= windowS + 1)
            .boxed()
            .toList(),
        energised() ? 0 : sinceSwitchS(),
        idleS(),
        mode,
        handSpeed,
        handLeftS());
  }

  /** Before the first scan, whose time is not yet known, times count from zero. */
  public void recall(Memory memory) {
    starts = memory.starts();
    runS = memory.runS();
    List<Double> agoS = memory.startsAgoS();
    for (int back = 1; back <= Math.min(agoS.size(), recentStartsS.length); back++) {
      recentStartsS[Math.floorMod(starts - back, recentStartsS.length)] =
          -agoS.get(agoS.size() - back);
    }
    switchedS = -memory.restedS();
    ranUntilS = -memory.idleS();
    mode = memory.mode();
    handSpeed = memory.handSpeed();
    handEndsS = memory.handLeftS();
  }

  /** Takes over the times of the starts, however many of them each of the two keeps. */
  void inheritStarts(Motor old) {
    for (int back = 1; back <= Math.min(old.recentStartsS.length, recentStartsS.length); back++) {
      recentStartsS[Math.floorMod(old.starts - back, recentStartsS.length)] = old.startS(back);
    }
  }

  /** The time of the latest start for 1, of the one before it for 2, and so on. */
  private double startS(int back) {
    return recentStartsS[Math.floorMod(starts - back, recentStartsS.length)];
  }

  public int startsInLastHour() {
    int count = 0;
    while (count < recentStartsS.length && nowS - startS(count + 1) <= HOUR_S) {
      count++;
    }
    return count;
  }

  private void begin(double timeS) {
    begun = true;
    Arrays.setAll(recentStartsS, i -> recentStartsS[i] + timeS);
    switchedS += timeS;
    ranUntilS += timeS;
    handEndsS += timeS;
  }

  /** Moves on to a new scan. Without feedback, the speed is taken to follow the ramp. */
  void advance(double timeS, double stepS, @Nullable Feedback feedback) {
    if (!begun) {
      begin(timeS);
    }
    nowS = timeS;
    if (energised()) {
      runS += stepS;
      ranUntilS = timeS;
    }
    mode = mode == Mode.HAND && timeS >= handEndsS ? Mode.AUTO : mode;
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

  void setMode(Mode wanted, double speed, double durationS) {
    mode = wanted;
    handSpeed = speed;
    handEndsS = nowS + durationS;
  }

  /**
   * Protection and the technician outrank the minimum run, so a pump that may not run stops at
   * once.
   */
  void follow(Permit permit) {
    Permit.Steer steer = permit.steer();
    boolean tried = pump.equals(steer.tried());
    boolean wasTried = aside && handSpeed == 0;
    boolean allowed =
        mode == Mode.HAND ? permit.allowsByHand(pump) : mode == Mode.AUTO && permit.allows(pump);
    boolean apart =
        mode == Mode.HAND || tried || (wasTried && sinceSwitchS() < pump.limits().minRunS());
    if (energised() && (!allowed || (wasTried && !apart))) {
      switchOff();
    } else if (energised()) {
      aside = apart;
      running = !apart;
    }
    handSpeed = mode == Mode.HAND ? handSpeed : 0;
    inService = allowed && !apart;
    wantedAside = allowed && (mode == Mode.HAND || tried);
    leastSpeed =
        steer.tried() == null || tried || Double.isInfinite(steer.leastSpeed())
            ? steer.leastSpeed()
            : 0;
    mostSpeed = steer.mostSpeed();
    if (energised()) {
      command = aside ? asideSpeed() : restrained(command);
    }
  }

  /** Whether it waits to be started by hand or on trial, and its limits allow that. */
  boolean readyAside() {
    return wantedAside && !energised() && nowS >= earliestStartS();
  }

  private double asideSpeed() {
    return mode == Mode.HAND ? withinLimits(handSpeed) : restrained(0);
  }

  private double restrained(double wanted) {
    return withinLimits(Math.min(mostSpeed, Math.max(leastSpeed, wanted)));
  }

  private double withinLimits(double wanted) {
    return Math.max(pump.minSpeed(), Math.min(pump.maxSpeed(), wanted));
  }

  /** Whether it moves water that the regulators have no say in. */
  boolean stray() {
    return !running && !inService && speed > 0;
  }

  boolean worn() {
    return worn;
  }

  void setWorn(boolean worn) {
    this.worn = worn;
  }

  /** The least speed at which it may run just now. */
  double floor() {
    return withinLimits(0);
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
    if (!canStart() && !readyAside()) {
      return false;
    }
    recentStartsS[starts++ % recentStartsS.length] = nowS;
    aside = wantedAside;
    running = !aside;
    switchedS = nowS;
    command = aside ? asideSpeed() : restrained(pump.maxSpeed());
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
    aside = false;
    switchedS = nowS;
    command = 0;
  }

  void setSpeed(double wanted) {
    if (running && !Double.isNaN(wanted)) {
      command = restrained(wanted);
    }
  }

  /** For a running pump, when it could start again if it stopped now. */
  double earliestStartS() {
    return Math.max(restEndsS(), startLimitEndsS(1));
  }

  /** Null unless it stands, and its limits keep it so. */
  public @Nullable Wait resting() {
    return energised() || nowS >= earliestStartS() ? null : waiting();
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
    return (energised() ? nowS : switchedS) + pump.limits().minRestS();
  }

  private double startLimitEndsS(int wanted) {
    Pump.StartLimits limits = pump.limits();
    double hourly = windowEndsS(limits.perHour(), wanted, HOUR_S);
    return limits.perDay() > 0
        ? Math.max(hourly, windowEndsS(limits.perDay(), wanted, DAY_S))
        : hourly;
  }

  private double windowEndsS(int limit, int wanted, double windowS) {
    return startS(Math.max(1, limit - wanted + 1)) + windowS + WINDOW_MARGIN_S;
  }

  /** Run time, with each start counted as the share of an hour that the start limit gives it. */
  double wearS() {
    return runS + starts * HOUR_S / pump.limits().perHour();
  }

  @Override
  public double sinceSwitchS() {
    return nowS - switchedS;
  }

  @Override
  public double idleS() {
    return energised() ? 0 : nowS - ranUntilS;
  }

  @Override
  public double restartInS() {
    return Math.max(0, earliestStartS() - nowS);
  }

  @Override
  public double speed() {
    return speed;
  }

  @Override
  public Pump pump() {
    return pump;
  }

  /** Whether it runs for the regulators. */
  boolean running() {
    return running;
  }

  @Override
  public boolean energised() {
    return running || aside;
  }

  @Override
  public boolean automatic() {
    return mode == Mode.AUTO;
  }

  public Mode mode() {
    return mode;
  }

  public double handLeftS() {
    return mode == Mode.HAND ? handEndsS - nowS : 0;
  }

  @Override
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
