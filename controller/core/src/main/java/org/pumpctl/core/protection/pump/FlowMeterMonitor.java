package org.pumpctl.core.protection.pump;

import java.util.List;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.NetFlowEstimator;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.PumpActivity;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.station.SensorSpec;

/**
 * Acts on a meter at the pumps that reads no flow while they run. A cut wire reads the same, so the
 * storage decides whether the pumps or the meter are suspected.
 */
final class FlowMeterMonitor extends ProtectionBlock {
  private final SensorSpec meter;
  private final NetFlowEstimator netFlow;
  private final List<Lockout> noEffect;
  private final Lockout stuck;
  private final EvidenceCounter unmetered;

  FlowMeterMonitor(
      ProtectionBlock owner, SensorSpec meter, NetFlowEstimator netFlow, List<Lockout> noEffect) {
    super(owner);
    this.meter = meter;
    this.netFlow = netFlow;
    this.noEffect = noEffect;

    unmetered = new EvidenceCounter(faultResponses.noFlowS(), 0);
    stuck =
        annunciator.add(
            Precedence.STUCK,
            meter.name(),
            "reads no flow although the pumps are delivering, and is not used until it does; check the meter and its wiring",
            Lockout.Policy.STANDING);
  }

  void update(Inputs inputs) {
    double meterM3s = inputs.value(meter);
    if (meterM3s > 0.1 * model.unitM3s) {
      stuck.clear();
    }
    // A tenth of the sure flow is far under any wear, and a meter may miss a small flow altogether.
    boolean none = model.sureM3s() > 0.2 * model.unitM3s && meterM3s < 0.1 * model.sureM3s();
    if (!unmetered.update(model.stepS(), meterM3s, none) || !none || stuck.inForce()) {
      return;
    }
    double position = model.position();
    if (netFlow.gaining() || (!model.pulsed() && position > 0)) {
      stuck.hold("");
    } else if (netFlow.losing() || !(position > -1)) {
      for (PumpActivity motor : model.motors) {
        Lockout lockout = noEffect.get(motor.index());
        if (motor.energised()
            && motor.sinceSwitchS() >= faultResponses.noFlowS()
            && model.sureM3s(motor) > 0
            && !lockout.inForce()) {
          lockout.strike("the meter reads no flow");
        }
      }
    }
  }

  /** The inputs, without the meter if it has stuck. */
  Inputs validate(Inputs inputs) {
    return stuck.inForce() ? inputs.with(meter, Double.NaN) : inputs;
  }
}
