package org.pumpctl.core.control.onoff;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.Decision;
import org.pumpctl.core.control.ReasonText;
import org.pumpctl.core.control.estimate.CompensatedSetpoint;
import org.pumpctl.core.control.estimate.DemandObserver;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.control.pump.PumpGroup;
import org.pumpctl.core.control.pump.StartRationing;
import org.pumpctl.core.control.stage.LoadShareOptimizer;
import org.pumpctl.core.control.tariff.DemandForecast;
import org.pumpctl.core.control.tariff.OperatingPointTable;
import org.pumpctl.core.control.tariff.PriceBook;
import org.pumpctl.core.control.tariff.TariffPlanner;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Station;

/**
 * Chooses how pulse mode runs on a sensor: by drives or at full speed, and to a plan where there is
 * a tariff or are prices by date.
 */
public final class OnOffModeSelector {
  private final Tuning tuning;
  private final PumpGroup group;
  private final DemandObserver observer;
  private final CompensatedSetpoint target;
  private final AnalogOnOffRegulator atFullSpeed;
  private final OperatingPointTable points;
  private final @Nullable TankFillRegulator filler;
  private final @Nullable TariffPlanner planner;
  private final @Nullable PauseTopUp topUp;
  private final PumpingCycle cycle;
  private final PriceBook prices;

  public OnOffModeSelector(
      Station station,
      Circuit circuit,
      Tuning tuning,
      PumpGroup group,
      PumpModel model,
      DemandObserver observer,
      CompensatedSetpoint target,
      LoadShareOptimizer loadShare,
      ReasonText text,
      DemandForecast forecast,
      PriceBook prices,
      PumpingCycle cycle,
      StartRationing rationing) {
    this.tuning = tuning;
    this.group = group;
    this.observer = observer;
    this.target = target;
    boolean pulsed =
        station.control().mode() == Control.Mode.PULSE && station.control().band() != null;
    boolean drives = pulsed && TankFillRegulator.suits(station, circuit);
    atFullSpeed =
        new AnalogOnOffRegulator(
            station, circuit, tuning, group, model, observer, text, cycle, rationing);
    points = new OperatingPointTable(tuning, group, model, target, loadShare, drives);
    filler =
        drives
            ? new TankFillRegulator(
                tuning,
                group,
                model,
                observer,
                target,
                loadShare,
                text,
                points,
                cycle,
                new LagPumpDelay(station, circuit, tuning, group, observer))
            : null;
    planner =
        pulsed && TariffPlanner.suits(tuning)
            ? new TariffPlanner(station, circuit, tuning, group, observer, prices, points, forecast)
            : null;
    topUp =
        pulsed && !circuit.isPressurised() && station.panel().schedulesAPause()
            ? new PauseTopUp(station, tuning, group, observer, cycle)
            : null;
    this.cycle = cycle;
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
