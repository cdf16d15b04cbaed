package org.pumpctl.lab.rivals;

import org.pumpctl.core.Controller;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/** A controller in a race. It sees a scan's inputs, and works the plant's outputs. */
@FunctionalInterface
interface Contender {
  void scan(Inputs inputs, Plant plant);

  static Contender pumpctl(Station station) {
    Controller controller = new Controller(station, true);
    return (inputs, plant) -> plant.devices().write(controller.step(inputs));
  }
}
