package org.pumpctl.model.config.table;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.pumpctl.model.file.Shipped;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.reporting.MessageFormat;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.TomlFile;
import org.pumpctl.model.toml.Value;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Reads the formats of notifications that come with the program, in {@code config/notify}. */
final class MessageFormats {
  private static final Map<String, MessageFormat> ALL = shipped();

  private MessageFormats() {}

  static Map<String, MessageFormat> byName() {
    return ALL;
  }

  /** That of the service at a host, or else plain text. */
  static MessageFormat usualFor(String host) {
    String name = "." + host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    return ALL.values().stream()
        .filter(format -> format.hosts().stream().anyMatch(known -> name.endsWith("." + known)))
        .findFirst()
        .orElse(MessageFormat.TEXT);
  }

  private static Map<String, MessageFormat> shipped() {
    Map<String, MessageFormat> all =
        new TreeMap<>(
            Map.of(
                MessageFormat.TEXT.name(),
                MessageFormat.TEXT,
                MessageFormat.JSON.name(),
                MessageFormat.JSON));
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
            root.value("hosts").list(String.class, "names in quotes and brackets"),
            root.value("longest").integer(1000, MessageFormat.NO_LIMIT, MessageFormat.NO_LIMIT),
            root.value("query").list(String.class, "names in quotes and brackets"),
            table(root.value("escape")),
            table(root.value("body").need("{ text = \"{text}\" }")),
            table(root.value("critical")));
    toml.finish();
    return format;
  }

  private static Map<String, Object> table(Value value) {
    return value.raw() instanceof TomlTable table ? members(table) : Map.of();
  }

  private static Map<String, Object> members(TomlTable table) {
    Map<String, Object> members = new LinkedHashMap<>();
    table.entrySet().forEach(each -> members.put(each.getKey(), plain(each.getValue())));
    return members;
  }

  private static Object plain(Object value) {
    if (value instanceof TomlArray array) {
      return array.toList().stream().map(MessageFormats::plain).toList();
    }
    return value instanceof TomlTable table ? members(table) : value;
  }
}
