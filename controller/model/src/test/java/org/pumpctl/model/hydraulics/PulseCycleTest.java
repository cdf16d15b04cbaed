package org.pumpctl.model.hydraulics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** The published station: ten pumps of 10 m³/min and 62 kW, 200 m³, and a head ratio of 1.1. */
class PulseCycleTest {
  private static final int[] DEMAND = {14, 52, 68, 30, 75, 42};
  private static final double[] PAUSES = {87.8, 23.6, 18.1, 41.0, 16.4, 29.3};

  @Test
  void pulsingAllTenMatchesTheStudy() {
    assertRow(
        new int[] {10, 10, 10, 10, 10, 10},
        new double[] {12.4, 22.2, 33.3, 15.2, 42.6, 18.4},
        6534,
        10707,
        64.23);
  }

  @Test
  void pulsingEightMatchesTheStudy() {
    assertRow(
        new int[] {8, 8, 8, 8, 8, 8},
        new double[] {16.1, 38.0, 88.7, 21.3, 213.0, 28.0},
        6672,
        9288,
        43.85);
  }

  @Test
  void pulsingTheFewestMatchesTheStudy() {
    assertRow(
        new int[] {2, 6, 7, 4, 8, 5},
        new double[] {177.5, 133.1, 532.5, 106.5, 213.0, 133.1},
        6850,
        7393,
        17.56);
  }

  private static void assertRow(
      int[] pumps, double[] pulses, int stoppingKwh, int idlingKwh, double cycles) {
    double stopping = 0;
    double idling = 0;
    double starts = 0;
    for (int i = 0; i < 6; i++) {
      PulseCycle cycle = PulseCycle.published(200, 1.1, pumps[i] / 6.0, DEMAND[i] / 60.0);
      assertEquals(pulses[i], cycle.pulseS(), 0.06);
      assertEquals(PAUSES[i], cycle.pauseS(), 0.06);
      stopping += 4 * cycle.meanPowerW(62.0 * pumps[i], 0);
      idling += 4 * cycle.meanPowerW(62.0 * pumps[i], 0.5);
      starts += cycle.startsPerHour() / 6;
    }
    assertEquals(stoppingKwh, stopping, 1);
    assertEquals(idlingKwh, idling, 1);
    assertEquals(cycles, starts, 0.01);
  }

  @Test
  void thePublishedFormsLoseWaterAndTheBalancedOnesSetTheFloor() {
    PulseCycle published = PulseCycle.published(200, 1.1, 1, 0.25);
    assertEquals(17.75, published.pulseS() * 0.75, 0.005);
    assertEquals(20.48, published.pauseS() * 0.25, 0.005);
    double kwh = 0;
    for (int demand : DEMAND) {
      kwh += 4 * PulseCycle.balanced(18, 100 / 60.0, demand / 60.0).meanPowerW(620, 0);
    }
    assertEquals(6969, kwh, 0.5);
  }

  @Test
  void aVesselHoldsWhatBoylesLawGives() {
    // 1, 2 and 4 atmospheres absolute: the gas shrinks to a half, then to a quarter.
    double atmosphere = Fluid.WATER.headM(Fluid.ATMOSPHERE_PA);
    Accumulator slow = new Accumulator.Vessel(1, 0, 1, Fluid.WATER);
    Accumulator fast = new Accumulator.Vessel(1, 0, 1.4, Fluid.WATER);
    assertEquals(0.25, slow.workingVolumeM3(atmosphere, 3 * atmosphere), 1e-12);
    assertEquals(0.2380, fast.workingVolumeM3(atmosphere, 3 * atmosphere), 1e-4);
    assertEquals(fast.workingVolumeM3(20, 20.001) / 0.001, fast.capacityM2(20), 1e-6);
    assertEquals(0, slow.volumeM3(-1));
  }
}
