package org.pumpctl.control;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which pumps run beside a drive. One joins at once where flow is short, and otherwise they
 * move to the set that {@link Economy} finds. A drive that leaves hands over its flow first.
 */
final class Stager {
  /**
   * Shares of capacity, at which one more drive joins, and up to which one that has left stays out.
   */
  private static final double JOIN = 0.98;

  private static final double STAY_OUT = 0.96;
  private static final double WORTH_A_TRIAL = 0.5;

  /** A fixed pump joins at once above this share, and otherwise only if the overload lasts. */
  private static final double SWAMPED = 1.15;

  /** A hand-over goes on below no flow, so that a pump stronger than its curve is unloaded too. */
  private static final double UNLOADED = -0.3;

  /**
   * What the regulator asks of the pumps.
   *
   * @param flowM3s the lasting need, without the push that makes good a deviation
   * @param doubtM3s how much of that may be noise
   * @param lacking whether the controlled value is plainly short of the setpoint
   * @param surplus whether it is plainly past it
   */
  record Need(double flowM3s, double doubtM3s, double headM, boolean lacking, boolean surplus) {}

  private final Fleet fleet;
  private final PumpModel model;
  private final Split split;
  private final Economy economy;
  private final Sharing sharing;
  private final double dwellS;
  private final double handOverS;
  private final double rampS;
  private final double unitM3s;
  private final Backoff trials;
  private double trailingM3s;
  private double overloadS;
  private double overS;
  private double unloadedS;
  private boolean wanting;
  private boolean relieving;
  private int target;
  private double targetS;
  private @Nullable Motor relieved;
  private @Nullable Motor leaving;
  private double kept = 1;

  Stager(Parts parts, Sharing sharing) {
    this(parts, sharing, 0);
  }

  /** A start or a stop is taken to cost at least so much of one pump's running. */
  Stager(Parts parts, Sharing sharing, double switchS) {
    this.sharing = sharing;
    fleet = parts.fleet();
    model = parts.model();
    split = new Split(parts);
    economy = new Economy(parts, split, switchS);
    rampS = parts.tuning().rampS();
    unitM3s = parts.tuning().unitFlowM3s();
    trials = new Backoff(parts.tuning());
    dwellS = Math.max(Math.min(4 * parts.tuning().quickestS(), 60), 2 * rampS);
    handOverS = Math.max(Math.min(2 * parts.tuning().quickestS(), 30), rampS);
  }

  /**
   * Starts and stops pumps, but never the last one.
   *
   * @param leastM3s the least that the need could be, given the doubt about the pumps' curves
   */
  void stage(double stepS, Need need, double leastM3s) {
    choose(stepS, need, leastM3s);
    sharing.chooseLanes(stepS, need, leaving, kept);
  }

  private void choose(double stepS, Need need, double leastM3s) {
    double capacityM3s = model.flowM3s(m -> m.running() ? m.pump().maxSpeed() : 0, need.headM());
    trailingM3s += (need.flowM3s() - trailingM3s) * stepS / (stepS + 2 * rampS);
    Split.Price running = split.price(fleet.bits(Motor::running), need.flowM3s(), need.headM(), 1);
    sharing.lean(running.leans(), stepS / (stepS + handOverS));
    Motor going = leaving;
    if (going != null && going.running()) {
      fleet.handOver();
      handOver(going, stepS, need, capacityM3s);
      return;
    }
    endHandOver();
    wanting = !join(stepS, need, capacityM3s);
    if (!wanting && overloadS == 0 && fleet.sinceSwitchS() > 0 && !shed(need) && !relieve()) {
      economise(stepS, need, running.powerW());
      tryWithout(stepS, need, capacityM3s, leastM3s);
    }
  }

  /** Returns false where a pump is needed and none could start. */
  private boolean join(double stepS, Need need, double capacityM3s) {
    double sureM3s = need.flowM3s() - need.doubtM3s();
    // A drive gives nothing for most of its ramp, so a need that is rising is met that much sooner.
    double comingM3s =
        sureM3s + Math.max(0, Math.min(0.06 * capacityM3s, 0.6 * (sureM3s - trailingM3s)));
    overloadS = comingM3s > JOIN * capacityM3s ? overloadS + stepS : 0;
    boolean over = sureM3s > capacityM3s;
    overS = over ? overS + stepS : 0;
    boolean noDrive = fleet.count(m -> m.running() && m.pump().hasDrive()) == 0;
    if (!over && !noDrive && overloadS < dwellS / 8) {
      return true;
    }
    Motor next = cheapestToStart(need, m -> m.pump().hasDrive() && helps(m, need, capacityM3s));
    // Between what these pumps can give and the least that one more would, that one has to pulse.
    if (next != null && !noDrive && !need.lacking() && tooMany(next, need)) {
      return true;
    }
    boolean lasting = overS > dwellS / 2 || sureM3s > SWAMPED * capacityM3s;
    if (next == null && (lasting || (need.lacking() && fleet.running() == 0))) {
      // A fixed pump that gives more than is needed would only be stopped again.
      double fixedM3s = model.fixedFlowM3s(need.headM());
      next =
          cheapestToStart(
              need,
              m ->
                  fixedM3s + model.capacityM3s(m.pump(), need.headM()) < 0.95 * sureM3s
                      && helps(m, need, capacityM3s));
      if (next == null && need.lacking()) {
        next = fleet.nextToStart(m -> helps(m, need, capacityM3s));
      }
    }
    if (fleet.start(next)) {
      overloadS = 0;
      overS = 0;
      target = 0;
      economy.reset();
      return true;
    }
    return !over && fleet.running() > 0;
  }

