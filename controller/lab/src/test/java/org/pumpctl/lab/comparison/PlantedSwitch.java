package org.pumpctl.lab.comparison;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.sim.plant.Plant;

/** A plain switch with a planted vice, and perhaps an alarm that stands once a condition is met. */
final class PlantedSwitch implements PlantController {
  private final PlantController sound;
  private final BiConsumer<Inputs, Plant> vice;
  private final Alert alert;
  private final Predicate<Inputs> raises;
  private boolean raised;

  /** The alert may be null. */
  PlantedSwitch(
      Installation site, BiConsumer<Inputs, Plant> vice, Alert alert, Predicate<Inputs> raises) {
    sound = site.plainSwitch();
    this.vice = vice;
    this.alert = alert;
    this.raises = raises;
  }

  @Override
  public void scan(Inputs inputs, Plant plant) {
    raised |= alert != null && raises.test(inputs);
    sound.scan(inputs, plant);
    vice.accept(inputs, plant);
  }

  @Override
  public List<Alert> alerts() {
    return raised ? List.of(alert) : List.of();
  }
}
