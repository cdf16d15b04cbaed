package org.pumpctl.cli;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** The station files that a command is given. A folder stands for each {@code .toml} file in it. */
public final class StationPaths {
  public static final String DESCRIPTION =
      "The station file, or several. A folder stands for the .toml files in it.";

  private StationPaths() {}

  /**
   * A folder that is written with a slash at its end need not exist. An editor's hidden copies are
   * left out.
   */
  public static List<Path> of(List<String> arguments) {
    List<Path> files = new ArrayList<>();
    for (String argument : arguments) {
      File given = new File(argument);
      if (given.isDirectory() || argument.endsWith("/")) {
        Stream.of(Objects.requireNonNullElse(given.listFiles(), new File[0]))
            .filter(file -> file.getName().matches("(?is)[^.].*\\.toml"))
            .sorted()
            .forEach(file -> files.add(file.toPath()));
      } else {
        files.add(path(argument));
      }
    }
    if (files.isEmpty()) {
      throw new BadInput(arguments.get(0), 0, "", "is a folder with no station file in it");
    }
    return files;
  }

  private static Path path(String argument) {
    try {
      return Path.of(argument);
    } catch (InvalidPathException e) {
      throw new BadInput(Text.quote(argument) + " is not a usable path");
    }
  }
}
