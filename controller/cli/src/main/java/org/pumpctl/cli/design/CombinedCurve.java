package org.pumpctl.cli.design;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.hydraulics.PumpCurve;

/**
 * The combined curve of several pumps at one speed. In parallel their flows add, and in series
 * their heads.
 */
public final class CombinedCurve {
  private static final int SAMPLES = 40;

  private CombinedCurve() {}

  public static PumpCurve of(List<PumpCurve> pumps, boolean series) {
    PumpCurve first = pumps.get(0);
    int count = pumps.size();
    if (count == 1) {
      return first;
    }
    if (pumps.stream()
        .allMatch(
            pump -> pump.heads().equals(first.heads()) && pump.powers().equals(first.powers()))) {
      double flows = series ? 1 : count;
      return new PumpCurve(
          scaled(first.heads(), flows, count / flows), scaled(first.powers(), flows, count));
    }
    List<Point> heads = new ArrayList<>();
    List<Point> powers = new ArrayList<>();
    double mostM3s =
        pumps.stream().mapToDouble(pump -> pump.head().runoutFlowM3s()).min().orElseThrow();
    double mostM =
        pumps.stream().mapToDouble(pump -> pump.working().shutOffHeadM()).max().orElseThrow();
    for (int i = 0; i <= SAMPLES; i++) {
      double part = (double) i / SAMPLES;
      // Flows change fastest near the shut-off head, so heads are taken closest there.
      double commonM = mostM * (1 - part * part);
      ToDoubleFunction<PumpCurve> ownM3s =
          pump -> series ? part * mostM3s : pump.working().flowM3s(1, commonM);
      double flowM3s = series ? part * mostM3s : pumps.stream().mapToDouble(ownM3s).sum();
      heads.add(
          new Point(
              flowM3s,
              series
                  ? pumps.stream().mapToDouble(pump -> pump.head().headM(flowM3s)).sum()
                  : commonM));
      powers.add(
          new Point(
              flowM3s,
              pumps.stream()
                  .mapToDouble(
                      pump ->
                          pump.power() == null
                              ? Double.NaN
                              : pump.power().powerW(1, ownM3s.applyAsDouble(pump)))
                  .sum()));
    }
    return PumpCurve.through(heads, Double.isNaN(powers.get(0).value()) ? List.of() : powers);
  }

  private static List<Point> scaled(List<Point> points, double flows, double values) {
    return points.stream()
        .map(point -> new Point(flows * point.flowM3s(), values * point.value()))
        .toList();
  }
}
