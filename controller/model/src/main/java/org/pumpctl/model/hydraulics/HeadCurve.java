package org.pumpctl.model.hydraulics;

import java.util.List;
import java.util.OptionalDouble;

/** A pump's head over flow at rated speed, scaled to other speeds by similarity. */
public interface HeadCurve {

  double headM(double flowM3s);

  /** H(Q, s) = s²·H(Q/s). */
  default double headM(double flowM3s, double speed) {
    return speed * speed * headM(flowM3s / speed);
  }

  /** The flow of the highest head: zero unless the curve is humped. */
  double peakFlowM3s();

  default double peakHeadM() {
    return headM(peakFlowM3s());
  }

  /** The flow at which no head is left. */
  double runoutFlowM3s();

  /** The largest flow at which the pump meets the pipeline; empty if they never meet. */
  default OptionalDouble flowM3s(Pipeline pipeline) {
    double right = runoutFlowM3s();
    while (headM(right) > pipeline.headM(right)) {
      right *= 2;
    }
    // A humped curve can meet the pipeline twice, and the stable meeting is the rightmost.
    int steps = 200;
    double step = right / steps;
    for (int i = steps - 1; i >= 0; i--) {
      double left = i * step;
      if (headM(left) >= pipeline.headM(left)) {
        return OptionalDouble.of(
            Roots.ofFalling(flow -> headM(flow) - pipeline.headM(flow), left, left + step));
      }
    }
    return OptionalDouble.empty();
  }

  /** The fraction of rated speed whose curve passes through a duty of positive head. */
  default double speedFor(double flowM3s, double headM) {
    if (flowM3s <= 0) {
      return Math.sqrt(headM / headM(0));
    }
    // Similar duties lie on one parabola through the origin.
    return flowM3s / flowM3s(Pipeline.through(0, flowM3s, headM)).orElseThrow();
  }

  default double worstResidualM(List<Point> points) {
    return points.stream()
        .mapToDouble(point -> Math.abs(headM(point.flowM3s()) - point.value()))
        .max()
        .orElse(0);
  }
}
