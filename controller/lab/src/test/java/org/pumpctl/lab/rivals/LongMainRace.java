package org.pumpctl.lab.rivals;

import java.util.ArrayDeque;
import java.util.Deque;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.field.LongMainBooster;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/** Runs a contender on a booster that feeds a long main, with all of its inputs late. */
final class LongMainRace {
  private static final double LEAD_IN_S = 120;

  final LongMainBooster site;

  LongMainRace(long seed) {
    site = LongMainBooster.draw(seed);
  }

  /** pumpctl's pressure error over the default PI's. */
  double ratio() {
    return errorBarS(Contender.pumpctl(site.station()))
        / errorBarS(new DefaultPi(site.station(), site.shutOffSpeed()));
  }

  /** The integral of the absolute error of the true pressure. */
  double errorBarS(Contender contender) {
    Station station = site.station();
    Plant plant = new Plant(station, site.conditions(), site.quirks(), site.demandM3s());
    Deque<Inputs> underWay = new ArrayDeque<>();
    double errorPa = 0;
    for (long i = 0; i * station.scanS() < LEAD_IN_S + LongMainBooster.DURATION_S; i++) {
      double timeS = i * station.scanS();
      plant.advanceTo(timeS);
      underWay.add(plant.devices().read(timeS + site.lateS(), null));
      if (underWay.size() > Math.round(site.lateS() / station.scanS())) {
        contender.scan(underWay.remove(), plant);
      }
      errorPa += timeS < LEAD_IN_S ? 0 : Math.abs(plant.value() - station.control().setpoint());
    }
    return errorPa * station.scanS() / 1e5;
  }
}
