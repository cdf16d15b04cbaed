package org.pumpctl.model.hydraulics;

import java.util.List;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * A cubic through every point that never overshoots between two, continued in straight lines beyond
 * the ends. Commons Math's own splines overshoot, which would invent humps in a flat curve.
 */
final class ShapePreserving {
  private final PolynomialSplineFunction spline;
  private final Point first;
  private final Point last;
  private final double[] slopes;

  ShapePreserving(List<Point> points) {
    int spans = points.size() - 1;
    first = points.get(0);
    last = points.get(spans);
    double[] knots = points.stream().mapToDouble(Point::flowM3s).toArray();
    double[] chords = new double[spans];
    for (int i = 0; i < spans; i++) {
      chords[i] = (points.get(i + 1).value() - points.get(i).value()) / (knots[i + 1] - knots[i]);
    }
    slopes = new double[spans + 1];
    slopes[0] = chords[0];
    slopes[spans] = chords[spans - 1];
    for (int i = 1; i < spans; i++) {
      // The harmonic mean is at most twice the gentler chord, which keeps each span monotone.
      double product = chords[i - 1] * chords[i];
      slopes[i] = product > 0 ? 2 * product / (chords[i - 1] + chords[i]) : 0;
    }
    PolynomialFunction[] cubics = new PolynomialFunction[spans];
    for (int i = 0; i < spans; i++) {
      double width = knots[i + 1] - knots[i];
      double square = (3 * chords[i] - 2 * slopes[i] - slopes[i + 1]) / width;
      double cube = (slopes[i] + slopes[i + 1] - 2 * chords[i]) / (width * width);
      cubics[i] =
          new PolynomialFunction(new double[] {points.get(i).value(), slopes[i], square, cube});
    }
    spline = new PolynomialSplineFunction(knots, cubics);
  }

  double value(double flowM3s) {
    if (flowM3s < first.flowM3s()) {
      return first.value() + slopes[0] * (flowM3s - first.flowM3s());
    }
    if (flowM3s > last.flowM3s()) {
      return last.value() + slopes[slopes.length - 1] * (flowM3s - last.flowM3s());
    }
    return spline.value(flowM3s);
  }
}
