package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class OscillationDetectorTest {
  private static OscillationDetector after(DoubleUnaryOperator signal) {
    OscillationDetector detector = new OscillationDetector(60);
    for (int i = 0; i < 2000; i++) {
      detector.update(0.1, signal.applyAsDouble(i / 10.0), 0.5);
    }
    return detector;
  }

  @Test
  void evenCyclesAreCountedWithTheirPeriod() {
    OscillationDetector detector = after(t -> Math.sin(2 * Math.PI * t / 20));
    assertEquals(20, detector.periodS(), 0.11);
    assertEquals(8, detector.count());
  }

  @Test
  void smallSlowOrUnevenCyclesAreNot() {
    assertEquals(0, after(t -> 0.2 * Math.sin(t)).count());
    assertEquals(0, after(t -> Math.sin(2 * Math.PI * t / 65)).count());
    assertEquals(0, after(t -> t % 40 < 2 || (t % 40 > 10 && t % 40 < 12) ? 1 : 0).count());
  }
}
