package org.pumpctl.control.condition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pumpctl.Internal;
import org.pumpctl.control.Insight;
import org.pumpctl.control.estimate.DemandObserver;
import org.pumpctl.control.estimate.PumpModel;
import org.pumpctl.control.pump.PumpGroup;
import org.pumpctl.hydraulics.Fluid;
import org.pumpctl.station.Circuit;

/**
 * Sums up each stretch in which pumps run, for its true efficiency: useful energy over energy
 * drawn.
 */
@Internal
public final class CycleEfficiencyMeter {
  private final Fluid fluid;
  private final Circuit circuit;
  private final PumpGroup group;
  private final PumpModel model;
  private final DemandObserver observer;
  private final double[] sums = new double[4];
  private final double[] last = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};

  public CycleEfficiencyMeter(
      Fluid fluid, Circuit circuit, PumpGroup group, PumpModel model, DemandObserver observer) {
    this.fluid = fluid;
    this.circuit = circuit;
    this.group = group;
    this.model = model;
    this.observer = observer;
  }

  public void update(double stepS, double flowM3s, double powerW) {
    if (group.count(motor -> motor.energised() || motor.speed() > 0) > 0) {
      double headM = circuit.knowsHead() ? observer.liftM() + model.frictionM(flowM3s) : Double.NaN;
      sums[0] += stepS;
      sums[1] += flowM3s * stepS;
      sums[2] += powerW * stepS;
      sums[3] += fluid.hydraulicPowerW(flowM3s, headM) * stepS;
    } else if (sums[0] > 0) {
      Arrays.setAll(last, i -> sums[i]);
      Arrays.fill(sums, 0);
    }
  }

  public Insight.@Nullable Cycle last() {
    return last[1] > 0 ? new Insight.Cycle(last[0], last[1], last[2], last[3] / last[2]) : null;
  }
}
