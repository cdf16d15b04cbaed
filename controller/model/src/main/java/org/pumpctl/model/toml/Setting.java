package org.pumpctl.model.toml;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value that a key has in a station.
 *
 * @param value as TOML gives it, with lists for arrays; null where the key is not set and has no
 *     default
 */
public record Setting(List<String> path, @Nullable Object value, Origin origin) {
  public enum Origin {
    FILE,
    PUMP_DEFAULTS,
    DEFAULT
  }

  public String key() {
    return String.join(".", path);
  }

  /** The same with no secret in its value. */
  public Setting shown(Path station) {
    return value == null ? this : new Setting(path, Secrets.shown(path, value, station), origin);
  }
}
