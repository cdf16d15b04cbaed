package org.pumpctl.control;

import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Control;
import org.pumpctl.station.Inputs;

/** Pulse mode on a sensor: by drives or at full speed, and to a plan where there is a tariff. */
final class Pulsing {
  private final Parts parts;
  private final PulseRegulator atFullSpeed;
  private final Paces paces;
  private final @Nullable Filler filler;
  private final @Nullable Planner planner;

  Pulsing(Parts parts, Forecast forecast) {
    this.parts = parts;
    boolean pulsed =
        parts.station().control().mode() == Control.Mode.PULSE
            && parts.station().control().band() != null;
    boolean drives = pulsed && Filler.suits(parts);
    atFullSpeed = new PulseRegulator(parts);
    paces = new Paces(parts, drives);
    filler = drives ? new Filler(parts, paces) : null;
    planner = pulsed && Planner.suits(parts) ? new Planner(parts, paces, forecast) : null;
  }

  void forgetPlan() {
    paces.forget();
    if (planner != null) {
      planner.forget();
    }
  }

  Decision regulate(Inputs inputs, double stepS) {
    if (filler == null && planner == null) {
      return atFullSpeed.regulate(inputs.timeS(), -1);
    }
    double position =
        (parts.estimator().chargeM3() - parts.aim().startM3()) / parts.tuning().bandM3();
    paces.update(stepS);
    if (planner != null) {
      planner.update(stepS, inputs, position);
    }
    int pace = planner == null ? -1 : planner.pace();
    Decision decision =
        filler != null && parts.fleet().count(m -> m.inService() && m.pump().hasDrive()) > 0
            ? filler.regulate(inputs.timeS(), stepS, position, pace)
            : atFullSpeed.regulate(inputs.timeS(), filler == null ? pace : -1);
    return planner == null ? decision : decision.and(planner.remark());
  }
}
