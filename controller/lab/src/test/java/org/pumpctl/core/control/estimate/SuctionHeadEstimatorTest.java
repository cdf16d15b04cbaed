package org.pumpctl.core.control.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.control.ObserverRig;
import org.pumpctl.core.signal.SpikeFilter;
import org.pumpctl.model.hydraulics.Fluid;

class SuctionHeadEstimatorTest {
  private final ObserverRig booster = new ObserverRig("booster");
  private final SuctionHeadEstimator filter =
      new SuctionHeadEstimator(booster.station.pipework(), booster.circuit, new SpikeFilter(6e5));

  private DescriptiveStatistics run(int scans) {
    DescriptiveStatistics heads = new DescriptiveStatistics();
    for (int i = 0; i < scans; i++) {
      filter.update(booster.inputs(), 0.1);
      heads.addValue(filter.headM());
    }
    return heads;
  }

  @Test
  void noiseIsCutToAThirdYetAStepIsFollowedWithinASecond() {
    run(3000);
    assertTrue(run(3000).getStandardDeviation() < Fluid.WATER.headM(2e-4 * 6e5) / 3);
    booster.suctionPa = 1.5e5;
    run(10);
    assertEquals(Fluid.WATER.headM(1.5e5), filter.headM(), 0.1);
  }

  @Test
  void aFailedSensorLeavesItsLastValue() {
    assertEquals(booster.circuit.usualSuctionM(), filter.headM());
    booster.suctionPa = 1e5;
    run(100);
    filter.update(
        booster.inputs().with(booster.station.pipework().suctionSensor(), Double.NaN), 0.1);
    assertEquals(Fluid.WATER.headM(1e5), filter.headM(), 0.05);
  }
}
