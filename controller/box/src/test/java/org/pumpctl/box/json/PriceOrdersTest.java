package org.pumpctl.box.json;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.text.BadInput;

class PriceOrdersTest {
  private static Map<?, ?> command(String members) {
    return Members.parse("{" + members.replace('\'', '"') + "}").object();
  }

  private static List<Double> hours(PriceSeries series) {
    long fromS = Instant.parse("2026-07-13T00:00:00Z").getEpochSecond();
    return IntStream.range(0, 4).mapToObj(hour -> series.at(fromS + 3600L * hour)).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'prices': [['2026-07-13T00:00Z', 0.09488], ['2026-07-13T01:00Z', -0.005]]",
        "'unit': 'EUR/MWh', 'prices': [['2026-07-13T00:00Z', 94.88], ['2026-07-13T01:00Z', -5]]",
        "'unit': 'öre/kWh', 'prices': [{'start': '2026-07-13T02:00:00+02:00', 'value': 9.488},"
            + " {'start': '2026-07-13 03:00:00+02:00', 'value': -0.5},"
            + " {'start': '2026-07-13T04:00:00+02:00', 'value': null}]",
        "'unit': 'MWh', 'prices': [{'start': '2026-07-13T00:00Z', 'end': '2026-07-13T01:00Z', 'price': 94.88},"
            + " {'start': '2026-07-13T01:00Z', 'end': '2026-07-13T02:00Z', 'price': -5}]",
        "'prices': [{'start_timestamp': 1783900800000, 'marketprice': 94.88, 'unit': 'Eur/MWh'},"
            + " {'start_timestamp': 1783904400000, 'marketprice': -5, 'unit': 'Eur/MWh'}]"
      })
  void rowsAreTakenAsServicesGiveThem(String members) {
    assertEquals(
        List.of(0.09488, -0.005, Double.NaN, Double.NaN),
        hours(PriceOrders.parse(command(members)).series()));
  }

  @Test
  void whatLiesBetweenAnEndAndTheNextRowIsMissingAndIsRecordedSo() {
    Order.Prices order =
        PriceOrders.parse(
            command(
                "'prices': [{'start': '2026-07-13T00:00Z', 'end': '2026-07-13T01:00Z', 'value': 1},"
                    + " {'start': '2026-07-13T02:00Z', 'end': '2026-07-13T04:00Z', 'value': 2}]"));
    assertEquals(List.of(1.0, Double.NaN, 2.0, 2.0), hours(order.series()));
    assertEquals(
        order, PriceOrders.parse(Members.parse(PriceOrders.toJson(order).toString()).object()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
          'unit': 'EUR', 'prices': [['2026-07-13T00:00Z', 1]] > is not a unit for a price
          'prices': [{'start': '2026-07-13T00:00Z', 'cost': 1}] > "start" and "value"
          'prices': [{'start': '2026-07-13T00:00Z', 'end': 'noon', 'value': 1}] > ends at "noon"
          'unit': 'EUR/MWh', 'prices': [['2026-07-13T00:00Z', 1e999]] > must have a price
          """)
  void aBadOneIsRefusedWithItsCause(String members, String cause) {
    BadInput bad = assertThrows(BadInput.class, () -> PriceOrders.parse(command(members)));
    assertTrue(bad.getMessage().contains(cause), bad.getMessage());
  }

  @ParameterizedTest
  @CsvSource({
    "0.081, , , taken",
    "94.88, , 0.28, refused",
    "94.88, EUR/MWh, 0.28, taken",
    "94.88, , , doubted",
    "9.5, , 0.28, doubted",
    "2.5, , 0.28, taken",
    "4.2, , 0.01, doubted",
    "38, , 70, taken",
    "38, HUF/kWh, , taken",
    "38000, , 70, refused"
  })
  void withNoUnitTheStationsOwnRatesTellAMegawattHour(
      double price, String unit, Double rate, String verdict) {
    NavigableMap<LocalTime, Double> rates =
        new TreeMap<>(rate == null ? Map.of() : Map.of(LocalTime.NOON, rate));
    Map<?, ?> command =
        command(
            (unit == null ? "" : "'unit': '" + unit + "', ")
                + "'prices': [['2026-07-13T00:00Z', "
                + price
                + "]]");
    String found;
    try {
      found =
          PriceOrders.checkUnit(
                      command, new Tariff(rates, List.of(), ZoneOffset.UTC, null, Double.NaN))
                  .isPresent()
              ? "doubted"
              : "taken";
    } catch (BadInput e) {
      found = e.getMessage().contains("add \"unit\"") ? "refused" : e.getMessage();
    }
    assertEquals(verdict, found);
  }
}
