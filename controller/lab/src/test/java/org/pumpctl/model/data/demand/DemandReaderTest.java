package org.pumpctl.model.data.demand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.text.BadInput;

class DemandReaderTest {
  private static Demand read(String rows) {
    return DemandReader.read(Examples.csv("time,flow (m3/s)|" + rows)).value();
  }

  private static List<Integer> hourly(Demand demand, int hours) {
    return IntStream.range(0, hours).mapToObj(hour -> (int) demand.flowM3s(hour * 3600.0)).toList();
  }

  @Test
  void timesOfDayHoldAndRepeat() {
    Demand demand = read("01:00,1|03:00,|22:00,2");
    assertEquals(List.of(2, 1, 1, 1), hourly(demand, 4));
    assertEquals(1, demand.flowM3s(5 * 86_400 + 7200));
  }

  @Test
  void clockChangesNeitherLoseNorAddAnHour() {
    assertEquals(
        List.of(1, 2, 3, 4),
        hourly(
            read("2022-03-27T00:00,1|2022-03-27T01:00,2|2022-03-27T03:00,3|2022-03-27T04:00,4"),
            4));
    assertEquals(
        List.of(1, 2, 3, 4),
        hourly(
            read("2022-10-30T01:00,1|2022-10-30T02:00,2|2022-10-30T02:00,3|2022-10-30T03:00,4"),
            4));
    assertEquals(
        List.of(1, 2, 3),
        hourly(
            read("2022-10-30T01:00+02:00,1|2022-10-30T02:00+02:00,2|2022-10-30T02:00+01:00,3"), 3));
  }

  @Test
  void anHourMissingOnAnOrdinaryDayIsHeld() {
    assertEquals(
        List.of(1, 2, 2, 3),
        hourly(read("2022-06-14T10:00,1|2022-06-14T11:00,2|2022-06-14T13:00,3"), 4));
  }

  @Test
  void otherSpellingsAndOrdersOfRowsAgree() {
    assertEquals(List.of(1, 2), hourly(read("31.01.2022 13:00,2|31.01.2022 12:00,1"), 2));
    assertEquals(List.of(1, 2), hourly(read("1/31/2022 12:00 PM,1|1/31/2022 1:00 PM,2"), 2));
    assertEquals(
        List.of(1, 2),
        hourly(DemandReader.read(Examples.csv("time (min),flow (m3/s)|0,1|60,2")).value(), 2));
  }

  @Test
  void aYearInLocalTimeIsWholeAndItsBlanksAreCounted() {
    ZonedDateTime start = LocalDate.of(2022, 1, 1).atStartOfDay(ZoneId.of("Europe/Rome"));
    String rows =
        IntStream.range(0, 8760)
            .mapToObj(
                hour ->
                    start.plusHours(hour).toLocalDateTime() + "," + (hour % 400 == 7 ? "" : hour))
            .collect(Collectors.joining("|"));
    Loaded<Demand> year = DemandReader.read(Examples.csv("time,flow (m3/s)|" + rows));
    assertEquals(8760 * 3600.0, year.value().spanS());
    assertEquals(5000, year.value().flowM3s(5000.5 * 3600));
    assertTrue(year.warnings().toString().contains("22 blank rows"), year.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
      ''                                      > 1 > no rows
      00:00,1|25:00,2                         > 3 > not a real date or time
      00:00,1|noon,2                          > 3 > is not a time
      00:00,1|01:00,-2                        > 3 > negative
      00:00,1|01:00,plenty                    > 3 > not a number
      00:00,1|00:00,2                         > 3 > repeats line 2
      00:00,1|2022-01-01T01:00,2              > 3 > one form
      2022-01-01T00:00,|2022-01-01T01:00,     > 2 > no row gives a flow
      01/02/2022 00:00,1|01/03/2022 00:00,1 > 2 > ambiguous
      2022-06-14T10:00,1|2022-06-14T11:00,2|2022-06-14T11:00,3 > 4 > repeats line 3
      """)
  void aBadRowNamesItsLineAndCause(String rows, int line, String cause) {
    BadInput bad = assertThrows(BadInput.class, () -> read(rows));
    assertTrue(
        bad.problems().get(0).line() == line && bad.reason().contains(cause), bad.getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
      31 Jan 2022 06:30 > 1 February 2022 07:00
      Mon, Jan 31st, 2022 6:30 a.m. > Tuesday, February 1, 2022 at 7 AM
      31-Jan-22 06:30 > 01-FEB-22 07:00
      31. Januar 2022 06:30 Uhr > 1. Feb. 2022 07:00 Uhr
      31 janv. 2022 6h30 > 1er février 2022 7h00
      31 de enero de 2022 06:30 > 1 de febrero de 2022 07:00
      1/31/22 6:30 > 2/1/22 7:00
      31. 1. 2022 06:30:00,000 > 1. 2. 2022 07:00:00,000
      20220131T063000 > 20220201T070000
      2022年1月31日 6:30 > 2022年2月1日 7:00
      44592.2708333 > 44593.2916667
      1643610600 > 1643698800
      1643610600000 > 1643698800000
      """)
  void otherSpellingsOfTwoTimesLieJustAsFarApart(String first, String second) {
    Demand demand =
        DemandReader.read(Examples.csv("time;flow (m3/s)|" + first + ";1|" + second + ";2"))
            .value();
    assertEquals(List.of(1.0, 2.0), List.of(demand.flowM3s(88_199), demand.flowM3s(88_200)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time;flow (l/s)|00:00;1.234,5", "time;flow (l/s)|00:00;1 234,5",
            "time,flow (l/s)|00:00,\"1,234.5\"", "time,flow (l/s)|00:00,1'234.5",
        "time,flow|00:00,1234.5 l/s", "time,flow (m3/s)|00:00,1234.5 l/s",
            "time,flow|hh:mm,[l/s]|00:00,1234.5", "hour,flow (l/s)|0,1234.5"
      })
  void groupedThousandsAndUnitsInCellsOrInARowOfTheirOwnAreRead(String text) {
    assertEquals(1.2345, DemandReader.read(Examples.csv(text)).value().flowM3s(0), 1e-9);
  }
}
