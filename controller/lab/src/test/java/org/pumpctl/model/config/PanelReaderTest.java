package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.json.OrderJson;
import org.pumpctl.core.scan.Order;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.panel.CustomAlarm;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.text.BadInput;

class PanelReaderTest {
  /** The lines, parted by semicolons, go after a table's heading. */
  private static Path edited(String name, String table, String lines) {
    return Examples.file(
        name, "\n[" + table + "]", "\n[" + table + "]\n" + lines.replace(';', '\n') + "\n#");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      sump | control | lag_starts = ["1.2 m"] | control.lag_starts: 1.2 m lies inside the band
      sump | control | lag_starts = ["1.6 m", "1.7 m"] | calls for 3 pumps with the lead, and the station has 2
      sump | control | lag_starts = ["2.8 m"] | must not be above the tank's height
      sump | control | lag_starts = "1.6 m" | must be values in brackets
      sump | control | lag_switches = ["lag"] | there is no [sensors.lag]
      sump | control | start_spread = "1 m" | must be less than the band
      sump | control | max_running = 0 | must be a whole number from 1
      sump | control | pump_down = { run_on = "5 s" } | pump_down.every: is missing
      sump | control | enable_switch = "level" | level is a level sensor; name a switch
      sump | pump_defaults | standby = true | leaves no duty pump
      sump | protection | overflow_level = "1.8 m" | must not be below high_level
      sump | protection | power_delay = "5 s" | needs power_switch
      sump | storage | diameter = "2 m" | storage.area: says what diameter says
      sump | storage | shape = "lying-cylinder" | storage.length: is missing
      well | control | pump_down = { every = "1 d" } | this station fills
      booster | control | start_spread = "0.1 bar" | needs mode = "pulse"
      highlift | control | max_running = 1 | no meaning for pumps in series
      lift-station | control | start_spread = "1 ft" | needs control.sensor
      lift-station | panel | reset_switch = "test" | test is already in panel.test_switch
      irrigation | profiles.drip | stop = "7 bar" | profiles.drip.stop: must be below protection.max_pressure
      irrigation | profiles.drip | start = "2.6 bar" | profiles.drip.setpoint: must lie between
      irrigation | profiles.drip | from = "6 pm"; to = "22:00" | from: must be a time of day
      irrigation | profiles.drip | from = "06:00" | profiles.drip.to: is missing
      irrigation | profiles.drip | days = ["mo"] | "mo" is not a day
      irrigation | outputs.run_lamp | pump = "p2" | there is no [pumps.p2]
      borehole | profiles.day | start = "1.8 m" | profiles.day.start: must be below stop
      borehole | profiles.day | setpoint = "1 m" | no meaning in pulse mode
      borehole | alarms.frost | above = "1 °C" | must be less than above
      borehole | alarms.frost | above = "3 bar" | a temperature is needed
      borehole | storage | height = "3 m" | not be more than the diameter
      """)
  void aContradictionIsAnErrorThatNamesItsCause(
      String name, String table, String lines, String cause) {
    assertRefused(edited(name, table, lines), cause);
  }

  private static void assertRefused(Path file, String cause) {
    String error = assertThrows(BadInput.class, () -> StationReader.read(file)).getMessage();
    assertTrue(error.contains(cause), error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      irrigation | "4.5 bar" | "6.4 bar" | profiles.lawn.setpoint: with this, stop must be below protection.max_pressure
      irrigation | switch = "drip_valve" | '' | profiles.drip.switch: is missing
      irrigation | "running" | ["high-levl"] | did you mean high-level?
      irrigation | gpio = 22 | gpio = 13 | GPIO 13 is already used by sensors.season
      lift-station | ["lag_float"] | ["lead_float"] | lead_float is already in control.start_switch
      sump | area = "3 m2" | volumes = [["0 m", "0 l"], ["1 m", "900 l"], ["2 m", "800 l"]] | row 3 ("2 m, 800 l") holds no more than the row before
      sump | area = "3 m2" | volumes = [["1 m", "0 l"], ["0.5 m", "900 l"]] | list the rows from the bottom up
      sump | area = "3 m2" | volumes = [["0 l", "0 m"], ["900 l", "1 m"]] | a length is needed here
      sump | area = "3 m2" | volumes = ["1 m", "900 l"] | row 1 must be a level and a volume
      """)
  void soIsAWrongValue(String name, String from, String to, String cause) {
    assertRefused(Examples.file(name, from, to), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      lift-station | lag_switches = ["lag_float"] | '' | sensors.lag_float: is only shown
      lift-station | stop_gap | max_running = 1; stop_gap | lets only 1 run
      borehole | rated_power | min_speed = "20 Hz"; rated_power | is under 30 Hz
      borehole | rated_power | ramp = "5 s"; rated_power | set the drive's own ramp to 1.7 s
      borehole | rated_power | min_run = "10 s"; rated_power | is under the 1 min
      constant-pressure-well | , rated_frequency = "60 Hz" | '' | max_speed: is above the 50 Hz that is assumed
      irrigation | "2.5 bar" | "2.2 bar" | profiles.drip.setpoint: puts start at or under storage.precharge
      """)
  void aPoorChoiceIsAWarning(String name, String from, String to, String warning) {
    String warnings =
        StationReader.read(Examples.file(name, from, to.replace(';', '\n'))).warnings().toString();
    assertTrue(warnings.contains(warning), warnings);
    assertFalse(StationReader.read(Examples.file(name)).warnings().toString().contains(warning));
  }

  @ParameterizedTest
  @CsvSource({"50 Hz, 0.6, 1.667", "60 Hz, 0.5, 2"})
  void aSubmersibleHasItsMakersDefaults(String rated, double least, double rampS) {
    Pump pump = Examples.station("borehole", "50 Hz", rated).pumps().get(0);
    assertEquals(least, pump.minSpeed(), 1e-9);
    assertEquals(rampS, pump.rampS(), 1e-3);
    assertEquals(60, pump.limits().minRunS());
  }

  @Test
  void speedsMayBeGivenInHertzInTheDefaultsToo() {
    Pump pump =
        Examples.station(
                "booster",
                "50 Hz",
                "60 Hz",
                "min_speed = \"40 %\"",
                "min_speed = \"54 Hz\"\nmax_speed = \"57 Hz\"")
            .pumps()
            .get(2);
    assertEquals(0.9, pump.minSpeed(), 1e-9);
    assertEquals(0.95, pump.maxSpeed(), 1e-9);
  }

  @Test
  void soMayTheFallbackSpeedAndASpeedByHand() {
    Station well =
        Examples.station(
            "constant-pressure-well",
            "[protection]",
            "[protection]\non_sensor_fault = \"fixed-speed\"\nfallback_speed = \"45 Hz\"");
    assertEquals(0.75, well.limits().faultResponses().fallbackSpeed());
    assertEquals(
        new Order.Hand(well.pumps().get(0), 0.8, 600),
        OrderJson.parse(well, Map.of("command", "hand", "pump", "p1", "speed_hz", 48)));
  }

  @Test
  void aTemperatureInFahrenheitKeepsItsZeroWhereADifferenceHasNone() {
    Station station =
        Examples.station(
            "sump",
            "[storage]",
            """
        [sensors.motor]
        measures = "temperature"
        offset = "9 °F"
        input = { bus = "io", unit = 1, input_register = 1, scale = "0.1 °F" }
        [sensors.amps]
        measures = "current"
        input = { bus = "io", unit = 1, input_register = 2, scale = "0.01 A" }
        [alarms.hot]
        sensor = "motor"
        above = "212 F"
        [alarms.load]
        sensor = "amps"
        above = "12.5 A"
        below = "1 A"
        [storage]""");
    CustomAlarm hot = station.panel().alarms().get(0);
    Wiring.Register register = (Wiring.Register) hot.sensor().input();
    assertEquals(100, hot.above(), 1e-9);
    assertEquals(100, register.offset() + 2120 * register.scale(), 1e-9);
    assertEquals(5, hot.sensor().calibration().offset(), 1e-9);
    assertEquals(
        List.of("motor is above 212 °F", "amps is outside 1 A to 12.5 A"),
        station.panel().alarms().stream().map(CustomAlarm::message).toList());
  }

  @Test
  void anOutputIsSwitchedOffFromAFaultyFileUnlessItsWiringIsInDoubt() {
    KnownOutputs knownOutputs =
        StationReader.knownOutputs(
            Examples.file(
                "lift-station",
                "\"healthy\"",
                "\"helthy\"",
                "gpio = 23, active = \"high\"",
                "gpio = 23"),
            Sources.disk());
    assertEquals(
        List.of("beacon", "healthy"),
        knownOutputs.soundOutputs().stream().map(PanelOutput::name).toList());
    assertEquals(
        List.of("horn"), knownOutputs.doubtfulOutputs().stream().map(PanelOutput::name).toList());
  }

  @Test
  void anOutputMayShowALongRunOrAnOverload() {
    String lamp =
        "[outputs.lamp]\nshows = [\"long-run\", \"overload\"]\nrelay = { gpio = 22, active = \"high\" }\n";
    assertEquals(
        List.of("long-run", "overload"),
        Examples.station("sump", "[storage]", lamp + "[storage]").panel().outputs().get(0).codes());
  }
}
