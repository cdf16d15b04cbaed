package org.pumpctl.core.control.speed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.control.ObserverRig;

class LoopDetunerTest {
  private final ObserverRig booster = new ObserverRig("booster");
  private final LoopDetuner detuner = new LoopDetuner(booster);

  /** The factor after a deviation, as a share of the band, that follows a function of time. */
  private double after(double seconds, DoubleUnaryOperator deviation) {
    booster.run(10);
    double factor = 0;
    for (int i = 0; i < 10 * seconds; i++) {
      factor =
          detuner.update(0.1, deviation.applyAsDouble(i / 10.0) * booster.tuning.bandM3(), 1, 17);
    }
    return factor;
  }

  @Test
  void aSwingThatDiesAwayDetunesNothing() {
    assertEquals(1, after(60, t -> 0.3 * Math.exp(-t / 5) * Math.sin(t)), 1e-9);
  }

  @Test
  void ringingSlowsTheLoopUntilItHasLongBeenQuiet() {
    assertTrue(after(60, t -> 0.1 * Math.sin(t)) > 3);
    assertTrue(detuner.ringing());
    assertEquals(1, after(3 * 3600, t -> 0), 0.05);
    assertFalse(detuner.ringing());
  }
}
