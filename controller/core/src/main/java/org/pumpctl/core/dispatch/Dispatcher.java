package org.pumpctl.core.dispatch;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.model.station.Station;

/**
 * The one owner of the pumps: nothing else starts or stops one. It applies the permit and the
 * technician's orders, and then meets one {@link Request} within the start limits, the gaps, the
 * standby rules and the rotation.
 */
public final class Dispatcher {
  /** When no pump will start, as in a power cut, each is kept switched on for this long in turn. */
  private static final double TURN_S = 30;

  public final PumpGroup group;
  private final Station stated;

  public Dispatcher(Station stated) {
    this.stated = stated;
    group = new PumpGroup(stated);
  }

  /** Takes what was kept over a restart, and goes on with a cycle that it has interrupted. */
  public void restore(Map<String, PumpMemory> pumps, boolean inCycle) {
    for (Motor motor : group.motors()) {
      Optional.ofNullable(pumps.get(motor.pump().name()))
          .ifPresent(memory -> memory.restore(motor));
    }
    group.cycle.set(inCycle, null);
  }

  /** Takes the times of the starts from the dispatcher of other settings. */
  public void takeOver(Dispatcher old) {
    for (Motor motor : group.motors()) {
      motor.starts.inherit(old.group.motors().get(motor.index()).starts);
    }
  }

  /** For a replay that begins in mid-run: the pumps with these names are taken to be running. */
  public void resume(Predicate<String> named) {
    group.motors().stream().filter(motor -> named.test(motor.pump().name())).forEach(Motor::resume);
    if (group.chain != null && group.motors().stream().allMatch(Motor::staged)) {
      group.all().get(0).resume();
    }
    group.cycle.set(group.cycle.open() || group.staged() > 0, null);
  }

  /** Brings each pump's account up to a new scan, before protection judges it. */
  public void observe(Inputs inputs, double stepS) {
    group.motors().forEach(motor -> motor.observe(inputs, stepS));
    group.timers.forEach(timer -> timer.advance(stepS));
    if (group.chain != null) {
      group.all().get(0).observe(inputs.asChain(stated, 1), stepS);
    }
  }

  /** Does what needs no request: the permit, the technician's orders and the duty rules. */
  public void advance(Scan scan) {
    Permit permit = scan.permit();
    group.nowS = scan.timeS();
    if (group.chain != null) {
      group.chain.advance(scan, this::lead);
    } else {
      group.all().forEach(motor -> motor.advance(scan));
    }
    group.roster.update(permit);
    for (Motor motor : group.all()) {
      motor.follow(permit.barred(), permit.barredByHand());
      motor.assign(
          motor.isIn(permit.avoided()),
          group.roster.inReserve(motor) || group.roster.standsBack(motor));
    }
    group.cycle.set(group.cycle.open() && !permit.cycleEnded(), group.roster.paused() ? "" : null);
    setTurns();
    shed();
    start(group.find(Motor::readyByHand));
    replaceSuspect();
    setTurns();
  }

  /** Gives the reason, or null for a request that leaves the other pumps to a weaker strategy. */
  public @Nullable Decision dispatch(Request request) {
    if (request.tested != null) {
      test(request.tested, request.testSpeed);
      return null;
    }
    int wanted = request.pumps();
    if (!request.interlude) {
      group.cycle.set(wanted > 0, request.purpose);
    }
    if (wanted < group.staged()) {
      reduceTo(wanted, request.choice);
    } else if (request.jockey != null) {
      if (request.jockey.readyForTest() && group.startGapIsOver() && group.hasRoom()) {
        begin(request.jockey, Motor.State.STAGED);
      }
    } else if (wanted == group.staged()
        || (!start(group.nextToStart(request.choice)) && !group.hasRoom())) {
      rotate(request.bumpless);
    }
    group.wantsMore = wanted > group.staged();
    double[] speeds = new double[group.all().size()];
    Arrays.fill(speeds, request.speeds == null ? Double.POSITIVE_INFINITY : Double.NaN);
    if (request.speeds != null) {
      request.speeds.accept(speeds);
    }
    group.all().forEach(motor -> motor.setSpeed(speeds[motor.index()]));
    Decision decision = request.decision.get();
    for (OutputTimer timer : group.timers) {
      decision = timer.explain(decision);
    }
    return decision;
  }

  /**
   * Ends the scan. It stops a pump whose test is over, and those with a bit in {@code spare} that
   * idle.
   */
  public void finish(int spare) {
    for (Motor motor : group.all()) {
      if (motor.testIsOver()) {
        motor.switchOff();
      } else if (motor.isIn(spare)) {
        motor.endIdling();
      }
    }
    if (group.chain != null) {
      group.chain.follow(this::lead);
    }
  }

  /** A standby that an alarm has called in is the first to go. */
  private void reduceTo(int wanted, Predicate<Motor> choice) {
    group.roster.releaseStandby();
    boolean stopped = true;
    while (stopped && group.staged() > wanted) {
      Motor standby = group.nextToStop(choice.and(group.roster::inReserve));
      stopped = stop(standby != null ? standby : group.nextToStop(choice));
    }
  }

