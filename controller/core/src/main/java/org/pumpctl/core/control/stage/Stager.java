package org.pumpctl.core.control.stage;

import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Wear;
import org.pumpctl.core.signal.LowPass;

/**
 * Staging: chooses which pumps run beside a drive. One joins at once where flow is short. Otherwise
 * they move to the set that the {@link CombinationOptimizer} finds. A drive that leaves makes a
 * {@link LoadTransfer} first.
 */
public final class Stager extends ControlBlock {
  /**
   * One more drive joins at this share of the capacity, just before the others run out of speed.
   */
  private static final double JOIN = 0.98;

  /**
   * A pump is taken out on trial if the others might need only this share of their capacity. Nearer
   * their limit, a trial would too often end in a dip.
   */
  private static final double WORTH_A_TRIAL = 0.5;

  /**
   * A fixed-speed pump joins at once above this share of the capacity. Its start is a bump, so a
   * smaller overload must last.
   */
  private static final double SWAMPED = 1.15;

  private final CombinationOptimizer combinations;
  private final SpeedFeedforward feedforward;
  private final LoadTransfer transfer;
  private final LowPass trailing;

  /** How long a change of pumps takes to settle. */
  private final double dwellS;

  private final double transferS;
  private final double rampS;

  private double overloadS;
  private double exceededS;

  /** Whether one more pump is needed, and none could start. */
  private boolean lacking;

  /** The set that would save energy, with a bit for each pump; 0 while there is none. */
  private int wantedSet;

  private double wantedSetS;

  /** A pump that has run long, and waits for the one that was started in its place to settle. */
  private @Nullable Motor rotatingOut;

  /** A start or a stop is taken to cost at least so much of one pump's running. */
  public Stager(ControlBlock owner, double switchS) {
    super(owner);

    feedforward = new SpeedFeedforward(this);

    combinations = new CombinationOptimizer(this, switchS);
    rampS = tuning.rampS;
    // Both follow the loop's speed and the ramp, and are capped for a large tank, which needs no
    // long wait.
    dwellS = Math.max(Math.min(4 * tuning.quickestS(), 60), 2 * rampS);
    transferS = Math.max(Math.min(2 * tuning.quickestS(), 30), rampS);
    trailing = new LowPass(2 * rampS, 0);
    transfer = new LoadTransfer(this, transferS, dwellS / 2, 3 * dwellS);
  }

  /**
   * Asks for one pump more or fewer, but never stops the last one.
   *
   * @param leastM3s the least that the need could be, if the pumps are weaker than their curves
   */
  public Request stage(double stepS, FlowRequest need, double leastM3s) {
    Request request = group.switching(toSwitch(stepS, need, leastM3s)).bumpless();
    return lacking ? request.pumps(group.staged() + 1) : request;
  }

  private @Nullable Motor toSwitch(double stepS, FlowRequest need, double leastM3s) {
    double capacityM3s = model.capacityM3s(Motor::staged, need.headM());
    trailing.update(stepS, need.flowM3s());
    LoadShareOptimizer.Price running =
        loadShare.price(group.bits(Motor::staged), need.flowM3s(), need.headM(), 1);
    feedforward.bias(running.biases(), stepS / (stepS + transferS));
    if (transfer.continues()) {
      Motor unloaded = transfer.advance(stepS, need, capacityM3s);
      boolean takenBack = unloaded == null && transfer.leaving() == null;
      wantedSet = takenBack ? 0 : wantedSet;
      return unloaded;
    }
    transfer.rest(stepS, need.flowM3s());
    lacking = false;
    Motor motor = toJoin(stepS, need, capacityM3s);
    if (motor != null || lacking || overloadS > 0 || group.sinceSwitchS() == 0) {
      return motor;
    }
    if (group.staged() > 1 && need.overshoot() && tooMany(null, need)) {
      return toShed(need);
    }
    if (rotatingOut != null) {
      return toRest(rotatingOut);
    }
    Motor tired = wantedSet == 0 ? group.dueForRelief() : null;
    if (tired != null && group.mayStartNow(group.reliefFor(tired))) {
      rotatingOut = tired;
      return group.reliefFor(tired);
    }
    motor = toEconomise(stepS, need, running.powerW());
    tryWithout(need, capacityM3s, leastM3s);
    return motor;
  }

