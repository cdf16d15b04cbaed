package org.pumpctl.core.control.onoff;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.Decision;
import org.pumpctl.core.control.pump.StartRationing;
import org.pumpctl.core.control.tariff.DemandForecast;
import org.pumpctl.core.control.tariff.OperatingPointTable;
import org.pumpctl.core.control.tariff.PriceBook;
import org.pumpctl.core.control.tariff.TariffPlanner;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Control;

/**
 * Chooses how pulse mode runs on a sensor: by drives or at full speed, and to a plan where there is
 * a tariff or are prices by date.
 */
public final class OnOffModeSelector extends ControlBlock {
  private final AnalogOnOffRegulator atFullSpeed;
  private final OperatingPointTable points;
  private final @Nullable TankFillRegulator filler;
  private final @Nullable TariffPlanner planner;
  private final @Nullable PauseTopUp topUp;
  private final PriceBook prices;

  public OnOffModeSelector(
      ControlBlock owner, DemandForecast forecast, PriceBook prices, StartRationing rationing) {
    super(owner);
    boolean pulsed = control.mode() == Control.Mode.PULSE && control.band() != null;
    boolean drives = pulsed && TankFillRegulator.suits(station, circuit);
    atFullSpeed = new AnalogOnOffRegulator(this, rationing);
    points = new OperatingPointTable(this, drives);
    filler = drives ? new TankFillRegulator(this, points) : null;
    planner =
        pulsed && TariffPlanner.suits(tuning)
            ? new TariffPlanner(this, prices, points, forecast)
            : null;
    topUp =
        pulsed && !circuit.isPressurised() && station.panel().schedulesAPause()
            ? new PauseTopUp(this)
            : null;
    this.prices = prices;
  }

  public void forgetPlan() {
    points.forget();
    if (planner != null) {
      planner.forget();
    }
  }

  /** At full speed from start to stop, with no plan. */
  public Decision regulateAtFullSpeed(Inputs inputs, double stepS) {
    return atFullSpeed.regulate(inputs.timeS(), stepS, -1);
  }

  /** The planner, while there are prices to plan by. */
  private @Nullable TariffPlanner planner() {
    return prices.varies() ? planner : null;
  }

  /** The mean power that the present demand would take with no plan; NaN where none is made. */
  public double plainPulsingW() {
    TariffPlanner planning = planner();
    return planning == null || Double.isNaN(observer.demandM3s())
        ? Double.NaN
        : planning.plainJPerM3() * observer.loadM3s();
  }

  public Decision regulate(Inputs inputs, double stepS) {
    TariffPlanner planner = planner();
    if (topUp != null) {
      topUp.update(inputs, stepS, position(), planner != null && planner.providesForPauses());
    }
    if (filler == null && planner == null) {
      return regulateAtFullSpeed(inputs, stepS);
    }
    double position = position();
    points.update(stepS);
    if (planner != null) {
      planner.update(stepS, inputs, position);
    }
    int point = planner == null || cycle.forced() ? -1 : planner.point();
    Decision decision =
        filler != null && group.hasDrive()
            ? filler.regulate(inputs.timeS(), stepS, position, point)
            : atFullSpeed.regulate(inputs.timeS(), stepS, filler == null ? point : -1);
    return planner == null || cycle.forced() ? decision : decision.and(planner.remark());
  }

  private double position() {
    return (observer.storedM3() - target.startM3()) / tuning.bandM3();
  }
}
