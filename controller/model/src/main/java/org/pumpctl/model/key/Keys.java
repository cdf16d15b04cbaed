package org.pumpctl.model.key;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/**
 * Some keys, in the order of their declarations. A declaration begins with a key's path and help,
 * and ends with its kind, whose arguments are the least value, the highest, and the default. In the
 * help, {least} and {most} stand for those bounds.
 */
final class Keys {
  private final List<Key> declared = new ArrayList<>();

  List<Key> declared() {
    return declared;
  }

  Draft key(String path, String help) {
    return new Draft(path, help);
  }

  /** A key that a running station cannot take a change of. */
  Draft atRestart(String path, String help) {
    Draft draft = key(path, help);
    draft.restart = true;
    return draft;
  }

  /** Lists a key of {@link PortKeys} in another table, where it is read in the same way. */
  Draft port(String table, Key key, String help) {
    return atRestart(table + "." + key.name(), help);
  }

  /** An enum's constants, by their names in lower case. */
  static <T extends Enum<T>> Map<String, T> words(T[] constants) {
    Map<String, T> words = new HashMap<>();
    for (T constant : constants) {
      words.put(constant.name().toLowerCase(Locale.ROOT), constant);
    }
    return words;
  }

  /** A declaration that still lacks its kind. */
  final class Draft {
    private final String path;
    private String help;
    private @Nullable String usual;
    private @Nullable String example;
    private boolean restart;
    private Key.Secrecy secrecy = Key.Secrecy.NONE;
    private List<String> terms = List.of();

    private Draft(String path, String help) {
      this.path = path;
      this.help = help;
    }

    /** Says in words what holds without the key, where that is no one value. */
    Draft usually(String words) {
      usual = words;
      return this;
    }

    /** Wherever it is read, its absence is an error that gives this example. */
    Draft needed(String example) {
      this.example = example;
      return this;
    }

    Draft secret(Key.Secrecy secrecy) {
      this.secrecy = secrecy;
      return this;
    }

    /** The trade's words for it, each the first of a row in docs/glossary.md. */
    Draft terms(String... words) {
      terms = List.of(words);
      return this;
    }

    Key.Custom custom() {
      return add(new Key.Custom(about("")));
    }

    Key.Text text() {
      return add(new Key.Text(about("")));
    }

    Key.Prefix prefix(String usual) {
      return add(new Key.Prefix(about("`\"" + usual + "\"`"), usual));
    }

    Key.File file() {
      return add(new Key.File(about("")));
    }

    Key.Sensor sensor(Measure... measures) {
      return add(new Key.Sensor(about(""), List.of(measures)));
    }

    Key.Flag flag(boolean usual) {
      return add(new Key.Flag(about(String.valueOf(usual)), usual));
    }

    <T> Key.Choice<T> choice(Map<String, T> choices) {
      return add(new Key.Choice<>(about(""), choices));
    }

    <T> Key.Option<T> option(Map<String, T> choices, String usual) {
      return add(new Key.Option<>(about("`\"" + usual + "\"`"), choices, usual));
    }

    Key.Whole whole(int least, int most, int usual) {
      bounds(String.valueOf(least), String.valueOf(most));
      return add(
          new Key.Whole(about(usual < least ? "" : String.valueOf(usual)), least, most, usual));
    }

    Key.Real real(double least, double most, double usual) {
      bounds(plain(least), plain(most));
      return add(new Key.Real(about(Double.isNaN(usual) ? "" : plain(usual)), least, most, usual));
    }

    Key.Quantity quantity(Dimension kind, String least, String most, String usual) {
      bounds(least, most);
      return add(new Key.Quantity(about(usual), kind, least, most, usual, Double.NaN));
    }

    Key.Quantity quantity(Dimension kind, String least, String most) {
      bounds(least, most);
      return add(new Key.Quantity(about(""), kind, least, most, null, Double.NaN));
    }

    /** One that is infinite unless it is stated. */
    Key.Quantity limit(Dimension kind, String least, String most) {
      bounds(least, most);
      return add(
          new Key.Quantity(about("no limit"), kind, least, most, null, Double.POSITIVE_INFINITY));
    }

    /** One that only its sensor's range bounds, and is that infinity unless it is stated. */
    Key.Quantity limit(Dimension kind, double infinity) {
      return add(new Key.Quantity(about("no limit"), kind, null, null, null, infinity));
    }

    Key.Rests rests(String... usual) {
      return add(
          new Key.Rests(about("`[\"" + String.join("\", \"", usual) + "\"]`"), List.of(usual)));
    }

    private void bounds(String least, String most) {
      help = help.replace("{least}", least).replace("{most}", most);
    }

    private static String plain(double number) {
      return number == Math.rint(number) ? String.valueOf((long) number) : String.valueOf(number);
    }

    private Key.About about(String value) {
      String words = Objects.requireNonNullElse(usual, example == null ? value : "needed");
      return new Key.About(path, help, words, example, restart, secrecy, terms);
    }

    private <K extends Key> K add(K key) {
      declared.add(key);
      return key;
    }
  }
}
