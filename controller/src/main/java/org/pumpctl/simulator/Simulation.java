package org.pumpctl.simulator;

import java.time.Instant;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.runtime.State;
import org.pumpctl.station.Station;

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
    Rig rig = new Rig(station, conditions, demandM3s, start);
    Tally tally = new Tally(station, rig.plant());
    long scans = Math.max(1, Math.round(durationS / scanS));
    for (long i = 0; i < scans; i++) {
      State state = rig.scan(i * scanS);
      tally.add(state.inputs(), pump -> state.pumps().get(pump).run(), state.alarms());
      observer.scanned(i * scanS, state, rig.plant());
    }
    rig.advanceTo(scans * scanS);
    return tally.summary(scans * scanS);
  }
}
