package org.pumpctl.model.file;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;

/**
 * Where a station's files are read from. It keeps what it has read, so a recording can carry it.
 */
public final class Sources {
  private final Map<String, String> given;
  private final boolean onDisk;
  private final Map<String, String> read = new LinkedHashMap<>();

  private boolean guessed;
  private boolean tolerant;

  private Sources(Map<String, String> given, boolean onDisk) {
    this.given = Map.copyOf(given);
    this.onDisk = onDisk;
  }

  public static Sources disk() {
    return new Sources(Map.of(), true);
  }

  /**
   * The disk, with other texts in place of some files, for a station that is about to run. What a
   * release has pumped by is then no error, as an upgrade must not leave the pumps off.
   */
  public static Sources forStartup(Map<String, String> given) {
    Sources sources = replacing(given);
    sources.tolerant = true;
    return sources;
  }

  /** A given text is found under its path as it is written, or under this. */
  public static String key(Path file) {
    return file.toAbsolutePath().normalize().toString();
  }

  private @Nullable String given(Path file) {
    return given.getOrDefault(file.toString(), given.get(key(file)));
  }

  /** Whether a file is to be read as a release did. A recording must be, to replay. */
  public boolean tolerant() {
    return tolerant || !onDisk;
  }

  /** The disk, with another text in place of one file. */
  public static Sources replacing(Path file, String text) {
    return replacing(Map.of(file.toString(), text));
  }

  /** The disk, with other texts in place of some files. */
  public static Sources replacing(Map<String, String> texts) {
    return new Sources(texts, true);
  }

  /** Only the texts that an earlier {@link #texts} gave. Drive profiles are not looked up. */
  public static Sources recorded(Map<String, String> texts) {
    return new Sources(texts, false);
  }

  /** Each file that has been read so far, by its path. */
  public Map<String, String> texts() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(read));
  }

  public String text(Path file, int maxMegabytes) {
    String text = given(file);
    if (text == null && !onDisk) {
      throw new BadInput(file.toString(), 0, "", "is not in the recording");
    }
    if (text == null) {
      TextFile stored = TextFile.read(file, maxMegabytes);
      guessed |= stored.guessed() && read.isEmpty();
      text = stored.text();
    }
    read.put(file.toString(), text);
    return text;
  }

  /** Keeps just the part of a large file that was used, which must read as the whole did. */
  public void keepOnly(Path file, String part) {
    read.put(file.toString(), part);
  }

  public boolean exists(Path file) {
    return given(file) != null || (onDisk && Files.isRegularFile(file));
  }

  /** The names of the files in a folder, with those whose texts are given. */
  public List<String> namesIn(Path folder) {
    return Stream.concat(
            Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0])),
            given.keySet().stream()
                .map(name -> new File(key(Path.of(name))))
                .filter(file -> key(folder).equals(file.getParent()))
                .map(File::getName))
        .toList();
  }

  /** Whether the first file was in some code page, which it does not name. */
  public boolean guessed() {
    return guessed;
  }

  public boolean onDisk() {
    return onDisk;
  }

  /** Nothing if the name is no path. */
  public static Stream<Path> beside(Path station, String name) {
    try {
      return Stream.of(station.resolveSibling(name.replace('\\', '/')));
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }
}
