package org.pumpctl.box.json;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;

/** An order as a JSON object, such as {@code {"command": "off", "pump": "p1"}}. */
public final class OrderJson {
  public static final double USUAL_HAND_S = 600;

  private static final double LONGEST_HAND_S = 86_400;
  private static final List<String> COMMANDS =
      List.of(
          "hand", "off", "auto", "disable", "enable", "reset", "acknowledge", "prices", "notice");

  private OrderJson() {}

  /** Throws {@link BadInput} for anything that the station cannot do as it is written. */
  public static Order parse(Station station, Map<?, ?> object) {
    String command = String.valueOf(object.get("command"));
    return switch (command) {
      case "hand" -> hand(pump(station, object), object);
      case "off" -> new Order.Off(pump(station, object));
      case "auto" -> new Order.Auto(pump(station, object));
      case "disable", "enable" -> new Order.Enable(command.equals("enable"));
      case "reset" -> reset(station, object);
      case "acknowledge" -> new Order.Acknowledge(code(object.get("code")));
      case "prices" -> PriceOrders.parse(object);
      case "notice" ->
          new Order.Notice(
              text(object.get("subject")),
              text(object.get("message")),
              Objects.equals(object.get("latched"), true),
              kind(object));
      default ->
          throw new BadInput(
              Text.quote(command) + " is not a known command; " + Text.suggest(command, COMMANDS));
    };
  }

  private static Order reset(Station station, Map<?, ?> object) {
    boolean replaced = Objects.equals(object.get("replaced"), true);
    if (replaced && object.get("pump") == null) {
      throw new BadInput("name the pump that has been replaced, as in pumpctl reset p1 --replaced");
    }
    return new Order.Reset(object.get("pump") == null ? null : pump(station, object), replaced);
  }

  private static Order.Notice.Kind kind(Map<?, ?> notice) {
    return Stream.of(Order.Notice.Kind.values())
        .filter(kind -> Objects.equals(notice.get(kind.word()), true))
        .findFirst()
        .orElse(Order.Notice.Kind.STORAGE);
  }

  private static String text(@Nullable Object value) {
    return value == null ? "" : Text.printable(value.toString());
  }

  private static Pump pump(Station station, Map<?, ?> object) {
    String name = String.valueOf(object.get("pump"));
    return station.pumps().stream()
        .filter(pump -> pump.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "there is no pump "
                        + Text.quote(name)
                        + "; "
                        + Text.suggest(name, station.pumps().stream().map(Pump::name).toList())));
  }

  private static Order hand(Pump pump, Map<?, ?> object) {
    double speed =
        object.get("speed_hz") != null
            ? number(object.get("speed_hz"), 0) / pump.ratedHz()
            : number(object.get("speed"), pump.maxSpeed());
    double durationS = number(object.get("for_s"), USUAL_HAND_S);
    if (!(speed >= pump.minSpeed() - 1e-9 && speed <= pump.maxSpeed() + 1e-9)) {
      throw new BadInput(
          pump.hasDrive()
              ? "the speed of "
                  + pump.name()
                  + " must be from "
                  + Dimension.FRACTION.format(pump.minSpeed())
                  + " to "
                  + Dimension.FRACTION.format(pump.maxSpeed())
                  + ", which is "
                  + Dimension.FREQUENCY.format(pump.minSpeed() * pump.ratedHz())
                  + " to "
                  + Dimension.FREQUENCY.format(pump.maxSpeed() * pump.ratedHz())
              : pump.name() + " is on a relay, so it runs only at full speed");
    }
    if (!(durationS > 0 && durationS <= LONGEST_HAND_S)) {
      throw new BadInput(
          "the time on hand must be above zero, and at most " + Text.duration(LONGEST_HAND_S));
    }
    return new Order.Hand(pump, speed, durationS);
  }

  private static double number(@Nullable Object value, double absent) {
    return value == null
        ? absent
        : value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private static @Nullable String code(@Nullable Object value) {
    if (value != null && AlarmCode.of(value.toString()).isEmpty()) {
      throw new BadInput(
          Text.quote(value.toString())
              + " is not an alarm code; "
              + Text.suggest(value.toString(), AlarmCode.words()));
    }
    return value == null ? null : value.toString();
  }

  /** What somebody did, to follow their name. */
  public static String describe(Order order) {
    if (order instanceof Order.Hand hand) {
      return "put "
          + hand.pump().name()
          + " on hand at "
          + Dimension.FRACTION.format(hand.speed())
          + " for "
          + Text.duration(hand.durationS());
    }
    if (order instanceof Order.Off off) {
      return "switched " + off.pump().name() + " off";
    }
    if (order instanceof Order.Auto auto) {
      return "put " + auto.pump().name() + " on auto";
    }
    if (order instanceof Order.Enable given) {
      return (given.enabled() ? "enabled" : "disabled") + " the station";
    }
    if (order instanceof Order.Reset reset) {
      return (reset.replaced() ? "replaced " : "reset ")
          + (reset.pump() == null ? "the station" : reset.pump().name());
    }
    if (order instanceof Order.Prices prices) {
      return PriceOrders.describe(prices);
    }
    return "acknowledged "
        + Objects.requireNonNullElse(((Order.Acknowledge) order).code(), "the alarms");
  }

  /** As the history keeps it. */
  public static Json summary(Order order) {
    return order instanceof Order.Prices prices ? PriceOrders.summary(prices) : toJson(order);
  }

  public static Json toJson(Order order) {
    if (order instanceof Order.Prices prices) {
      return PriceOrders.toJson(prices);
    }
    if (order instanceof Order.Hand hand) {
      return about("hand", hand.pump()).put("speed", hand.speed()).put("for_s", hand.durationS());
    }
    if (order instanceof Order.Off off) {
      return about("off", off.pump());
    }
    if (order instanceof Order.Auto auto) {
      return about("auto", auto.pump());
    }
    if (order instanceof Order.Reset reset) {
      return reset.replaced()
          ? about("reset", reset.pump()).put("replaced", true)
          : about("reset", reset.pump());
    }
    if (order instanceof Order.Enable given) {
      return new Json().put("command", given.enabled() ? "enable" : "disable");
    }
    if (order instanceof Order.Acknowledge seen) {
      return new Json().put("command", "acknowledge").put("code", seen.code());
    }
    Order.Notice notice = (Order.Notice) order;
    return new Json()
        .put("command", "notice")
        .put("subject", notice.subject())
        .put("message", notice.message())
        .put("latched", notice.latched())
        .put(notice.kind().word(), true);
  }

  private static Json about(String command, @Nullable Pump pump) {
    return new Json().put("command", command).put("pump", pump == null ? null : pump.name());
  }
}
