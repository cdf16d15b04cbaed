package org.pumpctl.model.hydraulics;

import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;

/** H = a0 + a1·Q + a2·Q². The laws below hold for a0 > 0 and a2 < 0. */
public record Parabola(double a0, double a1, double a2) implements HeadCurve {

  /** Least squares through three points or more, and a1 = 0 through two. */
  public static Parabola fit(List<Point> points) {
    // Flows in m³/s are tiny, and their squares would spoil the matrix's conditioning.
    double scale = points.get(points.size() - 1).flowM3s();
    boolean twoTerms = points.size() == 2;
    double[][] rows =
        points.stream()
            .map(point -> point.flowM3s() / scale)
            .map(x -> twoTerms ? new double[] {1, x * x} : new double[] {1, x * x, x})
            .toArray(double[][]::new);
    double[] values = points.stream().mapToDouble(Point::value).toArray();
    double[] terms =
        new QRDecomposition(MatrixUtils.createRealMatrix(rows))
            .getSolver()
            .solve(MatrixUtils.createRealVector(values))
            .toArray();
    return new Parabola(terms[0], twoTerms ? 0 : terms[2] / scale, terms[1] / (scale * scale));
  }

  @Override
  public double headM(double flowM3s) {
    return a0 + (a1 + a2 * flowM3s) * flowM3s;
  }

  @Override
  public double peakFlowM3s() {
    return Math.max(0, -a1 / (2 * a2));
  }

  @Override
  public double runoutFlowM3s() {
    return flowM3s(new Pipeline(0, 0)).orElseThrow();
  }

  @Override
  public OptionalDouble flowM3s(Pipeline pipeline) {
    double flow = largerRoot(pipeline.resistance() - a2, -a1, pipeline.staticHeadM() - a0);
    return flow >= 0 ? OptionalDouble.of(flow) : OptionalDouble.empty();
  }

  @Override
  public double speedFor(double flowM3s, double headM) {
    return largerRoot(a0, a1 * flowM3s, a2 * flowM3s * flowM3s - headM);
  }

  /** Of a·x² + b·x + c with a > 0; NaN where there is none. */
  static double largerRoot(double a, double b, double c) {
    return (-b + Math.sqrt(b * b - 4 * a * c)) / (2 * a);
  }
}
