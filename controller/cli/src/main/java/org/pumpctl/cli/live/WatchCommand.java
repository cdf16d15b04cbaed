package org.pumpctl.cli.live;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.cli.view.WatchView;
import org.pumpctl.hal.Clock;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
    name = "watch",
    description = "Show the status live, with a chart. In a pipe it prints a line at a time.",
    footer = {
      "  pumpctl watch",
      "  pumpctl watch --span 6h",
      "  pumpctl watch --every 10s --for 1h > log.txt"
    })
public final class WatchCommand extends LiveCommand {
  /** A terminal that cannot be redrawn gets whole screens, and so fewer of them. */
  private static final double PLAIN_SCREEN_S = 5;

  @Option(
      names = "--span",
      paramLabel = "TIME",
      description = "Of the chart, up to 24h. Default: a few cycles.")
  private @Nullable String span;

  @Option(names = "--every", paramLabel = "TIME", description = "Default: 1s.")
  private @Nullable String interval;

  @Option(names = "--for", paramLabel = "TIME", description = "Default: until Ctrl-C.")
  private @Nullable String duration;

  @Override
  public Integer call() throws InterruptedException {
    Terminal terminal = terminal();
    boolean screens = terminal.watched() && !json;
    Screen screen = screens && terminal.drawable() ? new Screen() : null;
    double usualS = screens && screen == null ? PLAIN_SCREEN_S : 1;
    double everyS = Math.max(0.1, positive("--every", interval, Dimension.TIME, usualS));
    double endS =
        Clock.SYSTEM.nowS() + positive("--for", duration, Dimension.TIME, Double.POSITIVE_INFINITY);
    Json request =
        ControllerClient.request(screens ? "trend" : "status")
            .put("span_s", positive("--span", span, Dimension.TIME, Double.NaN), 0);
    Failure lost = null;
    for (boolean first = true; !terminal.out().checkError(); first = false) {
      try {
        show(ask(request), screens, screen);
        lost = null;
      } catch (Failure e) {
        // A controller that restarts is waited for, and its last picture must not pass for live.
        if (first) {
          throw e;
        } else if (screen != null) {
          draw(screen, Screen.wrap("Waiting: ", String.valueOf(e.getMessage()), 2));
        } else if (lost == null) {
          terminal.warn(String.valueOf(e.getMessage()));
        }
        lost = e;
      }
      if (Clock.SYSTEM.nowS() + everyS >= endS) {
        break;
      }
      Thread.sleep((long) (1000 * everyS));
    }
    return lost == null ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private void show(Members answer, boolean screens, @Nullable Screen screen) {
    WatchView view = new WatchView(answer);
    if (screen != null) {
      draw(screen, view.screen());
    } else {
      print(
          answer.child("state").object(),
          () -> screens ? List.of("", String.join("\n", view.screen())) : List.of(view.line()));
    }
  }

  private void draw(Screen screen, List<String> lines) {
    terminal().out().print(screen.update(lines));
    terminal().out().flush();
  }
}
