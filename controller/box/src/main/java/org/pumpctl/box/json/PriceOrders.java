package org.pumpctl.box.json;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.tariff.PriceBook;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.data.PriceUnit;
import org.pumpctl.model.data.TimeStamp;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.station.price.Market;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** The {@code prices} command as JSON: rows of a time and the price from then on. */
public final class PriceOrders {
  private static final String ROW = "[\"2026-07-13T00:00:00Z\", 0.081]";
  private static final String GIVE_UNIT =
      "add \"unit\", such as \"EUR/MWh\", \"ct/kWh\" or \"HUF/kWh\"";

  // The names in a row: ours, which Home Assistant's Nord Pool sensor has too, then those of its
  // Nord Pool action and of aWATTar.
  private static final List<String> START = List.of("start", "start_timestamp");
  private static final List<String> END = List.of("end", "end_timestamp");
  private static final List<String> VALUE = List.of("value", "price", "marketprice");

  /** A market's peak may be this many times a station's own rates. */
  private static final double USUAL_RATIO = 10;

  /** One this far above them is for a MWh, if it is also too dear for a kWh in euros or crowns. */
  private static final double IMPOSSIBLE_RATIO = 100;

  private static final double DEAR_IN_CROWNS = 10;

  private PriceOrders() {}

  static Order.Prices parse(Map<?, ?> command) {
    if (!(command.get("prices") instanceof List<?> list) || list.isEmpty()) {
      throw new BadInput("prices must be a list of rows such as " + ROW);
    }
    if (list.size() > PriceBook.MOST_ROWS) {
      throw new BadInput("prices has more than " + PriceBook.MOST_ROWS + " rows; send fewer days");
    }
    NavigableMap<Long, Double> rows = new TreeMap<>();
    Map<Long, Long> endsS = new HashMap<>();
    for (int i = 0; i < list.size(); i++) {
      String place = "row " + (i + 1) + " of prices";
      Map<?, ?> row = members(list.get(i), place);
      long startS = timeS(member(row, START), place + " begins with ");
      double price = price(member(row, VALUE), unit(row, command), place);
      Double earlier = rows.put(startS, price);
      if (earlier != null && Double.compare(earlier, price) != 0) {
        throw new BadInput(place + " repeats a time with another price; give each time once");
      }
      if (member(row, END) != null) {
        endsS.put(startS, timeS(member(row, END), place + " ends at "));
      }
    }
    PriceSeries series = PriceSeries.of(rows, endsS).first(PriceBook.MOST_ROWS);
    if (series.isEmpty()) {
      throw new BadInput("no row of prices gives a price");
    }
    return new Order.Prices(series);
  }

  /**
   * Judges prices that come with no unit, and so count as those of a kWh. Size alone cannot tell 95
   * euros for a MWh from 95 forints for a kWh, but the station's own rates can. A recorded command
   * is not judged again.
   *
   * @return a warning if they are in doubt
   * @throws BadInput if they cannot be for a kWh
   */
  public static Optional<String> checkUnit(Map<?, ?> command, Tariff tariff) {
    double dearest = largest(parse(command).series().rows().values().stream());
    boolean stated =
        command.get("prices") instanceof List<?> rows
            && rows.stream().allMatch(row -> unit(members(row, "a row"), command) != null);
    Market market = tariff.market();
    double own =
        largest(
            Stream.concat(
                tariff.allPrices(),
                Stream.of(market == null ? 0 : market.add(), tariff.filed().mean())));
    if (stated || dearest < PriceSeries.SURELY_PER_KWH || dearest <= USUAL_RATIO * own) {
      return Optional.empty();
    }
    String these = "prices of up to " + Text.number(dearest, 2) + " have no unit";
    if (own > 0 && dearest > IMPOSSIBLE_RATIO * own && dearest >= DEAR_IN_CROWNS) {
      throw new BadInput(
          these
              + ", and cannot be for a kWh beside this station's own rate of "
              + Text.number(own, 4)
              + "; "
              + GIVE_UNIT);
    }
    return Optional.of(these + ", and are taken as those of a kWh; " + GIVE_UNIT);
  }

  private static double largest(Stream<Double> prices) {
    return prices.filter(Double::isFinite).mapToDouble(Math::abs).max().orElse(0);
  }

  private static Map<?, ?> members(@Nullable Object row, String place) {
    if (row instanceof List<?> pair && pair.size() == 2) {
      Map<String, @Nullable Object> members = new HashMap<>();
      members.put("start", pair.get(0));
      members.put("value", pair.get(1));
      return members;
    }
    if (row instanceof Map<?, ?> members
        && member(members, START) != null
        && VALUE.stream().anyMatch(members::containsKey)) {
      return members;
    }
    throw new BadInput(
        place + " must be a time and a price, as in " + ROW + ", or have \"start\" and \"value\"");
  }

  private static @Nullable Object member(Map<?, ?> row, List<String> names) {
    return names.stream().map(row::get).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private static @Nullable Object unit(Map<?, ?> row, Map<?, ?> command) {
    return row.get("unit") != null ? row.get("unit") : command.get("unit");
  }

  private static long timeS(@Nullable Object value, String place) {
    String text = String.valueOf(value);
    try {
      OffsetDateTime time = OffsetDateTime.parse(text.replace(' ', 'T'));
      if (Math.abs(time.getYear()) < 10_000) {
        return time.toEpochSecond();
      }
    } catch (DateTimeException e) {
      // It may be a Unix time.
    }
    return TimeStamp.ofCount(text)
        .filter(time -> time.kind() == TimeStamp.Kind.ABSOLUTE)
        .map(time -> Math.round(time.seconds()))
        .orElseThrow(
            () ->
                new BadInput(
                    place
                        + Text.quote(text)
                        + "; it needs a time with Z or its offset, as in "
                        + ROW));
  }

  /** Null ends the prices before it. */
  private static double price(@Nullable Object value, @Nullable Object unit, String place) {
    if (value == null) {
      return Double.NaN;
    }
    if (value instanceof Number number) {
      double given = number.doubleValue();
      double price = unit == null ? given : PriceSeries.scaled(given, size(unit.toString()));
      if (Math.abs(price) <= PriceSeries.DEAREST) {
        return price;
      }
    }
    throw new BadInput(place + " must have a price, as a number with no quotes");
  }

  /** The currency may be left out. */
  private static double size(String unit) {
    return PriceUnit.size(unit.matches("(?i)[km]wh") ? "per " + unit : unit)
        .orElseThrow(
            () ->
                new BadInput(
                    Text.quote(unit)
                        + " is not a unit for a price; write one such as EUR/MWh or ct/kWh"));
  }

  static Json toJson(Order.Prices order) {
    return new Json()
        .put("command", "prices")
        .put(
            "prices",
            order.series().rows().entrySet().stream()
                .map(
                    row ->
                        Arrays.<@Nullable Object>asList(
                            iso(row.getKey()), row.getValue().isNaN() ? null : row.getValue()))
                .toList());
  }

  /** For the history, which has no room for every row. */
  static Json summary(Order.Prices order) {
    return new Json()
        .put("command", "prices")
        .put("from", iso(order.series().beginS()))
        .put("to", iso(order.series().endS()));
  }

  static String describe(Order.Prices order) {
    return "gave prices from " + iso(order.series().beginS()) + " to " + iso(order.series().endS());
  }

  private static String iso(long timeS) {
    return Instant.ofEpochSecond(timeS).toString();
  }
}
