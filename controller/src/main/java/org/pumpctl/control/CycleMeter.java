package org.pumpctl.control;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sums up each stretch in which pumps run, for its true efficiency: useful energy over energy
 * drawn.
 */
final class CycleMeter {
  private final Parts parts;
  private final double[] sums = new double[4];
  private final double[] last = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};

  CycleMeter(Parts parts) {
    this.parts = parts;
  }

  void update(double stepS, double flowM3s, double powerW) {
    if (parts.fleet().count(motor -> motor.energised() || motor.speed() > 0) > 0) {
      double headM =
          parts.circuit().knowsHead()
              ? parts.estimator().liftM() + parts.model().frictionM(flowM3s)
              : Double.NaN;
      sums[0] += stepS;
      sums[1] += flowM3s * stepS;
      sums[2] += powerW * stepS;
      sums[3] += parts.station().pipework().fluid().hydraulicPowerW(flowM3s, headM) * stepS;
    } else if (sums[0] > 0) {
      Arrays.setAll(last, i -> sums[i]);
      Arrays.fill(sums, 0);
    }
  }

  Insight.@Nullable Cycle last() {
    return last[1] > 0 ? new Insight.Cycle(last[0], last[1], last[2], last[3] / last[2]) : null;
  }
}
