package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.comparison.Sites.HOUR_S;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.SensorQuirk;

class PlainSwitchTest {
  private static Run run(Installation installation) {
    return new Run(installation, installation.plainSwitch());
  }

  @Test
  void itCyclesAsTheBandSaysWithOrWithoutGaps() {
    // 2.7 m³ fills in 675 s and empties in 337 s, and the first start is at 337 s.
    assertEquals(7, run(Sites.wetWell(Sites.example("sump"), 2 * HOUR_S)).finish().starts());
    Quirk gaps = new SensorQuirk.Gaps("level", 4, 60);
    assertEquals(7, run(Sites.wetWell(Sites.example("sump"), 2 * HOUR_S, gaps)).finish().starts());
  }

  @Test
  void aCycleGoesOnAfterAPowerCut() {
    Run run =
        run(Sites.wetWell(Sites.example("sump"), HOUR_S, new Quirk.PowerCut(500, 530, false)));
    assertEquals(0, run.until(520).running());
    assertEquals(1, run.until(532).running());
    assertTrue(run.value() < 1.2);
  }

  @Test
  void aSecondPumpJoinsWhenOneIsNotEnough() {
    Run run = run(Sites.of(Sites.example("sump"), timeS -> 0.015, HOUR_S));
    assertEquals(1, run.until(140).running());
    assertEquals(2, run.until(160).running());
  }

  @Test
  void theAlarmLevelCallsAStandbyButNoMoreThanMaxRunning() {
    String[] standby = {"[pumps.p2]", "[pumps.p2]\nstandby = true"};
    Run run = run(Sites.of(Sites.example("sump", standby), timeS -> 0.015, HOUR_S));
    assertEquals(1, run.until(300).running());
    Cases.assertWithin(600, run, "the standby joins", () -> run.running() == 2);
    String[] one = {"[control]", "[control]\nmax_running = 1"};
    Outcome held = run(Sites.of(Sites.example("sump", one), timeS -> 0.015, HOUR_S)).finish();
    assertTrue(held.starts() == 1 && held.spillS() > 0, held::toString);
  }

  @Test
  void aDryProbeStopsItForTwoMinutes() {
    Run run = run(Sites.of(Sites.example("well", "\"2 min\"", "\"5 s\""), timeS -> 0.004, HOUR_S));
    assertEquals(1, run.until(7000).running());
    run.plant.setDry(true);
    run.until(7010).plant.setDry(false);
    assertEquals(0, run.until(7115).running());
    assertEquals(1, run.until(7125).running());
  }

  @Test
  void onlyAStatedStartLimitBindsIt() {
    String[] small = {"3 m2", "0.1 m2", "min_run", "# ", "min_rest", "# "};
    Outcome bound = run(Sites.wetWell(Sites.example("sump", small), HOUR_S)).finish();
    assertEquals(20, bound.starts());
    assertEquals(List.of(), bound.offences());
    String[] free = Examples.edits(List.of(small), "max_starts", "# ");
    Outcome unbound = run(Sites.wetWell(Sites.example("sump", free), HOUR_S)).finish();
    assertTrue(unbound.starts() > 80 && unbound.spillS() == 0, unbound::toString);
  }
}
