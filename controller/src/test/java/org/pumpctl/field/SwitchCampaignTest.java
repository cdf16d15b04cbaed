package org.pumpctl.field;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.pumpctl.LongRun;

@LongRun
class SwitchCampaignTest {
  @Test
  void pumpctlIsNoWorseThanASwitchOnTwentyInstallationsOfEachKind() {
    SwitchCampaign campaign = SwitchCampaign.run(1, 20 * Kind.values().length, line -> {});
    assertEquals("", String.join("\n", campaign.failures().values()));
  }
}
