package org.pumpctl.core.control.identify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.control.ObserverRig;

class SteadyStateIdentifierTest {
  private final ObserverRig tower = new ObserverRig("tower", "50 m2", "10 m2");
  private final SteadyStateIdentifier identifier = new SteadyStateIdentifier(tower);

  private void run(double seconds, double speed) {
    tower.speed = speed;
    tower.demandM3s = tower.flowM3s();
    tower.run(seconds, inputs -> identifier.update(1, inputs));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 1, 1.05})
  void powerAtAFewSpeedsGivesAPumpsStrength(double strength) {
    tower.strength = strength;
    tower.reportsPower = true;
    for (int i = 0; i < 12; i++) {
      run(600, 0.8 + 0.1 * (i % 3));
    }
    assertEquals(strength, tower.model.strength(tower.pump()), 0.02);
  }

  @Test
  void steadyRunningWithNoInstrumentTeachesNothing() {
    tower.strength = 0.9;
    run(3600, 0.9);
    assertEquals(1, tower.model.strength(tower.pump()));
  }
}
