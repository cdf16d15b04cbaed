package org.pumpctl.core;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.Fallback;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.price.PriceSeries;

/**
 * Every variable that an object holds, by its path. They are found by reflection, as a list kept by
 * hand would in time miss one. A field of a kind that is not known here is refused, which the tests
 * then show. A transient field is left out.
 */
final class Variables {
  private record Slot(Supplier<@Nullable Object> getter, Consumer<@Nullable Object> setter) {}

  /** The packages of the settings. */
  private static final String MODEL = "org.pumpctl.model.";

  private final Map<String, Slot> slots = new LinkedHashMap<>();
  private final IdentityHashMap<Object, String> paths = new IdentityHashMap<>();

  private final Map<String, List<Learned.Of>> learned = new HashMap<>();

  Variables(Object root) {
    visit("", root);
  }

  /** Adds them as plain values. */
  void take(Map<String, @Nullable Object> values) {
    slots.forEach((path, slot) -> values.put(path, slot.getter().get()));
  }

  /** Gives how many it has taken. It throws if one is missing or of another kind. */
  int restore(Map<?, ?> values) {
    if (!values.keySet().containsAll(slots.keySet())) {
      throw new IllegalArgumentException("a variable is missing");
    }
    slots.forEach((path, slot) -> slot.setter().accept(values.get(path)));
    return slots.size();
  }

  /** Takes each variable that an object with other settings has too, unless it is outdated. */
  void adopt(Variables other, Set<Learned.Of> outdated) {
    slots.forEach(
        (path, slot) -> {
          Slot source = other.slots.get(path);
          if (source != null
              && Collections.disjoint(
                  outdated,
                  learned.getOrDefault(
                      path.endsWith("]") ? path.substring(0, path.lastIndexOf('[')) : path,
                      List.of()))) {
            slot.setter().accept(source.getter().get());
          }
        });
  }

  /** An object that several others hold is visited once, by the first path that claims it. */
  private boolean claim(String path, @Nullable Object node) {
    return node != null && !isConstant(node) && paths.putIfAbsent(node, path) == null;
  }

  private void visit(String path, Object node) {
    if (node instanceof List<?> || node instanceof Object[]) {
      List<?> elements = node instanceof List<?> list ? list : Arrays.asList((Object[]) node);
      Map<String, Integer> seen = new HashMap<>();
      for (Object element : elements) {
        String key = element instanceof Keyed keyed ? keyed.key() + " " : "";
        String place = path + "." + key + seen.merge(key, 1, Integer::sum);
        if (claim(place, element)) {
          visit(place, element);
        }
      }
    } else if (node.getClass().isArray()) {
      Class<?> type = node.getClass().componentType();
      // An array of another length is another variable.
      slots.put(
          path + "[" + Array.getLength(node) + "]",
          new Slot(
              () ->
                  IntStream.range(0, Array.getLength(node))
                      .mapToObj(i -> encode(Array.get(node, i)))
                      .toList(),
              value ->
                  IntStream.range(0, Array.getLength(node))
                      .forEach(i -> Array.set(node, i, decode(type, list(value).get(i))))));
    } else if (node instanceof DescriptiveStatistics window) {
      slots.put(
          path,
          new Slot(
              () -> Arrays.stream(window.getValues()).mapToObj(this::encode).toList(),
              value -> list(value).forEach(each -> window.addValue(number(each)))));
    } else if (node.getClass().getPackageName().startsWith(Variables.class.getPackageName())) {
      visitFields(path.isEmpty() ? "" : path + ".", node);
    } else {
      throw new IllegalStateException(
          path + " is a " + node.getClass() + ", whose state cannot be recorded");
    }
  }

  private static boolean isConstant(Object node) {
    String place = node.getClass().getPackageName();
    return place.startsWith(MODEL)
        || place.equals(Inputs.class.getPackageName())
        // An array of numbers counts as being in that package too.
        || (place.equals("java.lang") && !node.getClass().isArray())
        || node instanceof Enum
        || node.getClass().isSynthetic();
  }

