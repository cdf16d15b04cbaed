package org.pumpctl.model.hydraulics;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularMatrixException;

/**
 * A parabola in rotated axes, which follows a lopsided hump. Rotation mixes the axes, so it works
 * on flow and head divided by their largest catalogue values. Beyond the last point it goes on
 * straight.
 */
public final class RotatedParabola implements HeadCurve {
  /** It has four constants, so it would pass through four points of any kind. */
  private static final int LEAST_POINTS = 5;

  private static final double WIDEST_RAD = 1.2;
  private static final int ANGLES = 240;
  private static final double HAIR = 1e-4;

  private final double mostM3s;
  private final double mostM;
  private final double sin;
  private final double cos;

  /** In the rotated axes, which takes in their shift. */
  private final Parabola upright;

  private RotatedParabola(List<Point> points, double angleRad) {
    sin = StrictMath.sin(angleRad);
    cos = StrictMath.cos(angleRad);
    mostM3s = points.get(points.size() - 1).flowM3s();
    mostM = points.stream().mapToDouble(Point::value).max().orElseThrow();
    upright = Parabola.fit(points.stream().map(this::rotated).toList());
  }

  private Point rotated(Point point) {
    double x = point.flowM3s() / mostM3s;
    double y = point.value() / mostM;
    return new Point(x * cos - y * sin, y * cos + x * sin);
  }

  /** The one whose worst miss is least; empty for too few points, or if none has a pump's shape. */
  public static Optional<RotatedParabola> fit(List<Point> points) {
    return IntStream.rangeClosed(-ANGLES, points.size() < LEAST_POINTS ? -ANGLES - 1 : ANGLES)
        .mapToObj(step -> at(points, WIDEST_RAD * step / ANGLES))
        .flatMap(Optional::stream)
        .min(Comparator.comparingDouble(curve -> curve.worstResidualM(points)));
  }

  private static Optional<RotatedParabola> at(List<Point> points, double angleRad) {
    try {
      return Optional.of(new RotatedParabola(points, angleRad))
          .filter(
              curve ->
                  curve.upright.a2() < 0
                      && curve.share(0) > 0
                      && curve.share(1) >= 0
                      && curve.endSlope() < 0);
    } catch (SingularMatrixException edgeOn) {
      return Optional.empty();
    }
  }

  /** The upper of the two heads at a flow; NaN where the parabola does not reach. */
  private double share(double x) {
    double a = upright.a2() * sin * sin;
    double b = -(upright.a1() + 2 * upright.a2() * x * cos) * sin - cos;
    double c = upright.headM(x * cos) - x * sin;
    return 2 * c / (-b + Math.sqrt(b * b - 4 * a * c));
  }

  private double endSlope() {
    return (share(1) - share(1 - HAIR)) / HAIR;
  }

  @Override
  public double headM(double flowM3s) {
    double x = flowM3s / mostM3s;
    return mostM * (x <= 1 ? share(x) : share(1) + endSlope() * (x - 1));
  }

  @Override
  public double peakFlowM3s() {
    return mostM3s * Roots.ofFalling(x -> share(x + HAIR) - share(x), 0, 1 - HAIR);
  }

  @Override
  public double runoutFlowM3s() {
    return mostM3s * (1 - share(1) / endSlope());
  }
}
