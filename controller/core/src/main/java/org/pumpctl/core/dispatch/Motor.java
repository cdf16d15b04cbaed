package org.pumpctl.core.dispatch;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.station.Pump;

/**
 * The motor control block of one pump: its command, its {@link RunAccount} and its {@link
 * StartRules}. Only the {@link Dispatcher} can change the command.
 */
public final class Motor {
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

  /** What it is told to do. */
  enum State {
    STOPPED,
    /** It pumps for the strategies, which count it and set its speed. */
    STAGED,
    /** It turns without pumping. To the strategies it stands, and is ready at once. */
    IDLING,
    BY_HAND,
    /** It runs for a test, or was taken off hand, and stops once its minimum run is over. */
    ON_TEST
  }

  public final SpeedLimits speedLimits;
  public final StartRules starts;
  public final RunAccount account;
  private final Pump pump;

  /** The motors whose limits bind this one, if it stands for a chain of them. */
  private final List<Motor> links;

  private double nowS;
  private double switchedS = Double.NEGATIVE_INFINITY;

  private double ranUntilS;
  private boolean begun;
  private State state = State.STOPPED;
  private Wear wear = Wear.SOUND;
  private Mode mode = Mode.AUTO;
  double handSpeed;
  private double handEndsS;
  private boolean allowed = true;
  private boolean inReserve;
  private boolean avoided;
  private boolean tested;

  /** It waits for another pump to start first, or to stop first. */
  private boolean yieldsStart;

  private boolean yieldsStop;

  /** 0 with its unloading valve open, and 1 with it shut. */
  private double loaded = 1;

  private double command;

  Motor(Pump pump, List<Motor> links, double feedbackS) {
    this.pump = pump;
    this.links = links;
    starts = new StartRules(pump.limits(), links.stream().map(link -> link.starts).toList());
    account = new RunAccount(pump, starts, feedbackS);
    speedLimits = new SpeedLimits(pump);
  }

  /** Before the first scan, whose time is not yet known, times count from zero. */
  void restore(double restedS, double idleS) {
    switchedS = -restedS;
    starts.setPowered(false, restedS);
    ranUntilS = -idleS;
  }

  /** Takes it to have been running since its latest start. That is no new start. */
  void resume() {
    account.resume();
    switchedS = -starts.sinceLatestS();
    starts.setPowered(true, starts.sinceLatestS());
    state = State.STAGED;
    command = pump.maxSpeed();
  }

  void observe(Inputs inputs, double stepS) {
    nowS = inputs.timeS();
    starts.advance(nowS, !begun);
    account.update(inputs, stepS, !begun);
    if (!begun) {
      begun = true;
      switchedS += nowS;
      ranUntilS += nowS;
      handEndsS += nowS;
    }

    ranUntilS = account.running() ? nowS : ranUntilS;
    loaded = Math.max(0, Math.min(1, loaded + (unloaded() ? -stepS : stepS) / VALVE_S));
    if (links.isEmpty()) {
      account.followSpeed(inputs.feedback(pump), command, stepS);
    }
  }

  /** Takes the technician's orders. */
  void advance(Scan scan) {
    if (mode == Mode.HAND && nowS >= handEndsS) {
      state = state == State.BY_HAND ? State.STAGED : state;
      setMode(Mode.AUTO, 0, 0);
    }
    if (Order.replaces(scan.inputs().orders(), pump)) {
      starts.forget();
      account.runS = 0;
    }
    for (Order order : scan.inputs().orders()) {
      if (order instanceof Order.Hand hand && isIn(hand.pump().bit())) {
        setMode(Mode.HAND, hand.speed(), hand.durationS());
      } else if (order instanceof Order.Off off && isIn(off.pump().bit())) {
        setMode(Mode.OFF, 0, 0);
      } else if (order instanceof Order.Auto auto && isIn(auto.pump().bit())) {
        setMode(Mode.AUTO, 0, 0);
      }
    }
  }

  void setMode(Mode wanted, double speed, double durationS) {
    mode = wanted;
    handSpeed = speed;
    handEndsS = nowS + durationS;
    state = state == State.BY_HAND && mode != Mode.HAND ? State.ON_TEST : state;
  }

  /** The permit and the mode outrank the minimum run, so a pump that may not run stops at once. */
  void follow(int barred, int barredByHand) {
    allowed = mode != Mode.OFF && !isIn(mode == Mode.HAND ? barredByHand : barred);

    // A contactor that waits for the mains would close with it, whatever the start limit says then.
    boolean outOfStarts = account.stalled() && starts.usedUp();
    if (powered() && (!allowed || outOfStarts || testIsOver())) {
      switchOff();
    } else if (powered() && mode == Mode.HAND) {
      switchedS = idling() ? nowS : switchedS;
      state = State.BY_HAND;
      command = speedLimits.own(handSpeed, handSpeed);
    }
    tested = false;
  }

  boolean testIsOver() {
    return state == State.ON_TEST && automatic() && !tested && starts.hasRunEnough();
  }

  void assign(boolean suspected, boolean reserved) {
    avoided = suspected;
    inReserve = reserved;
  }

  void setYielding(boolean start, boolean stop) {
    yieldsStart = start;
    yieldsStop = stop;
  }

  void start(State as) {
    if (!idling()) {
      account.command(true);
      starts.setPowered(true, 0);
    }
    state = as;
    switchedS = nowS;
    command = as == State.BY_HAND ? speedLimits.own(handSpeed, handSpeed) : 0;
    setSpeed(pump.maxSpeed());
  }

