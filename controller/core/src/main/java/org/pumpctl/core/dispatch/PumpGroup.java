package org.pumpctl.core.dispatch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;

/**
 * The station's pumps together, as all but the {@link Dispatcher} see them: which it has staged,
 * whose turn it is, and why one that is wanted does not run.
 */
public final class PumpGroup {
  /** A twin is within this share of the same flow, so a swap does not change the number needed. */
  private static final double TWIN = 0.2;

  private static final Comparator<Motor> BY_TURN_TO_STOP =
      Comparator.comparing((Motor motor) -> motor.wear() == Wear.ON_RETRIAL)
          .thenComparing(motor -> !worn(motor))
          .thenComparingDouble(motor -> -motor.sinceSwitchS());

  /** With pumps in series taken as one. */
  public final Station station;

  public final DutyRoster roster;
  public final PumpingCycle cycle = new PumpingCycle();

  /** One for each of the panel's outputs, in their order. */
  public final List<OutputTimer> timers = new ArrayList<>();

  /** Null unless the pumps are in series. */
  public final @Nullable Chain chain;

  /** Not an immutable list, whose shared iterator makes the many walks on each scan far slower. */
  private final List<Motor> motors = new ArrayList<>();

  private final transient Comparator<Motor> byTurn;
  double nowS;
  double lastStartS = Double.NEGATIVE_INFINITY;
  double lastStopS = Double.NEGATIVE_INFINITY;
  boolean wantsMore;
  private boolean transferringLoad;

  PumpGroup(Station stated) {
    station = SeriesChain.asOne(stated);
    FaultResponses responses = stated.limits().faultResponses();
    List<Motor> links =
        station.pumps().size() == stated.pumps().size()
            ? List.of()
            : stated.pumps().stream()
                .map(pump -> new Motor(pump, List.of(), responses.feedbackS()))
                .toList();
    station.pumps().forEach(pump -> motors.add(new Motor(pump, links, responses.feedbackS())));
    chain = links.isEmpty() ? null : new Chain(motors.get(0), links, stated.control().startGapS());
    station.panel().outputs().forEach(output -> timers.add(new OutputTimer(output, motors())));
    roster = new DutyRoster(motors, station.panel().duty());
    double dueS = responses.exerciseAfterS();
    // A pump that is due for its exercise gets it for nothing if it is simply the next to start.
    byTurn =
        Comparator.comparing((Motor motor) -> !motor.idling())
            .thenComparing(motor -> !motor.hasStartsLeft(2))
            .thenComparing(motor -> dueS == 0 || motor.idleS() < dueS)
            .thenComparing(motor -> motor.wear() != Wear.ON_RETRIAL)
            .thenComparing(PumpGroup::worn)
            .thenComparingDouble(Motor::usageS);
  }

  /** The pumps as they deliver: the motors themselves, or in series one for their chain. */
  public List<Motor> all() {
    return motors;
  }

  /** The real motors, even in series. */
  public List<Motor> motors() {
    return chain == null ? motors : chain.links();
  }

  /** The pumps that are not on standby. */
  public Stream<Pump> dutyPumps() {
    return station.panel().duty().dutyPumps(station.pumps());
  }

