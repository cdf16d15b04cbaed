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
 * Some keys, in the order of their declarations. A declaration begins with a key's help, and ends
 * with its kind, whose arguments are its name, the least value, the highest, and the default. In
 * the help, {least} and {most} stand for those bounds.
 */
final class Keys {
  private final String prefix;
  private final List<Key> declared = new ArrayList<>();

  /** Their paths all begin with the prefix, which their declarations leave out. */
  Keys(String prefix) {
    this.prefix = prefix;
  }

  List<Key> declared() {
    return declared;
  }

  Draft key(String help) {
    return new Draft(help, false);
  }

  /** A key that a running station cannot take a change of. */
  Draft atRestart(String help) {
    return new Draft(help, true);
  }

  /** An enum's constants, by their names in lower case and with hyphens. */
  static <T extends Enum<T>> Map<String, T> words(T[] constants) {
    Map<String, T> words = new HashMap<>();
    for (T constant : constants) {
      words.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
    }
    return words;
  }

  /** A declaration that still lacks its name and kind. */
  final class Draft {
    private String help;
    private @Nullable String usual;
    private @Nullable String example;
    private boolean restart;
    private Key.Secrecy secrecy = Key.Secrecy.NONE;
    private List<String> terms = List.of();

    private Draft(String help, boolean restart) {
      this.help = help;
      this.restart = restart;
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

    /** Lists a key of {@link PortKeys} in another table, where it is read in the same way. */
    void port(String table, Key key) {
      restart = true;
      custom(table + "." + key.name());
    }

    Key.Custom custom(String name) {
      return add(new Key.Custom(about(name, "")));
    }

    Key.Text text(String name) {
      return add(new Key.Text(about(name, "")));
    }

    Key.Prefix prefix(String name, String usual) {
      return add(new Key.Prefix(about(name, "`\"" + usual + "\"`"), usual));
    }

    Key.File file(String name) {
      return add(new Key.File(about(name, "")));
    }

    Key.Sensor sensor(String name, Measure... measures) {
      return add(new Key.Sensor(about(name, ""), List.of(measures)));
    }

    Key.Flag flag(String name, boolean usual) {
      return add(new Key.Flag(about(name, String.valueOf(usual)), usual));
    }

    <T> Key.Choice<T> choice(String name, Map<String, T> choices) {
      return add(new Key.Choice<>(about(name, ""), choices));
    }

    <T> Key.Option<T> option(String name, Map<String, T> choices, String usual) {
      return add(new Key.Option<>(about(name, "`\"" + usual + "\"`"), choices, usual));
    }

    Key.Whole whole(String name, int least, int most, int usual) {
      bounds(String.valueOf(least), String.valueOf(most));
      String words = usual < least ? "" : String.valueOf(usual);
      return add(new Key.Whole(about(name, words), least, most, usual));
    }

    Key.Real real(String name, double least, double most, double usual) {
      bounds(plain(least), plain(most));
      return add(
          new Key.Real(about(name, Double.isNaN(usual) ? "" : plain(usual)), least, most, usual));
    }

    Key.Quantity quantity(String name, Dimension kind, String least, String most, String usual) {
      bounds(least, most);
      return add(new Key.Quantity(about(name, usual), kind, least, most, usual, Double.NaN));
    }

    Key.Quantity quantity(String name, Dimension kind, String least, String most) {
      bounds(least, most);
      return add(new Key.Quantity(about(name, ""), kind, least, most, null, Double.NaN));
    }

    /** One that is infinite unless it is stated. */
    Key.Quantity limit(String name, Dimension kind, String least, String most) {
      bounds(least, most);
      return add(
          new Key.Quantity(
              about(name, "no limit"), kind, least, most, null, Double.POSITIVE_INFINITY));
    }

    /** One that only its sensor's range bounds, and is that infinity unless it is stated. */
    Key.Quantity limit(String name, Dimension kind, double infinity) {
      return add(new Key.Quantity(about(name, "no limit"), kind, null, null, null, infinity));
    }

    Key.Rests rests(String name, String... usual) {
      return add(
          new Key.Rests(
              about(name, "`[\"" + String.join("\", \"", usual) + "\"]`"), List.of(usual)));
    }

    private void bounds(String least, String most) {
      help = help.replace("{least}", least).replace("{most}", most);
    }

    private static String plain(double number) {
      return number == Math.rint(number) ? String.valueOf((long) number) : String.valueOf(number);
    }

    private Key.About about(String name, String value) {
      String words = Objects.requireNonNullElse(usual, example == null ? value : "needed");
      return new Key.About(prefix + name, help, words, example, restart, secrecy, terms);
    }

    private <K extends Key> K add(K key) {
      declared.add(key);
      return key;
    }
  }
}
