package org.pumpctl.sim;

import java.time.Instant;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;

/**
 * A plant whose time zero comes after a lead-in, in whose first half the demand opens. A cold start
 * into full demand says little about a station.
 */
public final class LeadIn {
  private static final double LEAST_S = 120;

  private final Plant plant;
  private final double scanS;
  private final long scans;
  private final double lengthS;
  private final @Nullable Instant start;

  /** The start is the wall clock at time zero, or null for none. */
  public LeadIn(
      Station station,
      Conditions conditions,
      DoubleUnaryOperator demandM3s,
      @Nullable Instant start) {
    this.start = start;
    scanS = station.scanS();
    scans = (long) Math.ceil(LEAST_S / scanS);
    double leadS = scans * scanS;
    lengthS = leadS;
    plant =
        new Plant(
            station,
            conditions,
            t -> Math.min(1, 2 * t / leadS) * demandM3s.applyAsDouble(Math.max(0, t - leadS)));
  }

  /** Calls for a scan at each time before zero, and leaves the plant at zero. */
  public void run(DoubleConsumer scan) {
    for (long i = -scans; i < 0; i++) {
      scan.accept(i * scanS);
    }
    advanceTo(0);
  }

  public Plant plant() {
    return plant;
  }

  double lengthS() {
    return lengthS;
  }

  public void advanceTo(double timeS) {
    plant.advanceTo(lengthS + timeS);
  }

  /** Advances to a time, and reads the sensors then. */
  public Inputs read(double timeS) {
    advanceTo(timeS);
    return plant
        .devices()
        .read(timeS, start == null ? null : start.plusMillis(Math.round(timeS * 1e3)));
  }
}
