package org.pumpctl.sim.baseline;

import java.time.Instant;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.LeadIn;
import org.pumpctl.sim.RunTotals;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;

/** Runs a {@link PlainSwitch} on the plant and the demand that a simulation gives pumpctl. */
public final class SwitchRun {
  /** A real switch counts no starts. Held to a limit, it would lose water that it does not lose. */
  private static final Pump.StartLimits NO_LIMITS =
      new Pump.StartLimits(Integer.MAX_VALUE, Integer.MAX_VALUE, 0, 0, Double.POSITIVE_INFINITY);

  private SwitchRun() {}

  /** No on/off switch holds a flow. */
  public static boolean suits(Station station) {
    return !station.control().measures(Measure.FLOW);
  }

  public static Summary of(
      Station station,
      Conditions conditions,
      DoubleUnaryOperator demandM3s,
      @Nullable Instant start,
      double durationS) {
    PlainSwitch control = new PlainSwitch(station, pump -> NO_LIMITS);
    LeadIn leadIn = new LeadIn(station, conditions, demandM3s, start);
    Plant plant = leadIn.plant();
    leadIn.run(timeS -> control.scan(leadIn.read(timeS), plant));
    RunTotals totals = new RunTotals(station, plant);
    long scans = Math.max(1, Math.round(durationS / station.scanS()));
    for (long i = 0; i < scans; i++) {
      Inputs inputs = leadIn.read(i * station.scanS());
      control.scan(inputs, plant);
      totals.add(inputs, control::runs, List.of());
    }
    leadIn.advanceTo(scans * station.scanS());
    return totals.summary(scans * station.scanS());
  }
}
