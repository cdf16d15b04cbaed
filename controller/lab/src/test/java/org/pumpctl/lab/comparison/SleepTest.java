package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.stations.Draws;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.Kind;
import org.pumpctl.model.station.Pump;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

@LongRun
class SleepTest {
  private static final double SHUT_S = 600;

  /** A random booster on drives with no leak, whose demand ends at once or by degrees. */
  private static Run afterTheLastTapShuts(long seed) {
    Draws random = new Draws(seed);
    Installation drawn = Kind.SPEED_BOOSTER.draw(random);
    List<Quirk> tight =
        drawn.quirks().all().stream()
            .filter(
                quirk ->
                    !(quirk instanceof Quirk.LeakingCheckValve || quirk instanceof Quirk.PowerCut))
            .toList();
    double flowM3s =
        random.between(0.2, 0.6)
            * drawn.station().pumps().stream().mapToDouble(Pump::ratedFlowM3s).sum();
    double closingS = random.oneOf(0.5, 5, 30, 200);
    return Sites.pumpctl(
            new Installation(
                drawn.file(),
                drawn.conditions(),
                new Quirks(tight),
                timeS ->
                    flowM3s
                        * Math.max(
                            0, Math.min(1, Math.min(timeS / 30, (SHUT_S - timeS) / closingS))),
                2 * SHUT_S,
                null))
        .until(SHUT_S);
  }

  @Test
  void aDriveWithNoFlowSleepsWithinTwoMinutesAndStaysAsleep() {
    List<String> late = new ArrayList<>();
    for (long seed = 1; seed <= 60; seed++) {
      Run run = afterTheLastTapShuts(seed);

      double lastTurnedS = 0;
      while (run.timeS() < 2 * SHUT_S) {
        run.scan();
        lastTurnedS = run.running() > 0 ? run.timeS() - SHUT_S : lastTurnedS;
      }
      if (lastTurnedS > 120 || run.outcome().alarms().containsKey("sensor-stuck")) {
        late.add(seed + ": " + Math.round(lastTurnedS) + " s " + run.outcome().alarms().keySet());
      }
    }
    assertEquals(List.of(), late);
  }
}
