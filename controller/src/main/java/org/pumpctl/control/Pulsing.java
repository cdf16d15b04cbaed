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

  Pulsing(Parts parts, Forecast forecast, PumpingCycle cycle, StartRationing rationing) {
    this.parts = parts;
    boolean pulsed =
        parts.station().control().mode() == Control.Mode.PULSE
            && parts.station().control().band() != null;
    boolean drives = pulsed && Filler.suits(parts);
    atFullSpeed = new PulseRegulator(parts, cycle, rationing);
    paces = new Paces(parts, drives);
    filler = drives ? new Filler(parts, paces, cycle) : null;
    planner = pulsed && Planner.suits(parts) ? new Planner(parts, paces, forecast) : null;
  }

  void forgetPlan() {
    paces.forget();
    if (planner != null) {
      planner.forget();
    }
  }

  /** At full speed from start to stop, with no plan. */
  Decision plainly(Inputs inputs, double stepS) {
    return atFullSpeed.regulate(inputs.timeS(), stepS, -1);
  }

  Decision regulate(Inputs inputs, double stepS) {
    if (filler == null && planner == null) {
      return plainly(inputs, stepS);
    }
    double position =
        (parts.estimator().chargeM3() - parts.aim().startM3()) / parts.tuning().bandM3();
    paces.update(stepS);
    if (planner != null) {
      planner.update(stepS, inputs, position);
    }
    int pace = planner == null ? -1 : planner.pace();
    Decision decision =
        filler != null && parts.fleet().hasDrive()
            ? filler.regulate(inputs.timeS(), stepS, position, pace)
            : atFullSpeed.regulate(inputs.timeS(), stepS, filler == null ? pace : -1);
    return planner == null ? decision : decision.and(planner.remark());
  }
}
