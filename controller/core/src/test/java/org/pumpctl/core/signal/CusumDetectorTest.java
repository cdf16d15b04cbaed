package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CusumDetectorTest {
  private final CusumDetector detector = new CusumDetector();

  /** What it reports over so many samples, a second apart. */
  private List<Double> reports(int samples, DoubleSupplier residual) {
    return DoubleStream.generate(residual)
        .limit(samples)
        .map(value -> detector.update(1, value, 30))
        .filter(Double::isFinite)
        .boxed()
        .toList();
  }

  @Test
  void whiteNoiseIsNoStep() {
    assertEquals(List.of(), reports(10_000, new Random(1)::nextGaussian));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, -2})
  void aStepIsReportedOnceWithItsAgeAndAgainOnlyAfterACalm(double shift) {
    reports(50, () -> 0);
    assertEquals(List.of(6.0), reports(100, () -> shift));
    reports(50, () -> 0);
    assertEquals(1, reports(10, () -> shift).size());
  }
}
