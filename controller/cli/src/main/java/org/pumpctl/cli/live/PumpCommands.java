package org.pumpctl.cli.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.OrderJson;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.cli.view.StatusView;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that look at a running controller, or give it an order. */
public final class PumpCommands {
  private PumpCommands() {}

  @Command(
      name = "status",
      description = "Show what the running station is doing, and why.",
      footer = {"  pumpctl status", "  pumpctl status --json"})
  public static final class Status extends LiveCommand {
    @Override
    public Integer call() {
      Members answer = ask(ControllerClient.request("status"));
      Map<Object, @Nullable Object> status = new LinkedHashMap<>(answer.child("state").object());
      for (String extra : List.of("last_exit", "telemetry")) {
        if (answer.has(extra)) {
          status.put(extra, answer.object().get(extra));
        }
      }
      return print(status, new StatusView(answer)::all);
    }
  }

  @Command(
      name = "reset",
      description = "Clear latched alarms and counts of retries, and reset tripped drives.",
      footer = {"  pumpctl reset", "  pumpctl reset p2", "  pumpctl reset p2 --replaced"})
  public static final class Reset extends LiveCommand {
    @Parameters(
        arity = "0..1",
        paramLabel = "PUMP",
        description = "Only this pump's. Default: the whole station's.")
    private @Nullable String pump;

    @Option(
        names = "--replaced",
        description =
            "A new pump is in its place: its starts, its hours and what was learned of it begin again. The history stays.")
    private boolean replaced;

    @Override
    public Integer call() {
      Members answer =
          ask(ControllerClient.request("reset").put("pump", pump).put("replaced", replaced));
      StatusView view = new StatusView(answer);
      Stream<String> done =
          replaced
              ? Screen.wrap(
                  "", pump + " now counts as a new pump. The history keeps the old one's days.", 0)
                  .stream()
              : Stream.empty();
      return print(
          answer.child("state").object(),
          () -> Stream.concat(done, view.alarms().stream()).toList());
    }
  }

  /** Works as the enable switch does. The order is the command's name. */
  abstract static class Enabling extends LiveCommand {
    @Override
    public final Integer call() {
      Members answer = ask(ControllerClient.request(spec().name()));
      return print(answer.child("state").object(), new StatusView(answer)::reason);
    }
  }

  @Command(
      name = "disable",
      description =
          "Stop every pump and keep it off, even at high level and over restarts, until enable.",
      footer = {"  pumpctl disable"})
  public static final class Disable extends Enabling {}

  @Command(
      name = "enable",
      description = "End a disable. An enable switch must still be on.",
      footer = {"  pumpctl enable"})
  public static final class Enable extends Enabling {}

  /** Sets a pump's mode, which is the command's name. */
  abstract static class Mode extends LiveCommand {
    @Parameters(paramLabel = "PUMP", description = "Its name in the station file.")
    private String pump = "";

    Json order() {
      return ControllerClient.request(spec().name());
    }

    @Override
    public final Integer call() {
      Members answer = ask(order().put("pump", pump));
      StatusView view = new StatusView(answer);
      return print(
          answer.child("state").object(),
          () -> Stream.concat(view.pump(pump).stream(), view.reason().stream()).toList());
    }
  }

  @Command(
      name = "hand",
      description = "Run a pump for a limited time. Start limits and protections still hold.",
      footer = {"  pumpctl hand p1", "  pumpctl hand p2 --speed 80%% --for 2min"})
  public static final class Hand extends Mode {
    @Option(
        names = "--speed",
        paramLabel = "PERCENT",
        description = "Such as 80%% or 45Hz. Default: its max_speed.")
    private @Nullable String speed;

    @Option(
        names = "--for",
        paramLabel = "TIME",
        description = "Then it returns to auto. Default: 10min.")
    private @Nullable String duration;

    @Override
    Json order() {
      boolean inHz = speed != null && Dimension.of(speed).orElse(null) == Dimension.FREQUENCY;
      Dimension kind = inHz ? Dimension.FREQUENCY : Dimension.FRACTION;
      return super.order()
          .put(inHz ? "speed_hz" : "speed", positive("--speed", speed, kind, Double.NaN), 6)
          .put("for_s", positive("--for", duration, Dimension.TIME, OrderJson.USUAL_HAND_S), 3);
    }
  }

  @Command(
      name = "off",
      description = "Stop a pump and keep it off, over restarts too, until auto.",
      footer = {"  pumpctl off p1"})
  public static final class Off extends Mode {}

  @Command(
      name = "auto",
      description = "Give a pump back to the controller.",
      footer = {"  pumpctl auto p1"})
  public static final class Auto extends Mode {}
}
