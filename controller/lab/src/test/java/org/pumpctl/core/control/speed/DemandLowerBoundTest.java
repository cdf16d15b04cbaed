package org.pumpctl.core.control.speed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.control.ObserverRig;

class DemandLowerBoundTest {
  private final ObserverRig booster = new ObserverRig("booster");
  private final DemandLowerBound bound = new DemandLowerBound(booster);

  private void run(double seconds) {
    booster.run(seconds, inputs -> bound.update(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.88, 0.94, 1})
  void itLiesUnderTheTrueDemandOfAWornPumpWhereTheObserverDoesNot(double speed) {
    booster.strength = 0.93;
    booster.speed = speed;
    booster.demandM3s = booster.flowM3s();
    assertEquals(Double.POSITIVE_INFINITY, bound.leastDemandM3s());
    run(60);
    assertTrue(booster.observer.demandM3s() > booster.demandM3s);
    assertTrue(bound.leastDemandM3s() <= booster.demandM3s);
    assertTrue(speed < 1 || bound.leastDemandM3s() > 0.5 * booster.demandM3s);
  }
}
