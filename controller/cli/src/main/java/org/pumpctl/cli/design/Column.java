package org.pumpctl.cli.design;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Unit;

/**
 * The name and the unit of a value.
 *
 * @param field its name in JSON; empty to leave it out there, as {@code label} for people
 * @param stored the unit of JSON, and {@code shown} that for people; null for a word
 */
public record Column(String field, String label, @Nullable Unit stored, @Nullable Unit shown) {
  public String heading() {
    return shown == null || shown.name().isEmpty() ? label : label + " (" + shown.name() + ")";
  }

  /** A number that is not finite is not known. */
  public String text(@Nullable Object value) {
    if (value instanceof Number number && shown != null) {
      return Double.isFinite(number.doubleValue())
          ? Text.number(shown.of(number.doubleValue()), shown.decimals())
          : "-";
    }
    return value instanceof Boolean yes ? (yes ? "yes" : "no") : Objects.toString(value, "-");
  }

  void put(Json json, @Nullable Object value) {
    if (field.isEmpty()) {
      return;
    }
    if (value instanceof Double number && stored != null) {
      json.put(field, stored.of(number), Math.max(4, stored.decimals() + 2));
    } else {
      json.put(field, value);
    }
  }
}
