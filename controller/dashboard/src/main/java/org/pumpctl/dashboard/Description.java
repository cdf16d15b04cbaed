package org.pumpctl.dashboard;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;
import org.pumpctl.model.units.Units;

/**
 * What is kept of a station's {@code info}.
 *
 * @param intervalS the longest time between two states; NaN where it is not known
 * @param zone null where it is not known
 * @param units for each measure: how to turn a value of the state into the station's own unit
 */
record Description(
    double intervalS,
    double scanS,
    @Nullable ZoneId zone,
    Map<String, Measure> measures,
    Json units,
    Json mimic) {
  /** Until a station's has come. */
  static final Description NONE = of(Payload.EMPTY);

  private static final double LONGEST_INTERVAL_S = 86_400;
  private static final int MOST_SWITCHES = 20;
  private static final int MOST_DECIMALS = 6;

  static Description of(Payload info) {
    Map<String, Measure> measures = new HashMap<>();
    Payload stated = info.child("measures");
    for (String sensor : stated.keys(StateSummary.MOST_SENSORS)) {
      Stream.of(Measure.values())
          .filter(measure -> measure.word().equals(stated.name(sensor)))
          .forEach(measure -> measures.put(sensor, measure));
    }
    double intervalS = info.number("interval_s");
    double scanS = info.number("scan_s");
    return new Description(
        intervalS > 0
            ? Math.min(LONGEST_INTERVAL_S, intervalS + (scanS > 0 ? scanS : 0))
            : Double.NaN,
        scanS,
        zone(info),
        measures,
        units(info.child("units")),
        mimic(info.child("mimic")));
  }

  List<String> drives() {
    return mimic.members().texts("drives");
  }

  private static @Nullable ZoneId zone(Payload info) {
    try {
      return ZoneId.of(Objects.requireNonNullElse(info.name("zone"), ""));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static Json units(Payload stated) {
    Json units = new Json();
    for (Measure measure : Measure.values()) {
      if (measure != Measure.SWITCH) {
        Dimension kind = measure.dimension();
        units.putObject(
            measure.word(), unit(stated.child(kind.name()), kind.usual(), kind.fromUsual(1)));
      }
    }
    return units.putObject(
        "volume", unit(stated.child(Dimension.VOLUME.name()), new Units(Map.of()).bulk(), 1));
  }

  /** The state gives values in a unit of the size {@code stateSi}. */
  private static Json unit(Payload stated, Unit metric, double stateSi) {
    String name = stated.name("name");
    double size = stated.number("size");
    double zero = stated.number("zero");
    Unit unit =
        name != null && size > 1e-12 && !Double.isNaN(zero)
            ? new Unit(name, size, (int) stated.number("decimals"), zero)
            : metric;
    return new Json()
        .put("name", unit.name())
        .put("factor", stateSi / unit.size())
        .put("offset", unit.of(0))
        .put("decimals", Math.max(0, Math.min(MOST_DECIMALS, unit.decimals())));
  }

  private static Json mimic(Payload stated) {
    Json mimic =
        new Json()
            .put("storage", stated.word("storage", "tank", "vessel"))
            .put("series", stated.is("series"))
            .put("drives", stated.names("drives", StateSummary.MOST_PUMPS))
            .putList(
                "switches",
                stated
                    .children("switches")
                    .limit(MOST_SWITCHES)
                    .map(
                        each ->
                            new Json()
                                .put("sensor", each.name("sensor"))
                                .put(
                                    "role",
                                    each.word(
                                        "role",
                                        "low",
                                        "stop",
                                        "start",
                                        "lag",
                                        "high",
                                        "overflow"))));
    Stream.of("bottom", "top", "low", "high", "overflow")
        .forEach(key -> mimic.put(key, stated.number(key), 4));
    return mimic;
  }
}
