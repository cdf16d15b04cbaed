package org.pumpctl.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.lab.Examples;

/** A state folder with what the first release stored of a tower. */
record ReleasedTower(Path state) {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  ReleasedTower() {
    this(Examples.folder());
    Path stored = RELEASED.resolve("tower");
    try (Stream<Path> files = Files.walk(stored)) {
      Files.createDirectories(folder().getParent());
      for (Path file : files.toList()) {
        Files.copy(file, folder().resolve(stored.relativize(file).toString()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path folder() {
    return state.resolve("simulated/tower");
  }

  Shell shell() {
    return new Shell(state);
  }

  /** Puts an edit of its station file in a folder of its own, as the one that ran last. */
  Path install(UnaryOperator<String> edit) throws IOException {
    Path file = Examples.folder().resolve("tower.toml");
    Files.copy(RELEASED.resolve("curve.csv"), file.resolveSibling("curve.csv"));
    Files.writeString(file, edit.apply(Files.readString(RELEASED.resolve("tower.toml"))));
    new LastGood(new StateFolder(state), file).keep(Files.readString(file), Map.of());
    return file;
  }

  /** Each file with its size and time. */
  List<String> listing() throws IOException {
    try (Stream<Path> files = Files.walk(state)) {
      return files
          .map(Path::toFile)
          .map(file -> file + " " + file.length() + " " + file.lastModified())
          .sorted()
          .toList();
    }
  }
}
