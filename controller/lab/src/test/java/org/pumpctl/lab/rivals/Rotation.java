package org.pumpctl.lab.rivals;

import java.util.List;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.baseline.Starter;
import org.pumpctl.sim.plant.Plant;

/** A rival's pumps: they take turns, and keep the same start limits as pumpctl's. */
final class Rotation {
  private final Station station;
  private final List<Starter> starters;
  private double lastStartS = Double.NEGATIVE_INFINITY;
  private int running;

  Rotation(Station station) {
    this.station = station;
    starters = station.pumps().stream().map(Pump::limits).map(Starter::new).toList();
  }

  int running() {
    return running;
  }

  boolean start(double timeS) {
    boolean started =
        timeS - lastStartS >= station.control().startGapS() && switchLongest(true, timeS);
    lastStartS = started ? timeS : lastStartS;
    return started;
  }

  boolean stop(double timeS) {
    return switchLongest(false, timeS);
  }

  /** Of the pumps that may switch, it takes the one that has been off, or on, the longest. */
  private boolean switchLongest(boolean on, double timeS) {
    Starter longest = null;
    for (Pump pump : station.pumps()) {
      Starter starter = starters.get(pump.index());
      // As for pumpctl, a start that is just an hour old still counts.
      boolean may =
          on
              ? starter.mayStart(timeS) && starter.startS(pump.limits().perHour()) < timeS - 3600
              : starter.on() && starter.mayStop(timeS);
      if (may && (longest == null || starter.switchedS() < longest.switchedS())) {
        longest = starter;
      }
    }
    if (longest != null) {
      longest.set(on, timeS);
      running += on ? 1 : -1;
    }
    return longest != null;
  }

  void drive(Plant plant, double speed) {
    for (Pump pump : station.pumps()) {
      if (starters.get(pump.index()).on()) {
        plant.output(pump).run(Math.max(pump.minSpeed(), Math.min(pump.maxSpeed(), speed)));
      } else {
        plant.output(pump).stop();
      }
    }
  }
}
