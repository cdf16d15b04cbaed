package org.pumpctl.sim.plant;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleSupplier;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/** An example's plant with quirks and no sensor noise, whose pumps are switched by hand. */
final class Trial extends Rig {
  private static final Conditions QUIET = new Conditions(1, 0, 1, 0, 0, 0.05, true);

  double demandM3s;

  Trial(String example, double demandM3s, Quirk... quirks) {
    super(Examples.station(example), QUIET, Quirks.of(quirks), timeS -> 0, (inputs, plant) -> {});
    this.demandM3s = demandM3s;
    demand = timeS -> this.demandM3s;
    scan();
  }

  /** Runs this many pumps at full speed for a time. */
  Trial run(int pumps, double seconds) {
    watch(pumps, seconds, plant::value);
    return this;
  }

  /** The same, while a figure is taken at each scan. */
  DoubleSummaryStatistics watch(int pumps, double seconds, DoubleSupplier figure) {
    station.pumps().forEach(pump -> plant.output(pump).stop());
    station.pumps().stream().limit(pumps).forEach(pump -> plant.output(pump).run(1));
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    for (long left = Math.round(seconds / station.scanS()); left > 0; left--) {
      scan();
      seen.accept(figure.getAsDouble());
    }
    return seen;
  }

  double flowM3s() {
    return station.pumps().stream().mapToDouble(plant::flowM3s).sum();
  }

  double reading(String name) {
    SensorSpec sensor =
        station.sensors().stream().filter(s -> s.name().equals(name)).findFirst().orElseThrow();
    return plant.devices().read(0, null).value(sensor);
  }
}
