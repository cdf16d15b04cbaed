package org.pumpctl.core.control.condition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.ModelEstimates;

/**
 * Sums up each stretch in which pumps run, for its true efficiency: useful energy over energy
 * drawn.
 */
public final class CycleEfficiencyMeter extends ControlBlock {
  /** The places in {@link #sums} and {@link #last}. */
  private static final int TIME_S = 0;

  private static final int VOLUME_M3 = 1;
  private static final int DRAWN_J = 2;
  private static final int USEFUL_J = 3;

  private final double[] sums = new double[4];
  private final double[] last = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};

  public CycleEfficiencyMeter(ControlBlock owner) {
    super(owner);
  }

  public void update(double stepS, double flowM3s, double powerW) {
    if (group.any(motor -> motor.energised() || motor.speed() > 0)) {
      double headM = circuit.knowsHead() ? observer.liftM() + model.frictionM(flowM3s) : Double.NaN;
      sums[TIME_S] += stepS;
      sums[VOLUME_M3] += flowM3s * stepS;
      sums[DRAWN_J] += powerW * stepS;
      sums[USEFUL_J] += pipework.fluid().hydraulicPowerW(flowM3s, headM) * stepS;
    } else if (sums[TIME_S] > 0) {
      Arrays.setAll(last, i -> sums[i]);
      Arrays.fill(sums, 0);
    }
  }

  public ModelEstimates.@Nullable Cycle last() {
    return last[VOLUME_M3] > 0
        ? new ModelEstimates.Cycle(
            last[TIME_S], last[VOLUME_M3], last[DRAWN_J], last[USEFUL_J] / last[DRAWN_J])
        : null;
  }
}
