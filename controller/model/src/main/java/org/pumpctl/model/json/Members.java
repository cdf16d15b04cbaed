package org.pumpctl.model.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;

/**
 * The members of a JSON object that this program wrote. One of the wrong kind is {@link BadInput}.
 */
public record Members(Map<?, ?> object) {
  public static Members parse(String text) {
    try {
      return of(JSON.std.anyFrom(text), "the text");
    } catch (IOException e) {
      throw new BadInput("it is not whole JSON");
    }
  }

  /** For somebody else's text: one object and nothing more, with no name given twice. */
  public static Members strict(String text) {
    try (JsonParser parser = JSON.std.createParser(text)) {
      parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        parser.skipChildren();
        if (parser.nextToken() == null) {
          return parse(text);
        }
      }
    } catch (IOException e) {
      // The message below says all that helps.
    }
    throw new BadInput("it is not one JSON object, with each name once");
  }

  static Members of(@Nullable Object value, String name) {
    return new Members(as(Map.class, value, name));
  }

  static <T> T as(Class<T> type, @Nullable Object value, String name) {
    if (!type.isInstance(value)) {
      throw new BadInput(name + " is missing, or of the wrong kind");
    }
    return type.cast(Objects.requireNonNull(value));
  }

  public boolean has(String name) {
    return object.get(name) != null;
  }

  public List<String> names() {
    return object.keySet().stream().map(String::valueOf).toList();
  }

  /** Each member as a reader gives it, such as {@link #text}, in their order. */
  public <T extends @Nullable Object> Map<String, T> byName(BiFunction<Members, String, T> reader) {
    Map<String, T> all = new LinkedHashMap<>();
    names().forEach(name -> all.put(name, reader.apply(this, name)));
    return all;
  }

  public double number(String name) {
    return as(Number.class, object.get(name), name).doubleValue();
  }

  public double number(String name, double ifNull) {
    return has(name) ? number(name) : ifNull;
  }

  public String text(String name) {
    return as(String.class, object.get(name), name);
  }

  public @Nullable String textOrNull(String name) {
    return has(name) ? text(name) : null;
  }

  public List<String> texts(String name) {
    return list(name).stream().map(value -> as(String.class, value, name)).toList();
  }

  public boolean flag(String name) {
    return has(name) && as(Boolean.class, object.get(name), name);
  }

  public Members child(String name) {
    return of(object.get(name), name);
  }

  public List<Members> children(String name) {
    return list(name).stream().map(value -> of(value, name)).toList();
  }

  /** A null in the list is NaN. */
  public List<Double> numbersOrNaN(String name) {
    return list(name).stream()
        .map(value -> value == null ? Double.NaN : as(Number.class, value, name).doubleValue())
        .toList();
  }

  public List<Double> numbers(String name) {
    return list(name).stream().map(value -> as(Number.class, value, name).doubleValue()).toList();
  }

  private List<?> list(String name) {
    return as(List.class, object.get(name), name);
  }
}
