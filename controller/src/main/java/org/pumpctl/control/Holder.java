package org.pumpctl.control;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds the setpoint: asks the pumps for the load, and for enough more to make good any deviation
 * within the recovery time, against the head that the setpoint needs.
 */
final class Holder {
  /**
   * Deviations that count as plain, in shares of the way from the setpoint to start and to stop.
   */
  private static final double LACKING = 0.4;

  private static final double SURPLUS = 0.5;

  /**
   * The time in which a plain deviation of pressure is made good, over the estimate's shortest
   * memory.
   */
  private static final double QUICK = 0.3;

  /** The share of the lift that is added for each pump's flow by which sluggish water is behind. */
  private static final double LEAD = 0.055;

  private final Fleet fleet;
  private final PumpModel model;
  private final Estimator estimator;
  private final Tuning tuning;
  private final Aim aim;
  private final boolean pressurised;
  private final Stager stager;
  private final Caution caution;
  private final Doubt doubt;
  private final Humps humps;

  private final double lackingM3;
  private final double surplusM3;
  private double reliefM3s;

  Holder(Parts parts, Sharing sharing) {
    aim = parts.aim();
    pressurised = parts.circuit().isPressurised();
    fleet = parts.fleet();
    model = parts.model();
    estimator = parts.estimator();
    tuning = parts.tuning();
    stager = new Stager(parts, sharing);
    caution = new Caution(parts);
    doubt = new Doubt(parts);
    humps = parts.humps();
    double leastM3 = 0.1 * tuning.bandM3();
    lackingM3 = Math.max(leastM3, LACKING * (aim.setM3() - aim.startM3()));
    surplusM3 = Math.max(leastM3, SURPLUS * (aim.stopM3() - aim.setM3()));
  }

  /** A test for no flow may have the pumps make only a share of the head. */
  void hold(double stepS, Power power, double headShare) {
    double missingM3 = aim.setM3() - estimator.chargeM3();
    double liftM = aim.liftM(aim.setpoint());
    double slower =
        caution.update(
            stepS, missingM3, Math.max(0, 1 - 2 * Math.abs(missingM3) / lackingM3), liftM);
    estimator.setCaution(slower, caution.ringing());
    doubt.update(stepS, power);
    double recoveryS = Math.max(tuning.recoveryS(), tuning.quickestS() * slower);
    double loadM3s = estimator.loadM3s();
    double owedM3 = missingM3 / estimator.stiffness();
    double needM3s = Math.max(0, loadM3s + owedM3 / (20 * recoveryS));
    stager.stage(
        stepS,
        new Stager.Need(
            needM3s,
            2 * estimator.errorM3s(),
            liftM + model.frictionM(needM3s),
            lacking(),
            -missingM3 > surplusM3),
        leastDemandM3s());
    if (pressurised && slower < 1.5) {
      stager.catchUp(
          loadM3s - 2 * estimator.errorM3s(),
          owedM3,
          liftM + model.frictionM(needM3s),
          tuning.bandM3() / estimator.stiffness());
    }
    // A deviation of pressure that is no noise is met faster.
    double plain =
        missingM3 * missingM3 / (missingM3 * missingM3 + estimator.noiseM3() * estimator.noiseM3());
    double quickS =
        pressurised ? Math.min(recoveryS, QUICK * tuning.quickestS() * slower) : recoveryS;
    double wantedM3s = loadM3s + owedM3 * ((1 - plain) / recoveryS + plain / quickS);
    // A pump stronger than its curve delivers where the model says it cannot. The load is blind
    // there, so a bounded integral goes on downwards, and a real demand empties it quickly.
    double spareM3s = wantedM3s - model.fixedFlowM3s(liftM);
    reliefM3s -= spareM3s * stepS / (recoveryS * (spareM3s < 0.2 * tuning.unitFlowM3s() ? 2 : 0.3));
    reliefM3s = Math.max(0, Math.min(3 * tuning.unitFlowM3s(), reliefM3s));
    // Sluggish water is asked for more, until it has caught up.
    double lead = caution.ringing() ? 0 : Math.max(0, estimator.lagS() / Tuning.FLOW_LAG_S - 1);
    double flowM3s = wantedM3s - reliefM3s;
    double behind =
        (wantedM3s - estimator.supplyM3s()) / tuning.unitFlowM3s() / Math.max(1, fleet.running());
    stager.deliver(
        flowM3s,
        headShare * liftM * (1 + LEAD * lead * Math.max(-0.5, Math.min(0.5, behind)))
            + model.frictionM(Math.max(0, flowM3s)));
  }

  double leastDemandM3s() {
    return doubt.leastDemandM3s();
  }

  /** Whether the value is plainly short of the setpoint. */
  boolean lacking() {
    return aim.setM3() - estimator.chargeM3() > lackingM3;
  }

  /**
   * Whether the pumps are at their least speed, or held up by a hump, and the value is not coming
   * back.
   */
  boolean cannotGoLower() {
    return fleet.count(m -> m.running() && m.command() > m.floor() && !humps.guards(m.pump())) == 0
        && estimator.netM3s() > 0;
  }

  void reset() {
    reliefM3s = 0;
  }

  Supplier<String> remark() {
    return stager.remark();
  }

  /** The drive that boosts most cheaply, of those that may start. */
  @Nullable Motor booster(double flowM3s) {
    return stager.cheapestToStart(
        new Stager.Need(flowM3s, 0, aim.liftM(aim.setpoint()), false, false),
        m -> m.pump().hasDrive());
  }
}
