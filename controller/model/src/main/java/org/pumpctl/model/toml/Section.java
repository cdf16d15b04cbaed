package org.pumpctl.model.toml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One table of a TOML file, which gives the {@link Value} of each key. A key that nobody asked for
 * is unknown, and settings are listed in the order in which they were first asked for.
 *
 * <p>A declared {@link Key} is looked up by its name, or from the file's root by its whole path.
 * Plain names are for tables, for users' own names, and for files other than a station's.
 */
public final class Section {
  private final Findings findings;
  private final List<String> path;
  private final int line;
  private final @Nullable TomlTable table;
  private final Set<String> asked = new LinkedHashSet<>();
  private final Map<String, Section> children = new LinkedHashMap<>();
  private final Map<String, Value> values = new HashMap<>();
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

  public boolean hasOwn(String name) {
    asked.add(name);
    return peek(name) != null;
  }

  public boolean hasOwn(Key key) {
    return tableOf(key).hasOwn(key.name());
  }

  public boolean has(String name) {
    return value(name).raw() != null;
  }

  public boolean has(Key key) {
    return tableOf(key).has(key.name());
  }

  /** A value, without taking its key to be known. */
  public @Nullable Object peek(String name) {
    return table == null ? null : table.get(List.of(name));
  }

  public Value value(String name) {
    Value value = values.get(name);
    if (value == null) {
      boolean inherited = defaults != null && defaults.hasOwn(name);
      Section holder = !hasOwn(name) && inherited && defaults != null ? defaults : this;
      value = new Value(findings, holder.below(name), holder.lineOf(name), holder.peek(name));
      values.put(name, value);
    }
    return value;
  }

  /** Reports a key that is declared as needed, if it is missing. */
  public Value value(Key key) {
    Value value = tableOf(key).value(key.name());
    String example = key.about().example();
    return example == null ? value : value.need(example);
  }

  private Section tableOf(Key key) {
    Section holder = this;
    if (path.isEmpty()) {
      String[] parts = key.path().split("\\.", -1);
      for (int i = 0; i < parts.length - 1; i++) {
        holder = holder.table(parts[i]);
      }
    }
    return holder;
  }

  public @Nullable String get(Key.Text key) {
    return value(key).text();
  }

  public @Nullable Path get(Key.File key) {
    return value(key).path();
  }

  public boolean get(Key.Flag key) {
    return value(key).flag(key.usual());
  }

  public <T> @Nullable T get(Key.Choice<T> key) {
    return value(key).choice(key.choices());
  }

  /** The default after an error too. */
  public <T> T get(Key.Option<T> key) {
    T stated = stated(key);
    return stated != null ? stated : key.absent();
  }

  /** Null where it is absent or wrong. */
  public <T> @Nullable T stated(Key.Option<T> key) {
    return value(key).usually(key.usual()).choice(key.choices());
  }

  public int get(Key.Whole key) {
    return get(key, key.usual());
  }

  /** With a default that depends on other keys. */
  public int get(Key.Whole key, int absent) {
    return value(key).integer(key.least(), key.most(), absent);
  }

  public double get(Key.Real key) {
    return value(key).number(key.least(), key.most(), key.usual());
  }

  /** In SI. */
  public double get(Key.Quantity key) {
    if (key.kind() == Dimension.TIME && key.usual() != null) {
      value(key).usually(key.usual());
    }
    return get(key, key.absent());
  }

  /** With a default that depends on other keys. */
  public double get(Key.Quantity key, double absent) {
    return key.least() == null || key.most() == null
        ? value(key).quantity(key.kind(), absent)
        : value(key).quantity(key.kind(), key.least(), key.most(), absent);
  }

