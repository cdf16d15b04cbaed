package org.pumpctl.simulator;

import java.util.function.DoubleUnaryOperator;
import org.pumpctl.runtime.Controller;
import org.pumpctl.runtime.State;
import org.pumpctl.station.Station;

/** Runs a controller against a plant, as fast as the machine allows. */
public final class Simulation {
  /**
   * A run describes a station in service, not a cold start into full demand. So it follows an
   * uncounted lead-in, in whose first half the demand opens to its first value.
   */
  private static final double LEAD_IN_S = 120;

  /** Sees every counted scan. */
  @FunctionalInterface
  public interface Observer {
    void scanned(double timeS, State state, Plant plant);
  }

  private Simulation() {}

  public static Summary run(
      Station station,
      Conditions conditions,
      DoubleUnaryOperator demandM3s,
      double durationS,
      Observer observer) {
    double scanS = station.scanS();
    long leadScans = (long) Math.ceil(LEAD_IN_S / scanS);
    double leadS = leadScans * scanS;
    Plant plant =
        new Plant(
            station,
            conditions,
            t -> Math.min(1, 2 * t / leadS) * demandM3s.applyAsDouble(Math.max(0, t - leadS)));
    Controller controller = new Controller(station, true);
    for (long i = 0; i < leadScans; i++) {
      scan(plant, controller, i * scanS);
    }
    plant.advanceTo(leadS);
    Tally tally = new Tally(station, plant);
    long scans = Math.max(1, Math.round(durationS / scanS));
    for (long i = 0; i < scans; i++) {
      State state = scan(plant, controller, (leadScans + i) * scanS);
      tally.add(i * scanS, state);
      observer.scanned(i * scanS, state, plant);
    }
    plant.advanceTo((leadScans + scans) * scanS);
    return tally.summary(scans * scanS);
  }

  private static State scan(Plant plant, Controller controller, double timeS) {
    plant.advanceTo(timeS);
    State state = controller.step(plant.devices().read(timeS, null));
    plant.devices().write(state);
    return state;
  }
}
