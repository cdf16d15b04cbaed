package org.pumpctl.core.control;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.pump.SpeedLimits;
import org.pumpctl.core.control.pump.StartAttempt;
import org.pumpctl.core.control.pump.StartHistory;
import org.pumpctl.core.control.pump.StopGap;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.core.scan.PumpActivity;
import org.pumpctl.model.json.RecordJson.Decimals;
import org.pumpctl.model.json.RecordJson.IfNull;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;

/**
 * The motor control block of one pump: its command, its state and its start limits. Nothing starts
 * a pump except through here.
 */
public final class Motor implements PumpActivity {

  /** The time in which an unloading valve opens or shuts. */
  private static final double VALVE_S = 0.5;

  /** The shortest run between two spells of idling, so that an unloading valve does not chatter. */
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

  /** What the motor is doing. */
  private enum State {
    STOPPED,
    /** It pumps, and the regulators count and command it. */
    REGULATED,
    /** It turns without pumping. To the regulators it stands, and is ready at once. */
    IDLING,
    BY_HAND,
    /** It runs for a test, or was taken off hand, and stops once its minimum run is over. */
    ON_TEST
  }

  /** Who may start it on this scan. */
  private enum Assignment {
    NOBODY,
    REGULATORS,
    HAND_OR_TEST
  }

  /** What condition monitoring has found. */
  public enum Wear {
    SOUND,
    /** Other pumps go first. */
    WORN,
    /** It seems worn, and goes first for one run so as to be measured again. */
    ON_RETRIAL
  }

  /**
   * What outlives a restart, and is stored under these names. Times count back from, or forward to,
   * the moment of saving.
   *
   * @param startsAgoS the starts that a limit still counts, oldest first
   * @param restedS infinite for a pump that has never run
   */
  public record Memory(
      int starts,
      @Decimals(3) double runS,
      List<Double> startsAgoS,
      @IfNull(Double.POSITIVE_INFINITY) double restedS,
      @Decimals(0) double idleS,
      Mode mode,
      @Decimals(5) double handSpeed,
      @Decimals(3) double handLeftS) {}

  /** Why a pump cannot start yet. */
  public record Wait(String pump, double seconds, String cause) {
    @Override
    public String toString() {
      return pump + " rests for " + Text.duration(Math.ceil(seconds)) + " more: " + cause;
    }
  }

  private final Pump pump;
  private final StartHistory starts;
  private final StartAttempt attempt;
  private final SpeedLimits speedLimits;
  private final StopGap stopGap;

  /** The motors whose limits bind this one, if it stands for a chain of them. */
  private final List<Motor> links;

  private double runS;
  private double nowS;
  private double switchedS = Double.NEGATIVE_INFINITY;
  private double poweredS = Double.NEGATIVE_INFINITY;
  private double ranUntilS;
  private boolean begun;
  private State state = State.STOPPED;
  private Assignment assignment = Assignment.REGULATORS;
  private Wear wear = Wear.SOUND;
  private Mode mode = Mode.AUTO;
  private double handSpeed;
  private double handEndsS;

  /** 0 with its unloading valve open, and 1 with it shut. */
  private double loaded = 1;

  private boolean needed;
  private boolean avoided;

  /** It waits for another pump to start first, or to stop first. */
  private boolean yieldsStart;

  private boolean yieldsStop;
  private double command;
  private double speed;