  public Section table(String name) {
    Section child = children.get(name);
    if (child == null) {
      Object value = hasOwn(name) ? value(name).raw() : null;
      if (value != null && !(value instanceof TomlTable)) {
        error(name, "must be a table, as in [" + pathOf(name) + "] or " + name + " = { ... }");
      }
      child =
          new Section(findings, below(name), lineOf(name), value instanceof TomlTable t ? t : null);
      if (defaults != null) {
        child.inherit(defaults.table(name));
      }
      children.put(name, child);
    }
    return child;
  }

  /** One of the tables that have the user's own names, such as a pump's. */
  public Section table(String kind, String name) {
    return table(kind).table(name);
  }

  /** The tables in an array of them. */
  public List<Section> tables(String key) {
    List<Section> tables = new ArrayList<>();
    for (TomlTable element :
        value(key).list(TomlTable.class, "tables in brackets, as in [{ ... }, { ... }]")) {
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

  public Sources sources() {
    return findings.sources();
  }

  /** The file that this table is in. */
  public Path source() {
    return findings.source();
  }

  /** Reports a key that the other keys call for, if it is missing. */
  public Value need(Key key, String example) {
    return value(key).need(example);
  }

  /** Reports any of some keys that is present although it has no meaning here. */
  public void forbid(String why, Key... keys) {
    for (Key key : keys) {
      tableOf(key).forbid(why, key.name());
    }
  }

  public void forbid(String why, String name) {
    forbidden.add(name);
    if (hasOwn(name)) {
      error(name, why);
    }
  }

  /** Accepts keys unread, because an error elsewhere leaves their meaning open. */
  public void ignore(Key... keys) {
    for (Key key : keys) {
      has(key);
    }
  }

  public void ignore(String... names) {
    for (String name : names) {
      has(name);
    }
  }

  /** Names appear in logs, screens and topics, so they are short and visible. */
  public void checkName(String key, String name) {
    if (name.isBlank() || name.length() > 64 || !Text.printable(name).equals(name)) {
      error(key, "a name must have 1 to 64 visible characters");
    } else if (findings.sources().guessed() && name.chars().anyMatch(c -> c > 127)) {
      warn(
          key,
          "the file is not UTF-8, so this name is read as Windows-1252; if %s is wrong, save the file as UTF-8"
              .formatted(Text.quote(name)));
    }
  }

  public void error(String name, String message) {
    value(name).error(message);
  }

  public void error(Key key, String message) {
    tableOf(key).error(key.name(), message);
  }

  public void warn(String name, String message) {
    value(name).warn(message);
  }

  public void warn(Key key, String message) {
    tableOf(key).warn(key.name(), message);
  }

  /** Reports the keys, here and below, that no reader asked for. */
  public void rejectUnknown() {
    List<String> known = List.copyOf(asked);
    for (String name : names()) {
      if (!known.contains(name)) {
        String shown = String.join(".", Secrets.shownKey(below(name)));
        findings.error(lineOf(name), shown, "is not a known key; " + Text.suggest(name, known));
      }
    }
    children.values().forEach(Section::rejectUnknown);
  }

  /** The keys that have been read, here and below, with their values. */
  public List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    for (String name : List.copyOf(asked)) {
      if (forbidden.contains(name)) {
        continue;
      }
      Value value = value(name);
      Section child = children.get(name);
      if (child != null) {
        settings.addAll(child.settings());
      } else if (!(value.raw() instanceof TomlTable)) {
        Setting.Origin written = hasOwn(name) ? Setting.Origin.FILE : Setting.Origin.PUMP_DEFAULTS;
        Setting.Origin origin = has(name) ? written : Setting.Origin.DEFAULT;
        settings.add(new Setting(below(name), value.inForce(), origin));
      }
    }
    return List.copyOf(settings);
  }

  public String pathOf(String name) {
    return String.join(".", below(name));
  }

  private List<String> below(String name) {
    List<String> below = new ArrayList<>(path);
    below.add(name);
    return List.copyOf(below);
  }

  public int lineOf(String name) {
    TomlPosition position = table == null ? null : table.inputPositionOf(List.of(name));
    return position == null ? line : position.line();
  }
}