  /** Where a pump is needed and none can start, it notes the shortage. */
  private @Nullable Motor toJoin(double stepS, FlowRequest need, double capacityM3s) {
    double sureM3s = need.flowM3s() - need.noiseM3s();
    // A drive gives nothing for most of its ramp, so a need that is rising is met that much sooner.
    double comingM3s =
        sureM3s + Math.max(0, Math.min(0.06 * capacityM3s, 0.6 * (sureM3s - trailing.value())));
    overloadS = comingM3s > JOIN * capacityM3s ? overloadS + stepS : 0;
    boolean exceeded = sureM3s > capacityM3s;
    exceededS = exceeded ? exceededS + stepS : 0;
    boolean noDrive = !group.any(Motor::regulating);
    // Just under the capacity, a short delay filters out noise.
    if (!exceeded && !noDrive && overloadS < dwellS / 8) {
      return null;
    }
    ToDoubleFunction<Motor> ownM3s = m -> model.capacityM3s(m.pump(), need.headM());
    // A weaker pump cannot open its check valve against stronger ones.
    Predicate<Motor> helps = m -> capacityM3s == 0 || ownM3s.applyAsDouble(m) > 0;
    Motor next = cheapestToStart(need, helps.and(Motor::hasDrive));
    // Between what these pumps can give and the least that one more would, that one has to pulse.
    if (next != null && !noDrive && !need.undershoot() && tooMany(next, need)) {
      return null;
    }
    boolean lasting = exceededS > dwellS / 2 || sureM3s > SWAMPED * capacityM3s;
    if (next == null && (lasting || (need.undershoot() && group.staged() == 0))) {
      // A fixed pump that gives more than is needed would only be stopped again.
      double fixedM3s = model.fixedFlowM3s(need.headM());
      next =
          cheapestToStart(
              need, helps.and(m -> fixedM3s + ownM3s.applyAsDouble(m) < 0.95 * sureM3s));
      if (next == null && need.undershoot()) {
        next = group.nextToStart(helps);
      }
    }
    if (group.mayStartNow(next)) {
      overloadS = 0;
      exceededS = 0;
      wantedSet = 0;
      transfer.joined();
      combinations.joined(exceeded);
      return next;
    }
    lacking = exceeded || group.staged() == 0;
    return null;
  }

  /**
   * While a drive is on its ramp the vessel goes on emptying. Where the pumps would be slow to make
   * that good, one more starts with it, if it has starts to spare.
   */
  public @Nullable Motor toCatchUp(double loadM3s, double deficitM3, double headM) {
    double waitS = 0;
    for (Motor motor : group.all()) {
      if (motor.regulating()) {
        double toGo = model.speedFor(motor.pump(), 0, headM) - motor.speed();
        waitS = Math.max(waitS, toGo * motor.pump().rampS());
      }
    }
    // With less of the ramp to go, a second drive would come too late to help.
    if (waitS < rampS / 3 || transfer.leaving() != null) {
      return null;
    }
    Predicate<Motor> open = m -> m.staged() && model.flowM3s(m.pump(), m.speed() + 0.05, headM) > 0;
    double meanwhileM3s = model.capacityM3s(open, headM);
    double dueM3 = deficitM3 + (loadM3s - meanwhileM3s) * (waitS + 2 * Tuning.FLOW_LAG_S);
    double spareM3s = model.capacityM3s(Motor::staged, headM) - loadM3s;
    // The vessel is low after a planned pause too, but the load is then small, and one pump is
    // plenty.
    if (spareM3s < Math.min(unitM3s, 1.5 * loadM3s)
        && dueM3 > 0.3 * observer.realBandM3()
        && dueM3 > 0.4 * spareM3s * rampS) {
      Motor next =
          group.nextToStart(
              m -> m.hasDrive() && m.hasStartsLeft(Math.max(2, m.pump().limits().perHour() / 2)));
      if (group.mayStartNow(next)) {
        combinations.expedite();
        return next;
      }
    }
    return null;
  }

  /** A pump's last start is kept back while another has more. */
  public @Nullable Motor cheapestToStart(FlowRequest need, Predicate<Motor> test) {
    Predicate<Motor> able = m -> m.canStart() && test.test(m);
    boolean fresh = group.any(able.and(m -> m.hasStartsLeft(2)));
    Motor retried =
        group.nextToStart(able.and(m -> m.wear() == Wear.ON_RETRIAL && m.hasStartsLeft(2)));
    if (retried != null) {
      return retried;
    }
    return group.nextToStart(
        combinations.cheapest(
            group.bits(Motor::staged), need, able.and(m -> !fresh || m.hasStartsLeft(2))));
  }

  /** Whether the running pumps, with any that joins, give too much even at their least speeds. */
  private boolean tooMany(@Nullable Motor joining, FlowRequest need) {
    return model.flowM3s(m -> m.staged() || m.equals(joining) ? m.floor() : 0, need.headM())
        > need.flowM3s();
  }

  /** The pumps cannot give as little as is needed, so one stops at once. */
  private @Nullable Motor toShed(FlowRequest need) {
    boolean drivesToSpare = group.count(Motor::regulating) > 1;
    Predicate<Motor> spare = m -> m.canStop() && (drivesToSpare || !m.hasDrive());
    Motor unwanted = group.nextToStop(m -> wantedSet != 0 && !m.isIn(wantedSet));
    Motor forced =
        unwanted != null
            ? unwanted
            : group.nextToStop(combinations.cheapest(group.bits(Motor::staged), need, spare));
    if (forced != null
        && (forced.speedLimits.atSurgeLimit(forced.command())
            || group.sinceSwitchS() > dwellS / 8)) {
      rotatingOut = null;
      return forced;
    }
    return null;
  }