  /** Gives a pump that has run too long, or a standby that is no longer needed, its rest. */
  private void rotate(boolean bumpless) {
    Motor outgoing = group.dueForRelief();
    if (outgoing != null && !group.hasRoom()) {
      swap(outgoing, group.reliefFor(outgoing));
    } else if (outgoing != null && !bumpless && start(group.reliefFor(outgoing))) {
      stop(outgoing);
    }
  }

  /** Stops one pump before it starts the other, where there is no room for both. */
  private void swap(@Nullable Motor outgoing, @Nullable Motor fresh) {
    if (outgoing != null && fresh != null && group.startGapIsOver() && stop(outgoing)) {
      outgoing.endIdling();
      start(fresh);
    }
  }

  /**
   * Stops a pump that the duty rules no longer allow. That is a planned stop, unless it runs by
   * hand.
   */
  private void shed() {
    DutyRoster roster = group.roster;
    if (roster.paused() || roster.vacantToStrategies() < 0) {
      group.all().forEach(Motor::endIdling);
    }
    boolean tooMany = roster.paused() || roster.vacantToStrategies() < 0;
    if (!tooMany && !group.any(roster::inReserve)) {
      return;
    }
    Motor surplus = group.nextToStop(m -> tooMany || roster.superseded(m, group.sinceSwitchS()));
    Motor byHand = group.staged() == 0 && roster.vacant() < 0 ? group.find(Motor::energised) : null;
    if (surplus != null) {
      stop(surplus);
      surplus.endIdling();
    } else if (byHand != null) {
      byHand.switchOff();
    } else if (!group.hasRoom()) {
      swap(group.nextToStop(roster::inReserve), group.nextToStart(m -> m.hasStartsLeft(2)));
    }
  }

  /** A suspected pump is the last to start and the first to stop. */
  private void setTurns() {
    boolean soundReady = group.any(m -> !m.avoided() && m.ready());
    boolean suspectRuns = group.any(m -> m.avoided() && m.staged());
    boolean trying = trying();
    for (Motor motor : group.all()) {
      motor.setYielding(
          (motor.avoided() && soundReady) || (motor.account.failedToStart() && trying),
          (suspectRuns && !motor.avoided()) || !group.stopGapIsOver());
    }
  }

  private boolean trying() {
    return group.any(m -> m.account.waitingFor(TURN_S));
  }

  /** Puts a sound pump in the place of a suspected one, which then runs only if it is needed. */
  private void replaceSuspect() {
    if (!group.any(m -> m.avoided() || m.account.stalled())) {
      return;
    }
    releaseStalled(group.find(m -> m.account.stalled()));
    Motor suspect = group.find(m -> m.avoided() && m.staged());
    if (suspect == null || !group.startGapIsOver()) {
      return;
    }
    boolean anyOther = suspect.account.stalled() && !trying();
    Predicate<Motor> better = m -> !m.avoided() || anyOther;
    Motor alike = group.nextToStart(better.and(m -> m.hasDrive() == suspect.hasDrive()));
    Motor replacement = alike != null ? alike : group.nextToStart(better);
    if (replacement != null) {
      suspect.switchOff();
      start(replacement);
    }
  }

  /** Pumps that wait for the mains together would start together, so only one may. */
  private void releaseStalled(@Nullable Motor kept) {
    for (Motor motor : group.all()) {
      if (!motor.equals(kept) && motor.account.stalled()) {
        motor.switchOff();
      }
    }
  }

  private void test(Motor motor, double speed) {
    boolean room = motor.idling() || (group.startGapIsOver() && group.roster.vacant() > 0);
    if (room && motor.readyForTest()) {
      begin(motor, Motor.State.ON_TEST);
    }
    motor.holdOnTest(speed);
  }

  private boolean start(@Nullable Motor motor) {
    if (motor != null && motor.readyByHand()) {
      return group.startGapIsOver()
          && group.roster.vacant() > 0
          && begin(motor, Motor.State.BY_HAND);
    }
    return motor != null && group.mayStartNow(motor) && begin(motor, Motor.State.STAGED);
  }

  /** Asks for the outputs that lead some pumps, and gives whether those may start. */
  private boolean lead(int pumps) {
    boolean led = true;
    for (OutputTimer timer : group.timers) {
      led &= timer.lead(pumps);
    }
    return led;
  }

  private boolean begin(Motor motor, Motor.State as) {
    if (!lead(group.chain == null ? motor.bit() : -1)) {
      return false;
    }
    group.lastStartS = motor.idling() ? group.lastStartS : group.nowS;
    motor.start(as);
    releaseStalled(motor);
    return true;
  }

  private boolean stop(@Nullable Motor motor) {
    if (motor == null || !motor.canStop() || !group.stopGapIsOver()) {
      return false;
    }
    group.lastStopS = group.nowS;
    motor.stop();
    return true;
  }
}
