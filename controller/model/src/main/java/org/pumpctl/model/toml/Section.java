package org.pumpctl.model.toml;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.ExampleUnits;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One table of a TOML file. A wrong value is reported and read as NaN or null, so that reading goes
 * on and no later comparison fails because of it. A key that nobody asked for is unknown.
 */
public final class Section {
  private final Findings findings;
  private final List<String> path;
  private final int line;
  private final @Nullable TomlTable table;
  private final Set<String> asked = new LinkedHashSet<>();
  private final Map<String, Section> children = new LinkedHashMap<>();
  private final Map<String, Object> usual = new HashMap<>();
  private final Set<String> forbidden = new HashSet<>();
  private @Nullable Section defaults;

  Section(Findings findings, List<String> path, int line, @Nullable TomlTable table) {
    this.findings = findings;
    this.path = path;
    this.line = line;
    this.table = table;
  }

  /** Takes the keys that this table lacks from another. */
  public void inherit(Section other) {
    defaults = other;
  }

  public boolean exists() {
    return table != null || (defaults != null && defaults.exists());
  }

  /** The keys of a table whose keys are users' names, in the file's order. */
  public List<String> names() {
    List<String> names = table == null ? List.of() : List.copyOf(table.keySet());
    asked.addAll(names);
    return names;
  }

  public boolean hasOwn(String key) {
    asked.add(key);
    return table != null && table.contains(List.of(key));
  }

  public boolean has(String key) {
    return holder(key).hasOwn(key);
  }

  private Section holder(String key) {
    boolean inherited = defaults != null && defaults.hasOwn(key);
    return !hasOwn(key) && inherited && defaults != null ? defaults : this;
  }

  public @Nullable Object raw(String key) {
    TomlTable holding = holder(key).table;
    return holding == null ? null : holding.get(List.of(key));
  }

  /** A value, without taking its key to be known. */
  public @Nullable Object peek(String key) {
    return table == null ? null : table.get(List.of(key));
  }

  /** Notes the default that a reader gives a key, and returns this table to read it from. */
  public Section usually(String key, Object value) {
    usual.putIfAbsent(key, value);
    return this;
  }

  /** The keys that have been read, here and below, with their values. */
  public Stream<Setting> settings() {
    return List.copyOf(asked).stream()
        .filter(key -> !forbidden.contains(key))
        .flatMap(
            key -> {
              Section child = children.get(key);
              Object value = raw(key);
              if (child != null || value instanceof TomlTable) {
                return child == null ? Stream.empty() : child.settings();
              }
              return Stream.of(
                  value == null
                      ? new Setting(below(key), usual.get(key), Setting.Origin.DEFAULT)
                      : new Setting(
                          below(key),
                          plain(value),
                          hasOwn(key) ? Setting.Origin.FILE : Setting.Origin.PUMP_DEFAULTS));
            });
  }

  private static Object plain(Object value) {
    return value instanceof TomlArray array
        ? array.toList().stream().map(Section::plain).toList()
        : value;
  }

  public Section table(String key) {
    Section child = children.get(key);
    if (child == null) {
      Object value = hasOwn(key) ? raw(key) : null;
      if (value != null && !(value instanceof TomlTable)) {
        error(key, "must be a table, as in [" + pathOf(key) + "] or " + key + " = { ... }");
      }
      child =
          new Section(findings, below(key), lineOf(key), value instanceof TomlTable t ? t : null);
      if (defaults != null) {
        child.inherit(defaults.table(key));
      }
      children.put(key, child);
    }
    return child;
  }

  /** The tables in an array of them. */
  public List<Section> tables(String key) {
    List<Section> tables = new ArrayList<>();
    for (TomlTable element :
        list(key, TomlTable.class, "tables in brackets, as in [{ ... }, { ... }]")) {
      String name = key + "[" + (tables.size() + 1) + "]";
      int at =
          element.keySet().stream()
              .map(first -> element.inputPositionOf(List.of(first)))
              .filter(Objects::nonNull)
              .mapToInt(TomlPosition::line)
              .min()
              .orElse(lineOf(key));
      tables.add(
          children.computeIfAbsent(name, any -> new Section(findings, below(name), at, element)));
    }
    return tables;
  }

  /** An array whose elements are all of one type; empty where it is absent or wrong. */
  public <T> List<T> list(String key, Class<T> type, String expected) {
    Object value = raw(key);
    if (value instanceof TomlArray array && array.toList().stream().allMatch(type::isInstance)) {
      return array.toList().stream().map(type::cast).toList();
    }
    if (value != null) {
      error(key, "must be " + expected);
    }
    return List.of();
  }

  public Sources sources() {
    return findings.sources();
  }

  public boolean onDisk() {
    return findings.sources().onDisk();
  }

  /** The file that this table is in. */
  public Path source() {
    return findings.source();
  }

