package org.pumpctl.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pumpctl.lab.stations.InitAnswers;
import org.pumpctl.model.json.Members;

/** Gives init the answers of random installations, and simulates each file. */
public final class InitCampaign {
  private InitCampaign() {}

  /** The arguments are the span to simulate, the first seed, a count and perhaps a stride. */
  public static void main(String[] args) {
    int stride = args.length > 3 ? Integer.parseInt(args[3]) : 1;
    for (int i = 0; i < Integer.parseInt(args[2]); i++) {
      long seed = Long.parseLong(args[1]) + (long) i * stride;
      Shell shell = new Shell();
      Path file = shell.state().resolve("seed" + seed + ".toml");
      List<Object> command = new ArrayList<>(List.of("init", file, "--no-simulation"));
      command.addAll(InitAnswers.of(seed));
      Shell.Result written = shell.run(command.toArray());
      Shell.Result run =
          written.code() != 0
              ? written
              : shell.run("simulate", file, "--for", args[0], "--no-switch", "--json");
      Members result = run.code() == 0 ? run.members() : null;
      if (result != null && result.text("verdict").endsWith("no alarm.")) {
        System.out.println(seed + " sound");
      } else {
        System.out.println(seed + " " + String.join(" ", InitAnswers.of(seed)) + "\n  " + file);
        System.out.println("  " + (result == null ? run.err() : run.out().strip()));
      }
    }
  }
}
