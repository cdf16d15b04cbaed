package org.pumpctl.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.cli.Main;
import org.pumpctl.model.file.Shipped;
import org.sqlite.util.LibraryLoaderUtil;
import picocli.CommandLine.ExitCode;

/**
 * Runs the usual commands against a demo and a simulation of its own, so that Java can list the
 * classes that they load. The launcher makes its class-data archive from that list. It opens no
 * device and no port. It also unpacks SQLite's native library, to the file that it is given.
 */
public final class ClassListRun {
  private static final int MOST_TRIES = 600;
  private static final long RETRY_MS = 100;

  private ClassListRun() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    String library =
        LibraryLoaderUtil.getNativeLibResourcePath() + "/" + LibraryLoaderUtil.getNativeLibName();
    try (InputStream packed =
        Objects.requireNonNull(LibraryLoaderUtil.class.getResourceAsStream(library), library)) {
      Files.copy(packed, Path.of(args[0]));
    }
    boolean reached = false;
    try (TemporaryFolder state = TemporaryFolder.create()) {
      for (String example : List.of("booster", "tower", "lift-station", "borehole")) {
        run(state, "check", Shipped.config("stations/" + example + ".toml").toString());
      }
      Daemon.of("demo", () -> run(state, "demo", "--for", "2 min")).start();
      for (int i = 0; i < MOST_TRIES && !reached; i++) {
        Thread.sleep(RETRY_MS);
        reached = run(state, "status");
      }
      run(state, "status", "--json");
      run(state, "get", "control.setpoint");

      history(state);
      run(state, "--help");
    }
    try (TemporaryFolder state = TemporaryFolder.create()) {
      run(
          state,
          "run",
          Shipped.config("stations/sump.toml").toString(),
          "--simulate",
          "--for",
          "2 s");
      history(state);
    }
    System.exit(reached ? ExitCode.OK : ExitCode.SOFTWARE);
  }

  private static void history(TemporaryFolder state) {
    run(state, "alarms");
    run(state, "history");
    run(state, "history", "--trend", "--months", "--from", "2020-01-01 00:00", "--to", "0s");
    run(state, "history", "--trend", "--json");
    run(state, "history", "--days=1");
  }

  private static boolean run(TemporaryFolder state, String... args) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return Main.run(
            InputStream.nullInputStream(),
            nowhere,
            nowhere,
            Map.of("PUMPCTL_STATE_DIR", state.folder().toString()),
            args)
        == ExitCode.OK;
  }
}
