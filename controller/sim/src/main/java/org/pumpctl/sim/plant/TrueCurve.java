package org.pumpctl.sim.plant;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.hydraulics.PowerCurve;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.sim.quirk.Quirk;

/**
 * A simulated pump's real behaviour. It shares only the catalogue points with the controller's
 * fits: head is joined up linearly in the square of the flow, and power linearly in the flow.
 */
final class TrueCurve {
  private static final int ADDED_POINTS = 8;

  private final List<Point> heads;
  private final List<Point> powers;
  private final double strength;

  /** The strength is the real head over the catalogue's. */
  TrueCurve(PumpCurve catalogue, double strength) {
    this(toShutOff(catalogue.heads()), catalogue.powers(), strength);
  }

  private TrueCurve(List<Point> heads, List<Point> powers, double strength) {
    this.heads = heads;
    this.powers = powers;
    this.strength = strength;
  }

  /** A radial pump, which draws half of its duty power at shut-off. That power may be NaN. */
  static TrueCurve of(Quirk.TruePump real, double dutyW, double strength) {
    return new TrueCurve(
        List.of(new Point(0, real.shutOffM()), new Point(real.flowM3s(), real.headM())),
        Double.isNaN(dutyW)
            ? List.of()
            : List.of(new Point(0, dutyW / 2), new Point(real.flowM3s(), dutyW)),
        strength);
  }

  /**
   * A catalogue that begins well right of shut-off goes on leftwards as its first three points
   * bend.
   */
  private static List<Point> toShutOff(List<Point> given) {
    double firstM3s = given.get(0).flowM3s();
    if (given.size() < 3 || firstM3s < 0.1 * given.get(given.size() - 1).flowM3s()) {
      return given;
    }
    PolynomialFunctionLagrangeForm bend =
        new PolynomialFunctionLagrangeForm(
            given.stream().limit(3).mapToDouble(Point::flowM3s).toArray(),
            given.stream().limit(3).mapToDouble(Point::value).toArray());
    return Stream.concat(
            IntStream.range(0, ADDED_POINTS)
                .mapToDouble(i -> firstM3s * i / ADDED_POINTS)
                .mapToObj(
                    flow -> new Point(flow, Math.max(given.get(0).value() / 2, bend.value(flow)))),
            given.stream())
        .toList();
  }

  double headM(double speed, double flowM3s) {
    int span = span(heads, speed, flowM3s);
    Point left = heads.get(span);
    double leftM3s = speed * left.flowM3s();
    return strength * speed * speed * left.value()
        + bend(span) * (flowM3s * flowM3s - leftM3s * leftM3s);
  }

  /** The flow of the highest head, at rated speed. */
  double peakM3s() {
    return heads.stream().max(Comparator.comparingDouble(Point::value)).orElseThrow().flowM3s();
  }

  /** The flow against a head, on the falling part of the curve; 0 where it cannot be reached. */
  double flowM3s(double speed, double againstM) {
    double fromM3s = speed * peakM3s();
    return headM(speed, fromM3s) <= againstM
        ? 0
        : Roots.ofFalling(
            flowM3s -> headM(speed, flowM3s) - againstM,
            fromM3s,
            10 * heads.get(heads.size() - 1).flowM3s());
  }

  /** The head lost per extra flow. */
  double stiffness(double speed, double flowM3s) {
    return Math.max(0, -2 * flowM3s * bend(span(heads, speed, flowM3s)));
  }

  private double bend(int span) {
    Point left = heads.get(span);
    Point right = heads.get(span + 1);
    return strength
        * (right.value() - left.value())
        / (right.flowM3s() * right.flowM3s() - left.flowM3s() * left.flowM3s());
  }

  /** NaN where the catalogue gives no power. */
  double powerW(double speed, double flowM3s, Fluid fluid) {
    if (powers.isEmpty()) {
      return Double.NaN;
    }
    int span = span(powers, speed, flowM3s);
    Point left = powers.get(span);
    Point right = powers.get(span + 1);
    double part =
        Math.min(2, (flowM3s / speed - left.flowM3s()) / (right.flowM3s() - left.flowM3s()));
    double ratedW =
        Math.max(0.2 * left.value(), left.value() + part * (right.value() - left.value()));
    return PowerCurve.withLowSpeedLoss(
        speed * speed * speed * ratedW,
        fluid.hydraulicPowerW(flowM3s, headM(speed, flowM3s)),
        speed);
  }

  private static int span(List<Point> points, double speed, double flowM3s) {
    int span = 0;
    while (span < points.size() - 2 && flowM3s > speed * points.get(span + 1).flowM3s()) {
      span++;
    }
    return span;
  }
}