  public Motor(Pump pump, List<Motor> links, double feedbackS, StopGap stopGap) {
    this.stopGap = stopGap;
    attempt = new StartAttempt(feedbackS);
    this.pump = pump;
    this.links = links;
    starts = new StartHistory(pump.limits());
    speedLimits = new SpeedLimits(pump);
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
  public void restore(Memory memory) {
    starts.restore(memory.starts(), memory.startsAgoS());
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
    state = State.REGULATED;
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
  public void advance(double timeS, double stepS, @Nullable Feedback feedback) {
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
    } else if (turning != null && !turning && !pump.hasModbusDrive()) {
      target = 0;
    }
    double rampStep = stepS / pump.rampS();
    speed += Math.max(-rampStep, Math.min(rampStep, target - speed));
    if (feedback != null && pump.hasDrive() && !Double.isNaN(feedback.speed())) {
      speed = Math.max(0, Math.min(2, feedback.speed()));
    }
  }

  /** For a chain, whose speed follows from its links'. */
  public void setTurning(double equivalent) {
    speed = equivalent;
  }

  public void apply(Order order) {
    if (order instanceof Order.Hand hand && hand.pump().index() == pump.index()) {
      setMode(Mode.HAND, hand.speed(), hand.durationS());
    } else if (order instanceof Order.Off off && off.pump().index() == pump.index()) {
      setMode(Mode.OFF, 0, 0);
    } else if (order instanceof Order.Auto auto && auto.pump().index() == pump.index()) {
      setMode(Mode.AUTO, 0, 0);
    }
  }

  public void setMode(Mode wanted, double speed, double durationS) {
    mode = wanted;
    handSpeed = speed;
    handEndsS = nowS + durationS;
    state = unregulatedRun() ? handOrTest() : state;
  }

  /**
   * Applies protection's permit and the technician's mode. Both outrank the minimum run, so a pump
   * that may not run stops at once. The regulators do not get a standby pump that is {@code
   * inReserve}.
   */
  public void follow(Permit permit, boolean inReserve) {
    boolean allowed =
        mode == Mode.HAND ? permit.allowsByHand(pump) : mode == Mode.AUTO && permit.allows(pump);
    boolean calledApart = mode == Mode.HAND || pump.equals(permit.override().tried());
    boolean apart = calledApart || (state == State.ON_TEST && !hasRunEnough());
    avoided = (permit.avoided() & pump.bit()) != 0;
    // A contactor that waits for the mains would close with it, whatever the start limit says then.
    boolean outOfStarts = attempt.stalled() && nowS < startLimitEndsS(1, needed);
    if (powered() && (!allowed || outOfStarts || (state == State.ON_TEST && !apart))) {
      switchOff();
    } else if (energised() || (idling() && apart)) {
      switchedS = idling() ? nowS : switchedS;
      state = apart ? handOrTest() : State.REGULATED;
    }
    handSpeed = mode == Mode.HAND ? handSpeed : 0;
    assignment =
        !allowed
            ? Assignment.NOBODY
            : calledApart
                ? Assignment.HAND_OR_TEST
                : apart || (inReserve && !running()) ? Assignment.NOBODY : Assignment.REGULATORS;
    speedLimits.follow(permit.override());
    command = energised() ? limited(command) : command;
  }

  private State handOrTest() {
    return mode == Mode.HAND ? State.BY_HAND : State.ON_TEST;
  }

  private boolean unregulatedRun() {
    return state == State.BY_HAND || state == State.ON_TEST;
  }

  private double limited(double wanted) {
    return switch (state) {
      case BY_HAND -> speedLimits.byHand(handSpeed);
      case ON_TEST -> speedLimits.onTest(command);
      case REGULATED, IDLING, STOPPED -> speedLimits.regulated(wanted, command);
    };
  }

  public SpeedLimits speedLimits() {
    return speedLimits;
  }

  /** Whether it waits to be started by hand or on trial, and its limits allow that. */
  public boolean readyForHandOrTest() {
    return assignment == Assignment.HAND_OR_TEST && !powered() && nowS >= earliestStartS();
  }

  /**
   * Whether it moves water that the regulators cannot command, as by hand or with a welded
   * contactor.
   */
  public boolean unregulated() {
    return !running() && (!inService() || avoided) && speed() > 0;
  }

  public Wear wear() {
    return wear;
  }

  public void setWear(Wear found) {
    wear = found;
  }

  /** The least speed at which it may run just now. */
  public double floor() {
    return speedLimits.floor();
  }

  /**
   * Whether a surge limit or a skip band holds its speed. The value then cycles, and that is no
   * ringing.
   */
  public boolean pinned() {
    return atSurgeLimit() || (running() && speedLimits.atSkipBand(command));
  }

  public boolean atSurgeLimit() {
    return running() && speedLimits.atSurgeLimit(command);
  }

  boolean mayIdle() {
    return speedLimits.mayCoast() || pump.options().unloader() != null;
  }

  public boolean idling() {
    return state == State.IDLING;
  }

  public boolean unloaded() {
    return idling() && pump.options().unloader() != null;
  }

  public boolean inService() {
    return assignment == Assignment.REGULATORS;
  }

  public boolean driveInService() {
    return inService() && pump.hasDrive();
  }

  /** Whether it could start if no other pump went first. */
  public boolean ready() {
    return inService() && !running() && nowS >= earliestStartS();
  }

  public boolean canStart() {
    return ready() && !yieldsStart;
  }

  public boolean canStop() {
    return running()
        && !yieldsStop
        && stopGap.over()
        && (hasRunEnough()
            || attempt.stalled()
            || speedLimits.mayCoast()
            || (mayIdle() && sinceSwitchS() >= SHORTEST_S + pump.rampS()));
  }

  private boolean hasRunEnough() {
    return sincePowerS() >= pump.limits().minRunS();
  }

  /** Starts at full speed, if the limits allow. */
  public boolean start() {
    if (!canStart() && !readyForHandOrTest()) {
      return false;
    }
    if (!idling()) {
      if (attempt.begin()) {
        starts.add(nowS);
      }
      poweredS = nowS;
    }
    state = assignment == Assignment.REGULATORS ? State.REGULATED : handOrTest();
    switchedS = nowS;
    command = limited(pump.maxSpeed());
    return true;
  }

  /** Ceases to pump, if it may. One that can idle does so, until the idling policy stops it. */
  public boolean stop() {
    if (!canStop()) {
      return false;
    }
    stopGap.begin();
    if (mayIdle() && !attempt.stalled()) {
      state = State.IDLING;
      switchedS = nowS;
      command = pump.minSpeed();
    } else {
      switchOff();
    }
    return true;
  }

  /** Stops an idling motor, if its minimum run is over. */
  public void endIdling() {
    if (idling() && hasRunEnough()) {
      switchOff();
    }
  }

  /** Stops at once, whatever its minimum run. */
  public void switchOff() {
    if (attempt.end()) {
      starts.add(nowS);
    }
    switchedS = idling() ? switchedS : nowS;
    poweredS = nowS;
    state = State.STOPPED;
    command = 0;
  }

  public void setSpeed(double wanted) {
    if (running() && !Double.isNaN(wanted)) {
      command = limited(wanted);
    }
  }

  /** When it could pump again if it ceased now. Idling needs no start, and no rest. */
  public double earliestStartS() {
    return idling() || (running() && mayIdle()) ? nowS : restartS(1);
  }

  /** When its motor could start again if it stopped now, with so many starts allowed. */
  public double restartS(int count) {
    return Math.max(restEndsS(), startLimitEndsS(count, needed));
  }

  /** Null unless it stands, and its limits keep it so. */
  public @Nullable Wait resting() {
    return powered() || nowS >= earliestStartS() ? null : waiting();
  }

  public boolean heldByStartLimit() {
    return startLimitEndsS(1, needed) > Math.max(nowS, restEndsS());
  }

  public Wait waiting() {
    String cause = heldByStartLimit() ? "start limit" : "minimum rest";
    return new Wait(pump.name(), earliestStartS() - nowS, cause);
  }

  /** Whether the limits would let it begin to pump so many more times just now. */
  public boolean hasStartsLeft(int count) {
    return idling() || (running() && mayIdle()) || nowS >= startLimitEndsS(count, false);
  }

  /** Whether the limits would let its motor start once more just now. */
  public boolean hasStartInHand() {
    return nowS >= startLimitEndsS(1, false);
  }

  @Override
  public boolean hasSpareStart() {
    return nowS >= startLimitEndsS(2, false) && !runningShort();
  }

  public boolean runningShort() {
    return links.isEmpty()
        ? starts.runningShort(nowS)
        : links.stream().anyMatch(Motor::runningShort);
  }

  /** The time since a start last passed a limit that gives way. */
  public double sincePassedS() {
    return links.isEmpty() ? nowS - starts.passedS() : links.get(0).sincePassedS();
  }

  /** Says whether water is short just now. A start limit that is only a default then gives way. */
  public void setNeeded(boolean now) {
    needed = now;
    links.forEach(link -> link.setNeeded(now));
  }

  /** Whether protection suspects it, so that other pumps go first. */
  public boolean avoided() {
    return avoided;
  }

  public void setYielding(boolean start, boolean stop) {
    yieldsStart = start;
    yieldsStop = stop;
  }

  public StartAttempt attempt() {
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

  /**
   * What rotation evens out: run time, with each start counted as the share of an hour that the
   * start limit gives it.
   */
  public double usageS() {
    return runS + starts.count() * StartHistory.HOUR_S / pump.limits().perHour();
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
    return idling() ? 0 : Math.max(0, restartS(1) - nowS);
  }

  @Override
  public double speed() {
    return speed * loaded;
  }

  /** The rotor's speed, whether it pumps or not. */
  public double rotorSpeed() {
    return speed;
  }

  @Override
  public boolean powered() {
    return energised() || idling();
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
  public boolean running() {
    return state == State.REGULATED;
  }

  /** Whether it runs for the regulators, and on a drive. */
  public boolean regulating() {
    return running() && pump.hasDrive();
  }

  @Override
  public boolean energised() {
    return running() || unregulatedRun();
  }

  @Override
  public boolean automatic() {
    return mode == Mode.AUTO;
  }

  @Override
  public boolean switchedOff() {
    return mode == Mode.OFF;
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
