package org.pumpctl.model.station.reporting;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pumpctl.model.file.Shipped;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.TomlFile;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * What a service wants a notification to look like. Each has its file in {@code config/notify}.
 *
 * @param hosts each stands for the names under it too
 * @param longest the most characters of a text, once it is escaped
 * @param query what the address must give in its query, all of which then moves into the body
 * @param escape what replaces each character that the service would take for markup
 * @param body JSON, in which "{title}", "{details}" and "{text}", which is both, are filled in
 * @param critical what is different in the body of a critical alarm
 */
public record MessageFormat(
    String name,
    List<String> hosts,
    int longest,
    List<String> query,
    Map<String, Object> escape,
    Map<String, Object> body,
    Map<String, Object> critical) {
  private static final int NO_LIMIT = 1_000_000;

  /** Plain text, as ntfy takes it. */
  public static final MessageFormat TEXT = own("text");

  /** The event itself. */
  public static final MessageFormat JSON = own("json");

  private static final Map<String, MessageFormat> ALL = shipped();

  private static MessageFormat own(String name) {
    return new MessageFormat(name, List.of(), NO_LIMIT, List.of(), Map.of(), Map.of(), Map.of());
  }

  static Map<String, MessageFormat> byName() {
    return ALL;
  }

  /** That of the service at a host, or else plain text. */
  static MessageFormat usualFor(String host) {
    String name = "." + host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    return ALL.values().stream()
        .filter(format -> format.hosts.stream().anyMatch(known -> name.endsWith("." + known)))
        .findFirst()
        .orElse(TEXT);
  }

  private static Map<String, MessageFormat> shipped() {
    Map<String, MessageFormat> all = new TreeMap<>(Map.of(TEXT.name, TEXT, JSON.name, JSON));
    File[] files = Shipped.config("notify").toFile().listFiles();
    for (File file : Objects.requireNonNullElse(files, new File[0])) {
      if (file.getName().matches("[a-z]+\\.toml")) {
        String name = file.getName().replace(".toml", "");
        all.put(name, read(name, file.toPath()));
      }
    }
    return all;
  }

  private static MessageFormat read(String name, Path file) {
    TomlFile toml = new TomlFile(file, 1, Sources.disk());
    Section root = toml.root();
    MessageFormat format =
        new MessageFormat(
            name,
            root.list("hosts", String.class, "names in quotes and brackets"),
            root.integer("longest", 1000, NO_LIMIT, NO_LIMIT),
            root.list("query", String.class, "names in quotes and brackets"),
            table(root, "escape"),
            table(root.need("body", "{ text = \"{text}\" }"), "body"),
            table(root, "critical"));
    toml.finish();
    return format;
  }

  private static Map<String, Object> table(Section root, String key) {
    return root.raw(key) instanceof TomlTable table ? members(table) : Map.of();
  }

  private static Map<String, Object> members(TomlTable table) {
    Map<String, Object> members = new LinkedHashMap<>();
    table.entrySet().forEach(each -> members.put(each.getKey(), plain(each.getValue())));
    return members;
  }

  private static Object plain(Object value) {
    if (value instanceof TomlArray array) {
      return array.toList().stream().map(MessageFormat::plain).toList();
    }
    return value instanceof TomlTable table ? members(table) : value;
  }

  /** A text that the service will show as it is. */
  public String escaped(String text) {
    return text.codePoints()
        .mapToObj(Character::toString)
        .map(one -> escape.getOrDefault(one, one).toString())
        .collect(Collectors.joining());
  }
}
