package org.pumpctl.box.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;

/** Reads one line of a recording, or of an outside plant model, as a scan's inputs. */
public final class ScanParser {
  private static final String EXAMPLE = "{\"t\": 0.5, \"sensors\": {...}, \"pumps\": {...}}";
  private static final List<String> FEEDBACK =
      List.of("running", "speed", "power_kw", "current_a", "fault", "lost", "cause");
  private static final int MOST_WARNINGS = 20;
  private static final double LATEST_S = 1e11;

  private final Station station;
  private final String file;
  private final Consumer<Problem> warnings;
  private final List<String> sensorNames;
  private final List<String> pumpNames;
  private final List<String> outputNames;
  private final Set<String> warned = new HashSet<>();
  private @Nullable String liveDecision;
  private int line;
  private double lastS = Double.NEGATIVE_INFINITY;

  /** A name that the station does not know is skipped, with one warning. */
  public ScanParser(Station station, String file, Consumer<Problem> warnings) {
    this.station = station;
    this.file = file;
    this.warnings = warnings;
    sensorNames = station.sensors().stream().map(SensorSpec::name).toList();
    pumpNames = station.pumps().stream().map(Pump::name).toList();
    outputNames = station.panel().outputs().stream().map(PanelOutput::name).toList();
  }

  public Inputs parse(String text, int lineNumber) {
    line = lineNumber;
    Map<?, ?> scan = object(text);
    double timeS = number(scan.get("t"), "t");
    if (!(Math.abs(timeS) <= LATEST_S)) {
      throw error("t", "is missing or too large; give the scan's monotonic time in seconds");
    }
    if (timeS < lastS) {
      throw error(
          "t",
          "goes back from "
              + Text.number(lastS, 6)
              + " to "
              + Text.number(timeS, 6)
              + "; it is monotonic time");
    }
    lastS = timeS;
    liveDecision = scan.get("live") instanceof String live ? live : null;
    skipUnknown(
        scan,
        "",
        List.of(
            "t",
            "clock",
            "sensors",
            "fresh",
            "causes",
            "pumps",
            "lost_outputs",
            "commands",
            "live"));
    return new Inputs(
            station,
            timeS,
            clock(scan.get("clock")),
            sensors(scan.get("sensors")),
            causes(scan, "causes", sensorNames),
            pumps(scan.get("pumps")))
        .withLostOutputs(causes(scan, "lost_outputs", outputNames))
        .withFresh(fresh(scan.get("fresh")))
        .with(orders(scan.get("commands")));
  }

  /** What the live controller decided on the scan parsed last, where a recording says. */
  public @Nullable String liveDecision() {
    return liveDecision;
  }

  private List<String> fresh(@Nullable Object value) {
    if (value == null) {
      return List.of();
    }
    if (value instanceof List<?> names) {
      return sensorNames.stream().filter(names::contains).toList();
    }
    throw error("fresh", "must be a list of sensors, such as [\"level\"]");
  }

  private List<Order> orders(@Nullable Object value) {
    if (value == null) {
      return List.of();
    }
    if (!(value instanceof List<?> list) || !list.stream().allMatch(Map.class::isInstance)) {
      throw error("commands", "must be a list such as [{\"command\": \"reset\"}]");
    }
    try {
      return list.stream().map(order -> OrderJson.parse(station, (Map<?, ?>) order)).toList();
    } catch (BadInput e) {
      throw error("commands", e.reason());
    }
  }

