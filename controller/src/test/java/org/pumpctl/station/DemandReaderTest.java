package org.pumpctl.station;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.Examples;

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

  @ParameterizedTest
  @CsvSource({"town, 62", "village, 23"})
  void aMeasuredYearIsWholeAndItsBlanksAreCounted(String name, int blanks) {
    Loaded<Demand> year = DemandReader.read(Examples.data("demand/" + name + "-2022.csv"));
    assertEquals(8760 * 3600.0, year.value().spanS());
    assertTrue(
        year.warnings().toString().contains(blanks + " blank rows"), year.warnings().toString());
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
      00:00,1|01:00,NaN                       > 3 > not a number
      00:00,1|00:00,2                         > 3 > repeats line 2
      00:00,1|2022-01-01T01:00,2              > 3 > one form
      2022-01-01T00:00,|2022-01-01T01:00,2    > 2 > no earlier value
      01/02/2022 00:00,1                      > 2 > ambiguous
      2022-06-14T10:00,1|2022-06-14T11:00,2|2022-06-14T11:00,3 > 4 > repeats line 3
      """)
  void aBadRowNamesItsLineAndCause(String rows, int line, String cause) {
    BadInput bad = assertThrows(BadInput.class, () -> read(rows));
    assertTrue(
        bad.problems().get(0).line() == line && bad.reason().contains(cause), bad.getMessage());
  }
}
