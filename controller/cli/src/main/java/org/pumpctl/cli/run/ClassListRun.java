package org.pumpctl.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.cli.Main;
import org.pumpctl.model.file.Shipped;
import picocli.CommandLine.ExitCode;

/**
 * Runs the usual commands against a demo of its own, so that Java can list the classes that they
 * load. The launcher makes its class-data archive from that list. It opens no device and no port.
 */
public final class ClassListRun {
  private static final int MOST_TRIES = 600;
  private static final long RETRY_MS = 100;

  private ClassListRun() {}

  public static void main(String[] args) throws IOException, InterruptedException {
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
      run(state, "alarms");
      run(state, "history");
      run(state, "--help");
    }
    System.exit(reached ? ExitCode.OK : ExitCode.SOFTWARE);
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
