package org.pumpctl.core.control.speed;

import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.control.stage.FlowRequest;
import org.pumpctl.core.control.stage.Stager;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;

/**
 * Holds the setpoint by feed-forward and proportional action. It asks the pumps for the observed
 * load, and for enough more to make good any deviation within the recovery time, against the head
 * that the setpoint needs.
 */
final class SetpointController extends ControlBlock {

  /**
   * The deviation that counts for staging, as a share of the way from the setpoint to start. It
   * leaves time for a pump to join.
   */
  private static final double UNDERSHOOT = 0.4;

  /** The same towards stop. It is larger, as too much pressure is less urgent than too little. */
  private static final double OVERSHOOT = 0.5;

  /**
   * The time in which a significant deviation of pressure is made good, as a share of the
   * observer's shortest memory. That is about the loop's own lag, and a shorter time would ring.
   */
  private static final double QUICK = 0.3;

  /**
   * The gain of the lead compensation: the share of the lift that is added for each pump's flow by
   * which the water lags.
   */
  private static final double LEAD = 0.055;

  /**
   * The share of an error in pressure that is added to the head. A small vessel gives the water
   * balance little to act on, and the pressure then follows the pumps' head, with a loop gain that
   * stays under one.
   */
  private static final double PROPORTIONAL = 0.5;

  private final boolean pressurised;
  private final Stager stager;
  private final LoopDetuner detuner;
  private final DemandLowerBound lowerBound;

  private double trimM3s;

  SetpointController(ControlBlock owner, Stager stager) {
    super(owner);
    pressurised = observer.holdsPressure();
    this.stager = stager;
    detuner = new LoopDetuner(this);
    lowerBound = new DemandLowerBound(this);
  }

  /** A test for no flow may have the pumps make only a share of the head. */
  Request hold(double stepS, double headShare) {
    double missingM3 = target.missingM3();
    double liftM = target.liftM(target.setpoint());
    double nearness =
        Math.max(0, 1 - 2 * Math.abs(missingM3) / significantM3(UNDERSHOOT, target.startM3()));
    double detuning = detuner.update(stepS, missingM3, nearness, liftM);
    observer.setDetuning(detuning, detuner.ringing());
    lowerBound.update(stepS);
    double recoveryS = Math.max(tuning.recoveryS(), tuning.quickestS() * detuning);
    double noiseM3s = 2 * observer.errorM3s();
    double deficitM3 = missingM3 / observer.stiffness();
    // A drive needs about two ramps to leave. A rise is trusted less far, as it would cost a start.
    double comingM3s =
        Math.min(observer.loadM3s(0.5 * tuning.rampS), observer.loadM3s(2 * tuning.rampS));
    // Staging sees little of the deficit, so that a passing dip starts no pump.
    double needM3s = Math.max(0, comingM3s + deficitM3 / (20 * recoveryS));
    double headM = liftM + model.frictionM(needM3s);
    boolean overshoot = -missingM3 > significantM3(OVERSHOOT, target.stopM3());
    FlowRequest need = new FlowRequest(needM3s, noiseM3s, headM, undershoot(), overshoot);
    Request request = stager.stage(stepS, need, leastDemandM3s());
    // In a loop that is detuned for ringing, a dip may be only a swing.
    if (pressurised && detuning < 1.5 && request.pumps() == group.staged()) {
      Motor extra = stager.toCatchUp(observer.loadM3s() - noiseM3s, deficitM3, headM);
      request = group.switching(extra).bumpless();
    }
    return request.at(speeds -> deliver(stepS, need, detuning, headShare, speeds));
  }

  private void deliver(
      double stepS, FlowRequest need, double detuning, double headShare, double[] speeds) {
    double missingM3 = target.missingM3();
    double deficitM3 = missingM3 / observer.stiffness();
    double liftM = target.liftM(target.setpoint());
    double recoveryS = Math.max(tuning.recoveryS(), tuning.quickestS() * detuning);
    // Error-squared gain: a deviation of pressure that stands out of the noise is met faster.
    double significance =
        missingM3 * missingM3 / (missingM3 * missingM3 + observer.noiseM3() * observer.noiseM3());
    double quickS =
        pressurised ? Math.min(recoveryS, QUICK * tuning.quickestS() * detuning) : recoveryS;
    double wantedM3s =
        observer.loadM3s(observer.lagS() + 2 * tuning.scanS)
            + deficitM3 * ((1 - significance) / recoveryS + significance / quickS);
    // A pump stronger than its curve delivers at speeds where the model gives no flow, so the load
    // cannot correct it. There a bounded integrator lowers the speed further. A real demand resets
    // it quickly.
    double spareM3s = wantedM3s - model.fixedFlowM3s(liftM);
    trimM3s -= spareM3s * stepS / (recoveryS * (spareM3s < 0.2 * unitM3s ? 2 : 0.3));
    trimM3s = Math.max(0, Math.min(3 * unitM3s, trimM3s));
    // Lead compensation: on a flat curve the flow lags the speed, so the head is overdriven until
    // it follows.
    double lead = detuner.ringing() ? 0 : Math.max(0, observer.lagS() / Tuning.FLOW_LAG_S - 1);
    double flowM3s = wantedM3s - trimM3s;
    double behind = (wantedM3s - observer.supplyM3s()) / unitM3s / Math.max(1, group.staged());
    double errorM =
        pressurised ? (target.setpointM3() - observer.measuredM3()) / tuning.capacityM2() : 0;
    double ledM = headShare * liftM * (1 + LEAD * lead * Math.max(-0.5, Math.min(0.5, behind)));
    double headM = ledM + PROPORTIONAL * errorM / detuning + model.frictionM(Math.max(0, flowM3s));
    stager.deliver(stepS, need, flowM3s, headM, speeds);
  }

  /** A setpoint at the band's very edge must not make noise count as a deviation. */
  private double significantM3(double share, double edgeM3) {
    return Math.max(0.1 * tuning.bandM3(), share * Math.abs(edgeM3 - target.setpointM3()));
  }

  double leastDemandM3s() {
    return lowerBound.leastDemandM3s();
  }

  /** Whether the value is significantly short of the setpoint. */
  boolean undershoot() {
    return target.missingM3() > significantM3(UNDERSHOOT, target.startM3());
  }

  /**
   * Whether the pumps are at their least speed, or held up by a hump, and the value is not coming
   * back.
   */
  boolean cannotGoLower() {
    return !group.any(m -> m.staged() && m.command() > m.floor() && !surgeLimiter.guards(m.pump()))
        && observer.netM3s() > 0;
  }

  void reset() {
    trimM3s = 0;
  }
}
