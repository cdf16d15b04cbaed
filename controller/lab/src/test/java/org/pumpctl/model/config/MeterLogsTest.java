package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.data.demand.DemandReader;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** Logs as meters, loggers and Home Assistant export them. A bar ends each line. */
class MeterLogsTest {
  private static Loaded<Demand> load(String text, String choice) {
    return DemandReader.read(Path.of(Examples.csv(text) + choice));
  }

  /** The flow in m³/h in the middle of each hour that the log covers, up to six. */
  private static String hourly(Loaded<Demand> log) {
    return IntStream.range(0, (int) Math.min(6, log.value().spanS() / 3600))
        .mapToObj(hour -> Text.number(log.value().flowM3s(hour * 3600 + 1800) * 3600, 2))
        .collect(Collectors.joining(" "));
  }

  /** Rows an hour apart. */
  private static String log(String headings, String values) {
    String[] cells = values.split(" ", -1);
    return headings
        + IntStream.range(0, cells.length)
            .mapToObj(i -> "|2025-03-04 " + i + ":00;" + cells[i].replace('_', ' '))
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          Date/Time;Influent Flow (MGD)        > 0.1 0.2            > 15.77 31.55 > ''
          Timestamp (UTC);Flow (ML/d)          > 0.24 0.48          > 10 20       > ''
          Zeitstempel;Durchfluss [m³/h]        > 1,5 2              > 1.5 2       > ''
          Datum/Uhrzeit;Verbrauch (l/min)      > 10 20              > 0.6 1.2     > ''
          Horodatage;Débit (l/s)               > 1 2                > 3.6 7.2     > ''
          Fecha y hora;Caudal (m3/día)         > 24 48              > 1 2         > ''
          Data e ora;Portata (mc/h)            > 1 2                > 1 2         > ''
          ;flow_gpm                            > 10 20              > 2.27 4.54   > ''
          time;FIT-101 (l/s)                   > 1 2                > 3.6 7.2     > taken as the flow
          time;flow (m3/h);total (m3)          > 1;7 2;8            > 1 2         > "total (m3)" is not used
          time;value;unit                      > 1;L/s 60;L/min     > 3.6 3.6     > ''
          time;flow (m3/h)                     > 4 -0.1 -0.03 2     > 4 0 0 2     > 2 negative flows
          time;flow (m3/h)                     > 4 unknown NaN #N/A 2 > 4 4 4 4 2 > 3 blank rows
          time;flow (m3/h)                     > 4 -9999 --- Bad_Input 2 > 4 4 4 4 2 > 3 blank rows
          time;flow (m3/h)                     > unavailable 3 2    > 3 3 2       > at the start
          time;meter (m3)                      > 870.5 871 873      > 0.5 2       > ''
          Zeit;Zählerstand (m³)                > 1.870,5 1.871,0    > 0.5         > ''
          Date;Index compteur (litres)         > 100 600 600        > 0.5 0       > ''
          Read date;Reading (CCF)              > 31 32              > 2.83        > ''
          Fecha;Lectura (m3);Consumo (m3)      > 50;9 51;1 54;3     > 1 3         > "Consumo (m3)" is not used
          time;Total (gal)                     > 90100 90200 90400  > 0.38 0.76   > keeps rising
          time;meter (m3)                      > 50 unavailable 54  > 2 2         > bridged
          time;meter (m3)                      > 50 51 0 0 54 56    > 1 1 1 1 2   > 2 readings left out
          time;meter (m3)                      > 50 51 92 53 55     > 1 1 1 2     > 1 reading left out
          time;meter (m3)                      > 500 502 501.9 504  > 2 1 1       > 1 reading left out
          time;meter (m3)                      > 9996 9999 2 3      > 3 2 1       > rolled over 1 time
          time;meter (m3)                      > 9996 9999 300 301  > 3 3 1       > rolled over 1 time
          time;meter (m3)                      > 0 4 9 0 0 3        > 4 5 0 0 3   > reset
          time;Consumption (l)                 > 500 200 0 900      > 0.5 0.2 0 0.9 > rises and falls
          time;total (m3)                      > 0 1 3              > 1 2         > keeps rising
          time;flow (m3/h)                     > 0 -0.02            > 0 0         > 1 negative flow
          Zeit;Zählerstand (m3)                > 204,000 204,320 204,750 > 0.32 0.43 > go with a decimal comma
          time;meter (l)                       > 1,000 2,000 1,002,000 > 1 1000   > other numbers show
          time;water usage dl                  > 70000 75000 0 76000 76500 76500 > 0.5 0.05 0.05 0.05 0 > keeps rising
          time;Total (m3)                      > 700 701 9702 703 705 > 1 1 1 2   > 1 reading left out
          time;used (dm³)                      > 500 200            > 0.5 0.2     > ''
          time;flow (cl/s)                     > 100 200            > 3.6 7.2     > ''
          time;flow (m3/h)                     > 4 #NUM! Err:502 #BEZUG! 2 > 4 4 4 4 2 > 3 blank rows
          time;used (m3)                       > 1 2 3              > 1 2 3       > ''
          """)
  void eachKindOfLogGivesItsFlowAndTellsWhatWasMended(
      String headings, String values, String flows, String warning) {
    Loaded<Demand> log = load(log(headings, values), "");
    assertEquals(flows, hourly(log));
    assertEquals(warning.isEmpty(), log.warnings().isEmpty(), log.warnings().toString());
    assertTrue(log.warnings().toString().contains(warning), log.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          Datum;Uhrzeit;Zulauf (m3/h)|04.03.2025;23:00;1|05.03.2025;00:00;2
          Date,Hour,Demand (m3/h)|2025-03-04,23,1|2025-03-05,0,2
          ,Datum,Durchfluss (m3/h)|0,04.03.2025 00:00,1|1,04.03.2025 01:00,2
          date,start,flow (m3/h)|2025-03-04 00:00,yes,1|2025-03-04 01:00,no,2
          Stunde;Bedarf (m3/h)|0;1|1;2
          time,flow (m3/h)|04/03/2025 23:00,1|05/03/2025 00:00,2
          time,flow (m3/h)|03/04/2025 23:00,1|03/05/2025 00:00,2
          Logger 7: flow in m3/h|time (h),flow|0,1|1,2
          [{"time": "2025-03-04T00:00Z", "flow_m3h": 1}, {"time": "2025-03-04T01:00Z", "flow_m3h": 2}]
          Hour of day,flow (m3/h)|0,1|1,2
          Hour,0,1|Flow (m3/h),1,2
          Start,End,Flow (m3/h)|2025-03-04 00:00,2025-03-04 01:00,1|2025-03-04 01:00,2025-03-04 02:00,2
          time,meter (m3)|2025-03-04 02:00,13|2025-03-04 01:00,11|2025-03-04 00:00,10
          time,flow (m3/h)|2025-03-04 00:00,1|2025-03-04 00:00,1|2025-03-04 01:00,2|Average,1.5
          "TOA5","well"|"TIMESTAMP","RECORD","Flow_Avg"|"TS","RN","m3/h"|"","","Avg"|"2025-03-04 00:00:00",0,1|"2025-03-04 01:00:00",1,2
          """)
  void otherLayoutsAgree(String text) {
    assertEquals("1 2", hourly(load(text, "")));
  }

