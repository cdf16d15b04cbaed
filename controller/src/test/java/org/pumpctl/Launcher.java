package org.pumpctl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts {@code ./pumpctl} from a folder outside the checkout. */
public final class Launcher {
  private Launcher() {}

  public static Process start(String... args) throws IOException {
    List<String> command = new ArrayList<>(List.of(Examples.ROOT.resolve("pumpctl").toString()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command)
        .directory(Path.of(System.getProperty("java.io.tmpdir")).toFile())
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }
}
