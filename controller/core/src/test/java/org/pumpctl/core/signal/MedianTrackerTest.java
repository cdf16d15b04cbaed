package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class MedianTrackerTest {
  @Test
  void itFindsTheMedianWhateverTheOutliersAndKeepsItsFloor() {
    MedianTracker tracker = new MedianTracker(0.2, 0.05);
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      tracker.update(i % 10 == 0 ? 1e6 : random.nextDouble(), 0.002);
    }
    assertEquals(0.5 / 0.9, tracker.median(), 0.04);
    for (int i = 0; i < 100; i++) {
      tracker.update(0, 0.1);
    }
    assertEquals(0.05, tracker.median());
  }
}
