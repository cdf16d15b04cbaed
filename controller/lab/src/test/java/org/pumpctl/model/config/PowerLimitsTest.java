package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.core.support.OutdatedLearning;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.station.SiteFingerprint;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;

class PowerLimitsTest {
  private static final String METER =
      """
      [sensors.kw]
      measures = "power"
      signal = "4-20 mA"
      range = ["0 kW", "5 kW"]
      input = { bus = "io", unit = 1, input_register = 1, scale = "0.001 mA" }
      """;

  /** Edits to the sump, whose p1 has a power meter and whose p2 has none. */
  private static String[] metered(String table, String keys) {
    return new String[] {
      "[pumps.p1]",
      METER + "[pumps.p1]\npower_sensor = \"kw\"",
      table,
      table + "\n" + keys.replace(';', '\n') + "\n"
    };
  }

  private static void assertOne(String key, String words, List<Problem> problems) {
    assertEquals(List.of(key), problems.stream().map(Problem::key).toList());
    assertTrue(problems.get(0).message().contains(words), problems.toString());
  }

  private static List<Problem> errors(String... edits) {
    return assertThrows(BadInput.class, () -> Examples.station("sump", edits)).problems();
  }

  private static List<Problem> warnings(String... edits) {
    return StationReader.read(Examples.file("sump", edits)).warnings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [pumps.p1]      | min_power = "2 kW";max_power = "2 kW" | pumps.p1.min_power      | must be below max_power
      [pump_defaults] | min_power = "3 kW";max_power = "2 kW" | pump_defaults.min_power | must be below max_power
      [pumps.p2]      | max_power = "3 kW"                    | pumps.p2.max_power      | power_sensor or a Modbus drive
      """)
  void aMistakeIsNamedOnce(String table, String keys, String key, String words) {
    assertOne(key, words, errors(metered(table, keys)));
  }

  @Test
  void aPumpsOwnLimitIsBlamedBeforeADefault() {
    List<String> defaults = List.of(metered("[pump_defaults]", "min_power = \"1 kW\""));
    assertOne(
        "pumps.p1.max_power",
        "must be above min_power",
        errors(Examples.edits(defaults, "[pumps.p1]", "[pumps.p1]\nmax_power = \"900 W\"")));
  }

  @Test
  void aDefaultNeedsOnlyOnePumpWithAPowerReading() {
    assertEquals(
        List.of(),
        warnings(metered("[pump_defaults]", "min_power = \"1 kW\";max_power = \"3 kW\"")));
    assertOne(
        "pump_defaults.min_power",
        "power_sensor or a Modbus drive",
        errors("[pump_defaults]", "[pump_defaults]\nmin_power = \"1 kW\"\n"));
  }

  @Test
  void aRatedPowerOutsideTheLimitsIsWarnedOf() {
    assertOne(
        "pump_defaults.min_power",
        "above the rated_power of p1",
        warnings(metered("[pump_defaults]", "min_power = \"2.5 kW\"")));
    assertOne(
        "pumps.p1.max_power",
        "below the rated_power of p1",
        warnings(metered("[pumps.p1]", "max_power = \"2 kW\"")));
  }

  @Test
  void theyAreSetOnlineAndNothingLearnedIsLost() throws IOException {
    Bench booster = new Bench(40, "booster");
    Station before = booster.station();
    booster.run(30);
    booster.set("pump_defaults.min_power", "0.2 kW", "pumps.p2.max_power", "30 kW");
    Station after = booster.scan().station();
    assertEquals(200, after.pumps().get(1).monitors().minPowerW());
    assertEquals(30_000, after.pumps().get(1).monitors().maxPowerW());
    assertEquals("0.2 kW", booster.get("pumps.p3.min_power"));
    assertEquals(SiteFingerprint.of(before), SiteFingerprint.of(after));
    assertEquals(Set.of(), OutdatedLearning.between(before, after));
    assertThrows(BadInput.class, () -> booster.set("pumps.p2.min_power", "31 kW"));
  }
}
