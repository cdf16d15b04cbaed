package org.pumpctl.lab.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.faults.BuggyBox.Bug;

@LongRun
class FaultCampaignTest {
  @Test
  void aShortCampaignBreaksNoInvariant() {
    FaultCampaign.Result result = FaultCampaign.run(1, 24, Bug.NONE, failure -> {});
    assertEquals(Map.of(), result.failures(), "scripts/campaign 1 SEED tells the story of a seed");
    assertTrue(result.alarms().size() >= 10, result.alarms().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "FORGETS_SAVED_STATE, a start counter went back",
    "IGNORES_DRY_RUN, a dry run goes on",
    "FORGETS_A_DRY_SOURCE_ON_ONE_SAMPLE, a flickering dry run goes on",
    "NEVER_RESETS_DRIVES, a healthy station has an alarm",
    "IGNORES_THE_ENABLE_SWITCH, a pump runs while the station is disabled"
  })
  void theCheckerCatchesAPlantedBug(Bug bug, String violation) {
    assertTrue(
        IntStream.rangeClosed(1, 40)
            .filter(seed -> bug.bearsOn(new Story(seed, bug).configuration.station()))
            .mapToObj(seed -> FaultCampaign.run(seed, 1, bug, failure -> {}).failures())
            .anyMatch(failures -> failures.toString().contains(violation)));
  }

  /** Days with a rare coincidence, which the short campaign does not meet. */
  @ParameterizedTest
  @CsvSource({
    "119, a humped chain pauses at a demand near its least flow",
    "165, a blocked drive teaches a low power beside a pump with no meter",
    "206, a hand-over makes a worn humped pump look strong",
    "313, a worn humped pump does not open its check valve",
    "334, a level leaps while it flickers",
    "457, a worn pump is judged by sleep tests alone",
    "469, demand falls on through a sleep test",
    "488, the pressure reading freezes while a meter and power are read"
  })
  void aRareDayBreaksNoInvariant(long seed, String what) {
    assertEquals(Map.of(), FaultCampaign.run(seed, 1, Bug.NONE, failure -> {}).failures(), what);
  }
}