  /**
   * While a drive is on its ramp the vessel goes on emptying. Where the pumps would be slow to make
   * that good, one more starts with it, if it has starts to spare.
   */
  void catchUp(double loadM3s, double owedM3, double headM, double bandM3) {
    double waitS = 0;
    for (Motor motor : fleet.all()) {
      if (motor.running() && motor.pump().hasDrive()) {
        waitS =
            Math.max(
                waitS,
                (model.speedFor(motor.pump(), 0, headM) - motor.speed()) * motor.pump().rampS());
      }
    }
    if (waitS < rampS / 3 || leaving != null) {
      return;
    }
    double meanwhileM3s =
        model.flowM3s(
            m ->
                m.running() && model.flowM3s(m.pump(), m.speed() + 0.05, headM) > 0
                    ? m.pump().maxSpeed()
                    : 0,
            headM);
    double dueM3 = owedM3 + (loadM3s - meanwhileM3s) * (waitS + 2 * Tuning.FLOW_LAG_S);
    double spareM3s = model.flowM3s(m -> m.running() ? m.pump().maxSpeed() : 0, headM) - loadM3s;
    // A wake from a planned pause owes water too, but its small load leaves one pump plenty to
    // spare.
    if (spareM3s < Math.min(unitM3s, 1.5 * loadM3s)
        && dueM3 > 0.3 * bandM3
        && dueM3 > 0.4 * spareM3s * rampS) {
      if (fleet.start(
          fleet.nextToStart(
              m ->
                  m.pump().hasDrive()
                      && m.hasStartsLeft(Math.max(2, m.pump().limits().perHour() / 2))))) {
        economy.hurry();
      }
    }
  }

  /** A pump's last start is kept back while another has more. */
  @Nullable Motor cheapestToStart(Need need, Predicate<Motor> test) {
    Predicate<Motor> able = m -> m.canStart() && test.test(m);
    boolean fresh = fleet.count(able.and(m -> m.hasStartsLeft(2))) > 0;
    Motor retried = fleet.nextToStart(able.and(m -> m.retried() && m.hasStartsLeft(2)));
    if (retried != null) {
      return retried;
    }
    return fleet.nextToStart(
        economy.cheapest(
            fleet.bits(Motor::running), need, able.and(m -> !fresh || m.hasStartsLeft(2))));
  }

  private boolean tooMany(Motor joining, Need need) {
    return model.flowM3s(m -> m.running() || m.equals(joining) ? m.floor() : 0, need.headM())
        > need.flowM3s();
  }

  /** A weaker pump cannot open its check valve against stronger ones. */
  private boolean helps(Motor motor, Need need, double capacityM3s) {
    return capacityM3s == 0 || model.capacityM3s(motor.pump(), need.headM()) > 0;
  }

  /** Stops a pump at once where the pumps cannot give as little as is needed. */
  private boolean shed(Need need) {
    if (fleet.running() < 2
        || !need.surplus()
        || model.flowM3s(m -> m.running() ? m.floor() : 0, need.headM()) <= need.flowM3s()) {
      return false;
    }
    boolean drivesToSpare = fleet.count(m -> m.running() && m.pump().hasDrive()) > 1;
    Predicate<Motor> spare = m -> m.canStop() && (drivesToSpare || !m.pump().hasDrive());
    Motor unwanted = fleet.nextToStop(m -> target != 0 && (target & m.pump().bit()) == 0);
    Motor forced =
        unwanted != null
            ? unwanted
            : fleet.nextToStop(economy.cheapest(fleet.bits(Motor::running), need, spare));
    if (forced != null && (forced.atSurgeLimit() || fleet.sinceSwitchS() > dwellS / 8)) {
      forced.stop();
      relieved = null;
    }
    return true;
  }

  /** Returns true while a pump that has run long is being relieved. */
  private boolean relieve() {
    if (relieved == null && target == 0) {
      relieved = fleet.startRelief();
    }
    Motor tired = relieved;
    if (tired != null && (!tired.pump().hasDrive() || fleet.sinceSwitchS() > dwellS)) {
      relieved = null;
      relieving = tired.pump().hasDrive();
      release(tired);
    }
    return tired != null;
  }

