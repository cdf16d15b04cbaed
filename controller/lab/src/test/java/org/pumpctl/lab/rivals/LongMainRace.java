package org.pumpctl.lab.rivals;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.lab.stations.LongMainBooster;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/** Runs a controller on a booster that feeds a long main, with all of its inputs late. */
final class LongMainRace {
  private static final double LEAD_IN_S = 120;

  final LongMainBooster site;

  LongMainRace(long seed) {
    site = LongMainBooster.draw(seed);
  }

  /** pumpctl's pressure error over the default PI's. */
  double ratio() {
    return errorBarS(new Box(site.station()))
        / errorBarS(new DefaultPi(site.station(), site.shutOffSpeed()));
  }

  /** The integral of the absolute error of the true pressure. */
  double errorBarS(PlantController controller) {
    Station station = site.station();
    Rig rig =
        new Rig(station, site.conditions(), site.quirks(), site.demandM3s(), late(controller));
    double errorPa = 0;
    for (double timeS = 0; timeS < LEAD_IN_S + LongMainBooster.DURATION_S; timeS = rig.timeS()) {
      rig.scan();
      errorPa += timeS < LEAD_IN_S ? 0 : Math.abs(rig.plant.value() - station.control().setpoint());
    }
    return errorPa * station.scanS() / 1e5;
  }

  /** Each reading bears the time at which it reaches the controller. */
  private PlantController late(PlantController controller) {
    Deque<Inputs> underWay = new ArrayDeque<>();
    return new PlantController() {
      @Override
      public Inputs read(double timeS, Instant clock, Plant plant) {
        return controller.read(timeS + site.lateS(), clock, plant);
      }

      @Override
      public void scan(Inputs inputs, Plant plant) {
        underWay.add(inputs);
        if (underWay.size() > Math.round(site.lateS() / site.station().scanS())) {
          controller.scan(underWay.remove(), plant);
        }
      }
    };
  }
}
