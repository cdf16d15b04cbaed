package org.pumpctl.model.data.price;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;

class PriceReaderTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  private static Loaded<PriceSeries> read(String text, String choice, ZoneId zone) {
    return PriceReader.read(Path.of(Examples.csv(text) + (choice == null ? "" : choice)), zone);
  }

  private static List<Double> hours(PriceSeries series, String from, int count) {
    long fromS = Instant.parse(from).getEpochSecond();
    return IntStream.range(0, count).mapToObj(hour -> series.at(fromS + 3600L * hour)).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
          time,price (per kWh)|2026-07-13T00:00,0.081|2026-07-13T01:00,-0.0125 >
          time,price (per kWh)|2026-07-13T01:00,-0.0125|2026-07-13T00:00,0.081 >
          time,price|2026-07-12T22:00Z,0.081|2026-07-13T01:00+02:00,-0.0125 >
          time,price|2026-07-13 00:00,81|2026-07-13 01:00,-12.5 > #EUR/MWh
          Datum von;Datum bis;Nordland [€/MWh] Stunden|13.07.2026 00:00;13.07.2026 01:00;81,00|13.07.2026 01:00;13.07.2026 02:00;-12,50|13.07.2026 02:00;13.07.2026 03:00;- >
          Datum;Anfang;Ende;Ost [€/MWh];West [€/MWh]|13.07.2026;00:00;01:00;1,5;81|13.07.2026;01:00;02:00;2,5;-12,5 > #West
          Datum;Uhrzeit;Preis in ct/kWh|13.07.2026;00:00-01:00;8,1|13.07.2026;01:00-02:00;-1,25 >
          "MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency"|"13.07.2026 00:00 - 13.07.2026 01:00","81","EUR"|"13.07.2026 01:00 - 13.07.2026 02:00","-12.5","EUR" >
          MTU (UTC),Area,Sequence,Day-ahead Price (EUR/MWh),Intraday Period (UTC),Intraday Price (EUR/MWh)|12/07/2026 22:00:00 - 12/07/2026 23:00:00,X,Sequence 1,81,,|12/07/2026 22:00:00 - 12/07/2026 23:00:00,X,Sequence 2,3,,|12/07/2026 23:00:00 - 13/07/2026 00:00:00,X,Sequence 1,-12.5,, > #Sequence 1
          HourUTC;HourDK;PriceArea;SpotPriceEUR|2026-07-12 23:00;2026-07-13 01:00;DK1;-12,5|2026-07-12 22:00;2026-07-13 00:00;DK1;81 > #EUR/MWh
          valid_from,valid_to,Agile (p/kWh)|2026-07-12T22:00:00Z,2026-07-12T23:00:00Z,8.1|2026-07-12T23:00:00Z,2026-07-13T00:00:00Z,-1.25 >
          Datum (MESZ),Day Ahead Auktion|,"Preis (EUR/MWh)"|2026-07-13T00:00+02:00,81|2026-07-13T01:00+02:00,-12.5 >
          timestamp,price_eur_per_mwh|1783893600,81|1783897200,-12.5 >
          date,hour,price (c€/kWh)|2026-07-13,0,8.1|2026-07-13,1,-1.25 >
          time,price (EUR/MWh)|2026-07-13T00:00,€81.0|2026-07-13T01:00,-€12.5 >
          time;price (EUR/MWh)|2026-07-13T00:00;81,00 €|2026-07-13T01:00;€ -12,50 >
          time,price (USD/MWh)|2026-07-13T00:00,US$81.00|2026-07-13T01:00,($12.50) >
          time;pris (SEK/MWh)|2026-07-13T00:00;81 kr|2026-07-13T01:00;-12,5 SEK >
          time,price (per kWh)|2026-07-13T00:00,8.1p|2026-07-13T01:00,-1.25 ct >
          time,price|2026-07-13T00:00,81 €/MWh|2026-07-13T01:00,-1.25 ct/kWh >
          time,price (EUR/MWh)|2026-07-13T00:00,81|2026-07-13T01:00,(12.5) >
          time,price (EUR/MWh)|2026-07-13T00:00,81|2026-07-13T01:00,12.5- >
          time,area,price (EUR/MWh)|2026-07-13T00:00,FR,81|2026-07-13T01:00,,-12.5 >
          [{"time": "2026-07-13T00:00", "price": 0.081}, {"time": "2026-07-13T01:00", "price": -0.0125}, {"time": "2026-07-13T02:00", "price": NaN},] >
          start date,start time,end date,end time,price (EUR/MWh)|2026-07-13,00:00,2026-07-13,01:00,81|2026-07-13,01:00,2026-07-13,02:00,-12.5 >
          time (ms),price (EUR/MWh)|1783893600000,81|1783897200000,-12.5 >
          time,price,unit|2026-07-13T00:00,81,Eur/MWh|2026-07-13T01:00,-12.5,Eur/MWh >
          `# price in EUR/MWh|time,price|2026-07-13T00:00,81|2026-07-13T01:00,-12.5` >
          time,price (EUR/MWh)|13.07.2026 00:00-01:00,81|13.07.2026 01:00-02:00,-12.5|13.07.2026 02:00-03:00,- >
          {"deliveryDateCET": "2026-07-13", "multiAreaEntries": [{"deliveryStart": "2026-07-12T22:00:00Z", "deliveryEnd": "2026-07-12T23:00:00Z", "entryPerArea": {"NO1": 3, "NO2": 81}},|{"deliveryStart": "2026-07-12T23:00:00Z", "deliveryEnd": "2026-07-13T00:00:00Z", "entryPerArea": {"NO1": 4, "NO2": -12.5}}], "areaAverages": [{"areaCode": "NO1", "price": 3.5}], "currency": "EUR"} > #NO2
          {"data": [{"start_timestamp": 1783893600000, "end_timestamp": 1783897200000, "marketprice": 81, "unit": "Eur/MWh"}, {"start_timestamp": 1783897200000, "end_timestamp": 1783900800000, "marketprice": -12.5, "unit": "Eur/MWh"}]} >
          {"FI": [{"start": "2026-07-12T22:00Z", "price": 81}, {"start": "2026-07-12T23:00Z", "price": -12.5}], "EE": [{"start": "2026-07-12T22:00Z", "price": 1}]} > #FI#EUR/MWh
          {"attributes": {"unit": "kWh", "unit_of_measurement": "c/kWh", "today": [8.1], "raw_today": [{"start": "2026-07-12T22:00Z", "value": 8.1}], "raw_tomorrow": [{"start": "2026-07-12T23:00Z", "value": -1.25}, {"start": "2026-07-13T00:00Z", "value": null}]}} >
          {"command": "prices", "unit": "EUR/MWh", "prices": [["2026-07-12T22:00Z", 81], ["2026-07-12T23:00Z", -12.5]]} >
          {"time": "2026-07-13T00:00", "EUR_per_kWh": 0.081}|{"time": "2026-07-13T01:00", "EUR_per_kWh": -1.25e-2} >
          """)
  void exportsAreReadAsTheyCome(String text, String choice) {
    assertEquals(
        List.of(Double.NaN, 0.081, -0.0125, Double.NaN),
        hours(read(text, choice, BERLIN).value(), "2026-07-12T21:00:00Z", 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          time,price|2026-07-13T00:00,81 > #EUR/MWh
          time,price (per kWh)|07:00,0.2|23:00,0.1 > under [tariff]
          time,price (per kWh)|2026-07-13T00:00,0.1|2026-07-13T00:00,0.2 > repeats line 2
          time,price (per kWh)|2026-07-13T00:00,cheap > is not a number
          time,price (per kWh)|2026-07-13T00:00,1e9 > too large
          time,price (per kWh)|2026-07-13T00:00,|2026-07-13T01:00,n/e > no row gives a price
          time,price (per kWh) > no rows
          time,A (EUR/MWh),B (EUR/MWh)|2026-07-13T00:00,1,2 > choose one
          time,area,price (EUR/MWh)|2026-07-13T00:00,A,1|2026-07-13T01:00,B,2 > choose one
          date,hour,price (EUR/MWh)|2026-07-13,1,80|2026-07-13,2,70 > counts the hours from 1
          date price (EUR/MWh),value|2026-07-13T00:00,80 > one heading stands for two things
          time,price (|/MWh)|2026-07-13T00:00,80 > one heading stands for two things
          time,load (MWh)|2026-07-13T00:00,80 > no heading is understood as the price
          time,price (ct/kWh)|2026-07-13T00:00,€0.08 > cannot be given in ct/kWh
          time,price (per kWh)|01/02/2026,0.1|01/03/2026,0.2|01/04/2026,0.2 > ambiguous
          time,price (per kWh)|2026-07-13T00:00,0.1|soon,0.2|later,0.3 > is not a time
          {"prices": [{"start": "2026-07-13T00:00Z", "value": 0.1}, {"sta > JSON that is cut short
          {"error": "no data", "rows": []} > JSON with no list of rows
          '<?xml version="1.0"?>|<Publication_MarketDocument/>' > is XML
          """)
  void whatIsInDoubtIsRefusedWithItsCause(String text, String cause) {
    BadInput bad = assertThrows(BadInput.class, () -> read(text, null, BERLIN));
    assertTrue(bad.getMessage().contains(cause), bad.getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          05/10/2026 23:00,1|06/10/2026 00:00,2
          10/05/2026 11:00 PM,1|10/06/2026 12:00 AM,2
          06/10/26 00:00,2|05/10/26 23:00,1
          05/10/2026 23:00:00 - 06/10/2026 00:00:00,1|06/10/2026 00:00:00 - 06/10/2026 01:00:00,2
          10/05/2026 22:00 - 10/05/2026 23:00,0|10/05/2026 23:00 - 10/06/2026 00:00,1
          """)
  void dayAndMonthAreInTheOrderInWhichTheRowsFollowOn(String rows) {
    Loaded<PriceSeries> loaded = read("time,price (per kWh)|" + rows, null, ZoneOffset.UTC);
    assertEquals(List.of(1.0), hours(loaded.value(), "2026-10-05T23:00:00Z", 1));
    assertEquals(List.of(), loaded.warnings());
  }

  @Test
  void oneDayThatCouldBeAnotherIsNamed() {
    String warnings =
        read("time,price (per kWh)|05/10/2026 00:00,1", null, BERLIN).warnings().toString();
    assertTrue(warnings.contains("day before the month, as 2026-10-05"), warnings);
    Loaded<PriceSeries> told =
        read("time,price (per kWh)|05/10/2026 00:00,1", "#month-first", ZoneOffset.UTC);
    assertEquals(List.of(1.0), hours(told.value(), "2026-05-10T00:00:00Z", 1));
    assertEquals(List.of(), told.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
          2026-07-13T01:00,#DIV/0! > "#DIV/0!" is not a number
          2026-07-13T01:00,#WERT!  > "#WERT!" is not a number
          2026-07-13T01:00,0.2.1   > "0.2.1" is not a number
          2026-07-13T01:00,2,5     > more cells than there are headings
          2026-07-13T01:00,9e9     > too large
          2026-07-13T0l:00,2       > is not a time
          `#REF!,2`                > is not a time
          """)
  void aBadCellCostsOnlyItsOwnPrice(String row, String cause) {
    Loaded<PriceSeries> loaded =
        read(
            "time,price (per kWh)|2026-07-13T00:00,1|"
                + row
                + "|2026-07-13T02:00,3|2026-07-13T03:00,4",
            null,
            ZoneOffset.UTC);
    assertEquals(
        List.of(1.0, Double.NaN, 3.0, 4.0), hours(loaded.value(), "2026-07-13T00:00:00Z", 4));
    Problem warning =
        loaded.warnings().stream().filter(each -> each.line() == 3).findFirst().orElseThrow();
    assertTrue(warning.message().contains(cause), warning.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          MTU,price (per kWh)|13.07.2026 23:00 - 14.07.2026 00:00,1|15.07.2026 00:00 - 15.07.2026 01:00,2
          Datum von;Datum bis;€/kWh|13.07.2026 23:00;14.07.2026 00:00;1|15.07.2026 00:00;15.07.2026 01:00;2
          Datum;Anfang;Ende;€/kWh|13.07.2026;23:00;00:00;1|15.07.2026;00:00;01:00;2
          Datum;Uhrzeit;€/kWh|13.07.2026;23:00-23:59;1|15.07.2026;00:00-00:59;2
          valid_from,valid_to,£/kWh|2026-07-15T00:00Z,2026-07-15T01:00Z,2|2026-07-13T23:00Z,2026-07-14T00:00Z,1
          time,price (per kWh)|2026-07-13T22:00,0|2026-07-13T23:00,1|2026-07-15T00:00,2|2026-07-15T01:00,3
          """)
  void aDayThatAFileLacksIsMissing(String text) {
    Loaded<PriceSeries> loaded = read(text, null, ZoneOffset.UTC);
    List<Double> hours = hours(loaded.value(), "2026-07-13T23:00:00Z", 26);
    assertEquals(Collections.nCopies(24, Double.NaN), hours.subList(1, 25));
    assertEquals(List.of(1.0, 2.0), List.of(hours.get(0), hours.get(25)));
    String warnings = loaded.warnings().toString();
    assertTrue(warnings.contains("from 2026-07-14 00:00 to 2026-07-15 00:00"), warnings);
  }

  @Test
  void rowsThatMarkOnlyTheChangesHoldUntilTheNext() {
    PriceSeries series =
        read(
                "time,price (per kWh)|2026-07-10T07:00,2|2026-07-10T23:00,1|2026-07-13T07:00,2",
                null,
                BERLIN)
            .value();
    assertEquals(List.of(1.0), hours(series, "2026-07-12T12:00:00Z", 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          2026-10-24T23:00:00Z > 25.10.2026 01:00 - 25.10.2026 02:00;1|25.10.2026 02:00 (CEST) - 25.10.2026 02:00 (CET);2|25.10.2026 02:00 (CET) - 25.10.2026 03:00;3
          2026-03-29T00:00:00Z > 29.03.2026 01:00 - 29.03.2026 02:00;1|29.03.2026 03:00 - 29.03.2026 04:00;2|29.03.2026 04:00 - 29.03.2026 05:00;3
          """)
  void periodsLeaveNoGapWhenTheClocksChange(String from, String rows) {
    Loaded<PriceSeries> loaded = read("time;price (per kWh)|" + rows, null, BERLIN);
    assertEquals(List.of(1.0, 2.0, 3.0, Double.NaN), hours(loaded.value(), from, 4));
    assertEquals(List.of(), loaded.warnings());
  }

  private static final String AUTUMN =
      "time;price (per kWh)|25.10.2026 01:00;1|25.10.2026 02:00;2|25.10.2026 02:00;3|25.10.2026 03:00;4";

  @Test
  void theHourThatAutumnRepeatsHasTwoPrices() {
    Loaded<PriceSeries> loaded = read(AUTUMN, null, BERLIN);
    assertEquals(List.of(), loaded.warnings());
    assertEquals(
        List.of(1.0, 2.0, 3.0, 4.0, Double.NaN), hours(loaded.value(), "2026-10-24T23:00:00Z", 5));
  }

  @Test
  void inAnotherZoneThatHourPointsToTheTimeZone() {
    String warnings = read(AUTUMN, null, ZoneOffset.UTC).warnings().toString();
    assertTrue(warnings.contains("station.timezone"), warnings);
  }

  @Test
  void theHourThatSpringSkipsMayStandBlank() {
    Loaded<PriceSeries> loaded =
        read(
            "time,price (per kWh)|2026-03-29T01:00,1|2026-03-29T02:00,|2026-03-29T03:00,2",
            null,
            BERLIN);
    assertEquals(List.of(), loaded.warnings());
    assertEquals(List.of(1.0, 2.0), hours(loaded.value(), "2026-03-29T00:00:00Z", 2));
  }

  @Test
  void aBadOrMissingFileOnlyWarns() {
    for (String file : List.of("none.csv", Examples.csv("time,price (per kWh)|x,1").toString())) {
      Loaded<Station> loaded =
          StationReader.read(
              Examples.file("tower", "[tariff]", "[prices]\nfile = \"" + file + "\"\n[tariff]"));
      assertTrue(loaded.value().tariff().filed().isEmpty());
      assertEquals(List.of("prices.file"), loaded.warnings().stream().map(Problem::key).toList());
    }
  }
}
