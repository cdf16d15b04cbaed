package org.pumpctl.lab.rivals;

import java.util.Collections;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/**
 * A pressure or float switch, which starts one more pump for each delay that it stays closed. A
 * time switch may give it other levels for the cheap hours, the dear ones, and the last of each.
 */
final class Switch implements Contender {
  static final int KNOBS = 6;

  private final Station station;
  private final Starters starters;
  private final double lagS;
  private final double[] knobs;
  private double startedS = Double.NEGATIVE_INFINITY;

  /** With no knobs it is a plain switch, and the pumps run at full speed. */
  Switch(Station station, double lagS, double... knobs) {
    this.station = station;
    this.lagS = lagS;
    this.knobs = knobs.clone();
    starters = new Starters(station);
  }

  @Override
  public void scan(Inputs inputs, Plant plant) {
    Control.Band band = station.control().band();
    double position =
        (inputs.value(station.control().sensor()) - band.start()) / (band.stop() - band.start());
    double timeS = inputs.timeS();
    double start = 0;
    double stop = 1;
    double speed = 1;
    if (knobs.length > 0) {
      double price = price(timeS);
      boolean cheap = price == Collections.min(station.tariff().prices().values());
      boolean ending = price(timeS + 8 * 3600 * knobs[cheap ? 0 : 1]) != price;
      start = cheap && ending ? 0.9 + 0.09 * knobs[2] : 0;
      stop = cheap ? 1 : ending ? 0.05 : 0.05 + 0.95 * knobs[3];
      speed = position < -0.02 ? 1 : 0.65 + 0.35 * knobs[cheap ? 4 : 5];
    }
    boolean lagging = position <= (knobs.length > 0 ? -0.02 : 0) && timeS - startedS > lagS;
    if ((lagging || (position <= start && starters.running() == 0)) && starters.start(timeS)) {
      startedS = timeS;
    } else if (position >= stop) {
      starters.stop(timeS);
    }
    starters.drive(plant, speed);
  }

  /** By the tariff, in a race that begins at midnight. */
  private double price(double timeS) {
    return station.tariff().price(timeS);
  }
}
