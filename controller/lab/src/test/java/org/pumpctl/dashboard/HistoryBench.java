package org.pumpctl.dashboard;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pumpctl.box.history.Years;
import org.pumpctl.cli.Shell;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.model.text.Text;

/**
 * Times a history of ten years on the command line and in the page, with the controller stopped and
 * running. See scripts/bench.
 */
public final class HistoryBench {
  private static final double TARGET_MS = 300;
  private static final double TARGET_MB = 300;
  private static final int RUNS = 7;

  /**
   * Gives the milliseconds from a change of the address until its trend and its events have been
   * drawn.
   */
  static final String DRAWN =
      """
      const [address, done] = arguments;
      const began = performance.now();
      location.hash = address;
      setTimeout(function look() {
        if (document.querySelector("#trend:not(.loading) .plot") && document.querySelector("#events:not(.loading) ol")) requestAnimationFrame(() => done(Math.round(performance.now() - began)));
        else setTimeout(look);
      }, 10);""";

  private final Path state = Examples.folder();
  private boolean met = true;

  private HistoryBench() {}

  /** It takes the number of pumps, which is 2 unless given. */
  public static void main(String[] args) throws Exception {
    System.exit(new HistoryBench().run(args.length == 0 ? 2 : Integer.parseInt(args[0])) ? 0 : 1);
  }

  private boolean run(int pumps) throws Exception {
    Path own = state.resolve("simulated/sump");
    Years.write(own, Instant.now(), 3653, 92, pumps);
    double mb = Files.size(own.resolve("history.db")) / 1e6;
    System.out.printf(
        Locale.ROOT, "ten years of %d channels: %.0f MB (target %.0f)%n", 8 + pumps, mb, TARGET_MB);
    String sump = Examples.file("sump").toString();
    Launcher.prepare(state, "run", sump, "--simulate", "--for", "2s").start().waitFor();
    measure("stopped");
    Process controller = Launcher.prepare(state, "run", sump, "--simulate").start();
    try {
      Await.eventually("it answers", () -> new Shell(state).run("status").code() == 0);
      measure("running");
      System.out.println(
          "the controller then has taken " + FleetPageBench.peakMemoryMb(controller) + " MB");
    } finally {
      controller.destroy();
    }
    return met && mb < TARGET_MB;
  }

  private void measure(String how) throws Exception {
    StringBuilder line = new StringBuilder(how + ", commands (ms): ");
    line.append(how.equals("running") ? "status " + command("status") + "; " : "");
    for (String words :
        List.of(
            "--trend --from 15min",
            "--trend --from 1d",
            "--trend --from 30d",
            "--trend --from 1y",
            "--trend --from 10y",
            "--trend --from 10y --json",
            "--trend --from 60d --to 59d --every 1min",
            "--from 9y --to 3284d",
            "--from 10y",
            "--months 120")) {
      line.append(words).append(' ').append(command("history " + words)).append("; ");
    }
    System.out.println(line);
    line = new StringBuilder(how + ", the page (ms): ");
    try (RunningDashboard dashboard = RunningDashboard.start(state);
        Browser browser = new Browser()) {
      browser.screen(1280, 800, false);
      browser.driver.get(dashboard.url());
      browser.element("#trend .plot");
      for (int spanS :
          List.of(900, 10_800, 86_400, 240_000, 604_800, 2_592_000, 8_640_000, 31_536_000)) {
        double[] times = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
          // The last goes back nine years.
          Instant to = Instant.now().minus(Duration.ofDays(i == RUNS - 1 ? 9 * 365 : 1 + 9 * i));
          times[i] =
              ((Number) browser.driver.executeAsyncScript(DRAWN, "span=" + spanS + "&to=" + to))
                  .doubleValue();
        }
        line.append(Text.duration(spanS)).append(' ').append(median(times)).append("; ");
      }
    }
    System.out.println(line);
  }

  private long command(String words) throws Exception {
    double[] times = new double[RUNS];
    for (int i = 0; i < RUNS; i++) {
      long beganNs = System.nanoTime();
      int code =
          Launcher.prepare(state, words.split(" ", -1))
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor();
      times[i] = code == 0 ? (System.nanoTime() - beganNs) / 1e6 : Double.POSITIVE_INFINITY;
    }
    return median(times);
  }

  private long median(double[] timesMs) {
    Arrays.sort(timesMs);
    met &= timesMs[RUNS / 2] < TARGET_MS;
    return Math.round(timesMs[RUNS / 2]);
  }
}
