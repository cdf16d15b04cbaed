package org.pumpctl.lab.rivals;

import java.util.Collections;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.sim.plant.Plant;

/**
 * A float switch with a time switch, which gives it other levels and speeds for the cheap hours,
 * the dear ones, and the last of each. One more pump starts for each delay that the level stays too
 * low.
 */
final class TimeSwitch implements PlantController {
  static final int KNOBS = 6;

  private static final double LAG_S = 600;

  private final Station station;
  private final Rotation rotation;
  private final double[] knobs;
  private final double cheapest;
  private double startedS = Double.NEGATIVE_INFINITY;

  /** Each knob runs from 0 to 1. */
  TimeSwitch(Station station, double[] knobs) {
    this.station = station;
    this.knobs = knobs.clone();
    rotation = new Rotation(station);
    cheapest = Collections.min(station.tariff().prices().values());
  }

  @Override
  public void scan(Inputs inputs, Plant plant) {
    Control.Band band = station.control().band();
    double position =
        (inputs.value(station.control().sensor()) - band.start()) / (band.stop() - band.start());
    double timeS = inputs.timeS();
    double price = price(timeS);
    boolean cheap = price == cheapest;
    boolean ending = price(timeS + 8 * 3600 * knobs[cheap ? 0 : 1]) != price;
    double start = cheap && ending ? 0.9 + 0.09 * knobs[2] : 0;
    double stop = cheap ? 1 : ending ? 0.05 : 0.05 + 0.95 * knobs[3];
    boolean lagging = position <= -0.02 && timeS - startedS > LAG_S;
    if ((lagging || (position <= start && rotation.running() == 0)) && rotation.start(timeS)) {
      startedS = timeS;
    } else if (position >= stop) {
      rotation.stop(timeS);
    }
    rotation.drive(plant, position < -0.02 ? 1 : 0.65 + 0.35 * knobs[cheap ? 4 : 5]);
  }

  /** By the tariff, in a race that begins at midnight. */
  private double price(double timeS) {
    Tariff tariff = station.tariff();
    return tariff.price((long) timeS - (long) tariff.weekS(0) % 86_400);
  }
}