  /** Those that join go first, and each move waits until the one before it has settled. */
  private void economise(double stepS, Need need, double runningW) {
    if (fleet.find(m -> m.running() && m.retried()) != null) {
      target = 0;
      return;
    }
    int running = fleet.bits(Motor::running);
    targetS += stepS;
    if (target == 0 || target == running || targetS > 6 * (dwellS + handOverS)) {
      target = trials.clear() && running != 0 ? economy.update(stepS, need, runningW) : 0;
      targetS = 0;
    }
    int joining = target & ~running;
    boolean fixedHasJoined =
        fleet.count(m -> m.running() && !m.pump().hasDrive() && m.sinceSwitchS() < targetS) > 0;
    if (target == 0
        || (joining == 0 && !fixedHasJoined && fleet.sinceSwitchS() < rampS + dwellS / 4)) {
      return;
    }
    // Of pumps that would do equally well, it is the one whose turn it is.
    int bit = Integer.lowestOneBit(joining != 0 ? joining : running & ~target);
    int others = target ^ bit;
    boolean drive = fleet.all().get(Integer.numberOfTrailingZeros(bit)).pump().hasDrive();
    Predicate<Motor> like =
        m -> m.pump().hasDrive() == drive && ((others ^ running) & m.pump().bit()) == 0;
    Motor motor =
        joining != 0
            ? fleet.nextToStart(economy.cheapest(others, need, like.and(Motor::canStart)))
            : fleet.nextToStop(economy.cheapest(others, need, like.and(Motor::canStop)));
    target = motor == null ? 0 : others ^ motor.pump().bit();
    if (joining != 0) {
      fleet.start(motor);
    } else if (motor != null) {
      release(motor);
    }
  }

  /** Worn pumps seem to deliver more than they do, and only a trial shows that one is spare. */
  private void tryWithout(double stepS, Need need, double capacityM3s, double leastM3s) {
    trials.advance(stepS, need.flowM3s());
    if (target == 0
        && leaving == null
        && trials.due()
        && fleet.sinceSwitchS() > 4 * dwellS
        && fleet.count(m -> m.running() && m.pump().hasDrive()) > 1
        && leastM3s < 0.8 * need.flowM3s()) {
      Motor doubtful =
          fleet.nextToStop(
              m ->
                  m.pump().hasDrive()
                      && m.hasStartsLeft(2)
                      && leastM3s
                          < WORTH_A_TRIAL
                              * (capacityM3s - model.capacityM3s(m.pump(), need.headM())));
      if (doubtful != null) {
        release(doubtful);
      }
    }
  }

  private void release(Motor motor) {
    if (motor.pump().hasDrive()) {
      leaving = motor;
      unloadedS = 0;
    } else {
      motor.stop();
    }
  }

  /** Fades a drive out, and takes it back if the others turn out to need it. */
  private void handOver(Motor going, double stepS, Need need, double capacityM3s) {
    double ownM3s = model.capacityM3s(going.pump(), need.headM());
    double restM3s = capacityM3s - ownM3s;
    kept = Math.max(UNLOADED, kept - stepS / handOverS);
    unloadedS += kept == UNLOADED ? stepS : 0;
    // At its surge limit it can hand over no more, and what it gives may be too much already.
    boolean done =
        unloadedS > dwellS / 2 || (going.atSurgeLimit() && (need.surplus() || kept <= 0));
    boolean overloaded =
        need.lacking() || need.flowM3s() - need.doubtM3s() > restM3s + Math.max(0, kept) * ownM3s;
    if (overloaded || done || fleet.running() < 2) {
      if (!overloaded
          && fleet.running() > 1
          && need.flowM3s() < (relieving ? 1 : STAY_OUT) * restM3s
          && going.stop()) {
        trials.succeeded();
      } else {
        trials.failed();
        target = 0;
      }
      endHandOver();
    }
  }

  private void endHandOver() {
    leaving = null;
    relieving = false;
    kept = 1;
  }

  /** Sets the speeds for a flow. */
  void deliver(double flowM3s, double headM) {
    sharing.deliver(flowM3s, headM, leaving, kept);
  }

  /** A clause on a hand-over or a shortage, or nothing. */
  Supplier<String> remark() {
    String aim = target == 0 ? "" : ", as that saves energy";
    if (leaving != null) {
      String name = leaving.pump().name();
      return () -> "; " + name + " hands over its flow" + aim;
    }
    if (wanting) {
      Supplier<String> shortage = fleet.shortage();
      return () -> "; more flow is needed, and " + shortage.get();
    }
    return () -> aim.isEmpty() ? "" : "; the pumps are changing" + aim;
  }
}
