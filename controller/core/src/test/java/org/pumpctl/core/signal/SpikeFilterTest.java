package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpikeFilterTest {
  private final SpikeFilter filter = new SpikeFilter(10);
  private final Random random = new Random(1);

  private void settle(double noise) {
    for (int i = 0; i < 3000; i++) {
      filter.update(5 + noise * random.nextGaussian());
    }
  }

  @Test
  void aLoneSpikeIsDroppedAndAStepIsOneSampleLate() {
    settle(0.01);
    assertEquals(5, filter.update(9), 0.05);
    assertEquals(5, filter.update(5));
    settle(0.01);
    assertEquals(5, filter.update(7), 0.05);
    assertEquals(7, filter.update(7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.02, 0.1})
  void theNoiseIsMeasuredAndSpikesDoNotRaiseIt(double noise) {
    for (int i = 0; i < 4000; i++) {
      filter.update(5 + noise * random.nextGaussian() + (i % 100 == 50 ? 3 : 0));
    }
    assertEquals(1, filter.noise() / noise, 0.25);
  }

  @Test
  void aSlowSensorBlursASlopeMoreThanItsStepsAlone() {
    for (int i = 0; i < 2000; i++) {
      filter.update(0.02 * Math.floor(i / 10.0));
    }
    assertEquals(0.02 / Math.sqrt(12), filter.noise(), 0.001);
    assertTrue(filter.slopeNoise() > 2.5 * filter.noise());
  }

  @Test
  void theFirstSampleAfterAGapIsTakenAsItIs() {
    settle(0.01);
    assertEquals(Double.NaN, filter.update(Double.NaN));
    assertEquals(9, filter.update(9));
  }
}
