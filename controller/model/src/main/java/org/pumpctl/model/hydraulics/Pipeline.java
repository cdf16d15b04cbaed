package org.pumpctl.model.hydraulics;

import java.util.List;

/**
 * The head that a pipeline needs: H = Hst + b·Q².
 *
 * @param staticHeadM the lift plus the pressure difference between the ends
 * @param resistance b, in m per (m³/s)²
 */
public record Pipeline(double staticHeadM, double resistance) {
  /** The pipeline through one design point. */
  public static Pipeline through(double staticHeadM, double flowM3s, double headM) {
    return new Pipeline(staticHeadM, (headM - staticHeadM) / (flowM3s * flowM3s));
  }

  /** The pipeline through the head that its sections lose at the design flow. */
  public static Pipeline of(
      double staticHeadM, List<PipeSection> sections, double flowM3s, double viscosityM2s) {
    double lossM = sections.stream().mapToDouble(s -> s.lossM(flowM3s, viscosityM2s)).sum();
    return through(staticHeadM, flowM3s, staticHeadM + lossM);
  }

  public double headM(double flowM3s) {
    return staticHeadM + resistance * flowM3s * flowM3s;
  }
}
