package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrendEstimatorTest {
  private final TrendEstimator trend = new TrendEstimator();

  private DoubleSummaryStatistics slopes(int fromS, int toS, IntToDoubleFunction signal) {
    return IntStream.range(fromS, toS)
        .mapToDouble(timeS -> trend.update(1, signal.applyAsDouble(timeS), 5))
        .summaryStatistics();
  }

  @Test
  void itFindsARampAndDropsItWithinTwoWindowsOfItsEnd() {
    IntToDoubleFunction ramp = timeS -> -0.3 * Math.min(100, timeS);
    slopes(0, 25, ramp);
    assertEquals(-0.3, slopes(25, 100, ramp).getAverage(), 1e-9);
    slopes(100, 110, ramp);
    assertEquals(0, slopes(110, 200, ramp).getMin());
  }

  @Test
  void aStepIsNoTrendAndNoiseIsLittle() {
    assertEquals(0, slopes(0, 100, timeS -> timeS < 52 ? 0 : 50).getMax());
    Random random = new Random(1);
    DoubleSummaryStatistics noisy = slopes(100, 10_000, timeS -> 50 + random.nextGaussian());
    assertTrue(Math.max(noisy.getMax(), -noisy.getMin()) < 0.2, noisy.toString());
  }
}
