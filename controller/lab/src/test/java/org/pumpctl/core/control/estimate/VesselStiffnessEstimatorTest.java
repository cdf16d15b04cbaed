package org.pumpctl.core.control.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.pumpctl.core.control.ObserverRig;

class VesselStiffnessEstimatorTest {
  private final VesselStiffnessEstimator estimator =
      new VesselStiffnessEstimator(new ObserverRig("booster").tuning);
  private double measuredM3;

  private void pump(double seconds, double times) {
    for (int i = 0; i < seconds * 10; i++) {
      measuredM3 += times * 0.01 * 0.1;
      estimator.update(0.1, measuredM3, 0, 0.01);
    }
  }

  @Test
  void aSoundVesselOrOneHammerLeavesItAtOne() {
    pump(60, 1.3);
    pump(0.5, 20);
    pump(60, 0);
    assertEquals(1, estimator.factor());
  }

  @Test
  void aWaterloggedVesselIsFoundInSecondsAndForgottenInADay() {
    pump(3, 8);
    assertEquals(8, estimator.factor(), 0.01);
    pump(86_400, 0);
    assertEquals(1 + 7 * Math.exp(-4), estimator.factor(), 0.01);
  }
}
