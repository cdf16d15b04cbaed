package org.pumpctl.box.settings;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.key.KnownKeys;
import org.pumpctl.model.text.Url;
import org.pumpctl.model.toml.Secrets;
import org.pumpctl.model.toml.TomlText;

/**
 * A change of one key. The key and both values are as TOML writes them, and null is a key that is
 * not set.
 */
public record Edit(String key, @Nullable String from, @Nullable String to) {

  /** What differs between two texts of a station file. */
  public static List<Edit> between(String before, String after) {
    Map<String, String> was = TomlText.values(before);
    Map<String, String> now = TomlText.values(after);
    return Stream.concat(now.keySet().stream(), was.keySet().stream())
        .distinct()
        .map(key -> new Edit(key, was.get(key), now.get(key)))
        .filter(edit -> !Objects.equals(edit.from, edit.to))
        .toList();
  }

  static String apply(String text, List<Edit> edits) {
    String edited = text;
    for (Edit edit : edits) {
      edited = TomlText.with(edited, edit.key, edit.to);
    }
    return edited;
  }

  static List<Edit> reversed(List<Edit> edits) {
    return edits.stream().map(edit -> new Edit(edit.key, edit.to, edit.from)).toList();
  }

  /** With values as a person would say them, and no secret. */
  public Json json() {
    return new Json().put("key", shownKey()).put("from", shown(from)).put("to", shown(to));
  }

  boolean hasSecret() {
    return !shownKey().equals(key)
        || Stream.of(from, to)
            .anyMatch(value -> value != null && !TomlText.plain(value).equals(shown(value)));
  }

  private String shownKey() {
    List<String> path = TomlText.path(key);
    return Secrets.shownKey(path).equals(path) ? key : String.join(".", Secrets.shownKey(path));
  }

  /**
   * Of a key that is not known, the value may be a secret under a misspelt name. An edit does not
   * know its file, so the files that it names are looked for beside the installed one.
   */
  private @Nullable String shown(@Nullable String literal) {
    if (literal == null) {
      return null;
    }
    List<String> path = TomlText.path(key);
    return KnownKeys.has(path)
        ? Secrets.shown(path, TomlText.plain(literal), StateFolder.INSTALLED_FILE).toString()
        : Url.HIDDEN;
  }

  static String describe(String key, @Nullable String from, @Nullable String to) {
    return key
        + " from "
        + Objects.requireNonNullElse(from, "its default")
        + " to "
        + Objects.requireNonNullElse(to, "its default");
  }

  @Override
  public String toString() {
    return describe(shownKey(), shown(from), shown(to));
  }
}
