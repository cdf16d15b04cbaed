package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.comparison.SwitchCampaign.Half;
import org.pumpctl.lab.stations.Kind;

@LongRun
class SwitchCampaignTest {
  @Test
  void pumpctlIsNoWorseThanASwitchOnTwentyInstallationsOfEachKind() {
    assertEquals("", SwitchCampaign.failures(Half.HEALTHY, ofEachKind(20)));
  }

  @Test
  void norIsItWithAFaultOnTwoOfEachKind() {
    assertEquals("", SwitchCampaign.failures(Half.FAULTY, ofEachKind(2)));
  }

  private static LongStream ofEachKind(long count) {
    return LongStream.rangeClosed(1, count * Kind.values().length);
  }

  /** One reading of power at a shut check valve once made every pump seem a seventh weaker. */
  @Test
  void aBoosterLearnsNothingWrongAsItsLastTapShuts() {
    assertEquals("", SwitchCampaign.failures(Half.HEALTHY, LongStream.of(920_036)));
  }

  /** A drive behind a falling supply, and two demands that outgrow the one pump that may run. */
  @ParameterizedTest
  @ValueSource(longs = {740, 790, 1532})
  void aSoundPumpThatFallsBehindIsNotBlamed(long seed) {
    assertEquals("", SwitchCampaign.failures(Half.HEALTHY, LongStream.of(seed)));
  }
}