  /** A path, which is relative to this table's file. */
  public @Nullable Path path(String key) {
    String text = text(key);
    try {
      return text == null ? null : source().resolveSibling(text.replace('\\', '/'));
    } catch (InvalidPathException e) {
      error(key, quoted(String.valueOf(text)) + "is not a usable path");
      return null;
    }
  }

  /** The path of a file that exists. */
  public @Nullable Path file(String key) {
    Path file = path(key);
    if (file != null && !findings.sources().exists(file)) {
      error(key, "there is no file " + file + "; paths are relative to the station file");
      return null;
    }
    return file;
  }

  /**
   * The path of a password or a certificate, which is never read with the station. Pumping needs
   * none of them, so one that is missing is only a warning.
   */
  public @Nullable Path secretFile(String key, String consequence) {
    Path file = path(key);
    if (file != null && onDisk() && !Files.exists(file)) {
      warn(
          key,
          "names no file that is there, so "
              + consequence
              + "; paths are relative to the station file");
    } else if (file != null && onDisk() && Secrets.namesFile(pathOf(key)) && anyoneReads(file)) {
      warn(
          key,
          "any user of this box can read that file; run chmod o= on it, and give it to the group pumpctl");
    }
    return file;
  }

  private static boolean anyoneReads(Path file) {
    try {
      Path real = file.toRealPath();
      boolean open = Files.getPosixFilePermissions(real).contains(PosixFilePermission.OTHERS_READ);
      for (Path above = real.getParent(); open && above != null; above = above.getParent()) {
        open = Files.getPosixFilePermissions(above).contains(PosixFilePermission.OTHERS_EXECUTE);
      }
      return open;
    } catch (IOException notEvenWe) {
      return false;
    }
  }

  /** Reports a key that is missing, and returns this table to read it from. */
  public Section need(String key, String example) {
    if (!has(key) && !findings.gapsExpected()) {
      error(key, "is missing; add " + key + " = " + examples(example));
    }
    return this;
  }

  /** The program's own text, with each quantity in quotes in this file's units. */
  public String examples(String text) {
    return exampleUnits().examples(text);
  }

  private ExampleUnits exampleUnits() {
    return new ExampleUnits(findings.units());
  }

  public @Nullable String text(String key) {
    Object value = raw(key);
    if (value instanceof String text && !text.isBlank()) {
      return text;
    }
    if (value != null) {
      error(key, "must be text in quotes, and not empty");
    }
    return null;
  }

  /** One of some words, whatever its case and spacing. */
  public <T> @Nullable T choice(String key, Map<String, T> choices) {
    String text = text(key);
    if (text == null) {
      return null;
    }
    for (Map.Entry<String, T> choice : choices.entrySet()) {
      if (choice
          .getKey()
          .replace(" ", "")
          .equalsIgnoreCase(Dimension.plain(text).replace(" ", "").replace('\u2013', '-'))) {
        return choice.getValue();
      }
    }
    error(
        key, quoted(text) + "is not known; " + Text.suggest(text, new TreeSet<>(choices.keySet())));
    return null;
  }

  /** A value and a space, to begin a message with; nothing where that may be a stray secret. */
  private String quoted(String value) {
    return Secrets.inTable(path) ? "" : Text.quote(value) + " ";
  }

  /** One of an enum's constants, written in lower case. */
  public <T extends Enum<T>> @Nullable T choice(String key, Class<T> type) {
    return choice(
        key,
        Arrays.stream(type.getEnumConstants())
            .collect(Collectors.toMap(c -> c.name().toLowerCase(Locale.ROOT), c -> c)));
  }

  /** A whole number from a range that starts at 0 or above; −1 after an error. */
  public int integer(String key, int least, int most, int absent) {
    if (absent >= least) {
      usually(key, absent);
    }
    Object value = raw(key);
    if (value == null) {
      return absent;
    }
    if (value instanceof Number n
        && n.doubleValue() == n.intValue()
        && n.intValue() >= least
        && n.intValue() <= most) {
      return n.intValue();
    }
    error(key, "must be a whole number from " + least + " to " + most + ", with no quotes");
    return -1;
  }

  public int neededInteger(String key, int least, int most) {
    return need(key, "a number from " + least + " to " + most).integer(key, least, most, -1);
  }

  public double number(String key, double least, double most, double absent) {
    if (Double.isFinite(absent)) {
      usually(key, absent);
    }
    Object value = raw(key);
    if (value == null) {
      return absent;
    }
    if (value instanceof Number n && n.doubleValue() >= least && n.doubleValue() <= most) {
      return n.doubleValue();
    }
    error(
        key,
        "must be a number from "
            + Text.number(least, 3)
            + " to "
            + Text.number(most, 3)
            + ", with no quotes");
    return Double.NaN;
  }

  public boolean flag(String key) {
    Object value = usually(key, false).raw(key);
    if (value != null && !(value instanceof Boolean)) {
      error(key, "must be true or false, with no quotes");
    }
    return value instanceof Boolean set && set;
  }

