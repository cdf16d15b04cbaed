package org.pumpctl.core.control.identify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.control.ObserverRig;
import org.pumpctl.core.scan.Inputs;

class AveragingWindowTest {
  @Test
  void itGivesTheMeansAndTheSlopeOfItsOwnScansOnly() {
    ObserverRig tower = new ObserverRig("tower");
    AveragingWindow window = new AveragingWindow(2);
    Consumer<Inputs> add = inputs -> window.add(1, tower.group.all(), tower.observer, inputs);
    tower.run(100, add);
    tower.speed = 0.9;
    tower.run(1, add);
    assertEquals(0.9, window.speedSpread());

    window.clear();
    tower.demandM3s = tower.flowM3s() + 0.004;
    tower.run(100, add);
    assertEquals(100, window.lengthS());
    assertEquals(0, window.speedSpread());
    assertEquals(0.9, window.speed(tower.group.all().get(0)));
    assertEquals(-0.004, window.slopeM3s(), 3 * window.slopeErrorM3s(0.05));
    assertEquals(Double.NaN, window.powerW(tower.pump()));
  }
}
