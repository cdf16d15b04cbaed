package org.pumpctl.core.control.pump;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.Motor;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

/** The station's pumps together: whose turn it is, and the gaps between any two starts or stops. */
public final class PumpGroup {
  /** Not an immutable list, whose shared iterator makes the many walks on each scan far slower. */
  private final List<Motor> motors;

  private final List<Pump> pumps;
  private final Control control;
  private final DutyRoster roster;
  private final double rotateAfterS;
  private final StopGap stopGap;
  private final Comparator<Motor> byTurn;
  private int mostRunning;
  private boolean transferringLoad;
  private boolean wantsMore;
  private double nowS;
  private double lastStartS = Double.NEGATIVE_INFINITY;

  /** The links are those of a station whose one pump stands for a chain; else there are none. */
  public PumpGroup(Station station, List<Motor> links) {
    stopGap = new StopGap(station.panel().duty().stopGapS());
    motors =
        new ArrayList<>(
            station.pumps().stream()
                .map(
                    pump ->
                        new Motor(
                            pump, links, station.limits().faultResponses().feedbackS(), stopGap))
                .toList());
    pumps = motors.stream().map(Motor::pump).toList();
    control = station.control();
    roster = new DutyRoster(motors, station.panel().duty());
    rotateAfterS = control.rotateAfterS();
    double dueS = station.limits().faultResponses().exerciseAfterS();
    // A pump that is due for its exercise gets it for nothing if it is simply the next to start.
    byTurn =
        Comparator.comparing((Motor motor) -> !motor.idling())
            .thenComparing(motor -> !motor.hasStartsLeft(2))
            .thenComparing(motor -> dueS == 0 || motor.idleS() < dueS)
            .thenComparing(motor -> motor.wear() != Motor.Wear.ON_RETRIAL)
            .thenComparing(PumpGroup::worn)
            .thenComparingDouble(Motor::usageS);
  }

  public void advance(Inputs inputs, double stepS, Permit permit) {
    nowS = inputs.timeS();
    mostRunning = permit.override().mostRunning();
    motors.forEach(motor -> motor.advance(nowS, stepS, inputs.feedback(motor.pump())));
    inputs.orders().forEach(order -> motors.forEach(motor -> motor.apply(order)));
    stopGap.advance(stepS);
    roster.update(permit);
    motors.forEach(motor -> motor.follow(permit, roster.inReserve(motor)));
    shed();
    start(find(Motor::readyForHandOrTest));
    wantsMore = false;
  }

  /** Whether the duty rules let the regulators start one more pump. */
  public boolean hasRoom() {
    return roster.refusal(running(), false) == null;
  }

  /** Says that a drive is transferring its load on this scan. */
  public void noteLoadTransfer() {
    transferringLoad = true;
  }

  /** Whether one was, since this was last asked. */
  public boolean tookLoadTransfer() {
    boolean was = transferringLoad;
    transferringLoad = false;
    return was;
  }

  /** Whether a pump has run too long, or is a standby that is no longer needed. */
  boolean dueToRest(Motor motor) {
    return roster.inReserve(motor) || motor.sinceSwitchS() >= rotateAfterS;
  }

  public DutyRoster roster() {
    return roster;
  }

  public List<Motor> all() {
    return motors;
  }

  public Stream<Pump> pumps() {
    return pumps.stream();
  }

  /** The pumps that are not on standby. */
  public Stream<Pump> dutyPumps() {
    return pumps().filter(pump -> !roster.isStandby(pump));
  }

  public int count(Predicate<Motor> test) {
    return Integer.bitCount(bits(test));
  }

  public boolean any(Predicate<Motor> test) {
    return bits(test) != 0;
  }

  public @Nullable Motor find(Predicate<Motor> test) {
    return first(test, byTurn);
  }

  /** A bit for each pump that passes a test. */
  public int bits(Predicate<Motor> test) {
    int bits = 0;
    for (Motor motor : motors) {
      bits |= test.test(motor) ? motor.bit() : 0;
    }
    return bits;
  }

  public int running() {
    return count(Motor::running);
  }

  /** The least used pump that may start and passes a test. A pump's last start is kept back. */
  public @Nullable Motor nextToStart(Predicate<Motor> test) {
    return first(motor -> motor.canStart() && test.test(motor), byTurn);
  }

  public @Nullable Motor nextToStart() {
    return nextToStart(motor -> true);
  }

  /** A worn pump, or else the one that has run longest, of those that may stop and pass a test. */
  public @Nullable Motor nextToStop(Predicate<Motor> test) {
    return first(
        motor -> motor.canStop() && test.test(motor),
        Comparator.comparing((Motor motor) -> motor.wear() == Motor.Wear.ON_RETRIAL)
            .thenComparing(motor -> !worn(motor))
            .thenComparingDouble(motor -> -motor.sinceSwitchS()));
  }

  static boolean worn(Motor motor) {
    return motor.wear() == Motor.Wear.WORN;
  }

  private @Nullable Motor first(Predicate<Motor> test, Comparator<Motor> order) {
    Motor best = null;
    for (Motor motor : motors) {
      if (test.test(motor) && (best == null || order.compare(motor, best) < 0)) {
        best = motor;
      }
    }
    return best;
  }