  @Test
  void theHourThatAutumnRepeatsIsFoundWithTheNewestRowFirst() {
    String rows = "|2022-10-30T03:00,4|2022-10-30T02:00,3|2022-10-30T02:00,2|2022-10-30T01:00,1";
    assertEquals("1 2 3 4", hourly(load("time,flow (m3/h)" + rows, "")));
  }

  @Test
  void aUnitAfterTheFilesNameGoesBeforeOneInANote() {
    assertEquals("3.6 7.2", hourly(load("# flow in m3/h|time (h),flow|0,1|1,2", "#l/s")));
  }

  @Test
  void readingsThatMayBeDailyOrMonthlyNeedTheirOrder() {
    String log = "date,meter (m3)|01/03/2025,10|02/03/2025,34";
    assertTrue(refusal(log).contains("put #day-first or #month-first"));
    assertEquals(86_400, load(log, "#day-first").value().spanS());
    assertEquals(31 * 86_400, load(log, "#month-first").value().spanS());
  }

  @Test
  void aMetersLogEndsAtItsLastReading() {
    Demand demand = load("time (h),meter (m3)|0,10|1,11|5,19", "").value();
    assertEquals(5 * 3600, demand.spanS());
    assertFalse(demand.covers(6 * 3600));
  }

  private static String history(String entity, String states) {
    String[] each = states.split(" ", -1);
    return IntStream.range(0, each.length)
        .mapToObj(i -> "|" + entity + "," + each[i] + ",2025-03-04T0" + i + ":00:00.000Z")
        .collect(Collectors.joining());
  }

  @Test
  void homeAssistantsExportNeedsItsUnitAndOneSensor() {
    String headings = "entity_id,state,last_changed";
    String flow = history("sensor.well_flow", "10 unavailable 20");
    String meter = history("sensor.water_meter", "7000 7500 7600");
    assertTrue(refusal(headings + flow).contains(".csv#l/min\""));
    assertEquals("0.6 0.6 1.2", hourly(load(headings + flow, "#L/min")));
    assertTrue(
        refusal(headings + flow + meter)
            .contains("2 sensors, \"sensor.well_flow\" and \"sensor.water_meter\""));
    assertEquals("0.5 0.1", hourly(load(headings + flow + meter, "#water_meter#l")));
    Loaded<Demand> named = load(headings + history("sensor.flow_l_min", "10 20"), "");
    assertEquals("0.6 1.2", hourly(named));
    assertTrue(named.warnings().toString().contains("taken from the name"));
  }

  private static String refusal(String text) {
    return assertThrows(BadInput.class, () -> load(text, "")).getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          time;Volume (m3)                   > 1 2 3       > could be a meter's readings
          time;meter (m3)                    > 90 95 70 71 > :4: meter (m3): is less than the reading on line 3
          time;meter (m3)                    > 90          > give two rows or more
          time;used (l)                      > 900 1,500   > "1,500" is ambiguous
          time;meter                         > 90 91       > needs its unit
          time;Tank volume (m3)              > 90 91       > among "Tank volume (m3)"
          time;Pegel (m)                     > 1 2         > among "Pegel (m)"
          time;flow (m3/h)                   > -4 -5       > is negative
          time;Inflow (l/s);Outflow (l/s);Q (l/s) > 1;2;3  > 2 flow columns
          """)
  void whatIsAmbiguousIsRefused(String headings, String values, String cause) {
    String message = refusal(log(headings, values));
    assertTrue(message.contains(cause), message);
  }
}
