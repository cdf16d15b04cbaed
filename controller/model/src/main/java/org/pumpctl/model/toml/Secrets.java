package org.pumpctl.model.toml;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.KnownKeys;
import org.pumpctl.model.key.PanelKeys;
import org.pumpctl.model.text.Addresses;
import org.pumpctl.model.text.Url;
import org.tomlj.TomlTable;

/** Shows a station's settings with no secret. The declaration of a key says whether it is one. */
public final class Secrets {
  private static final Set<String> ADDRESSES = KnownKeys.secret(Key.Secrecy.ADDRESS);
  private static final Set<String> FILES = KnownKeys.secret(Key.Secrecy.FILE);

  private Secrets() {}

  /** Whether a table has a secret key, so that any stray text in it may be that secret. */
  public static boolean inTable(List<String> table) {
    return ADDRESSES.stream().anyMatch(key -> key.startsWith(String.join(".", table) + "."));
  }

  /** A key's path, without any part that looks like a secret pasted in the place of a key. */
  public static List<String> shownKey(List<String> path) {
    List<String> shown = new ArrayList<>();
    for (String part : path) {
      boolean stray = inTable(shown) ? !part.matches("[\\p{L}_ -]{1,20}") : part.contains("://");
      shown.add(stray ? Url.HIDDEN : part);
    }
    return shown;
  }

  /** The files with a secret that a station file names, whatever else is wrong in it. */
  public static Stream<Path> files(Path station, TomlTable toml) {
    return toml.dottedEntrySet().stream()
        .filter(entry -> FILES.contains(entry.getKey()))
        .flatMap(entry -> Sources.beside(station, entry.getValue().toString()));
  }

  /**
   * A key's value with no secret in it.
   *
   * @param station the station file, beside which other files are looked for; null hides their
   *     names too
   */
  public static Object shown(List<String> path, Object value, @Nullable Path station) {
    String key = String.join(".", path);
    if (ADDRESSES.contains(key)) {
      return Addresses.server(value.toString());
    }
    if (FILES.contains(key) && !isFile(value.toString(), station)) {
      return Url.HIDDEN;
    }
    // An alarm's message is written to be sent. In any other key, an address has gone astray.
    return value.toString().contains("://") && !key.endsWith("." + PanelKeys.MESSAGE.name())
        ? Addresses.hideAddresses(value.toString())
        : value;
  }

  private static boolean isFile(String name, @Nullable Path station) {
    try {
      return station != null && Files.exists(station.resolveSibling(name.replace('\\', '/')));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Whether a station file has a secret, even in a line that is broken or commented out. */
  public static boolean heldBy(String text) {
    return text.lines()
        .filter(line -> line.contains("="))
        .anyMatch(
            line ->
                line.matches("(?i).*\\b(?:token|password)\\s*=.*")
                    || Pattern.compile("[=\"'\\s]+")
                        .splitAsStream(line.replaceFirst("(?<=\\s)#(?!.*url).*", ""))
                        .anyMatch(word -> Addresses.hideAddresses(word).contains(Url.HIDDEN)));
  }
}
