package org.pumpctl.model.station;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Pipeline;

/**
 * The [system] table: what lies around the pumps.
 *
 * @param pipeline from the source to the empty storage; null where the file gives none
 * @param suctionPa the usual pressure at the inlet; NaN where the file gives none
 * @param meterAtConsumers whether the flow meter is past the storage instead of at the pumps
 * @param series whether the water passes through each pump in turn, in the order of the file
 */
public record Pipework(
    Fluid fluid,
    @Nullable Pipeline pipeline,
    @Nullable SensorSpec suctionSensor,
    double suctionPa,
    @Nullable SensorSpec flowSensor,
    boolean meterAtConsumers,
    boolean series,
    @Nullable Well well,
    @Nullable BreakTank breakTank) {
  /** A tank that a valve fills and the pumps draw from, for the simulator. */
  public record BreakTank(double areaM2, double heightM, double inflowM3s) {}

  /**
   * A well that draws down, for the simulator.
   *
   * @param restingM the height of its water over the pump, at rest
   * @param yieldM3s its inflow with the water down at the pump
   */
  public record Well(double restingM, double yieldM3s, double areaM2) {}

  /** A pressure or a level as head. */
  public double headM(SensorSpec sensor, double value) {
    return sensor.measure() == Measure.PRESSURE ? fluid.headM(value) : value;
  }

  /** The inverse of {@link #headM}. */
  public double reading(SensorSpec sensor, double headM) {
    return sensor.measure() == Measure.PRESSURE ? fluid.pressurePa(headM) : headM;
  }
}
