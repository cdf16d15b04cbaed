package org.pumpctl.lab.rig;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.baseline.PlainSwitch;
import org.pumpctl.sim.plant.Plant;

/** A controller of any make, which sees a plant's sensors and switches its pumps. */
@FunctionalInterface
public interface PlantController {
  /** A standing alarm, with its code as a word. */
  record Alert(String code, String subject, boolean latched) {
    @Override
    public String toString() {
      return code + " on " + subject + (latched ? ", latched" : "");
    }
  }

  /** The switch that {@code pumpctl simulate} compares with, held to some start limits. */
  static PlantController plainSwitch(Station station, Function<Pump, Pump.StartLimits> limits) {
    return new PlainSwitch(station, limits)::scan;
  }

  /** Whether it takes the coming scan. */
  default boolean up(double timeS, Plant plant) {
    return true;
  }

  /** What it reads at a time of the plant's. The wall clock may be null. */
  default Inputs read(double timeS, Instant clock, Plant plant) {
    return plant.devices().read(timeS, clock);
  }

  void scan(Inputs inputs, Plant plant);

  default List<Alert> alerts() {
    return List.of();
  }

  default String reason() {
    return "";
  }
}
