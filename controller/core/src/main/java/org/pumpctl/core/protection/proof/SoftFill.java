package org.pumpctl.core.protection.proof;

import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Limiter;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.station.Pump;

/**
 * Refills a main that has run empty at a modest flow. At full speed, the water would meet the end
 * of the pipe with enough momentum to burst it.
 */
public final class SoftFill extends ProtectionBlock implements Limiter {
  /** A main counts as empty below this share of the pressure at {@code start}. */
  private static final double EMPTY = 0.6;

  /** A main does not drain while a standby takes over. */
  private static final double DRAINING_S = 30;

  /**
   * The share of its rated flow with which the pump begins. A water hammer is in proportion to the
   * flow.
   */
  private static final double FIRST_FLOW = 0.4;

  /** This much head is added by degrees, so that a worn pump still opens its check valve. */
  private static final double HEAD_MARGIN = 0.1;

  private double emptyS = Double.POSITIVE_INFINITY;
  private double fillingS = Double.NaN;

  public SoftFill(ProtectionBlock owner) {
    super(owner);
  }

  /** Whether a pump is being held back. */
  public boolean active() {
    return fillingS > 0 && model.called() > 0;
  }

  /** Whether one is, or would be if it started. */
  public boolean due() {
    return !Double.isNaN(fillingS);
  }

  @Override
  public Decision explain(Decision decision) {
    return due()
        ? decision.after(
            "Soft fill: the pipes have lost their pressure, so they are refilled gently")
        : decision;
  }

  @Override
  public void limit(Scan scan) {
    group.all().forEach(motor -> motor.speedLimits.setFillLimit(Double.POSITIVE_INFINITY));
    double lengthS = faultResponses.softFillS();
    double share = model.value() / model.band().start();
    if (!circuit.isPressurised() || lengthS == 0) {
      return;
    }
    if (model.called() == 0 && Double.isNaN(share)) {
      fillingS = Double.NaN;
    } else if (model.called() == 0) {
      emptyS = share >= EMPTY ? 0 : emptyS + model.stepS();
      fillingS = share < EMPTY && emptyS >= DRAINING_S ? 0 : Double.NaN;
    } else {
      emptyS = fillingS >= 0 ? emptyS : 0;
      fillingS = share >= 1 || fillingS > lengthS ? Double.NaN : fillingS + model.stepS();
    }
    if (Double.isNaN(fillingS)) {
      return;
    }
    // One pump works up to its rated flow in the first half. In the second, all restraint fades.
    double done = 2 * fillingS / lengthS;
    double fading = Math.max(0, done - 1);
    double speed = 0;
    for (Pump pump : station.pumps()) {
      PumpCurve curve = pump.curve();
      double flowM3s = pump.ratedFlowM3s() * (FIRST_FLOW + (1 - FIRST_FLOW) * Math.min(1, done));
      double gentle =
          curve == null
              ? flowM3s / pump.ratedFlowM3s()
              : curve.working().speedFor(flowM3s, (1 + HEAD_MARGIN * done) * model.liftM());
      speed =
          Math.max(
              speed, pump.hasDrive() ? gentle + fading * Math.max(0, pump.maxSpeed() - gentle) : 0);
    }
    for (Motor motor : group.all()) {
      motor.speedLimits.setFillLimit(speed);
    }
    group.roster.limitRunning(
        1 + (int) (fading * group.all().size()), "no other pump may start just now");
  }
}