  /** Keeps a test going for this scan. */
  void holdOnTest(double wanted) {
    tested = state == State.ON_TEST;
    command = tested ? speedLimits.own(wanted, Double.POSITIVE_INFINITY) : command;
  }

  /** Ceases to pump. One that can idle does so, until the idling policy has it stopped. */
  void stop() {
    if (mayIdle() && !account.stalled()) {
      state = State.IDLING;
      switchedS = nowS;
      command = pump.minSpeed();
    } else {
      switchOff();
    }
  }

  /** Stops an idling motor, if its minimum run is over. */
  void endIdling() {
    if (idling() && starts.hasRunEnough()) {
      switchOff();
    }
  }

  /** Stops at once, whatever its minimum run. */
  void switchOff() {
    account.command(false);
    switchedS = idling() ? switchedS : nowS;
    starts.setPowered(false, 0);
    state = State.STOPPED;
    command = 0;
  }

  /** With NaN it keeps its speed, as far as the limits now allow. */
  void setSpeed(double wanted) {
    if (staged()) {
      command = speedLimits.staged(Double.isNaN(wanted) ? command : wanted, command);
    }
  }

  public Pump pump() {
    return pump;
  }

  public int index() {
    return pump.index();
  }

  public int bit() {
    return pump.bit();
  }

  /** Whether a set of pumps, with a bit for each, holds this one. */
  public boolean isIn(int set) {
    return (set & bit()) != 0;
  }

  public boolean hasDrive() {
    return pump.hasDrive();
  }

  public Mode mode() {
    return mode;
  }

  public boolean automatic() {
    return mode == Mode.AUTO;
  }

  public double handLeftS() {
    return mode == Mode.HAND ? handEndsS - nowS : 0;
  }

  /** Whether it is told to pump for the strategies. */
  public boolean staged() {
    return state == State.STAGED;
  }

  /** The same, and on a drive. */
  public boolean regulating() {
    return staged() && pump.hasDrive();
  }

  /** Whether it is told to pump, for whatever reason. */
  public boolean energised() {
    return powered() && !idling();
  }

  /** Whether its motor is told to run, to pump or to idle. */
  public boolean powered() {
    return state != State.STOPPED;
  }

  public boolean idling() {
    return state == State.IDLING;
  }

  public boolean unloaded() {
    return idling() && pump.options().unloader() != null;
  }

  private boolean mayIdle() {
    return speedLimits.mayCoast() || pump.options().unloader() != null;
  }

  /** Whether the strategies may have it. */
  public boolean inService() {
    return allowed && automatic() && state != State.ON_TEST && (staged() || !inReserve);
  }

  public boolean driveInService() {
    return inService() && pump.hasDrive();
  }

  /** Whether it moves water that no strategy commands, as by hand or with a welded contactor. */
  public boolean unregulated() {
    return !staged() && (!inService() || avoided) && speed() > 0;
  }

  /** Whether protection suspects it, so that other pumps go first. */
  public boolean avoided() {
    return avoided;
  }

  public Wear wear() {
    return wear;
  }

  public void setWear(Wear found) {
    wear = found;
  }

  /** A fraction of rated speed; 0 when stopped. */
  public double command() {
    return command;
  }

  /** The speed at which it really turns, as far as is known; 0 behind an open unloading valve. */
  public double speed() {
    return account.rotorSpeed() * loaded;
  }

  /** The least speed at which it may run just now. */
  public double floor() {
    return speedLimits.floor();
  }

  /** The time since it last began or ceased to pump. */
  public double sinceSwitchS() {
    return nowS - switchedS;
  }

  /** How long it has stood, restarts included; 0 while it runs. */
  public double idleS() {
    return !links.isEmpty() ? links.get(0).idleS() : powered() ? 0 : nowS - ranUntilS;
  }

  /** Whether it could start if no other pump went first. */
  public boolean ready() {
    return inService() && readyForTest();
  }

  /** The same for a test, which may take a standby too. */
  public boolean readyForTest() {
    return allowed && automatic() && !energised() && nowS >= earliestStartS();
  }

  boolean readyByHand() {
    return allowed && mode == Mode.HAND && !powered() && nowS >= earliestStartS();
  }

  public boolean canStart() {
    return ready() && !yieldsStart;
  }

  public boolean canStop() {
    return staged()
        && !yieldsStop
        && (starts.hasRunEnough()
            || account.stalled()
            || speedLimits.mayCoast()
            || (mayIdle() && sinceSwitchS() >= SHORTEST_S + pump.rampS()));
  }

  /** When it could pump again if it ceased now. Idling needs no start, and no rest. */
  public double earliestStartS() {
    return idling() || (staged() && mayIdle()) ? nowS : starts.restartS(1);
  }

  /** Null unless it stands, and its limits keep it so. */
  public StartRules.@Nullable Wait resting() {
    return powered() || nowS >= earliestStartS() ? null : starts.waiting(pump);
  }

  /** Whether the limits would let it begin to pump so many more times just now. */
  public boolean hasStartsLeft(int count) {
    return idling() || (staged() && mayIdle()) || starts.allow(count);
  }

  /**
   * What rotation evens out: run time, with each start counted as the share of an hour that the
   * start limit gives it.
   */
  double usageS() {
    return account.runS + starts.count() * StartRules.HOUR_S / pump.limits().perHour();
  }
}
