package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoiseEstimateTest {
  private static NoiseEstimate of(DoubleUnaryOperator signal) {
    NoiseEstimate estimate = new NoiseEstimate(10);
    IntStream.range(0, 2000).forEach(i -> estimate.update(signal.applyAsDouble(i)));
    return estimate;
  }

  @Test
  void aRampAndAStepDoNotPassForNoise() {
    SplittableRandom random = new SplittableRandom(1);
    NoiseEstimate estimate = of(i -> 0.002 * i + (i > 1900 ? 3 : 0) + 0.02 * random.nextGaussian());
    assertEquals(0.02, estimate.noise(), 0.005);
    assertTrue(estimate.wasJittering() && estimate.continuous());
  }

  @Test
  void aLastDigitThatFlickersGivesTheResolutionAndIsNoJitter() {
    NoiseEstimate estimate = of(i -> 4 + 0.05 * (i % 2));
    assertEquals(0.05, estimate.resolution(), 1e-9);
    assertFalse(estimate.wasJittering());
  }

  @Test
  void aCalibratorThatIsSetByHandIsNotContinuous() {
    assertFalse(of(i -> Math.floor(i / 200)).continuous());
  }
}
