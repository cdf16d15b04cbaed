package org.pumpctl.sim;

import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.Controller;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;

/** A controller joined to a plant, already in service at time zero after a {@link LeadIn}. */
public final class ClosedLoop {
  private final LeadIn leadIn;
  private final Controller controller;

  /** The demand is a function of the time in seconds. The controller has no wall clock. */
  public ClosedLoop(Station station, Conditions conditions, DoubleUnaryOperator demandM3s) {
    this(station, conditions, demandM3s, null, plant -> {});
  }

  ClosedLoop(
      Station station,
      Conditions conditions,
      DoubleUnaryOperator demandM3s,
      @Nullable Instant start,
      Consumer<Plant> setUp) {
    leadIn = new LeadIn(station, conditions, demandM3s, start);
    setUp.accept(leadIn.plant());
    controller = new Controller(station, true);
    leadIn.run(this::scan);
  }

  public Plant plant() {
    return leadIn.plant();
  }

  public Controller controller() {
    return controller;
  }

  /** How far the plant's own time is ahead of the run's. */
  public double leadS() {
    return leadIn.lengthS();
  }

  void advanceTo(double timeS) {
    leadIn.advanceTo(timeS);
  }

  State scan(double timeS) {
    State state = controller.step(leadIn.read(timeS));
    plant().devices().write(state);
    return state;
  }
}