  private @Nullable Motor toRest(Motor tired) {
    if (tired.staged() && tired.hasDrive() && group.sinceSwitchS() <= dwellS) {
      return null;
    }
    rotatingOut = null;
    return tired.staged() ? release(tired, LoadTransfer.Purpose.ROTATION) : null;
  }

  /** Those that join go first, and each move waits until the one before it has settled. */
  private @Nullable Motor toEconomise(double stepS, FlowRequest need, double runningW) {
    if (group.any(m -> m.staged() && m.wear() == Wear.ON_RETRIAL)) {
      wantedSet = 0;
      return null;
    }
    int running = group.bits(Motor::staged);
    wantedSetS += stepS;
    // A change of up to three pumps that takes twice its time is given up.
    if (wantedSet == 0 || wantedSet == running || wantedSetS > 6 * (dwellS + transferS)) {
      wantedSet =
          transfer.backoff.clear() && running != 0 ? combinations.update(stepS, need, runningW) : 0;
      wantedSetS = 0;
    }
    wantedSet = (wantedSet & ~running) != 0 && !group.hasRoom() ? 0 : wantedSet;
    int joining = wantedSet & ~running;
    boolean fixedHasJoined =
        group.any(m -> m.staged() && !m.hasDrive() && m.sinceSwitchS() < wantedSetS);
    if (wantedSet == 0
        || (joining == 0 && !fixedHasJoined && group.sinceSwitchS() < rampS + dwellS / 4)) {
      return null;
    }
    // Of pumps that would do equally well, it is the one whose turn it is.
    int bit = Integer.lowestOneBit(joining != 0 ? joining : running & ~wantedSet);
    int others = wantedSet ^ bit;
    boolean drive = group.all().get(Integer.numberOfTrailingZeros(bit)).pump().hasDrive();
    Predicate<Motor> like = m -> m.hasDrive() == drive && !m.isIn(others ^ running);
    Motor motor =
        joining != 0
            ? group.nextToStart(combinations.cheapest(others, need, like.and(Motor::canStart)))
            : group.nextToStop(combinations.cheapest(others, need, like.and(Motor::canStop)));
    wantedSet = motor == null ? 0 : others ^ motor.bit();
    return joining != 0 || motor == null ? motor : release(motor, LoadTransfer.Purpose.STAGING);
  }

  /** Worn pumps seem to deliver more than they do, and only a trial shows that one is spare. */
  private void tryWithout(FlowRequest need, double capacityM3s, double leastM3s) {
    // A trial disturbs the loop, so it needs a long calm, and a fifth of the flow must be
    // uncertain.
    if (wantedSet == 0
        && transfer.leaving() == null
        && transfer.backoff.due()
        && group.sinceSwitchS() > 4 * dwellS
        && group.count(Motor::regulating) > 1
        && leastM3s < 0.8 * need.flowM3s()) {
      Predicate<Motor> needless =
          m -> leastM3s < WORTH_A_TRIAL * (capacityM3s - model.capacityM3s(m.pump(), need.headM()));
      Motor spare = group.nextToStop(m -> m.hasDrive() && m.hasStartsLeft(2) && needless.test(m));
      if (spare != null) {
        release(spare, LoadTransfer.Purpose.STAGING);
      }
    }
  }

  /** A drive first hands over its load, and any other pump stops at once. */
  private @Nullable Motor release(Motor motor, LoadTransfer.Purpose why) {
    if (!motor.hasDrive()) {
      return motor;
    }
    transfer.begin(motor, why);
    return null;
  }

  /** Fills in the speeds at which the staged pumps give a flow. */
  public void deliver(
      double stepS, FlowRequest need, double flowM3s, double headM, double[] speeds) {
    feedforward.ranges.choose(stepS, need, transfer.leaving(), transfer.kept());
    feedforward.deliver(flowM3s, headM, transfer.leaving(), transfer.kept(), speeds);
  }

  /** The same with no staging, for a lone drive that boosts. */
  public void deliverAlone(double stepS, FlowRequest need, double flowM3s, double[] speeds) {
    feedforward.ranges.choose(stepS, need, null, 1);
    feedforward.deliver(flowM3s, need.headM(), null, 1, speeds);
  }

  /** A clause on a load transfer or a shortage, or nothing. */
  public Supplier<String> remark() {
    String why = wantedSet == 0 ? "" : ", as that saves energy";
    Motor leaving = transfer.leaving();
    if (leaving != null) {
      return () -> "; " + leaving.pump().name() + " is ramping down to stop" + why;
    }
    if (lacking) {
      Supplier<String> shortage = group.shortage();
      return () -> "; more flow is needed: " + shortage.get();
    }
    return () -> why.isEmpty() ? "" : "; other pumps are taking over" + why;
  }

  /** The reason while the setpoint is held, with a clause on the demand. */
  public Decision holding(Supplier<String> demand) {
    double setpoint = target.setpoint();
    RunningPumps pumps = group.runningPumps();
    Supplier<String> remark = remark();
    Supplier<String> held = () -> "Holding " + text.value(setpoint) + " with " + pumps.names();
    return Decision.because(() -> held.get() + demand.get() + remark.get());
  }
}
