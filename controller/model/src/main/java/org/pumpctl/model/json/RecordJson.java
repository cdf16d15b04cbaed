package org.pumpctl.model.json;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/**
 * Binds a record to a JSON object. Its components are the members, in their order and in
 * snake_case, and an enum's constants are words in lower case. So renaming either changes a stored
 * format.
 *
 * <p>jackson-jr binds records too, but it sorts the members, rounds nothing, writes NaN as text,
 * and reads a missing number as 0, which would hide a damaged file.
 */
public final class RecordJson {
  /** The decimals to which a number is written. One that is not finite is written as null. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  public @interface Decimals {
    int value();
  }

  /** What a number is where it is null or missing, which is otherwise {@link BadInput}. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  public @interface IfNull {
    double value();
  }

  private record Component(
      String name,
      Method accessor,
      @Nullable Decimals decimals,
      @Nullable IfNull ifNull,
      boolean nullable) {
    static Component of(RecordComponent component) {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      return new Component(
          component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT),
          accessor,
          component.getAnnotation(Decimals.class),
          component.getAnnotation(IfNull.class),
          component.getAnnotatedType().isAnnotationPresent(Nullable.class));
    }

    @Nullable Object read(Members json) {
      Object value =
          ifNull == null || json.has(name) ? json.object().get(name) : (Object) ifNull.value();
      return value == null && nullable ? null : parse(accessor.getGenericReturnType(), value, name);
    }
  }

  /** A log has thousands of lines, and reflection is slow. */
  private static final Map<Class<?>, List<Component>> COMPONENTS = new ConcurrentHashMap<>();

  private RecordJson() {}

  private static List<Component> components(Class<?> type) {
    return COMPONENTS.computeIfAbsent(
        type, any -> Stream.of(type.getRecordComponents()).map(Component::of).toList());
  }

  public static Json of(Record record) {
    Json json = new Json();
    try {
      for (Component component : components(record.getClass())) {
        Object value = component.accessor.invoke(record);
        if (component.decimals == null) {
          json.put(component.name, plain(value));
        } else {
          json.put(component.name, (Double) value, component.decimals.value());
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return json;
  }

  /** A value as {@link Json#put} takes it, with each record in it as an object. */
  public static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, each) -> copy.put(key, plain(each)));
      return copy;
    } else if (value instanceof List<?> list) {
      return list.stream().map(RecordJson::plain).toList();
    } else if (value instanceof Record record) {
      return (record instanceof Members members ? members : of(record).members()).object();
    }
    return value instanceof Enum<?> constant ? word(constant) : value;
  }

  /**
   * Throws {@link BadInput} for a member of the wrong kind, or a missing one, unless that is a flag
   * or may be null. Members that the record lacks are skipped.
   */
  public static <R> R parse(Class<R> type, Members json) {
    List<Component> all = components(type);
    try {
      Constructor<R> constructor =
          type.getDeclaredConstructor(
              all.stream().map(each -> each.accessor.getReturnType()).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(all.stream().map(each -> each.read(json)).toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object parse(Type type, @Nullable Object value, String name) {
    if (type instanceof ParameterizedType generic) {
      Type[] inner = generic.getActualTypeArguments();
      if (generic.getRawType() == List.class) {
        List<?> list = Members.as(List.class, value, name);
        return list.stream().map(each -> parse(inner[0], each, name)).toList();
      }
      Map<String, Object> map = new LinkedHashMap<>();
      Members.of(value, name)
          .object()
          .forEach((key, each) -> map.put(key.toString(), parse(inner[1], each, key.toString())));
      return map;
    }
    Class<?> plain = (Class<?>) type;
    if (plain == boolean.class) {
      return value != null && Members.as(Boolean.class, value, name);
    } else if (plain == int.class) {
      return (int) Members.as(Number.class, value, name).doubleValue();
    } else if (plain == long.class) {
      return Members.as(Number.class, value, name).longValue();
    } else if (plain == double.class || plain == Double.class) {
      return Members.as(Number.class, value, name).doubleValue();
    } else if (plain.isRecord()) {
      return plain == Members.class
          ? Members.of(value, name)
          : parse(plain, Members.of(value, name));
    } else if (plain.isEnum()) {
      String word = Members.as(String.class, value, name);
      return Stream.of(plain.getEnumConstants())
          .filter(constant -> word((Enum<?>) constant).equals(word))
          .findFirst()
          .orElseThrow(() -> new BadInput(Text.quote(word) + " is no " + name));
    }
    return Members.as(plain, value, name);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
