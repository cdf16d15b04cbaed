package org.pumpctl.hydraulics;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** A shape-preserving spline, for catalogue curves that no parabola follows. */
public final class SplineCurve implements HeadCurve {
  private static final int SEARCH_STEPS = 200;

  private final ShapePreserving spline;
  private final double peakFlowM3s;
  private final double runoutFlowM3s;

  SplineCurve(List<Point> points) {
    spline = new ShapePreserving(points);
    Point highest = points.stream().max(Comparator.comparingDouble(Point::value)).orElseThrow();
    peakFlowM3s = headM(0) >= highest.value() ? 0 : highest.flowM3s();
    Point last = points.get(points.size() - 1);
    double fallPerFlow = (last.value() - headM(2 * last.flowM3s())) / last.flowM3s();
    runoutFlowM3s = last.flowM3s() + last.value() / fallPerFlow;
  }

  @Override
  public double headM(double flowM3s) {
    return spline.value(flowM3s);
  }

  @Override
  public double peakFlowM3s() {
    return peakFlowM3s;
  }

  @Override
  public double runoutFlowM3s() {
    return runoutFlowM3s;
  }

  @Override
  public OptionalDouble flowM3s(Pipeline pipeline) {
    double right = runoutFlowM3s;
    while (headM(right) > pipeline.headM(right)) {
      right *= 2;
    }
    // A humped curve can meet the pipeline twice, and the stable meeting is the rightmost.
    double step = right / SEARCH_STEPS;
    for (int i = SEARCH_STEPS - 1; i >= 0; i--) {
      double left = i * step;
      if (headM(left) >= pipeline.headM(left)) {
        return OptionalDouble.of(
            Roots.ofFalling(flow -> headM(flow) - pipeline.headM(flow), left, left + step));
      }
    }
    return OptionalDouble.empty();
  }

  @Override
  public double speedFor(double flowM3s, double headM) {
    if (flowM3s <= 0) {
      return Math.sqrt(headM / headM(0));
    }
    // Similar duties lie on one parabola through the origin.
    return flowM3s / flowM3s(Pipeline.through(0, flowM3s, headM)).orElseThrow();
  }
}
