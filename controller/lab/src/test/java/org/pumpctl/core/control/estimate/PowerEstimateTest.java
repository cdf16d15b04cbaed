package org.pumpctl.core.control.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.pumpctl.core.control.ObserverRig;

class PowerEstimateTest {
  @Test
  void aPumpThatReportsItsPowerIsBelievedAndOneThatDoesNotIsModelled() {
    ObserverRig tower = new ObserverRig("tower");
    tower.speed = 0.9;
    tower.strength = 0.85;
    tower.run(10);
    double headM = tower.observer.headM();
    PowerEstimate modelled = tower.model.power(tower.inputs(), headM);
    tower.reportsPower = true;
    PowerEstimate measured = tower.model.power(tower.inputs(), headM);
    assertEquals(0, modelled.measuredW());
    assertEquals(tower.pump().powerW(0.9, tower.flowM3s(), 0), measured.bestW());
    assertEquals(modelled.bestW(), measured.modelledW());
    assertTrue(measured.bestW() < modelled.bestW());
  }
}
