package org.pumpctl.core.protection.pump;

import org.pumpctl.core.protection.NominalModel;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Pipework;

/** Tells a pressure that has collapsed for want of water, where no instrument at the pump can. */
public final class PressureCollapseCheck {
  /** A pump in air makes no pressure at all, while one with every tap open still makes some. */
  private static final double COLLAPSED = 0.12;

  private PressureCollapseCheck() {}

  /** It gives way to a suction gauge, to a meter that shows flow, and to a power reading. */
  public static boolean collapsed(NominalModel model, Inputs inputs) {
    if (!model.circuit.isPressurised() || !(model.liftShare() < COLLAPSED)) {
      return false;
    }
    Pipework pipework = model.station.pipework();
    boolean watched =
        Double.isFinite(model.limits.minSuction() + inputs.value(pipework.suctionSensor()));
    return !watched
        && !(inputs.value(pipework.flowSensor()) > 0.2 * model.unitM3s)
        && model.station.pumps().stream()
            .allMatch(pump -> !(inputs.powerW(pump) > 0.5 * pump.ratedPowerW()));
  }
}
