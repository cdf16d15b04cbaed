package org.pumpctl.core.control.onoff;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.tariff.DemandForecast;
import org.pumpctl.core.control.tariff.OperatingPointTable;
import org.pumpctl.core.control.tariff.PriceBook;
import org.pumpctl.core.control.tariff.TariffPlanner;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.model.station.Control;

/**
 * Pulse mode for less money: at the most efficient flow where drives fill a tank, and to a plan
 * where there is a tariff or are prices by date.
 */
public final class PlanStrategy extends ControlBlock implements Strategy {
  private final BandStrategy atFullSpeed;
  private final PriceBook prices;
  private final OperatingPointTable points;
  private final TariffPlanner planner;
  private final @Nullable TankFillRegulator filler;
  private final boolean pulsed;

  /** The band for which the table and the plan were made. */
  private double startM3;

  private double stopM3;

  public PlanStrategy(
      ControlBlock owner, BandStrategy atFullSpeed, DemandForecast forecast, PriceBook prices) {
    super(owner);
    this.atFullSpeed = atFullSpeed;
    this.prices = prices;
    pulsed = control.mode() == Control.Mode.PULSE && control.band() != null;
    boolean drives = pulsed && TankFillRegulator.suits(station, circuit);
    points = new OperatingPointTable(this, drives);
    planner = new TariffPlanner(this, prices, points, forecast);
    filler = drives ? new TankFillRegulator(this, points) : null;
  }

  public void forget() {
    points.forget();
    planner.forget();
  }

  private boolean plans() {
    return pulsed && prices.varies() && TariffPlanner.suits(tuning);
  }

  boolean providesForPauses() {
    return plans() && planner.providesForPauses();
  }

  /** The mean power that the present demand would take with no plan; NaN where none is made. */
  public double plainPulsingW() {
    return !plans() || Double.isNaN(observer.demandM3s())
        ? Double.NaN
        : planner.plainJPerM3() * observer.loadM3s();
  }

  @Override
  public @Nullable Request request(Scan scan) {
    if (!observer.sensed() || (filler == null && !plans())) {
      return null;
    }
    if (startM3 != target.startM3() || stopM3 != target.stopM3()) {
      startM3 = target.startM3();
      stopM3 = target.stopM3();
      forget();
    }
    points.update(scan.stepS());
    if (plans()) {
      planner.update(scan.stepS(), scan.inputs(), target.position());
    }
    boolean follows = plans() && !group.cycle.forced() && !scan.permit().frozen();
    int point = follows ? planner.point() : -1;
    Request request =
        filler != null && group.hasDrive()
            ? filler.request(scan, point)
            : atFullSpeed.request(scan, filler == null ? point : -1);
    return follows ? request.and(planner.remark()) : request;
  }
}
