package org.pumpctl.cli.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Main;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.view.DemoView;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.runtime.Helm;
import org.pumpctl.runtime.StateJson;
import org.pumpctl.runtime.store.StateFolder;
import org.pumpctl.service.DeviceBackend;
import org.pumpctl.service.LiveRun;
import org.pumpctl.service.RunServices;
import org.pumpctl.simulator.Conditions;
import org.pumpctl.simulator.Rig;
import org.pumpctl.simulator.Tour;
import org.pumpctl.station.Dimension;
import org.pumpctl.station.Edition;
import org.pumpctl.station.Mqtt;
import org.pumpctl.station.Shipped;
import org.pumpctl.station.Sources;
import org.pumpctl.station.Station;
import org.pumpctl.station.StationReader;
import org.pumpctl.station.TomlText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Watch three simulated pumps hold a pressure.",
    footer = {"  pumpctl demo", "  pumpctl demo --for 20s --mqtt tcp://localhost:1883"})
public final class DemoCommand extends Subcommand {

  @Option(names = "--for", paramLabel = "TIME", description = "Such as 20s. Default: until Ctrl-C.")
  private @Nullable String duration;

  @Option(
      names = "--mqtt",
      paramLabel = "URL",
      description = "Publish to this broker, such as tcp://localhost:1883.")
  private @Nullable String broker;

  @Override
  public Integer call() throws InterruptedException, ExecutionException, IOException {
    double durationS = positive("--for", duration, Dimension.TIME, Double.POSITIVE_INFINITY);
    String url = broker == null ? null : Mqtt.Address.parse(broker).toString();
    TemporaryFolder scratch = TemporaryFolder.create();
    Edition edition = copyOfBooster(scratch.folder(), url);
    Station station = edition.station();
    Tour tour = new Tour(station);
    DemoView view = new DemoView(tour);
    Screen screen = !json && terminal().drawable() ? new Screen() : null;
    PrintWriter out = terminal().out();
    RunServices services = new RunServices(terminal().stateFolder(), true);
    services.closeLast(scratch);
    if (!services.claimed()) {
      terminal()
          .warn(
              "another controller is running, so commands such as status reach that one and not this demo");
    }
    Rig rig = new Rig(station, Conditions.USUAL, tour);
    Helm helm = new Helm(edition, rig.controller());

    return new LiveRun(
                new SimulatedBackend(rig.plant(), rig.leadS()),
                helm,
                services,
                new StateFolder(scratch.folder()),
                Map.of())
            .run(
                durationS,
                screen != null ? 0.25 : 1,
                state -> {
                  out.print(
                      screen != null
                          ? screen.update(view.screen(state))
                          : (json ? StateJson.of(state) : view.line(state)) + "\n");
                  return !out.checkError();
                })
        ? Main.OK
        : Main.FAILED;
  }

  /** So that {@code set} never changes the example itself. It has only the broker that is given. */
  private static Edition copyOfBooster(Path folder, @Nullable String broker) throws IOException {
    Edition shipped =
        StationReader.edition(Shipped.config("stations/booster.toml"), Sources.disk());
    String key = "pump_defaults.curve";
    Path curve =
        shipped
            .file()
            .resolveSibling(
                TomlText.plain(Objects.requireNonNull(TomlText.values(shipped.text()).get(key))));
    String text =
        TomlText.with(
            TomlText.with(shipped.text(), key, TomlText.literal(curve.normalize().toString())),
            "mqtt.url",
            broker == null ? null : TomlText.literal(broker));
    return StationReader.edition(
        Files.writeString(folder.resolve("booster.toml"), text), Sources.disk());
  }
}
