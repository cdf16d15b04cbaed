package org.pumpctl.model.hydraulics;

import java.util.OptionalDouble;

/** The ways to bring a pump to a duty on its pipeline, or the reason that there is none. */
public sealed interface Regulation {
  /** Rounding in a duty that lies on the rated curve must not put it out of reach. */
  double SPEED_TOLERANCE = 1e-6;

  /**
   * Solves for a duty of positive flow and head.
   *
   * @param maxSpeed the pump's limit, as a fraction of rated speed
   */
  static Regulation of(HeadCurve pump, Pipeline pipeline, double flowM3s, double maxSpeed) {
    double headM = pipeline.headM(flowM3s);
    double speed = pump.speedFor(flowM3s, headM);
    OptionalDouble free = pump.flowM3s(pipeline);
    if (pipeline.staticHeadM() > pump.peakHeadM()) {
      return new LiftTooHigh(pump.peakHeadM(), speed);
    }
    if (speed > maxSpeed + SPEED_TOLERANCE || free.isEmpty()) {
      return new TooFast(speed);
    }
    boolean surplus = speed <= 1 + SPEED_TOLERANCE;
    double bypassedM3s = pump.flowM3s(new Pipeline(headM, 0)).orElse(flowM3s);
    return new Reached(
        free.getAsDouble(),
        pipeline.headM(free.getAsDouble()),
        surplus
            ? OptionalDouble.of(Math.max(0, pump.headM(flowM3s) - headM))
            : OptionalDouble.empty(),
        surplus ? OptionalDouble.of(Math.max(0, bypassedM3s - flowM3s)) : OptionalDouble.empty(),
        speed,
        Math.abs(free.getAsDouble() - flowM3s) > 0.1 * flowM3s);
  }

  /**
   * The duty can be met. A throttle and a bypass only take away, so they are empty for a duty above
   * the rated curve.
   *
   * @param bypassFlowM3s what returns through the bypass, not the pump's whole flow
   * @param speed also the ratio to which the impeller could be trimmed instead
   * @param calledFor whether the free flow is over 10 % from the duty
   */
  record Reached(
      double freeFlowM3s,
      double freeHeadM,
      OptionalDouble throttleHeadM,
      OptionalDouble bypassFlowM3s,
      double speed,
      boolean calledFor)
      implements Regulation {}

  /** The static head is above the peak of the curve. */
  record LiftTooHigh(double peakHeadM, double neededSpeed) implements Regulation {}

  /** The duty needs more speed than the pump has. */
  record TooFast(double neededSpeed) implements Regulation {}
}
