package org.pumpctl.box.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.Channel.Encoding;
import org.pumpctl.box.json.Channel.Entity;
import org.pumpctl.box.json.Channel.Register;
import org.pumpctl.box.json.Channel.Role;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/**
 * Declares the channels that are read from one thing, in the order of their JSON.
 *
 * @param <S> that thing: the state, or a part of it
 */
public final class Channels<S> {
  static final Unit NO_UNIT = new Unit("", 1, 0);
  static final Unit SECONDS = new Unit("s", 1, 0);
  static final Unit KW = new Unit("kW", Dimension.POWER.fromUsual(1), 0);

  /** That of the controlled sensor, into which the getter converts. */
  public static final Unit CONTROLLED = new Unit("bar, m or m³/h", 1, 0);

  /** Of a pump's speed. */
  public static final Unit OF_RATED = new Unit("of rated", 1, 0);

  private final List<Declaration> declarations = new ArrayList<>();

  /** A channel, while more may be said of it. */
  public final class Declaration {
    private final String name;
    private final Channel.Type type;
    private final Function<S, ? extends @Nullable Object> getter;
    private Unit unit = NO_UNIT;
    private List<String> words = List.of();
    private List<Channel<Object>> members = List.of();
    private String meaning = "";
    private boolean nullable;
    private boolean counter;
    private @Nullable Register register;
    private @Nullable Entity entity;

    private Declaration(
        String name, Channel.Type type, Function<S, ? extends @Nullable Object> getter) {
      this.name = name;
      this.type = type;
      this.getter = getter;
    }

    public Declaration means(String line) {
      meaning = line;
      return this;
    }

    /** For one that may be null, which a number may unless it is {@link #alwaysKnown}. */
    Declaration orNull() {
      nullable = true;
      return this;
    }

    Declaration alwaysKnown() {
      nullable = false;
      return this;
    }

    Declaration counter() {
      counter = true;
      return this;
    }

    /** No address or code may ever move. */
    public Declaration register(int address, Encoding encoding, String... codes) {
      register = new Register(address, encoding, List.of(codes));
      return this;
    }

    Declaration entity(Role role, String id, String shownName, int decimals) {
      entity = new Entity(role, id, shownName, decimals);
      return this;
    }

    @SuppressWarnings("unchecked") // Each caller pairs them with a getter of what they read.
    private Declaration of(List<? extends Channel<?>> inner) {
      members = (List<Channel<Object>>) inner;
      return this;
    }

    private Channel<S> channel() {
      return new Channel<>(
          name, type, getter, unit, words, members, meaning, nullable, counter, register, entity);
    }
  }

  public static <S> List<Channel<S>> declare(Consumer<Channels<S>> declaring) {
    Channels<S> channels = new Channels<>();
    declaring.accept(channels);
    return channels.declarations.stream().map(each -> each.channel()).toList();
  }

  Declaration add(String name, Channel.Type type, Function<S, ? extends @Nullable Object> getter) {
    Declaration declaration = new Declaration(name, type, getter);
    declarations.add(declaration);
    return declaration;
  }

  /** The JSON has the getter's value over the unit's size, to so many decimals. */
  public Declaration number(String name, Unit unit, int decimals, Function<S, Double> getter) {
    Declaration number = add(name, Channel.Type.NUMBER, getter).orNull();
    number.unit = new Unit(unit.name(), unit.size(), decimals);
    return number;
  }

  public Declaration count(String name, Function<S, Number> getter) {
    return add(name, Channel.Type.COUNT, getter);
  }

  public Declaration flag(String name, Function<S, @Nullable Boolean> getter) {
    return add(name, Channel.Type.FLAG, getter);
  }

  Declaration text(String name, Function<S, @Nullable String> getter) {
    return add(name, Channel.Type.TEXT, getter);
  }

  Declaration word(String name, List<String> words, Function<S, @Nullable String> getter) {
    Declaration word = add(name, Channel.Type.WORD, getter);
    word.words = words;
    return word;
  }

  /** One whose words are those of an enum. */
  <E> Declaration word(
      String name, E[] values, Function<E, String> word, Function<S, @Nullable E> getter) {
    return word(
        name,
        Stream.of(values).map(word).toList(),
        subject -> {
          E value = getter.apply(subject);
          return value == null ? null : word.apply(value);
        });
  }

  <T> Declaration group(String name, Function<S, @Nullable T> getter, List<Channel<T>> members) {
    return add(name, Channel.Type.GROUP, getter).of(members);
  }

  <T> Declaration groupsByName(
      String name, Function<S, Map<String, T>> getter, List<Channel<T>> members) {
    return add(name, Channel.Type.GROUPS_BY_NAME, getter).of(members);
  }

  <T> Declaration groupList(String name, Function<S, List<T>> getter, List<Channel<T>> members) {
    return add(name, Channel.Type.GROUP_LIST, getter).of(members);
  }
}
