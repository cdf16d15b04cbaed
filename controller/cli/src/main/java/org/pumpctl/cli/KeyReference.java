package org.pumpctl.cli;

import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.model.file.Shipped;

/** The manual's table of station keys, which the program carries with it. */
public final class KeyReference {
  record Key(String name, String usual, String meaning) {}

  private static final Pattern ROW = Pattern.compile("\\| `([^`]+)` \\|([^|]*)\\|([^|]*)\\|");

  private KeyReference() {}

  static List<Key> all() {
    return ROW.matcher(Shipped.resource("/keys.md"))
        .results()
        .map(row -> new Key(row.group(1), plain(row.group(2)), plain(row.group(3))))
        .toList();
  }

  /** A key, or all those of a table. */
  static Stream<Key> under(String path) {
    return all().stream().filter(key -> (key.name() + ".").startsWith(path + "."));
  }

  private static String plain(String markdown) {
    return markdown.replaceAll("\\[([^\\]]+)]\\([^)]+\\)", "$1").replace("`", "").strip();
  }

  /** For the shell to complete: the keys that have no user's name in them. */
  public static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return all().stream()
          .map(key -> key.name().replace("pumps.NAME", "pump_defaults"))
          .filter(name -> name.matches("[a-z_]+\\.[a-z_]+"))
          .iterator();
    }
  }
}
