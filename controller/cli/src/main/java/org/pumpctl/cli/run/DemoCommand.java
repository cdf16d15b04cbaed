package org.pumpctl.cli.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.scan.BumplessTransfer;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.view.DemoView;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Shipped;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.toml.TomlText;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.service.Host;
import org.pumpctl.service.LiveRun;
import org.pumpctl.service.RunServices;
import org.pumpctl.sim.ClosedLoop;
import org.pumpctl.sim.demand.DemandSweep;
import org.pumpctl.sim.plant.Conditions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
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
    Configuration configuration = copyOfBooster(scratch.folder(), url);
    Station station = configuration.station();
    DemandSweep tour = new DemandSweep(station);
    DemoView view = new DemoView(tour);
    Screen screen = !json && terminal().drawable() ? new Screen() : null;
    PrintWriter out = terminal().out();
    Host host = new Host(terminal().stateFolder(), true, false);
    RunServices services = new RunServices(host);
    services.closeLast(host);
    services.closeLast(scratch);
    if (!host.claimed()) {
      terminal()
          .warn(
              "another controller is running, so commands such as status reach that one and not this demo");
    }
    ClosedLoop loop = new ClosedLoop(station, Conditions.USUAL, tour);
    BumplessTransfer transfer = new BumplessTransfer(configuration, loop.controller());

    return new LiveRun(
                new SimulatedBackend(loop.plant(), loop.leadS()),
                transfer,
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
        ? ExitCode.OK
        : ExitCode.SOFTWARE;
  }

  /** So that {@code set} never changes the example itself. It has only the broker that is given. */
  private static Configuration copyOfBooster(Path folder, @Nullable String broker)
      throws IOException {
    Configuration shipped =
        StationReader.configuration(Shipped.config("stations/booster.toml"), Sources.disk());
    String key = "pump_defaults.curve";
    String written = Objects.requireNonNull(TomlText.values(shipped.text()).get(key));
    Path curve = shipped.file().resolveSibling(TomlText.plain(written));
    String text =
        TomlText.with(
            TomlText.with(shipped.text(), key, TomlText.literal(curve.normalize().toString())),
            "mqtt.url",
            broker == null ? null : TomlText.literal(broker));
    return StationReader.configuration(
        Files.writeString(folder.resolve("booster.toml"), text), Sources.disk());
  }
}