  /** Starts a pump unless another has just started, which would add their inrush currents. */
  public boolean start(@Nullable Motor motor) {
    boolean inrush = motor != null && !motor.idling();
    if (motor == null
        || (inrush && !gapIsOver())
        || (motor.inService()
            ? running() >= mostRunning || roster.refusal(running(), !inrush) != null
            : roster.vacant() <= 0)
        || !motor.start()) {
      return false;
    }
    lastStartS = inrush ? nowS : lastStartS;
    releaseStalled(motor);
    return true;
  }

  /** Stops a pump, if one is given and it may stop. */
  public boolean stop(@Nullable Motor motor) {
    return motor != null && motor.stop();
  }

  boolean gapIsOver() {
    return nowS - lastStartS >= control.startGapS();
  }

  /** Pumps that wait for the mains together would start together, so only one may. */
  void releaseStalled(Motor kept) {
    for (Motor motor : motors) {
      if (!motor.equals(kept) && motor.attempt().stalled()) {
        motor.switchOff();
      }
    }
  }

  /**
   * Whether a drive is there to regulate with. A suspected one counts only if all pumps are
   * suspected.
   */
  public boolean hasDrive() {
    boolean sound = any(m -> m.inService() && !m.avoided());
    return any(m -> m.driveInService() && !(sound && m.avoided()));
  }

  /**
   * Whether, if all stopped now, one could start again by a time and still have a start in hand.
   */
  public boolean mayRest(double untilS) {
    return any(m -> m.inService() && m.hasStartsLeft(2) && m.earliestStartS() <= untilS);
  }

  public void stopAll() {
    motors.forEach(Motor::stop);
  }

  public void fullSpeed() {
    motors.forEach(motor -> motor.setSpeed(motor.pump().maxSpeed()));
  }

  /** The time since any pump started or stopped. */
  public double sinceSwitchS() {
    double least = Double.POSITIVE_INFINITY;
    for (Motor motor : motors) {
      least = Math.min(least, motor.sinceSwitchS());
    }
    return least;
  }

  private @Nullable Motor soonest() {
    return first(
        motor -> motor.inService() && !motor.running(),
        Comparator.comparingDouble(Motor::earliestStartS));
  }

  /** The seconds until a start that is due in {@code dueS} can happen; NaN where it cannot. */
  public double nextStartS(double dueS) {
    Motor soonest = soonest();
    return soonest == null || (running() > 0 && !hasRoom())
        ? Double.NaN
        : Math.max(dueS, soonest.earliestStartS() - nowS);
  }

  /** The pump that is next, if one more was wanted on this scan and a start limit holds it back. */
  @Nullable Motor heldBack() {
    Motor soonest = wantsMore && hasRoom() ? soonest() : null;
    return soonest != null && soonest.heldByStartLimit() ? soonest : null;
  }

  /** Notes that one more pump is wanted on this scan, and says why it is not running. */
  public Supplier<String> reportShortage() {
    wantsMore = true;
    Motor soonest = soonest();
    if (soonest == null) {
      return any(motor -> roster.inReserve(motor) && !motor.powered())
          ? () -> "the standby pump runs only in place of one that has failed, or for a level alarm"
          : running() == 0 ? () -> "no pump is available" : () -> "no other pump is available";
    }
    String refusal = roster.refusal(running(), soonest.idling());
    if (refusal != null) {
      return () -> refusal;
    }
    // A pump that is ready may have to let another go first.
    Motor next = soonest.ready() && !soonest.canStart() ? nextToStart() : soonest;
    if (next == null || running() >= mostRunning) {
      return () -> "no other pump may start just now";
    }
    String name = next.pump().name();
    return next.canStart() ? () -> name + " starts next" : next.waiting()::toString;
  }

  /** Why the running pumps have not stopped yet. */
  public Supplier<String> whyStillRunning() {
    RunningPumps running = runningPumps();
    String why =
        stopGap.over()
            ? "still within the minimum run time"
            : "waiting for the gap between two stops";
    return () -> running.are(why);
  }

  /** As they are now. */
  public RunningPumps runningPumps() {
    return new RunningPumps(pumps, bits(Motor::running));
  }

  /**
   * Stops a pump that the duty rules no longer allow. That is a planned stop, unless it runs by
   * hand.
   */
  private void shed() {
    if (roster.paused() || roster.vacantToRegulators() < 0) {
      all().forEach(Motor::endIdling);
    }
    boolean tooMany = roster.paused() || roster.vacantToRegulators() < 0;
    if (tooMany || any(roster::inReserve)) {
      Motor surplus = nextToStop(motor -> tooMany || roster.superseded(motor, sinceSwitchS()));
      Motor byHand = running() == 0 && roster.vacant() < 0 ? find(Motor::energised) : null;
      if (surplus != null) {
        surplus.stop();
        surplus.endIdling();
      } else if (byHand != null) {
        byHand.switchOff();
      } else if (!hasRoom()) {
        handBack();
      }
    }
  }

  /**
   * Puts a duty pump in the place of a standby that is no longer needed, where a bump in flow does
   * no harm or cannot be helped.
   */
  public void handBack() {
    swap(nextToStop(roster::inReserve), nextToStart(motor -> motor.hasStartsLeft(2)));
  }

  /** Stops one pump before it starts the other, where there is no room for both. */
  public void swap(@Nullable Motor outgoing, @Nullable Motor fresh) {
    if (outgoing != null && fresh != null && gapIsOver() && outgoing.stop()) {
      outgoing.endIdling();
      start(fresh);
    }
  }
}
