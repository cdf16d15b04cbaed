package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineFitTest {
  private static LineFit over100S(DoubleUnaryOperator signal) {
    LineFit fit = new LineFit();
    IntStream.range(0, 100).forEach(t -> fit.add(1e6 + t, signal.applyAsDouble(t)));
    return fit;
  }

  @Test
  void itsErrorIsTheScatterOfItsSlopeUnderWhiteNoise() {
    SplittableRandom random = new SplittableRandom(1);
    double variance =
        IntStream.range(0, 500)
            .mapToDouble(i -> Math.pow(over100S(t -> 3 * t + random.nextGaussian()).slope() - 3, 2))
            .average()
            .orElseThrow();
    assertEquals(Math.sqrt(variance), over100S(t -> 3 * t).slopeError(1, 0), 3e-4);
  }

  @Test
  void aWaveOrABendWidensTheErrorEnoughToCoverIt() {
    LineFit wavy = over100S(t -> 3 * t + 5 * Math.sin(t / 8));
    assertTrue(Math.abs(wavy.slope() - 3) < wavy.slopeError(0.01, 0));
    assertTrue(over100S(t -> Math.max(0, t - 80)).slopeError(0.01, 0) > 0.1);
  }

  @Test
  void afterAClearNothingIsKnown() {
    LineFit fit = over100S(t -> t);
    fit.clear();
    assertEquals(
        List.of(0.0, Double.POSITIVE_INFINITY), List.of(fit.lengthS(), fit.slopeError(1, 0)));
  }
}
