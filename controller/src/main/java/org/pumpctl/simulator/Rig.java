package org.pumpctl.simulator;

import java.time.Instant;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.runtime.Controller;
import org.pumpctl.runtime.State;
import org.pumpctl.station.Station;

/**
 * A controller joined to a plant, already in service at time zero. A cold start into full demand
 * says little about a station, so a lead-in comes first, in whose first half the demand opens.
 */
public final class Rig {
  private static final double LEAD_IN_S = 120;

  private final Plant plant;
  private final Controller controller;
  private final double leadS;
  private final @Nullable Instant start;

  /** The demand is a function of the time in seconds. The controller has no wall clock. */
  public Rig(Station station, Conditions conditions, DoubleUnaryOperator demandM3s) {
    this(station, conditions, demandM3s, null);
  }

  Rig(
      Station station,
      Conditions conditions,
      DoubleUnaryOperator demandM3s,
      @Nullable Instant start) {
    this.start = start;
    long leadScans = (long) Math.ceil(LEAD_IN_S / station.scanS());
    double lengthS = leadScans * station.scanS();
    leadS = lengthS;
    plant =
        new Plant(
            station,
            conditions,
            t -> Math.min(1, 2 * t / lengthS) * demandM3s.applyAsDouble(Math.max(0, t - lengthS)));
    controller = new Controller(station, true);
    for (long i = -leadScans; i < 0; i++) {
      scan(i * station.scanS());
    }
    advanceTo(0);
  }

  public Plant plant() {
    return plant;
  }

  public Controller controller() {
    return controller;
  }

  /** How far the plant's own time is ahead of the run's. */
  public double leadS() {
    return leadS;
  }

  void advanceTo(double timeS) {
    plant.advanceTo(leadS + timeS);
  }

  State scan(double timeS) {
    advanceTo(timeS);
    State state =
        controller.step(
            plant
                .devices()
                .read(timeS, start == null ? null : start.plusMillis(Math.round(timeS * 1e3))));
    plant.devices().write(state);
    return state;
  }
}
