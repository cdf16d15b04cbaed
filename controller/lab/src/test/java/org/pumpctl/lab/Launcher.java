package org.pumpctl.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts {@code ./pumpctl} from a folder outside the checkout. */
public final class Launcher {
  private Launcher() {}

  /** With a state folder of its own. */
  public static Process start(String... args) throws IOException {
    return prepare(Examples.folder(), args).start();
  }

  public static ProcessBuilder prepare(Path stateFolder, String... args) {
    List<String> command = new ArrayList<>(List.of(Examples.ROOT.resolve("pumpctl").toString()));
    command.addAll(List.of(args));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(Examples.folder().toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("PUMPCTL_STATE_DIR", stateFolder.toString());
    return builder;
  }
}
