package org.pumpctl.cli;

import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.KnownKeys;

/** The declarations of the station keys, in plain text. */
public final class KeyReference {
  record Row(String name, String usual, String meaning, boolean restart) {}

  private static final Pattern LINK = Pattern.compile("\\[([^\\]]+)]\\([^)]+\\)");

  private KeyReference() {}

  static List<Row> all() {
    return KnownKeys.all().stream()
        .map(Key::about)
        .map(key -> new Row(key.path(), plain(key.usual()), plain(key.help()), key.restart()))
        .toList();
  }

  /** A key, or all those of a table. */
  static Stream<Row> under(String path) {
    return all().stream().filter(key -> (key.name() + ".").startsWith(path + "."));
  }

  private static String plain(String markdown) {
    return LINK.matcher(markdown).replaceAll("$1").replace("`", "");
  }

  /** For the shell to complete: the keys that have no user's name in them. */
  public static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return KnownKeys.all().stream()
          .map(key -> key.path().replace("pumps.NAME", "pump_defaults"))
          .filter(name -> name.matches("[a-z_]+\\.[a-z_]+"))
          .iterator();
    }
  }
}