  private Map<?, ?> object(String text) {
    try (JsonParser parser = JSON.std.createParser(text)) {
      parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      if (JSON.std.anyFrom(parser) instanceof Map<?, ?> scan && parser.nextToken() == null) {
        return scan;
      }
      throw error("", "is not one JSON object; write a line such as " + EXAMPLE);
    } catch (JsonProcessingException e) {
      String column = e.getLocation() == null ? "" : " at column " + e.getLocation().getColumnNr();
      String cause =
          e.getOriginalMessage()
              .replaceAll("(?s)(: enable `| \\(start marker| \\(for ).*|, from `.*`", "");
      throw error("", "is not valid JSON" + column + ": " + cause);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private @Nullable Instant clock(@Nullable Object value) {
    try {
      return value == null
          ? null
          : OffsetDateTime.parse(
                  value.toString().replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"))
              .toInstant();
    } catch (DateTimeException e) {
      throw error("clock", "must be a time such as \"2026-07-12T06:00:00Z\", or be left out");
    }
  }

  private double[] sensors(@Nullable Object value) {
    Map<?, ?> readings = members(value, "sensors", sensorNames);
    double[] values = new double[sensorNames.size()];
    for (SensorSpec sensor : station.sensors()) {
      Object reading = readings.get(sensor.name());
      String key = "sensors." + sensor.name();
      if (sensor.measure() == Measure.SWITCH) {
        Boolean active = flag(reading, key);
        values[sensor.index()] = active == null ? Double.NaN : active ? 1 : 0;
      } else {
        values[sensor.index()] = sensor.measure().dimension().fromUsual(number(reading, key));
      }
    }
    return values;
  }

  private Map<String, String> causes(Map<?, ?> scan, String key, List<String> names) {
    Map<?, ?> given = members(scan.get(key), key, names);
    return names.stream()
        .filter(given::containsKey)
        .collect(Collectors.toMap(name -> name, name -> text(given.get(name), key + "." + name)));
  }

  private @Nullable Feedback[] pumps(@Nullable Object value) {
    Map<?, ?> reports = members(value, "pumps", pumpNames);
    @Nullable Feedback[] feedback = new Feedback[pumpNames.size()];
    for (Pump pump : station.pumps()) {
      String key = "pumps." + pump.name();
      Map<?, ?> report = members(reports.get(pump.name()), key, FEEDBACK);
      if (!report.isEmpty()) {
        feedback[pump.index()] = feedback(report, key);
      }
    }
    return feedback;
  }

  private Feedback feedback(Map<?, ?> report, String key) {
    String cause = text(report.get("cause"), key + ".cause");
    if (Objects.equals(flag(report.get("lost"), key + ".lost"), true)) {
      return Feedback.lost(cause);
    }
    double speed = number(report.get("speed"), key + ".speed");
    if (speed > ScanJson.FASTEST) {
      throw error(key + ".speed", "must be a fraction of rated speed, such as 0.91");
    }
    return new Feedback(
        false,
        flag(report.get("running"), key + ".running"),
        Objects.equals(flag(report.get("fault"), key + ".fault"), true),
        speed,
        Dimension.POWER.fromUsual(number(report.get("power_kw"), key + ".power_kw")),
        number(report.get("current_a"), key + ".current_a"),
        cause);
  }

  private String text(@Nullable Object value, String key) {
    if (value == null || value instanceof String) {
      return value == null ? "" : Text.printable(value.toString());
    }
    throw error(key, "must be text in quotes, or null");
  }

  private Map<?, ?> members(@Nullable Object value, String key, List<String> known) {
    if (value == null) {
      return Map.of();
    }
    if (value instanceof Map<?, ?> object) {
      skipUnknown(object, key + ".", known);
      return object;
    }
    throw error(key, "must be a JSON object or null");
  }

  private void skipUnknown(Map<?, ?> object, String prefix, List<String> known) {
    for (Object member : object.keySet()) {
      String name = String.valueOf(member);
      if (!known.contains(name) && warned.size() < MOST_WARNINGS && warned.add(prefix + name)) {
        warnings.accept(
            new Problem(
                file,
                line,
                prefix + name,
                "is not known and is skipped; " + Text.suggest(name, known)));
      }
    }
  }

  private double number(@Nullable Object value, String key) {
    if (value == null) {
      return Double.NaN;
    }
    if (value instanceof Number number && Math.abs(number.doubleValue()) < 1e300) {
      return number.doubleValue();
    }
    throw error(
        key, "must be a finite number with no quotes or unit, not " + Text.quote(value.toString()));
  }

  private @Nullable Boolean flag(@Nullable Object value, String key) {
    if (value == null || value instanceof Boolean) {
      return (Boolean) value;
    }
    throw error(key, "must be true, false or null, not " + Text.quote(value.toString()));
  }

  private BadInput error(String key, String message) {
    return new BadInput(file, line, key, message);
  }
}