  /**
   * An owner claims all that it holds before any of that is visited. So an object that it shares
   * out has the same path whichever of its optional parts the settings call for.
   */
  private void visitFields(String prefix, Object owner) {
    List<Field> claimed = new ArrayList<>();
    for (Field field :
        Stream.<Class<?>>iterate(owner.getClass(), Objects::nonNull, Class::getSuperclass)
            .flatMap(type -> Stream.of(type.getDeclaredFields()))
            .filter(each -> (each.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
            .sorted(Comparator.comparing(Field::getName))
            .toList()) {
      field.setAccessible(true);
      String path = prefix + field.getName();
      boolean variable = !Modifier.isFinal(field.getModifiers());
      if (!variable && !claim(path, get(owner, field))) {
        continue;
      }
      Stream.of(field.getAnnotation(Learned.class), owner.getClass().getAnnotation(Learned.class))
          .filter(Objects::nonNull)
          .forEach(mark -> learned.put(path, List.of(mark.value())));
      if (variable) {
        slots.put(
            path,
            new Slot(
                () -> encode(get(owner, field)),
                value -> set(owner, field, decode(field.getType(), value))));
      } else {
        claimed.add(field);
      }
    }
    for (Field field : claimed) {
      int known = slots.size();
      visit(prefix + field.getName(), Objects.requireNonNull(get(owner, field)));
      // A signal block knows nothing of settings, so it takes its owner's mark.
      List<Learned.Of> marks = learned.get(prefix + field.getName());
      if (marks != null
          && field.getType().getPackageName().equals(LowPass.class.getPackageName())) {
        slots.keySet().stream().skip(known).forEach(inner -> learned.put(inner, marks));
      }
    }
  }

  private static @Nullable Object get(Object owner, Field field) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void set(Object owner, Field field, @Nullable Object value) {
    try {
      field.set(owner, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private @Nullable Object encode(@Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? number : number.toString();
    }
    if (value == null
        || value instanceof Integer
        || value instanceof Boolean
        || value instanceof String) {
      return value;
    }
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof List<?> alarms) {
      return alarms.stream().map(this::encode).toList();
    }
    if (value instanceof Alarm alarm) {
      return List.of(
          alarm.code().name(),
          alarm.subject(),
          alarm.message(),
          alarm.latched(),
          alarm.acknowledged(),
          alarm.severity().name());
    }
    if (value instanceof Fallback.Duty duty) {
      return List.of(duty.periodS(), duty.pumps(), duty.speed());
    }
    if (value instanceof PriceSeries prices) {
      return prices.packed();
    }
    if (value instanceof Motor motor) {
      return paths.get(motor);
    }
    throw new IllegalStateException("a " + value.getClass() + " cannot be recorded");
  }

  private @Nullable Object decode(Class<?> type, @Nullable Object value) {
    if (type == double.class) {
      return number(value);
    }
    if (value == null || type.isPrimitive() || type == Boolean.class || type == String.class) {
      return value;
    }
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .filter(constant -> ((Enum<?>) constant).name().equals(value))
          .findFirst()
          .orElseThrow();
    }
    if (type == Motor.class) {
      return paths.entrySet().stream()
          .filter(entry -> entry.getValue().equals(value))
          .findFirst()
          .orElseThrow()
          .getKey();
    }
    List<?> parts = list(value);
    if (type == Alarm.class) {
      return new Alarm(
          AlarmCode.valueOf((String) parts.get(0)),
          (String) parts.get(1),
          (String) parts.get(2),
          (Boolean) parts.get(3),
          (Boolean) parts.get(4),
          Alarm.Severity.valueOf((String) parts.get(5)));
    }
    if (type == PriceSeries.class) {
      return PriceSeries.unpack(parts);
    }
    if (type == Fallback.Duty.class) {
      return new Fallback.Duty(number(parts.get(0)), number(parts.get(1)), number(parts.get(2)));
    }
    return parts.stream().map(alarm -> decode(Alarm.class, alarm)).toList();
  }

  private static List<?> list(@Nullable Object value) {
    return (List<?>) Objects.requireNonNull(value);
  }

  private static double number(@Nullable Object value) {
    return value instanceof Number number
        ? number.doubleValue()
        : Double.parseDouble(String.valueOf(value));
  }
}
