package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.plant.Conditions;

class StationReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    booster | min_pressure = "3.6 bar"   | control.start: must be above protection.min_pressure
    booster | resume_suction = "0.4 bar" | resume_suction: must be above min_suction
    booster | resume_suction = "9 bar"   | resume_suction: must be within the range
    booster | on_start_limit = "go"      | on_start_limit: "go" is not known
    well    | resume_suction = "2 m"     | resume_suction: needs system.suction_sensor
    well    | min_pressure = "1 bar"     | min_pressure: needs one pressure sensor
    """)
  void aProtectionKeyThatCannotHoldNamesItsCause(String name, String line, String cause) {
    String error =
        assertThrows(
                BadInput.class,
                () -> Examples.station(name, "[protection]", "[protection]\n" + line))
            .getMessage();
    assertTrue(error.contains(cause), error);
  }

  @ParameterizedTest
  @CsvSource({"booster, 3", "sump, 2", "tower, 2", "waterworks, 10", "well, 1"})
  void everyExampleLoadsWithNoWarning(String name, int pumps) {
    Loaded<Station> loaded = StationReader.read(Examples.file(name));
    assertEquals(List.of(), loaded.warnings());
    assertEquals(name, loaded.value().id());
    assertEquals(
        IntStream.rangeClosed(1, pumps).mapToObj(i -> "p" + i).toList(),
        loaded.value().pumps().stream().map(Pump::name).toList());
  }

  @Test
  void aPumpsOwnValuesWinOverTheDefaults() {
    Station station =
        Examples.station(
            "booster",
            "[pumps.p2]",
            "[pumps.p2]\nmin_speed = \"1450 rpm\"",
            "[pumps.p3]",
            "[pumps.p3]\nmax_starts_per_hour = 4");
    assertEquals(List.of(0.4, 0.5, 0.4), station.pumps().stream().map(Pump::minSpeed).toList());
    assertEquals(
        List.of(30, 30, 4), station.pumps().stream().map(p -> p.limits().perHour()).toList());
    assertEquals(
        new Wiring.Drive(Examples.ROOT.resolve("config/drives/delta-ms300.toml"), "rs485", 2, 50),
        station.pumps().get(1).output());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      booster    | max_starts_per_hour | max_start_per_hour | 58 | pump_defaults.max_start_per_hour | did you mean max_starts_per_hour?
      booster    | [protection]     | [protektion]     | 23 | protektion | did you mean protection?
      booster    | "3.7 bar"        | 3.7              | 11 | control.setpoint | needs a unit
      booster    | "3.7 bar"        | nan              | 11 | control.setpoint | a number and a unit
      booster    | "3.7 bar"        | "4.2 bar"        | 11 | control.setpoint | between start
      booster    | "750 l"          | "1,500 l"        | 20 | storage.volume | ambiguous
      booster    | "4.0 bar"        | "6 bar"          | 13 | control.stop | below protection.max_pressure
      booster    | "3.0 bar"        | "4.5 bar"        | 21 | storage.precharge | never takes water
      booster    | "100 ms"         | "1 ms"           |  6 | station.scan | from 10 ms to 10 s
      booster    | id = "booster"   | id = "a/b"       |  5 | station.id | MQTT topics
      booster    | id = "booster"   | id = "a\\nb"     |  5 | station.id | visible characters
      booster    | format = 1       | format = 2       |  2 | format | later pumpctl
      booster    | = "discharge"    | = "dischrage"    | 10 | control.sensor | did you mean discharge?
      booster    | unit = 3         | unit = 1         | 69 | pumps.p3.drive.unit | already used by pumps.p1
      booster    | channel = 1      | channel = 4      | 51 | sensors.suction.input.channel | from 0 to 3
      booster    | tcp://           | tcp://me:secret@ | 28 | mqtt.url | no password
      booster    | 50-150.csv       | 50-15.csv        | 54 | pump_defaults.curve | there is no file
      booster    | [system]         | [system]\tsuction | 15 | `` | not valid TOML
      waterworks | gpio = 13        | gpio = 12        | 43 | pumps.p2.relay.gpio | GPIO 12 is already used by pumps.p1
      waterworks | 27, active = "high" | 27            | 51 | pumps.p10.relay.active | is missing
      waterworks | stop = "22 m"    | stop = "20 m"    | 12 | control.stop | must differ
      well       | gpio = 17        | gpio = 5         | 50 | pumps.p1.relay.gpio | sensors.well_dry
      well       | "5.8 m"          | "6.1 m"          | 25 | protection.high_level | height
      well       | "40.73 m"        | "10 m"           | 17 | system.design_head | at least static_head
      sump       | coil = 1         | coil = 0         | 49 | pumps.p2.relay.coil | already used
      sump       | = "high_float"   | = "level"        | 21 | protection.high_level_switch | name a switch sensor
      tower      | "23:00"          | "25:00"          | 31 | tariff.25:00 | time of day
      tower      | Europe/Rome      | Europe/Roma      |  7 | station.timezone | time zone
      """)
  void anErrorNamesItsLineKeyAndRemedy(
      String name, String from, String to, int line, String key, String remedy) {
    BadInput bad = assertThrows(BadInput.class, () -> Examples.station(name, from, to));
    assertTrue(
        bad.problems().stream()
            .anyMatch(p -> p.key().equals(key) && p.message().contains(remedy) && p.line() == line),
        bad.getMessage());
    assertFalse(bad.getMessage().contains("secret"));
  }

  @Test
  void typosAndContradictionsAreReportedTogetherWithNoEchoes() {
    BadInput bad =
        assertThrows(
            BadInput.class,
            () ->
                Examples.station(
                    "booster",
                    "min_rest",
                    "min_rset",
                    "\"750 l\"",
                    "750",
                    "\"4.0 bar\"",
                    "\"6 bar\"",
                    "unit = 3",
                    "unit = 2"));
    assertEquals(
        List.of("control.stop", "storage.volume", "pump_defaults.min_rset", "pumps.p3.drive.unit"),
        bad.problems().stream().map(Problem::key).toList());
  }

  @Test
  void aTargetThatNoPumpCanReachIsRefused() {
    assertRefused(
        "no pump can reach 3.7 bar",
        "booster",
        "suction_sensor = \"suction\"",
        "",
        "min_suction",
        "#");
    assertRefused(
        "no pump can reach 5.5 m", "well", "\"18 m\"", "\"45 m\"", "\"40.73 m\"", "\"50 m\"");
    assertRefused(
        "needs a pump with a drive", "well", "\"pulse\"", "\"speed\"\nsetpoint = \"4 m\"");
    String more =
        IntStream.range(11, 18)
            .mapToObj(i -> "p" + i + ".relay = { gpio = " + (i - 7) + ", active = \"high\" }\n")
            .collect(Collectors.joining());
    assertRefused("1 to 16 pumps", "waterworks", "[pumps]\n", "[pumps]\n" + more);
  }

  @Test
  void halfANameplateIsRefusedEvenWhereTheDefaultsHaveACurve() {
    assertRefused(
        "pumps.p2: needs a curve", "booster", "[pumps.p2]", "[pumps.p2]\nrated_flow = \"40 m3/h\"");
  }

  private static void assertRefused(String cause, String name, String... edits) {
    String message = assertThrows(BadInput.class, () -> Examples.station(name, edits)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aBandTooNarrowForTheStartLimitIsAWarningWithTheVolumeNeeded() {
    String warnings =
        StationReader.read(Examples.file("sump", "\"0.5 m\"", "\"1.3 m\"")).warnings().toString();
    assertTrue(
        warnings.contains("needs 36 starts an hour, and the pumps allow 20")
            && warnings.contains("540 l"),
        warnings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"booster", "sump", "tower", "waterworks", "well"})
  @LongRun
  void noDamageToALineCrashesTheReaderOrTheController(String name) throws IOException {
    List<String> values =
        List.of(
            "0", "true", "\"\"", "\"0 m\"", "\"-1 bar\"", "\"1e11 m\"", "[]", "{}", "nan", "\"x\"");
    int refused = 0;
    for (String line : new LinkedHashSet<>(Files.readAllLines(Examples.file(name)))) {
      int equals = line.indexOf('=');
      List<String> damaged = new ArrayList<>(line.isEmpty() ? List.of() : List.of(""));
      if (equals > 0) {
        values.forEach(value -> damaged.add(line.substring(0, equals) + "= " + value));
      }
      for (String damage : damaged) {
        try {
          Simulation.run(
              Examples.station(name, line, damage),
              Conditions.USUAL,
              t -> 0.002,
              1,
              (t, state, plant) -> StateJson.of(state));
        } catch (BadInput e) {
          refused++;
        }
      }
    }
    assertTrue(refused > 200, refused + " refused");
  }
}
