package org.pumpctl.model.json;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.units.Dimension;

/** A JSON object under construction, in which an unknown number is null and never NaN. */
public final class Json {
  private static final JSON WRITER = JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES);

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  public static Json of(Problem problem) {
    return new Json()
        .put("file", problem.file())
        .put("line", problem.line() > 0 ? problem.line() : null)
        .put("key", problem.key().isEmpty() ? null : problem.key())
        .put("message", problem.message());
  }

  /** A copy, to which more can be added. */
  public static Json of(Members members) {
    Json json = new Json();
    members.object().forEach((name, value) -> json.put(String.valueOf(name), value));
    return json;
  }

  /** Adds text, a boolean, a whole number or null. */
  public Json put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  public Json put(String name, double value, int decimals) {
    return put(name, Double.isFinite(value) ? rounded(value, decimals) : null);
  }

  /** Half up, as the number is written. Only one close to a tie needs the slow way, by its text. */
  private static double rounded(double value, int decimals) {
    double steps = 1;
    for (int i = 0; i < decimals; i++) {
      steps *= 10;
    }
    double scaled = value * steps;
    double whole = Math.rint(scaled);
    // Adding zero drops the sign of a negative zero.
    return decimals >= 0
            && steps <= 1e15
            && Math.abs(scaled) < 1e12
            && Math.abs(scaled - whole) < 0.499
        ? whole / steps + 0.0
        : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue();
  }

  /** Adds an SI value in the usual unit of its kind. */
  public Json put(String name, Dimension kind, double value) {
    return put(name, kind.toUsual(value), 4);
  }

  public Json putObject(String name, @Nullable Json object) {
    return put(name, object == null ? null : object.fields);
  }

  public Json putList(String name, Stream<Json> objects) {
    return put(name, objects.map(object -> object.fields).toList());
  }

  public Json remove(String name) {
    fields.remove(name);
    return this;
  }

  /** Adds all that another has. */
  public Json putAll(Json other) {
    fields.putAll(other.fields);
    return this;
  }

  /** As a reader of its text would have it. */
  public Members members() {
    return new Members(fields);
  }

  /** The same without its nulls. */
  public Json terse() {
    fields.values().removeIf(Objects::isNull);
    return this;
  }

  /** On one line. */
  @Override
  public String toString() {
    return text(fields);
  }

  /** Maps, lists and plain values as one line of JSON. */
  public static String text(Object value) {
    try {
      return WRITER.asString(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
