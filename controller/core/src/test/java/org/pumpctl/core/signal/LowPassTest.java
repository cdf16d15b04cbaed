package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LowPassTest {
  @Test
  void aGivenFirstValueAndTheStaticFormsFollowTheSameRule() {
    assertEquals(1.5, new LowPass(3, 1).update(1, 3));
    assertEquals(1.5, LowPass.step(1, 3, 1, 3));
    assertEquals(3, LowPass.decay(4, 1, 3));
  }

  @Test
  void itCoversTwoThirdsOfAStepInItsTimeConstantAndSkipsLostSamples() {
    LowPass filter = new LowPass(10);
    assertEquals(0, filter.update(0.01, 0));
    for (int i = 0; i < 1000; i++) {
      filter.update(0.01, 1);
      filter.update(0.01, Double.NaN);
    }
    assertEquals(1 - Math.exp(-1), filter.value(), 1e-3);
    assertEquals(1, filter.update(1e9, 1), 1e-6);
  }
}
