package org.pumpctl.core.control.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class ParameterKalmanFilterTest {
  private static final double NO_GATE = Double.POSITIVE_INFINITY;

  /** The first two are of one family. */
  private final ParameterKalmanFilter filter =
      new ParameterKalmanFilter(
          List.of(
              new ParameterKalmanFilter.Prior(0, 1, 0.08, 0.06, 0.5, 1.2),
              new ParameterKalmanFilter.Prior(0, 1, 0.08, 0.06, 0.5, 1.2),
              new ParameterKalmanFilter.Prior(1, 1, 0.08, 0.06, 0.5, 1.2)));

  @Test
  void aLinearObservationGivesTheKalmanUpdateAndMovesOnlyTheFamily() {
    double innovation = filter.observe(() -> filter.value(0) - 0.9, 0.1, NO_GATE, 0);
    assertEquals(Math.sqrt(0.5), innovation, 1e-6);
    assertEquals(0.95, filter.value(0), 1e-6);
    assertEquals(Math.sqrt(0.005), filter.sigma(0), 1e-6);
    assertEquals(1 - 0.05 * 0.64, filter.value(1), 1e-6);
    assertEquals(1, filter.value(2));
  }

  @Test
  void itConvergesOnAFlowThatIsFarFromLinear() {
    for (int i = 0; i < 10; i++) {
      filter.observe(() -> Math.sqrt(Math.max(0, filter.value(0) - 0.9)) - 0.1, 0.02, NO_GATE, 0);
    }
    assertEquals(0.91, filter.value(0), 0.002);
  }

  @Test
  void anObservationThatAgreesMovesNothingFarAlthoughItLiesBesideAKink() {
    // A shut check valve: the power is steep once it opens, and falls slightly until then.
    filter.observe(
        () -> 8 * Math.max(0, filter.value(0) - 1.005) - 0.3 * (filter.value(0) - 1) - 0.01,
        0.05,
        NO_GATE,
        0);
    assertEquals(1, filter.value(0), 0.01);
  }

  @Test
  void aWildObservationIsGatedOrLimited() {
    assertTrue(filter.observe(() -> filter.value(0) - 0.1, 0.01, 3, 0) > 8);
    assertEquals(1, filter.value(0));
    filter.observe(() -> filter.value(0) - 0.1, 0.01, NO_GATE, 0);
    assertEquals(0.7, filter.value(0), 1e-6);
    filter.observe(() -> filter.value(2) - 5, 0.01, NO_GATE, 2);
    assertEquals(1.2, filter.value(2));
  }

  @Test
  void inflationStopsAtItsLimitAndNeverShrinksAVariance() {
    filter.inflate(0, 1, 0.2);
    filter.inflate(1, 1, 0.01);
    assertEquals(0.2, filter.sigma(0), 1e-12);
    assertEquals(0.1, filter.sigma(1), 1e-12);
  }
}
