package org.pumpctl.model.hydraulics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;

class LawsPropertyTest {
  /** Falling curves of two to nine points, from a circulator's to a waterworks'. */
  @Provide
  Arbitrary<List<Point>> catalogues() {
    return Combinators.combine(
            Arbitraries.integers().between(1, 500),
            Arbitraries.integers().between(3, 300),
            Arbitraries.integers().between(1, 100).list().ofMinSize(2).ofMaxSize(9))
        .as(
            (litres, shutOff, falls) -> {
              List<Point> points = new ArrayList<>();
              double head = shutOff;
              for (int fall : falls) {
                head *= 1 - fall / 500.0;
                points.add(new Point((points.size() + 1) * litres * 1e-4, head));
              }
              return points;
            });
  }

  @Property(seed = "1")
  void theSpeedForADutyDeliversThatDuty(
      @ForAll("catalogues") List<Point> points,
      @ForAll @DoubleRange(min = 0.05, max = 1) double flowShare,
      @ForAll @DoubleRange(min = 0.05, max = 1.2) double headShare) {
    HeadCurve fit = CurveFit.of(points);
    double flow = flowShare * points.get(points.size() - 1).flowM3s();
    double head = headShare * points.get(0).value();
    assertEquals(head, fit.headM(flow, fit.speedFor(flow, head)), head * 1e-6);
    WorkingCurve working = new WorkingCurve(fit);
    assertEquals(flow, working.flowM3s(working.speedFor(flow, head), head), flow * 1e-6);
    assertEquals(head, working.headM(working.speedFor(flow, head), flow), head * 1e-6);
  }

  @Property(seed = "2")
  void theFreeOperatingPointLiesOnBothCurves(
      @ForAll("catalogues") List<Point> points,
      @ForAll @DoubleRange(min = 0, max = 0.95) double liftShare) {
    HeadCurve fit = CurveFit.of(points);
    double lift = liftShare * fit.headM(0);
    Pipeline pipeline = Pipeline.through(lift, points.get(1).flowM3s(), lift + 2);
    double flow = fit.flowM3s(pipeline).orElseThrow();
    assertEquals(pipeline.headM(flow), fit.headM(flow), 1e-6);
  }

  @Property(seed = "3")
  void aCycleConservesWaterAndNeverStartsMoreOftenThanThePeak(
      @ForAll @DoubleRange(min = 0.01, max = 500) double volume,
      @ForAll @DoubleRange(min = 0.01, max = 2) double supply,
      @ForAll @DoubleRange(min = 0.01, max = 0.99) double share) {
    double demand = share * supply;
    PulseCycle cycle = PulseCycle.balanced(volume, supply, demand);
    double drawn = demand * (cycle.pulseS() + cycle.pauseS());
    assertEquals(drawn, supply * cycle.pulseS(), drawn * 1e-9);
    assertEquals(share, cycle.duty(), 1e-9);
    assertTrue(cycle.startsPerHour() <= 3600 * supply / (4 * volume) * (1 + 1e-9));
    assertEquals(
        Math.min(demand, supply - demand),
        PulseCycle.demandWithin(cycle.startsPerHour(), volume, supply),
        supply * 1e-6);
  }
}
