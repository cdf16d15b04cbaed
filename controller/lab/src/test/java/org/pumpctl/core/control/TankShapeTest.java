package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.core.support.Learned;
import org.pumpctl.core.support.OutdatedLearning;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.hydraulics.VolumeTable;
import org.pumpctl.model.station.SiteFingerprint;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;

/** Tanks whose walls are not upright. */
class TankShapeTest {
  private static final String CONE =
      "volumes = [[\"0 m\", \"0 l\"], [\"0.8 m\", \"500 l\"], [\"1.1 m\", \"1400 l\"], [\"2.5 m\", \"9800 l\"]]";

  @ParameterizedTest
  @CsvSource({"0.2, 0.05204", "0.5, 0.19550", "1, 0.5", "1.6, 0.85762", "2, 1"})
  void aLyingCylinderHoldsWhatItsSegmentDoes(double levelM, double share) {
    VolumeTable tank = VolumeTable.ofLyingCylinder(2, 4);
    assertEquals(share, tank.volumeM3(levelM) / (4 * Math.PI), 1e-4);
    assertEquals(levelM, tank.levelM(tank.volumeM3(levelM)), 1e-9);
  }

  @Test
  void theInflowIsEstimatedAlikeAtEveryLevel() {
    Station sump = Examples.station("sump", "area = \"3 m2\"", CONE);
    double[] errors = new double[2];
    Summary run =
        Simulation.run(
            sump,
            Conditions.USUAL,
            timeS -> 0.003,
            7200,
            (timeS, state, plant) -> {
              errors[0] += Math.abs(state.demandM3s() - 0.003);
              errors[1] += 0.003;
            });
    assertTrue(errors[0] / errors[1] < 0.06, "" + errors[0] / errors[1]);
    assertEquals(List.of(), run.alarms());
    // A cycle moves the 2887.5 l between start and stop, at 9 l/s one way and 3 l/s the other.
    assertEquals(7200 / (2887.5 / 9 + 2887.5 / 3), run.starts(), 1);
  }

  @Test
  void anotherShapeOutdatesWhatWasLearned() {
    Station one = Examples.station("sump", "area = \"3 m2\"", CONE);
    Station other = Examples.station("sump", "area = \"3 m2\"", CONE.replace("1400", "1500"));
    assertNotEquals(SiteFingerprint.of(one), SiteFingerprint.of(other));
    assertEquals(Set.of(Learned.Of.READINGS), OutdatedLearning.between(one, other));
  }
}
