package org.pumpctl.core.control.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

class AlphaBetaFilterTest {
  private static final double NOISE_M3 = 0.01;
  private static final AlphaBetaFilter.Memory MEMORY =
      new AlphaBetaFilter.Memory(8, 200, 2, Double.NaN);

  private final AlphaBetaFilter filter = new AlphaBetaFilter(1);
  private final Random random = new Random(1);
  private double storedM3 = 50;

  private void run(int seconds, double supplyM3s, double outflowM3s) {
    for (int i = 0; i < seconds; i++) {
      storedM3 += supplyM3s - outflowM3s;
      filter.coast(1, supplyM3s);
      filter.correct(1, storedM3 + NOISE_M3 * random.nextGaussian(), NOISE_M3, MEMORY);
    }
  }

  @Test
  void withAGrowingMemoryItIsTheLeastSquaresLine() {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < 60; i++) {
      double measuredM3 = 50 - 0.03 * i + NOISE_M3 * random.nextGaussian();
      filter.coast(1, 0);
      filter.correct(
          1, measuredM3, NOISE_M3, new AlphaBetaFilter.Memory(100, 100, 100, Double.NaN));
      line.addData(i, measuredM3);
    }
    assertEquals(-line.getSlope(), filter.outflowM3s(), 2 * filter.errorM3s());
    assertEquals(1, filter.errorM3s() / (NOISE_M3 / Math.sqrt(line.getXSumSquares())), 0.05);
  }

  @Test
  void aKnownChangeOfSupplyIsNoChangeOfOutflow() {
    run(400, 0, 0.03);
    run(10, 0.1, 0.03);
    assertEquals(0.03, filter.outflowM3s(), 1e-4);
    assertEquals(200, filter.memoryS());
  }

  @Test
  void aStepInOutflowCutsTheMemoryAndIsFollowedInSeconds() {
    run(400, 0.05, 0.03);
    run(12, 0.05, 0.08);
    assertTrue(filter.memoryS() < 15);
    assertEquals(0.08, filter.outflowM3s(), 0.005);
  }

  @Test
  void aJumpThatNoFlowCouldMakeMovesOnlyTheVolume() {
    run(400, 0.05, 0.03);
    storedM3 += 20;
    run(1, 0.05, 0.03);
    assertEquals(storedM3, filter.storedM3(), 4 * NOISE_M3);
    assertEquals(0.03, filter.outflowM3s(), 1e-4);
    assertEquals(0.2, filter.coast(10, 0.05), 1e-3);
  }
}
