package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.stations.Kind;

@LongRun
class SwitchCampaignTest {
  @Test
  void pumpctlIsNoWorseThanASwitchOnTwentyInstallationsOfEachKind() {
    SwitchCampaign campaign = SwitchCampaign.run(1, 20 * Kind.values().length, line -> {});
    assertEquals("", String.join("\n", campaign.failures().values()));
  }

  /** One reading of power at a shut check valve once made every pump seem a seventh weaker. */
  @Test
  void aBoosterLearnsNothingWrongAsItsLastTapShuts() {
    assertEquals(Map.of(), SwitchCampaign.run(920_036, 1, line -> {}).failures());
  }

  /** A drive behind a falling supply, and two demands that outgrow the one pump that may run. */
  @ParameterizedTest
  @ValueSource(longs = {740, 790, 1532})
  void aSoundPumpThatFallsBehindIsNotBlamed(long seed) {
    assertEquals(Map.of(), SwitchCampaign.run(seed, 1, line -> {}).failures());
  }
}
