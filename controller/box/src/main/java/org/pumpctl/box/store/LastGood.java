package org.pumpctl.box.store;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.TomlText;

/** A copy of a station file as it last ran, and of the curves and drive profiles that it names. */
public final class LastGood {
  /** No less than any of those files may have. */
  private static final int MAX_MEGABYTES = 64;

  private final Path copy;

  /** Each of the other files lies under it by its whole path. */
  private final Path others;

  public LastGood(StateFolder folder, Path file) {
    copy = folder.root().resolve("last-good").resolve(StateFolder.fileName(Sources.key(file)));
    others = copy.resolveSibling(copy.getFileName() + ".files");
  }

  public Path folder() {
    return Objects.requireNonNull(copy.getParent());
  }

  /** The station files that have a copy in a folder, the one that changed last first. */
  public static List<Path> files(StateFolder folder) {
    return Stream.of(
            Objects.requireNonNullElse(
                folder.root().resolve("last-good").toFile().listFiles(), new File[0]))
        .filter(File::isFile)
        .filter(copy -> copy.getName().matches("%2F(?:[^%]|%(?!00)\\p{XDigit}{2})*+"))
        .sorted(Comparator.comparingLong(File::lastModified).reversed())
        .map(copy -> Path.of(URLDecoder.decode(copy.getName(), StandardCharsets.UTF_8)))
        .toList();
  }

  /**
   * Takes the texts that the station was read from, and writes those that are new. The station
   * file's comes last, so that it never names a file that has no copy.
   */
  public void keep(String text, Map<String, String> otherTexts) throws IOException {
    Set<Path> needless = new HashSet<>(otherCopies());
    for (Map.Entry<String, String> other : otherTexts.entrySet()) {
      Path place = others.resolve(Sources.key(Path.of(other.getKey())).substring(1));
      write(place, other.getValue());
      needless.remove(place);
    }
    String old = text();
    // A file that has lost only its last comments does not replace the whole one.
    if (old == null
        || !old.startsWith(text)
        || !TomlText.values(old).equals(TomlText.values(text))) {
      write(copy, text);
    }
    for (Path place : needless) {
      Files.delete(place);
    }
  }

  private static void write(Path place, String text) throws IOException {
    String old = read(place);
    if (old == null || !old.stripTrailing().equals(text.stripTrailing())) {
      Disk.replace(place, text.getBytes(StandardCharsets.UTF_8));
    }
  }

  public boolean exists() {
    return Files.exists(copy);
  }

  /** The station file as it last ran; null if it never has. */
  public @Nullable String text() {
    return read(copy);
  }

  /** The other files as they last ran, by {@link Sources#key}. */
  public Map<String, String> others() {
    Map<String, String> texts = new HashMap<>();
    for (Path place : otherCopies()) {
      Optional.ofNullable(read(place))
          .ifPresent(text -> texts.put("/" + others.relativize(place), text));
    }
    return texts;
  }

  private List<Path> otherCopies() {
    try (Stream<Path> all = Files.walk(others)) {
      return all.filter(Files::isRegularFile).toList();
    } catch (IOException | UncheckedIOException none) {
      return List.of();
    }
  }

  private static @Nullable String read(Path path) {
    return BadInput.attempt(() -> Sources.disk().text(path, MAX_MEGABYTES)).orElse(null);
  }
}
