package org.pumpctl.sim.plant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.pumpctl.sim.quirk.SensorQuirk;

/** The sump begins at 0.95 m, 3 l/s raises it by 1 mm/s, and its high float trips at 1.9 m. */
class SensorQuirkTest {
  private static final String LEVEL = "level";
  private static final String FLOAT = "high_float";

  private static DoubleSummaryStatistics errors(Trial trial, int pumps, double seconds) {
    return trial.watch(pumps, seconds, () -> trial.reading(LEVEL) - trial.plant.value());
  }

  private static double lostShare(Trial trial, double seconds) {
    return trial.watch(0, seconds, () -> Double.isNaN(trial.reading(LEVEL)) ? 1 : 0).getAverage();
  }

  @Test
  void gapsComeAtTheEndOfEachPeriod() {
    Trial trial = new Trial("sump", 0, new SensorQuirk.Gaps(LEVEL, 4, 60));
    assertEquals(0, lostShare(trial, 56));
    assertEquals(1, lostShare(trial, 4));
    assertEquals(0, lostShare(trial, 56));
  }

  @Test
  void dropoutsTakeTheirShare() {
    Trial trial = new Trial("sump", 0, new SensorQuirk.Dropouts(LEVEL, 0.1));
    assertEquals(0.1, lostShare(trial, 3000), 0.015);
  }

  @Test
  void wavesSwingAboutTheLevel() {
    DoubleSummaryStatistics seen =
        errors(new Trial("sump", 0, new SensorQuirk.Waves(LEVEL, 0.05, 7)), 0, 70);
    assertEquals(0.05, seen.getMax(), 0.002);
    assertEquals(0, seen.getAverage(), 0.001);
  }

  @Test
  void turbulenceNeedsARunningPump() {
    Trial trial = new Trial("sump", 0.006, new SensorQuirk.Turbulence(LEVEL, 0.02));
    assertEquals(0, errors(trial, 0, 60).getMax(), 0.001);
    assertEquals(0.05, errors(trial, 1, 60).getMax(), 0.02);
  }

  @Test
  void aSlowSensorHoldsItsSample() {
    DoubleSummaryStatistics seen =
        errors(new Trial("sump", 0.003, new SensorQuirk.SlowUpdate(LEVEL, 20)), 0, 100);
    assertEquals(-0.02, seen.getMin(), 0.001);
    assertEquals(0, seen.getMax(), 0.001);
  }

  @Test
  void aDampedSensorTrailsARampByItsTimeConstant() {
    Trial trial = new Trial("sump", 0.003, new SensorQuirk.Damping(LEVEL, 15)).run(0, 100);
    assertEquals(-0.015, errors(trial, 0, 20).getAverage(), 0.001);
  }

  @Test
  void coarseStepsRoundTheReading() {
    Trial trial = new Trial("sump", 0.003, new SensorQuirk.CoarseSteps(LEVEL, 0.1));
    assertEquals(1.0, trial.run(0, 10).reading(LEVEL), 1e-9);
    assertEquals(1.0, trial.run(0, 80).reading(LEVEL), 1e-9);
    assertEquals(1.1, trial.run(0, 20).reading(LEVEL), 1e-9);
  }

  @Test
  void spikesStrikeSingleScans() {
    DoubleSummaryStatistics seen =
        errors(new Trial("sump", 0, new SensorQuirk.Spikes(LEVEL, 1, 10)), 0, 3000);
    assertEquals(1, seen.getMax(), 0.001);
    assertEquals(0.05, seen.getAverage(), 0.01);
  }

  @Test
  void anOffsetGrowsWithTheSquareOfTheFlow() {
    Trial trial = new Trial("sump", 0.012, new SensorQuirk.FlowOffset(LEVEL, -0.1, 0.012));
    assertEquals(0, errors(trial, 0, 5).getAverage(), 0.001);
    assertEquals(-0.1, errors(trial, 1, 5).getAverage(), 0.001);
    assertEquals(-0.4, errors(trial, 2, 5).getAverage(), 0.001);
  }

  @Test
  void aZeroErrorIsAlwaysThere() {
    Trial trial = new Trial("sump", 0.003, new SensorQuirk.ZeroError(LEVEL, 0.07));
    assertEquals(0.07, errors(trial, 0, 50).getAverage(), 0.001);
  }

  @Test
  void theEchoIsLostInTheBlindZone() {
    Trial trial = new Trial("sump", 0.003, new SensorQuirk.BlindZone(LEVEL, 1.05));
    assertEquals(0, lostShare(trial, 99));
    assertEquals(1, lostShare(trial.run(0, 2), 50));
  }

  @Test
  void aFloatReleasesOnlyPastItsHysteresis() {
    Trial trial = new Trial("sump", 0.003, new SensorQuirk.Hysteresis(FLOAT, 0.15));
    assertEquals(0, trial.run(0, 945).reading(FLOAT));
    assertEquals(1, trial.run(0, 10).reading(FLOAT));
    assertEquals(1, trial.run(1, 48).reading(FLOAT));
    assertEquals(0, trial.run(1, 8).reading(FLOAT));
  }

  @Test
  void aBobbingFloatChattersAtItsLevel() {
    Trial trial = new Trial("sump", 0.003, new SensorQuirk.Waves(FLOAT, 0.03, 3)).run(0, 950);
    trial.demandM3s = 0;
    assertEquals(0.5, trial.watch(0, 60, () -> trial.reading(FLOAT)).getAverage(), 0.1);
  }

  @Test
  void aFloatHangsUpOrNeverLifts() {
    Trial hung = new Trial("sump", 0, new SensorQuirk.Stuck(FLOAT, true, 10));
    assertEquals(0, hung.run(0, 9).reading(FLOAT));
    assertEquals(1, hung.run(0, 2).reading(FLOAT));
    Trial sunk = new Trial("sump", 0.003, new SensorQuirk.Stuck(FLOAT, false, 0)).run(0, 1200);
    assertTrue(sunk.plant.value() > 2 && sunk.reading(FLOAT) == 0);
  }
}