  /** A bit for each pump that passes a test. */
  public int bits(Predicate<Motor> test) {
    int bits = 0;
    for (Motor motor : motors) {
      bits |= test.test(motor) ? motor.bit() : 0;
    }
    return bits;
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

  private @Nullable Motor first(Predicate<Motor> test, Comparator<Motor> order) {
    Motor best = null;
    for (Motor motor : motors) {
      if (test.test(motor) && (best == null || order.compare(motor, best) < 0)) {
        best = motor;
      }
    }
    return best;
  }

  /** How many pumps work for the strategies. */
  public int staged() {
    return count(Motor::staged);
  }

  /** Those pumps as they are now, for a reason that is worded later. */
  public RunningPumps runningPumps() {
    return new RunningPumps(station.pumps(), bits(Motor::staged));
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
    return first(motor -> motor.canStop() && test.test(motor), BY_TURN_TO_STOP);
  }

  private static boolean worn(Motor motor) {
    return motor.wear() == Wear.WORN;
  }

  /**
   * A pump that has run too long, or a standby that is no longer needed, if another can relieve it.
   */
  public @Nullable Motor dueForRelief() {
    for (Motor motor : motors) {
      if (motor.canStop()
          && (roster.inReserve(motor) || motor.sinceSwitchS() >= station.control().rotateAfterS())
          && reliefFor(motor) != null) {
        return motor;
      }
    }
    return null;
  }

  /** A duty pump for a standby, and for any other a less used twin. */
  public @Nullable Motor reliefFor(Motor tired) {
    return nextToStart(
        m -> m.hasStartsLeft(2) && (roster.inReserve(tired) || isRestedTwin(m, tired)));
  }

  private static boolean isRestedTwin(Motor motor, Motor tired) {
    return (worn(tired) == worn(motor) ? motor.usageS() < tired.usageS() : worn(tired))
        && motor.hasDrive() == tired.hasDrive()
        && Math.abs(motor.pump().ratedFlowM3s() / tired.pump().ratedFlowM3s() - 1) < TWIN;
  }

  /** Whether the duty rules and the limiters allow one more pump. */
  public boolean hasRoom() {
    return roster.refusal(staged(), false) == null;
  }

  /** Whether a request for this pump would be met on this scan. */
  public boolean mayStartNow(@Nullable Motor motor) {
    return motor != null
        && motor.canStart()
        && (motor.idling() || startGapIsOver())
        && roster.refusal(staged(), motor.idling()) == null;
  }

  /**
   * A request that stops a staged pump or starts another, if that can be done now; with null,
   * neither.
   */
  public Request switching(@Nullable Motor motor) {
    int change = motor != null && motor.canStop() ? -1 : mayStartNow(motor) ? 1 : 0;
    return Request.of(staged() + change).choosing(each -> each.equals(motor));
  }

  /** Two starts in a row would add their inrush currents. */
  boolean startGapIsOver() {
    return nowS - lastStartS >= station.control().startGapS();
  }

  /** The surge of one planned stop dies down before the next. */
  boolean stopGapIsOver() {
    return nowS - lastStopS >= station.panel().duty().stopGapS();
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
        motor -> motor.inService() && !motor.staged(),
        Comparator.comparingDouble(Motor::earliestStartS));
  }

  /** The seconds until a start that is due in {@code dueS} can happen; NaN where it cannot. */
  public double nextStartS(double dueS) {
    Motor soonest = soonest();
    return soonest == null || (staged() > 0 && !hasRoom())
        ? Double.NaN
        : Math.max(dueS, soonest.earliestStartS() - nowS);
  }

  /** The pump that is next, if the last request went unmet as a start limit holds it back. */
  public @Nullable Motor heldBack() {
    Motor soonest = wantsMore && hasRoom() ? soonest() : null;
    return soonest != null && soonest.starts.limitHolds() ? soonest : null;
  }

  /** Why one more pump is not running. */
  public Supplier<String> shortage() {
    Motor soonest = soonest();
    if (soonest == null) {
      return any(motor -> roster.inReserve(motor) && !motor.powered())
          ? () -> "the standby pump runs only in place of one that has failed, or for a level alarm"
          : staged() == 0 ? () -> "no pump is available" : () -> "no other pump is available";
    }
    String refusal = roster.refusal(staged(), soonest.idling());
    if (refusal != null) {
      return () -> refusal;
    }
    // A pump that is ready may have to let another go first.
    Motor next = soonest.ready() && !soonest.canStart() ? nextToStart() : soonest;
    if (next == null) {
      return () -> "no other pump may start just now";
    }
    String name = next.pump().name();
    return next.canStart()
        ? () -> name + " starts next"
        : next.starts.waiting(next.pump())::toString;
  }

  /** A sentence that calls for no pump, with why any have not stopped yet. */
  public Decision stopping(Supplier<String> sentence) {
    RunningPumps running = runningPumps();
    String why =
        stopGapIsOver()
            ? "still within the minimum run time"
            : "waiting for the gap between two stops";
    return Decision.because(
        () -> sentence.get() + (running.none() ? "" : ", but " + running.are(why)));
  }
}