  /** A quantity in SI, of any sign. */
  public double quantity(String key, Dimension kind, double absent) {
    if (Double.isFinite(absent)) {
      usually(
          key,
          kind == Dimension.TIME
              ? Dimension.exactDuration(absent)
              : findings.units().format(kind, absent));
    }
    Object value = raw(key);
    return value == null ? absent : convert(key, kind, value);
  }

  /** A quantity in SI, between two bounds that are written as a user would write them. */
  public double quantity(String key, Dimension kind, String least, String most, double absent) {
    double value = quantity(key, kind, absent);
    if (has(key) && (value < kind.parse(least) || value > kind.parse(most))) {
      error(key, "must be " + exampleUnits().range(least, most));
      return Double.NaN;
    }
    return value;
  }

  /**
   * The difference between two quantities, which for a temperature is not read as one of them is.
   */
  public double difference(String key, Dimension kind, double absent) {
    return quantity(key, kind, absent) - zero(key, kind);
  }

  /** The SI value at which the unit that a key is written in reads zero. */
  public double zero(String key, Dimension kind) {
    return raw(key) instanceof String text && !Double.isNaN(quantity(key, kind, Double.NaN))
        ? kind.unitOf(text).zero()
        : 0;
  }

  /** Any number of quantities in brackets; NaN for each that is wrong. */
  public List<Double> quantities(String key, Dimension kind) {
    return list(
            key,
            Object.class,
            examples("values in brackets, as in [\"2 " + kind.usualUnit() + "\"]"))
        .stream()
        .map(value -> convert(key, kind, value))
        .toList();
  }

  /** Two quantities in brackets; NaN for each that is absent or wrong. */
  public double[] pair(String key, Dimension kind) {
    Object value = raw(key);
    if (value instanceof TomlArray array && array.size() == 2) {
      return new double[] {convert(key, kind, array.get(0)), convert(key, kind, array.get(1))};
    }
    if (value != null) {
      error(key, "must be two values, as in " + examples(examplePair(kind)));
    }
    return new double[] {Double.NaN, Double.NaN};
  }

  public static String examplePair(Dimension kind) {
    return "[\"0 " + kind.usualUnit() + "\", \"10 " + kind.usualUnit() + "\"]";
  }

  /** A key's value, or an element of it, in SI. */
  public double convert(String key, Dimension kind, @Nullable Object value) {
    try {
      if (value instanceof String text) {
        double quantity = kind.parse(text, exampleUnits().likely(kind));
        kind.doubtAbout(text).ifPresent(doubt -> warn(key, doubt));
        return quantity;
      }
      boolean bare = value instanceof Number n && Double.isFinite(n.doubleValue());
      error(
          key,
          bare
              ? kind.missingUnit(String.valueOf(value), exampleUnits().likely(kind).name())
              : examples(
                  "must be a number and a unit in quotes, as in \"2 " + kind.usualUnit() + '"'));
    } catch (BadInput e) {
      error(key, e.reason());
    }
    return Double.NaN;
  }

  /** Reports any of some keys that is present although it has no meaning here. */
  public void forbid(String why, String... keys) {
    for (String key : keys) {
      forbidden.add(key);
      if (hasOwn(key)) {
        error(key, why);
      }
    }
  }

  /** Accepts keys unread, because an error elsewhere leaves their meaning open. */
  public void ignore(String... keys) {
    Arrays.stream(keys).forEach(this::has);
  }

  /** Names appear in logs, screens and topics, so they are short and visible. */
  public void checkName(String key, String name) {
    if (name.isBlank() || name.length() > 64 || !Text.printable(name).equals(name)) {
      error(key, "a name must have 1 to 64 visible characters");
    } else if (findings.sources().guessed() && name.chars().anyMatch(c -> c > 127)) {
      warn(
          key,
          "the file is not UTF-8, so this name is read as Windows-1252; if "
              + Text.quote(name)
              + " is wrong, save the file as UTF-8");
    }
  }

  public void error(String key, String message) {
    findings.add(problem(key, message));
  }

  public Problem problem(String key, String message) {
    return new Problem(
        source().toString(), holder(key).lineOf(key), holder(key).pathOf(key), message);
  }

  public void warn(String key, String message) {
    findings.warn(holder(key).lineOf(key), holder(key).pathOf(key), message);
  }

  /** Reports the keys, here and below, that no reader asked for. */
  public void rejectUnknown() {
    List<String> known = List.copyOf(asked);
    for (String key : names()) {
      if (!known.contains(key)) {
        findings.error(
            lineOf(key),
            String.join(".", Secrets.shownKey(below(key))),
            "is not a known key; " + Text.suggest(key, known));
      }
    }
    children.values().forEach(Section::rejectUnknown);
  }

  public String pathOf(String key) {
    return String.join(".", below(key));
  }

  private List<String> below(String key) {
    return Stream.concat(path.stream(), Stream.of(key)).toList();
  }

  public int lineOf(String key) {
    TomlPosition position = table == null ? null : table.inputPositionOf(List.of(key));
    return position == null ? line : position.line();
  }
}
