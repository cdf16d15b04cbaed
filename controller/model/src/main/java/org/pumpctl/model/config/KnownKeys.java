package org.pumpctl.model.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pumpctl.model.file.Shipped;

/** The keys that a station file may have, by the manual's table, which the program carries. */
public final class KnownKeys {
  private static final Set<String> KEYS =
      Pattern.compile("(?m)^\\| `([^`]+)` \\|")
          .matcher(Shipped.resource("/keys.md"))
          .results()
          .map(row -> row.group(1).replaceAll("[A-Z]+", "*"))
          .collect(Collectors.toSet());

  private KnownKeys() {}

  public static boolean has(List<String> path) {
    List<String> general = new ArrayList<>(path);
    if (path.get(0).equals("pump_defaults")) {
      general.set(0, "pumps.*");
    } else if (path.size() > 1 && !KEYS.contains(String.join(".", path))) {
      general.set(1, "*");
    }
    return KEYS.contains(String.join(".", general));
  }
}
