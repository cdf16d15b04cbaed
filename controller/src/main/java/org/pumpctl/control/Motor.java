package org.pumpctl.control;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Feedback;
import org.pumpctl.station.Motion;
import org.pumpctl.station.Order;
import org.pumpctl.station.Permit;
import org.pumpctl.station.Pump;
import org.pumpctl.station.SkipBands;
import org.pumpctl.station.Text;

/** One pump's command, history and start limits. Nothing starts a pump except through here. */
public final class Motor implements Motion {
  /** The time in which an unloading valve moves, and the shortest pulse that it is given. */
  private static final double VALVE_S = 0.5;

  private static final double SHORTEST_S = 2;

  /** Who decides when it runs. */
  public enum Mode {
    AUTO("auto"),
    HAND("hand"),
    OFF("off");

    private final String word;

    Mode(String word) {
      this.word = word;
    }

    public String word() {
      return word;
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
  private final StartRecord starts;
  private final StartAttempt attempt;

  /** The motors whose limits bind this one, if it stands for a chain of them. */
  private final List<Motor> links;

  private double runS;
  private double nowS;
  private double switchedS = Double.NEGATIVE_INFINITY;
  private double poweredS = Double.NEGATIVE_INFINITY;
  private double ranUntilS;
  private boolean begun;
  private boolean running;

  /** Runs by hand or on trial, where the regulators neither count nor command it. */
  private boolean aside;

  private boolean wantedAside;

  /** Turns without pumping. To the regulators it stands, and is ready at once. */
  private boolean idling;

  private boolean mayCoast;
  private double loaded = 1;
  private double lowest;
  private double opening;
  private Mode mode = Mode.AUTO;
  private double handSpeed;
  private double handEndsS;
  private double leastSpeed;
  private double mostSpeed = Double.POSITIVE_INFINITY;
  private boolean inService = true;
  private boolean needed;
  private boolean avoided;

  /** It waits for another pump to start first, or to stop first. */
  private boolean yieldsStart;

  private boolean yieldsStop;
  private boolean worn;
  private boolean retried;
  private double command;
  private double speed;

  Motor(Pump pump, List<Motor> links, double feedbackS) {
    attempt = new StartAttempt(feedbackS);
    this.pump = pump;
    this.links = links;
    starts = new StartRecord(pump.limits());
  }

  public Memory memory() {
    // A start that is not confirmed yet must not be lost with a crash.
    List<Double> agoS = new ArrayList<>(starts.agoS(nowS));
    if (attempt.undecided()) {
      agoS.add(0.0);
    }
    return new Memory(
        starts.count() + (attempt.undecided() ? 1 : 0),
        runS,
        agoS,
        powered() ? 0 : sincePowerS(),
        idleS(),
        mode,
        handSpeed,
        handLeftS());
  }

  /** Before the first scan, whose time is not yet known, times count from zero. */
  public void recall(Memory memory) {
    starts.recall(memory.starts(), memory.startsAgoS());
    runS = memory.runS();
    switchedS = -memory.restedS();
    poweredS = switchedS;
    ranUntilS = -memory.idleS();
    mode = memory.mode();
    handSpeed = memory.handSpeed();
    handEndsS = memory.handLeftS();
  }

  /** Takes it to have been running since its latest start. That is no new start. */
  void resumeRunning() {
    switchedS = starts.latestS();
    poweredS = switchedS;
    running = true;
    command = pump.maxSpeed();
    speed = command;
  }

  void inheritStarts(Motor old) {
    starts.inherit(old.starts);
  }

  public int startsInLastHour() {
    return starts.inLastHour(nowS);
  }

  private void begin(double timeS) {
    begun = true;
    starts.shift(timeS);
    poweredS += timeS;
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
    loaded = Math.max(0, Math.min(1, loaded + (unloaded() ? -stepS : stepS) / VALVE_S));
    if (powered() && !attempt.stalled()) {
      runS += stepS;
      ranUntilS = timeS;
    }
    mode = mode == Mode.HAND && timeS >= handEndsS ? Mode.AUTO : mode;
    Boolean turning = feedback == null ? null : feedback.running();
    if (attempt.update(stepS, powered(), turning)) {
      starts.add(nowS);
    }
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

  /** For a chain, whose speed follows from its links'. */
  void setTurning(double equivalent) {
    speed = equivalent;
  }

  void obey(Order order) {
    if (order instanceof Order.Hand hand && hand.pump().index() == pump.index()) {
      setMode(Mode.HAND, hand.speed(), hand.durationS());
    } else if (order instanceof Order.Off off && off.pump().index() == pump.index()) {
      setMode(Mode.OFF, 0, 0);
    } else if (order instanceof Order.Auto auto && auto.pump().index() == pump.index()) {
      setMode(Mode.AUTO, 0, 0);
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
        mode == Mode.HAND || tried || (wasTried && sincePowerS() < pump.limits().minRunS());
    avoided = (permit.avoided() & pump.bit()) != 0;
    // One that waits for the mains would start with it, whatever its limit says by then.
    boolean spent = attempt.stalled() && nowS < startLimitEndsS(1, needed);
    if (powered() && (!allowed || spent || (wasTried && !apart))) {
      switchOff();
    } else if (energised() || (idling && apart)) {
      switchedS = idling ? nowS : switchedS;
      idling = false;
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
    return wantedAside && !powered() && nowS >= earliestStartS();
  }

  private double asideSpeed() {
    return mode == Mode.HAND
        ? pump.fittings().skipBands().clear(withinLimits(handSpeed), handSpeed)
        : restrained(0);
  }

  private double restrained(double wanted) {
    double least = Math.max(leastSpeed, aside ? 0 : Math.max(lowest, opening));
    double allowed = withinLimits(Math.min(mostSpeed, Math.max(least, wanted)));
    // Within a skip band it stays on the side that it is on, unless a restraint forbids that side.
    return pump.fittings()
        .skipBands()
        .clear(
            allowed,
            allowed >= mostSpeed ? 0 : allowed <= least ? Double.POSITIVE_INFINITY : command);
  }

  private double withinLimits(double wanted) {
    return Math.max(pump.minSpeed(), Math.min(pump.maxSpeed(), wanted));
  }

  /** Whether it moves water that the regulators have no say in. */
  boolean stray() {
    return !running && (!inService || avoided) && speed() > 0;
  }

  boolean worn() {
    return worn;
  }

  /** Whether it is held to be worn, and is to run all the same so as to be measured again. */
  boolean retried() {
    return retried;
  }

  void setWorn(boolean suspected, boolean onRetrial) {
    worn = suspected && !onRetrial;
    retried = suspected && onRetrial;
  }

  /** The least speed at which it may run just now. */
  double floor() {
    return floor(lowest);
  }

  /** The least speed that it may hold from a given one upwards. */
  double floor(double from) {
    return pump.fittings().skipBands().clear(withinLimits(from), Double.POSITIVE_INFINITY);
  }

  /**
   * Sets what the water allows on this scan.
   *
   * @param lowestSpeed under which it may not pump
   * @param openingSpeed which it needs for a moment, to open its check valve
   * @param coasts whether it may idle at its least speed, with no unloading valve
   */
  void setBounds(double lowestSpeed, double openingSpeed, boolean coasts) {
    lowest = lowestSpeed;
    opening = openingSpeed;
    mayCoast = coasts;
  }

  /** Whether a surge limit or a skip band holds its speed, so that the value must swing. */
  boolean pinned() {
    SkipBands bands = pump.fittings().skipBands();
    int lane = bands.lane(command);
    return atSurgeLimit()
        || (running && (command == bands.top(lane) || command == bands.bottom(lane)));
  }

  boolean atSurgeLimit() {
    return running && lowest > 0 && command <= floor();
  }

  boolean mayIdle() {
    return mayCoast || pump.fittings().unloader() != null;
  }

  boolean idling() {
    return idling;
  }

  boolean unloaded() {
    return idling && pump.fittings().unloader() != null;
  }

  boolean inService() {
    return inService;
  }

  /** Whether it could start if no other pump went first. */
  boolean ready() {
    return inService && !running && nowS >= earliestStartS();
  }

  boolean canStart() {
    return ready() && !yieldsStart;
  }

  boolean canStop() {
    return running
        && !yieldsStop
        && (hasRunEnough()
            || attempt.stalled()
            || mayCoast
            || (mayIdle() && sinceSwitchS() >= SHORTEST_S + pump.rampS()));
  }

  private boolean hasRunEnough() {
    return sincePowerS() >= pump.limits().minRunS();
  }

  /** Starts at full speed, if the limits allow. */
  boolean start() {
    if (!canStart() && !readyAside()) {
      return false;
    }
    if (!idling) {
      if (attempt.begin()) {
        starts.add(nowS);
      }
      poweredS = nowS;
    }
    idling = false;
    aside = wantedAside;
    running = !aside;
    switchedS = nowS;
    command = aside ? asideSpeed() : restrained(pump.maxSpeed());
    return true;
  }

  /** Ceases to pump, if it may. One that can idle does so, until the {@link Idler} stops it. */
  boolean stop() {
    if (!canStop()) {
      return false;
    }
    if (mayIdle() && !attempt.stalled()) {
      running = false;
      idling = true;
      switchedS = nowS;
      command = pump.minSpeed();
    } else {
      switchOff();
    }
    return true;
  }

  /** Stops an idling motor, if its minimum run is over. */
  void endIdling() {
    if (idling && hasRunEnough()) {
      switchOff();
    }
  }

  /** Stops at once, whatever its minimum run. */
  void switchOff() {
    if (attempt.end()) {
      starts.add(nowS);
    }
    switchedS = idling ? switchedS : nowS;
    poweredS = nowS;
    running = false;
    aside = false;
    idling = false;
    command = 0;
  }

  void setSpeed(double wanted) {
    if (running && !Double.isNaN(wanted)) {
      command = restrained(wanted);
    }
  }

  /** When it could pump again if it ceased now. Idling needs no start, and no rest. */
  double earliestStartS() {
    return idling || (running && mayIdle()) ? nowS : restartS(1);
  }

  /** When its motor could start again if it stopped now, with so many starts allowed. */
  double restartS(int count) {
    return Math.max(restEndsS(), startLimitEndsS(count, needed));
  }

  /** Null unless it stands, and its limits keep it so. */
  public @Nullable Wait resting() {
    return powered() || nowS >= earliestStartS() ? null : waiting();
  }

  boolean heldByStartLimit() {
    return startLimitEndsS(1, needed) > Math.max(nowS, restEndsS());
  }

  Wait waiting() {
    String cause = heldByStartLimit() ? "start limit" : "minimum rest";
    return new Wait(pump.name(), earliestStartS() - nowS, cause);
  }

  /** Whether the limits would let it begin to pump so many more times just now. */
  boolean hasStartsLeft(int count) {
    return idling || (running && mayIdle()) || nowS >= startLimitEndsS(count, false);
  }

  /** Whether the limits would let its motor start once more just now. */
  boolean hasStartInHand() {
    return nowS >= startLimitEndsS(1, false);
  }

  @Override
  public boolean hasSpareStart() {
    return nowS >= startLimitEndsS(2, false) && !runningShort();
  }

  boolean runningShort() {
    return links.isEmpty()
        ? starts.runningShort(nowS)
        : links.stream().anyMatch(Motor::runningShort);
  }

  /** The time since a start last passed a limit that gives way. */
  double sincePassedS() {
    return links.isEmpty() ? nowS - starts.passedS() : links.get(0).sincePassedS();
  }

  /** Says whether water is short just now, which a limit that gives way yields to. */
  void setNeeded(boolean now) {
    needed = now;
    links.forEach(link -> link.setNeeded(now));
  }

  /** Whether protection suspects it, so that other pumps go first. */
  boolean avoided() {
    return avoided;
  }

  void setYielding(boolean start, boolean stop) {
    yieldsStart = start;
    yieldsStop = stop;
  }

  StartAttempt attempt() {
    return attempt;
  }

  private double restEndsS() {
    double endsS = (powered() ? nowS : poweredS) + pump.limits().minRestS();
    for (int i = 0; i < links.size(); i++) {
      endsS = Math.max(endsS, links.get(i).restEndsS());
    }
    return endsS;
  }

  private double startLimitEndsS(int wanted, boolean urgent) {
    double endsS = links.isEmpty() ? starts.allowsS(wanted, urgent) : Double.NEGATIVE_INFINITY;
    for (int i = 0; i < links.size(); i++) {
      endsS = Math.max(endsS, links.get(i).startLimitEndsS(wanted, urgent));
    }
    return endsS;
  }

  /** Run time, with each start counted as the share of an hour that the start limit gives it. */
  double wearS() {
    return runS + starts.count() * StartRecord.HOUR_S / pump.limits().perHour();
  }

  @Override
  public double sinceSwitchS() {
    return nowS - switchedS;
  }

  @Override
  public double idleS() {
    return !links.isEmpty() ? links.get(0).idleS() : powered() ? 0 : nowS - ranUntilS;
  }

  @Override
  public double restartInS() {
    return idling ? 0 : Math.max(0, restartS(1) - nowS);
  }

  @Override
  public double speed() {
    return speed * loaded;
  }

  /** The rotor's speed, whether it pumps or not. */
  double rotorSpeed() {
    return speed;
  }

  @Override
  public boolean powered() {
    return energised() || idling;
  }

  @Override
  public double sincePowerS() {
    return nowS - poweredS;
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
    return starts.count();
  }

  public double runS() {
    return runS;
  }
}
