package org.pumpctl.model.hydraulics;

import java.util.Comparator;
import java.util.List;

/** A shape-preserving spline, for catalogue curves that no parabola follows. */
public final class SplineCurve implements HeadCurve {

  private final ShapePreserving spline;
  private final double peakFlowM3s;
  private final double runoutFlowM3s;

  public SplineCurve(List<Point> points) {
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
}
