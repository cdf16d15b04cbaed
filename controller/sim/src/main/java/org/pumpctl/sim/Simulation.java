package org.pumpctl.sim;

import java.time.Instant;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.plant.Site;
import org.pumpctl.sim.quirk.Quirks;

/** Runs a controller against a plant, as fast as the machine allows. */
public final class Simulation {
  /** Sees every counted scan. */
  @FunctionalInterface
  public interface Observer {
    void scanned(double timeS, State state, Plant plant);
  }

  private Simulation() {}

  /** The head at the pumps' inlet, which the simulator assumes where the file does not give it. */
  public static double suctionM(Station station) {
    return new Site(station, Quirks.NONE).suctionM();
  }

  /** What all pumps give together by their catalogues, at the setpoint or in mid-band. */
  public static double capacityM3s(Station station) {
    return new Site(station, Quirks.NONE).capacityM3s();
  }

  /** With no wall clock, and so with no regard for a tariff. */
  public static Summary run(
      Station station,
      Conditions conditions,
      DoubleUnaryOperator demandM3s,
      double durationS,
      Observer observer) {
    return run(station, conditions, demandM3s, null, durationS, observer);
  }

  public static Summary run(
      Station station,
      Conditions conditions,
      DoubleUnaryOperator demandM3s,
      @Nullable Instant start,
      double durationS,
      Observer observer) {
    double scanS = station.scanS();
    ClosedLoop loop = new ClosedLoop(station, conditions, demandM3s, start);
    RunTotals totals = new RunTotals(station, loop.plant());
    long scans = Math.max(1, Math.round(durationS / scanS));
    for (long i = 0; i < scans; i++) {
      State state = loop.scan(i * scanS);
      totals.add(state.inputs(), pump -> state.pumps().get(pump).run(), state.alarms());
      observer.scanned(i * scanS, state, loop.plant());
    }
    loop.advanceTo(scans * scanS);
    return totals.summary(scans * scanS);
  }
}
