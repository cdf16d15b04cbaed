package org.pumpctl.core.control.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.pumpctl.core.control.ObserverRig;
import org.pumpctl.core.scan.Inputs;

class DemandObserverTest {
  private final ObserverRig tower = new ObserverRig("tower", "50 m2", "10 m2");

  @Test
  void theDemandIsUnknownAtFirstAndIsThenFoundWithPumpsOrWithout() {
    tower.demandM3s = 0.005;
    tower.run(1);
    assertEquals(Double.NaN, tower.observer.demandM3s());
    tower.run(300);
    assertEquals(0.005, tower.observer.demandM3s(), 3e-4);
    tower.speed = 0.9;
    tower.run(300);
    assertEquals(0.005, tower.observer.demandM3s(), 3e-4);
  }

  @Test
  void anErrorInTheCurveGoesIntoTheLoadAndLeavesTheNetFlowTrue() {
    tower.strength = 0.85;
    tower.speed = 0.9;
    tower.demandM3s = 0.005;
    tower.run(600);
    assertTrue(tower.observer.loadM3s() > 0.006);
    assertEquals(tower.flowM3s() - 0.005, tower.observer.netM3s(), 3e-4);

    double netM3s = tower.observer.netM3s();
    tower.observer.correctModel(
        () -> tower.model.parameters().set(tower.model.strengthOf(tower.pump()), 0.85));
    assertEquals(netM3s, tower.observer.netM3s(), 1e-12);
    assertEquals(0.005, tower.observer.loadM3s(), 3e-4);
  }

  @Test
  void aGapIsBridgedByDeadReckoning() {
    tower.demandM3s = 0.01;
    tower.run(300);
    Inputs gap = tower.inputs().with(tower.station.control().sensor(), Double.NaN);
    for (int i = 0; i < 60; i++) {
      tower.observer.update(gap, 1, true, false);
    }
    assertEquals(tower.headM - 0.06, tower.observer.value(), 0.005);
  }
}
