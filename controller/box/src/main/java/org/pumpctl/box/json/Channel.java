package org.pumpctl.box.json;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.units.Unit;

/**
 * One field of the state, as {@link Channels} declares it. From it come the JSON and its schema,
 * the manual's tables, and any register or entity.
 *
 * @param <S> what it is read from: the state, or a part of it
 * @param unit of a number, with the decimals of its JSON
 * @param meaning one line for the manual and the schema
 * @param counter whether it is a total that only rises
 */
public record Channel<S>(
    String name,
    Type type,
    Function<S, ? extends @Nullable Object> getter,
    Unit unit,
    List<String> words,
    List<Channel<Object>> members,
    String meaning,
    boolean nullable,
    boolean counter,
    @Nullable Register register,
    @Nullable Entity entity) {
  /** What the getter gives, where that is not null. */
  public enum Type {
    /** A double, which is NaN while it is unknown. {@link Unit#of} puts it into its unit. */
    NUMBER,
    /** A whole number from 0. */
    COUNT,
    FLAG,
    TEXT,
    /** An instant, as text. */
    TIME,
    /** One of {@link #words}. */
    WORD,
    /** What its {@link #members} are read from. */
    GROUP,
    /** A map of those, by name. */
    GROUPS_BY_NAME,
    /** A list of them. */
    GROUP_LIST,
    /** A map of numbers and flags, by name. */
    READINGS_BY_NAME,
    /** A map of flags, by name. */
    FLAGS_BY_NAME
  }

  /** How a value is put into one register, or into two for those that are long. */
  public enum Encoding {
    /** A count, 1 or 0 for a flag, or a word's place among the codes. */
    WHOLE(1),
    THOUSANDTHS(1),
    LONG_WHOLE(2),
    LONG_THOUSANDTHS(2),
    /** Of a counter, which begins again at 0. */
    LONG_HUNDREDTHS(2),
    LONG_WATTS(2),
    LONG_MINUTES(2);

    private final int width;

    Encoding(int width) {
      this.width = width;
    }

    public int width() {
      return width;
    }
  }

  /** Its place in SCADA's map. A pump's address counts from that pump's first. */
  public record Register(int address, Encoding encoding, List<String> codes) {}

  /** What an entity is to its pump or station. They are announced in this order. */
  public enum Role {
    /** It stands for the pump itself. */
    RUNNING,
    DETAIL,
    /** Only a pump on a drive has it. */
    DRIVE,
    DIAGNOSTIC
  }

  /** How Home Assistant shows it. A pump's id and name follow that pump's own. */
  public record Entity(Role role, String id, String name, int decimals) {}

  /** For the decimals of a number that is not rounded. */
  static final int EXACT = -1;

  public @Nullable Object read(S subject) {
    return getter.apply(subject);
  }

  static <S> Json json(List<Channel<S>> channels, S subject) {
    Json json = new Json();
    for (Channel<S> channel : channels) {
      channel.write(channel.read(subject), json);
    }
    return json;
  }

  private void write(@Nullable Object value, Json json) {
    if (value instanceof Double number && unit.decimals() != EXACT) {
      json.put(name, unit.of(number), unit.decimals());
    } else if (value == null || members.isEmpty()) {
      json.put(name, value);
    } else if (type == Type.GROUP) {
      json.putObject(name, json(members, value));
    } else if (value instanceof Map<?, ?> byName) {
      Json groups = new Json();
      byName.forEach((key, each) -> groups.putObject(key.toString(), json(members, each)));
      json.putObject(name, groups);
    } else {
      json.putList(name, ((List<?>) value).stream().map(each -> json(members, each)));
    }
  }
}
