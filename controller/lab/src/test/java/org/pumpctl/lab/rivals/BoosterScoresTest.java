package org.pumpctl.lab.rivals;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.sim.plant.Conditions;

/** Holds what the races have shown, with no search for a rival. */
@LongRun
class BoosterScoresTest {
  private static BoosterRace.Score ours(BoosterRace race) {
    return race.run(new Box(race.station));
  }

  /** With no trend, the error is 4 to 11 mbar. */
  @ParameterizedTest
  @FieldSource("org.pumpctl.lab.rivals.RivalsBench#CURVES")
  void aRampIsFollowedWithinFourMillibars(String curve) {
    BoosterRace.Score score = ours(RivalsBench.rampRace(curve));
    assertTrue(score.errorBarS() / RivalsBench.RAMPS_S < 0.004, score.toString());
  }

  @Test
  void aBoostThatCannotReachStopEndsWhenItGainsNoMore() {
    BoosterRace.Score score =
        ours(new BoosterRace("wilo-stratos-80-1-12", 750, Conditions.USUAL, t -> 0.1, 1800));
    assertTrue(score.overHull() < 1.7, score.toString());
  }

  @Test
  void onElasticMainsTheErrorIsWellUnderADefaultPis() {
    double mean =
        LongStream.rangeClosed(101, 112)
            .mapToDouble(seed -> Math.log(new LongMainRace(seed).ratio()))
            .average()
            .orElseThrow();
    assertTrue(Math.exp(mean) < 0.7, "" + Math.exp(mean));
  }
}
