package org.pumpctl.model.hydraulics;

import java.util.List;

/** Chooses the shape that suits a catalogue's heads. */
public final class CurveFit {
  /** The share of shut-off head by which a parabola may miss a catalogue point. */
  public static final double PARABOLA_TOLERANCE = 0.02;

  private CurveFit() {}

  /**
   * The parabola, unless it misses the points or does not bend down. Then a rotated one if the
   * curve is humped and that fits, or else a spline.
   *
   * @param points two or more, by rising flow, the last lower than the one before it
   */
  public static HeadCurve of(List<Point> points) {
    Parabola parabola = Parabola.fit(points);
    boolean good =
        parabola.a2() < 0
            && parabola.a0() > 0
            && parabola.worstResidualM(points) <= PARABOLA_TOLERANCE * parabola.a0();
    return good
        ? parabola
        : RotatedParabola.fit(points)
            .filter(
                rotated -> points.stream().anyMatch(point -> point.value() > points.get(0).value()))
            .filter(
                rotated -> rotated.worstResidualM(points) <= PARABOLA_TOLERANCE * rotated.headM(0))
            .<HeadCurve>map(rotated -> rotated)
            .orElseGet(() -> new SplineCurve(points));
  }
}
