package org.pumpctl.cli.commissioning;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The box's own files, under a root that a test can stand in for. */
public record SystemFiles(Path root) {
  Path path(String absolute) {
    return root.resolve(absolute.replaceFirst("^/+", ""));
  }

  boolean exists(String absolute) {
    return Files.exists(path(absolute));
  }

  /** What a folder holds, in order; nothing if it cannot be read. */
  List<String> names(String folder) {
    try (Stream<Path> entries = Files.list(path(folder))) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    } catch (IOException | UncheckedIOException absent) {
      return List.of();
    }
  }

  /** The name of the file that a path leads to, or its own if it leads nowhere. */
  String realName(String absolute) {
    try {
      return String.valueOf(path(absolute).toRealPath().getFileName());
    } catch (IOException | InvalidPathException absent) {
      return absolute.substring(absolute.lastIndexOf('/') + 1);
    }
  }

  /** The text of the first of some files that can be read; else nothing. */
  String text(String... choices) {
    for (String choice : choices) {
      try {
        return new String(Files.readAllBytes(path(choice)), StandardCharsets.UTF_8).strip();
      } catch (IOException absent) {
        // The next may be there.
      }
    }
    return "";
  }

  /** The lines of the Pi's config.txt, without comments. */
  Stream<String> bootLines() {
    return text("/boot/firmware/config.txt", "/boot/config.txt")
        .lines()
        .map(line -> line.replaceFirst("#.*", "").strip());
  }
}
