package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.BadInput;

class PumpOptionsReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      r2 = "180 mm"              | r2 = "280 mm"                | pumps.p1.balance_disc.r2             | less than r3
      r1 = "100 mm",             |                              | pumps.p1.balance_disc.r1             | a length
      r1 =                       | trip_gap = "1 mm", r1 =      | pumps.p1.balance_disc.trip_gap       | less than warn_gap
      _sensor = "chamber"        | _sensor = "suction"          | pumps.p1.balance_disc.chamber_sensor | a sensor of its own
      _sensor = "chamber"        | _sensor = "chambre"          | pumps.p1.balance_disc.chamber_sensor | did you mean chamber
      [pumps.p2]                 | [pumps.p2];skip_bands = ["70 % to 60 %"]  | pumps.p2.skip_bands     | lower speed to the higher
      [pumps.p2]                 | [pumps.p2];skip_bands = ["60 to 70"]      | pumps.p2.skip_bands     | is not a band
      [pumps.p2]                 | [pumps.p2];skip_bands = ["10 % to 110 %"] | pumps.p2.skip_bands     | leaves no speed
      """)
  void aMistakeIsNamedWithItsKey(String old, String now, String key, String words) {
    String[] edits = Examples.edits(Examples.DISC, old, now == null ? "" : now.replace(';', '\n'));
    String problems =
        assertThrows(BadInput.class, () -> Examples.station("booster", edits))
            .problems()
            .toString();
    assertTrue(problems.contains(key) && problems.contains(words), problems);
  }

  @Test
  void aPumpInSeriesHasNoUnloader() {
    BadInput refusal =
        assertThrows(
            BadInput.class,
            () ->
                Examples.station(
                    "highlift",
                    "[pumps.first]",
                    "[pumps.first]\nunloader = { gpio = 23, active = \"high\" }"));
    assertTrue(refusal.problems().toString().contains("would run dry"));
  }

  @Test
  void bandsInAnyUnitAreSortedAndJoined() {
    Pump pump =
        Examples.station(
                "booster",
                "min_speed",
                "skip_bands = [\"2320-2465 rpm\", \"30 Hz to 33 Hz\", \"64 to 70 %\"]\nmin_speed")
            .pumps()
            .get(0);
    assertArrayEquals(
        new double[] {0.6, 0.7, 0.8, 0.85},
        pump.options().skipBands().bands().stream()
            .flatMapToDouble(band -> DoubleStream.of(band.low(), band.high()))
            .toArray(),
        1e-9);
  }
}
