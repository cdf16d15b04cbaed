package org.pumpctl.core.control.tariff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class DemandForecastTest {
  private static final double WEEK_S = 7 * 86_400;

  private final DemandForecast forecast = new DemandForecast();

  /** A peak at 07:00, which is twice as high on the last day of the week. */
  private static double demand(double timeS) {
    int hour = (int) (timeS % WEEK_S / 3600);
    return hour % 24 != 7 ? 1 : hour / 24 == 6 ? 6 : 3;
  }

  private void observe(double toS, DoubleUnaryOperator demand) {
    for (int timeS = 0; timeS < toS; timeS += 60) {
      forecast.observe(60, timeS % WEEK_S, demand.applyAsDouble(timeS));
    }
  }

  @Test
  void itLearnsTheDayAndWhatOneDayOfTheWeekAdds() {
    assertFalse(forecast.ready());
    observe(15 * WEEK_S, DemandForecastTest::demand);
    for (double hour : new double[] {3.5, 7.5, 3 * 24 + 7.5, 6 * 24 + 7.5}) {
      assertEquals(demand(hour * 3600), forecast.demandM3s(hour * 3600, hour * 3600), 0.2);
    }
  }

  @Test
  void aDepartureIsExpectedToFade() {
    observe(WEEK_S, t -> 1);
    observe(3 * 3600, t -> 2);
    assertEquals(2, forecast.demandM3s(3.5 * 3600, 0), 0.02);
    assertEquals(1.5, forecast.demandM3s(7.5 * 3600, 4 * 3600), 0.02);
  }
}
