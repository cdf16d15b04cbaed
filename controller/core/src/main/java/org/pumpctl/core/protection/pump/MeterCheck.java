package org.pumpctl.core.protection.pump;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * Judges a flow meter at the pumps: the station's, or one pump's own. One with a cut wire reads no
 * flow too, so the storage decides whether to believe that.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class MeterCheck extends ProtectionBlock implements Keyed {
  private final SensorSpec meter;

  /** A bit for each pump whose water passes it. */
  private final int pumps;

  private final WaterResponse water;
  private final Lockout stuck;
  private final EvidenceCounter unmetered;
  private double meterM3s = Double.NaN;
  private boolean believed;

  private MeterCheck(WaterResponse water, SensorSpec meter, int pumps) {
    super(water);
    this.water = water;
    this.meter = meter;
    this.pumps = pumps;
    stuck =
        annunciator.add(
            Precedence.STUCK,
            meter.name(),
            "reads no flow although the pumps are delivering, and is not used until it does; check the meter and its wiring",
            Lockout.Policy.STANDING);
    unmetered = new EvidenceCounter(faultResponses.noFlowS(), 0);
  }

  static List<MeterCheck> of(WaterResponse water) {
    List<MeterCheck> all = new ArrayList<>();
    SensorSpec whole = water.pipework.meterAtConsumers() ? null : water.pipework.flowSensor();
    if (whole != null && !whole.equals(water.model.sensor)) {
      all.add(new MeterCheck(water, whole, -1));
    }
    for (Pump pump : water.station.pumps()) {
      SensorSpec own = pump.source().meter();
      if (own != null && !own.equals(whole)) {
        all.add(new MeterCheck(water, own, pump.bit()));
      }
    }
    return List.copyOf(all);
  }

  @Override
  public String key() {
    return meter.name();
  }

  void update(Inputs inputs) {
    meterM3s = model.pumpedDown() ? Double.NaN : inputs.value(meter);
    Motor own = model.only(pumps);
    double sureM3s = own == null ? model.sureM3s() : model.sureM3s(own);
    // Beside other pumps, the storage cannot tell whether this one delivers.
    boolean helped = (model.turning() & ~pumps) != 0;
    // A tenth of the sure flow is far under any wear, and a meter may miss a small flow altogether.
    boolean none = sureM3s > 0.2 * model.unitM3s && meterM3s < 0.1 * sureM3s;
    boolean lasting = unmetered.update(model.stepS(), meterM3s, none) && none;
    if (meterM3s > 0.1 * model.unitM3s) {
      stuck.clear();
    } else if (lasting
        && !helped
        && (water.netFlow.gaining() || (!model.pulsed() && model.position() > 0))) {
      stuck.hold("");
    }
    believed =
        lasting
            && !stuck.inForce()
            && (helped || water.netFlow.losing() || !(model.position() > -1));
  }

  /**
   * Whether it shows that a pump delivers, which must then be the only one whose water passes it.
   */
  boolean proves(Motor motor) {
    return (water.turning & pumps) == motor.bit()
        && meterM3s > 0.1 * model.unitM3s
        && water.sinceS > faultResponses.noFlowS();
  }

  boolean refutes(Motor motor) {
    return believed
        && motor.isIn(pumps)
        && motor.energised()
        && motor.sinceSwitchS() >= faultResponses.noFlowS()
        && model.sureM3s(motor) > 0;
  }

  /** The inputs, without the meter if it has stuck. */
  Inputs validate(Inputs inputs) {
    return stuck.inForce() ? inputs.with(meter, Double.NaN) : inputs;
  }
}
