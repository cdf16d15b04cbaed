package org.pumpctl.control;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Pump;

/** Chooses which pumps run in speed mode: drives first, and as few pumps as leave some reserve. */
final class Stager {
  /** Shares of capacity. One more drive joins early, as it gives nothing for most of its ramp. */
  private static final double JOIN = 0.92;

  private static final double LEAVE = 0.8;
  private static final double STAY_OUT = 0.87;
  private static final double WORTH_A_TRIAL = 0.5;

  /** A pump that has no start left could not come back, so it stays until it is plainly idle. */
  private static final double LEAVE_FOR_LONG = 0.3;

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
  private final double dwellS;
  private final double handOverS;
  private final Backoff trials;
  private double overloadS;
  private double overS;
  private double spareS;
  private double unloadedS;
  private boolean wanting;
  private boolean relieving;
  private @Nullable Motor relieved;
  private @Nullable Motor leaving;
  private double kept = 1;

  Stager(Parts parts) {
    fleet = parts.fleet();
    model = parts.model();
    double rampS = parts.station().pumps().stream().mapToDouble(Pump::rampS).max().orElseThrow();
    trials = new Backoff(parts.tuning());
    dwellS = Math.max(4 * parts.tuning().quickestS(), 2 * rampS);
    handOverS = Math.max(2 * parts.tuning().quickestS(), rampS);
  }

  /**
   * Starts and stops pumps, but never the last one.
   *
   * @param leastM3s the least that the need could be, given the doubt about the pumps' curves
   */
  void stage(double stepS, Need need, double leastM3s) {
    double capacityM3s = model.flowM3s(m -> m.running() ? m.pump().maxSpeed() : 0, need.headM());
    Motor going = leaving;
    if (going != null && going.running()) {
      handOver(going, stepS, need, capacityM3s);
      return;
    }
    endHandOver();
    wanting = !join(stepS, need, capacityM3s);
    if (!wanting && overloadS == 0) {
      leave(stepS, need, capacityM3s, leastM3s);
    }
  }

  /** Returns false where a pump is needed and none could start. */
  private boolean join(double stepS, Need need, double capacityM3s) {
    double sureM3s = need.flowM3s() - need.doubtM3s();
    double overload = sureM3s / Math.max(1e-9, capacityM3s) - JOIN;
    overloadS = overload > 0 ? overloadS + stepS * Math.min(1, overload / (1 - JOIN)) : 0;
    boolean over = sureM3s > capacityM3s;
    overS = over ? overS + stepS : 0;
    boolean noDrive = fleet.count(m -> m.running() && m.pump().hasDrive()) == 0;
    if (!over && !noDrive && overloadS < dwellS / 4) {
      return true;
    }
    Motor next = fleet.nextToStart(m -> m.pump().hasDrive() && helps(m, need, capacityM3s));

    boolean lasting = overS > dwellS / 2 || sureM3s > SWAMPED * capacityM3s;
    if (next == null && (lasting || (need.lacking() && fleet.running() == 0))) {
      // A fixed pump that gives more than is needed would only be stopped again.
      double fixedM3s = model.fixedFlowM3s(need.headM());
      next =
          fleet.nextToStart(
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
      spareS = 0;
      return true;
    }
    return !over && fleet.running() > 0;
  }

  /** A weaker pump cannot open its check valve against stronger ones. */
  private boolean helps(Motor motor, Need need, double capacityM3s) {
    return capacityM3s == 0 || model.capacityM3s(motor.pump(), need.headM()) > 0;
  }

  private void leave(double stepS, Need need, double capacityM3s, double leastM3s) {
    trials.advance(stepS, need.flowM3s());
    if (relieved == null) {
      relieved = fleet.startRelief();
    }
    Motor tired = relieved;
    if (tired != null) {
      if (!tired.pump().hasDrive() || fleet.sinceSwitchS() > dwellS) {
        relieved = null;
        relieving = tired.pump().hasDrive();
        release(tired);
      }
      return;
    }
    if (fleet.running() < 2) {
      spareS = 0;
      return;
    }
    if (need.surplus()
        && model.flowM3s(m -> m.running() ? m.pump().minSpeed() : 0, need.headM())
            > need.flowM3s()) {
      Motor forced = spare(Double.NEGATIVE_INFINITY, need, capacityM3s);
      if (forced != null && fleet.sinceSwitchS() > dwellS / 8) {
        forced.stop();
      }
      return;
    }
    Motor spare = spare(need.flowM3s() + need.doubtM3s(), need, capacityM3s);
    spareS = spare == null ? 0 : spareS + stepS;
    if (spare != null && spareS >= dwellS && trials.clear()) {
      release(spare);
    } else if (spare == null && trials.due() && fleet.sinceSwitchS() > 4 * dwellS) {
      // Worn pumps seem to deliver more than they do, and only a trial shows that one is spare.
      Motor doubtful = spare(leastM3s * LEAVE / WORTH_A_TRIAL, need, capacityM3s);
      if (doubtful != null && doubtful.pump().hasDrive() && doubtful.hasStartsLeft(2)) {
        release(doubtful);
      }
    }
  }

  /** A pump without which the others carry a flow: a fixed one first, and never the last drive. */
  private @Nullable Motor spare(double flowM3s, Need need, double capacityM3s) {
    Predicate<Motor> spare =
        m ->
            flowM3s
                < (m.hasStartsLeft(1) ? LEAVE : LEAVE_FOR_LONG)
                    * (capacityM3s - model.capacityM3s(m.pump(), need.headM()));
    Motor fixed = fleet.nextToStop(m -> !m.pump().hasDrive() && spare.test(m));
    if (fixed != null || fleet.count(m -> m.running() && m.pump().hasDrive()) < 2) {
      return fixed;
    }
    return fleet.nextToStop(spare);
  }

  private void release(Motor motor) {
    spareS = 0;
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
    boolean overloaded =
        need.lacking() || need.flowM3s() - need.doubtM3s() > restM3s + Math.max(0, kept) * ownM3s;
    if (overloaded || unloadedS > dwellS / 2 || fleet.running() < 2) {
      if (!overloaded && need.flowM3s() < (relieving ? 1 : STAY_OUT) * restM3s && going.stop()) {
        trials.succeeded();
      } else {
        trials.failed();
      }
      endHandOver();
    }
  }

  private void endHandOver() {
    leaving = null;
    relieving = false;
    kept = 1;
  }

  @Nullable Motor leaving() {
    return leaving;
  }

  double kept() {
    return kept;
  }

  /** A clause on a hand-over or a shortage, or nothing. */
  Supplier<String> remark() {
    if (leaving != null) {
      String name = leaving.pump().name();
      return () -> "; " + name + " hands over its flow";
    }
    if (wanting) {
      Supplier<String> shortage = fleet.shortage();
      return () -> "; more flow is needed, and " + shortage.get();
    }
    return () -> "";
  }
}
