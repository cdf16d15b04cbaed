package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.*;

import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.station.price.PriceSchedule;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;

/** The keys of a site's inputs, outputs, pumps and tariffs, and of stations that run together. */
class SiteReaderTest {
  private static Configuration read(String name, String... edits) {
    return StationReader.configuration(
        Examples.file(
            name,
            Stream.of(edits)
                .map(edit -> edit == null ? "" : edit.replace("\\n", "\n"))
                .toArray(String[]::new)),
        Sources.disk());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      solar-well | off = "6 °C" | off = "3 °C" | input.off: must differ from on
      solar-well | on = "3 °C" | on = "3 bar" | input.on:
      solar-well | on = "3 °C" | on = "-50 °C" | must be within the range of sensor pump_house
      solar-well | sensor = "pump_house" | sensor = "pumphouse" | did you mean pump_house
      solar-well | sensor = "pump_house" | sensor = "sunny" | sunny is a switch already
      solar-well | home/meter | home/# | must be one whole topic
      solar-well | , scale = "1 W" | | input.scale: is missing
      solar-well | [mqtt]\\nurl = "tcp://localhost:1883" | | needs a broker
      solar-well | switch = "frost" | | or give the switch that it follows
      solar-well | switch = "frost" | switch = "frost"\\nbefore = "5 s" | needs shows = "running"
      battery-sump | mounted_at = "80 cm" | | mounted_at: is missing
      battery-sump | gpio = 13 | gpio = 15 | GPIO 15 is already used by /dev/serial0
      battery-sump | [pumps.main] | [pumps.main]\\nbattery = true | leaves no duty pump
      battery-sump | stop = "15 cm" | stop = "15 cm"\\ndose = { run = "2 h", every = "1 h" } | must be shorter than every
      battery-sump | stop = "15 cm" | stop = "15 cm"\\ndose = { run = "2 min" } | dose.every: is missing
      village-wells | "village-booster" | "village-wells" | is this station's own id
      village-wells | static_head = "63 m" | | system.static_head: is missing
      village-wells | "south_flow"\\nrelay | "north_flow"\\nrelay | sensor north_flow is already used
      village-booster | start = "3.3 bar"\\nstop = "3.9 bar" | | jockey: needs control.start and control.stop
      tower | [tariff] | [tariff.summer]\\nmonths = ["juny"]\\n"00:00" = 0.1\\n[tariff] | "juny" is not a month
      tower | [tariff] | [tariff.summer]\\n"00:00" = 0.1\\n[tariff] | needs days or months
      tower | [tariff] | [tariff.summer]\\nmonths = [7] | needs prices of its own for all other days
      """)
  void aMistakeIsAnErrorThatNamesItsCause(String name, String from, String to, String cause) {
    String problems =
        assertThrows(BadInput.class, () -> read(name, from, to)).problems().toString();
    assertTrue(problems.contains(cause), problems);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      village-wells | on_sensor_fault = "timed" | | a lost link would stop the pumps; to keep the water on
      village-wells | [mqtt]\\nurl = "tcp://localhost:1883" | | only while village-booster runs in the same process
      village-booster | jockey = true | | pumps.jockey: is never chosen to run alone
      village-booster | rated_head = "42 m" | rated_head = "25 m" | is a jockey that cannot reach stop
      """)
  void aPoorChoiceIsAWarning(String name, String from, String to, String advice) {
    assertEquals(List.of(), read(name).warnings());
    String warnings = read(name, from, to).warnings().toString();
    assertTrue(warnings.contains(advice), warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id = "building" | id = "village-booster" | station.id: this id is already used
      unit = 12 | unit = 2 | unit 2 drive is already used by pumps.p2
      gpio = 24 | gpio = 23 | GPIO 23 is already used by pumps.jockey.relay.gpio
      type = "modbus-rtu" | type = "modbus-rtu"\\nbaud = 38400 | buses.rs485: is also buses.rs485
      type = "ads1115" | type = "ads1115"\\nsupply = "5 V" | which describes it otherwise
      """)
  void stationsShareWhatTheyDescribeAlikeAndNoPinOrDrive(String from, String to, String cause) {
    List<String> apart =
        List.of("unit = 1,", "unit = 11,", "unit = 2,", "unit = 12,", "gpio = 23", "gpio = 24");
    Configuration booster = read("village-booster");
    assertEquals(List.of(), SiteChecks.conflicts(read("building", Examples.edits(apart)), booster));
    List<Problem> problems =
        SiteChecks.conflicts(read("building", Examples.edits(apart, from, to)), booster);
    assertTrue(
        problems.toString().contains(cause) && problems.get(0).line() > 0, problems.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "2026-01-09T12:00, 0.28, 11", "2026-01-09T23:30, 0.12, 0.5", "2026-01-10T12:00, 0.1, 12",
    "2026-07-10T05:00, 0.2, 5", "2026-07-10T12:00, 0.05, 4", "2026-07-11T12:00, 0.1, 12"
  })
  void theFirstRateThatAppliesWinsAndElseTheTariff(String local, double price, double holdsH) {
    Tariff tariff =
        read(
                "tower",
                "[buses.plant]",
                """
        [tariff.weekend]
        days = ["Sat", "sunday"]
        "00:00" = 0.1
        [tariff.summer]
        months = ["jun", 7]
        "10:00" = 0.05
        "16:00" = 0.2
        [buses.plant]""")
            .station()
            .tariff();
    long timeS = LocalDateTime.parse(local).atZone(tariff.zone()).toEpochSecond();
    assertEquals(price, PriceSchedule.of(tariff).perKwh(timeS));
    assertEquals(3600 * holdsH, (double) PriceSchedule.of(tariff).holdsS(timeS));
  }
}
