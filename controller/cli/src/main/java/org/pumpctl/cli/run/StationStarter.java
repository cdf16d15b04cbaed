package org.pumpctl.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.DeviceBackend;
import org.pumpctl.box.hardware.Drivers;
import org.pumpctl.box.hardware.Hardware;
import org.pumpctl.box.hardware.OutputClaims;
import org.pumpctl.box.hardware.PiHeader;
import org.pumpctl.box.scan.BumplessTransfer;
import org.pumpctl.box.settings.SettingsChoice;
import org.pumpctl.box.settings.StartupSettings;
import org.pumpctl.box.store.Claim;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Terminal;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.OnlineChange;
import org.pumpctl.model.config.SiteChecks;
import org.pumpctl.model.key.StationKeys;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.service.FailedStart;
import org.pumpctl.service.Host;
import org.pumpctl.service.LiveRun;
import org.pumpctl.service.RunServices;
import org.pumpctl.sim.plant.Plant;
import org.slf4j.LoggerFactory;

/**
 * Brings the station files of one process to the point of running, on the devices that they share.
 */
final class StationStarter implements AutoCloseable {
  /** A station that is ready to run. */
  record Ready(Station station, LiveRun run) {}

  private final Terminal terminal;
  private final StateFolder folder;
  private final Host host;
  private final @Nullable Function<Station, Plant> simulator;
  private final Drivers drivers = new Drivers(PiHeader.ofThisPi());
  private final List<Claim> claims = new ArrayList<>();
  private final Set<String> claimed = ConcurrentHashMap.newKeySet();

  /**
   * Each file whose devices have been opened, as it was then. They stay open until the process
   * ends.
   */
  private final Map<Path, Configuration> wired = new LinkedHashMap<>();

  /** With no simulator, the stations run on their devices. */
  StationStarter(Terminal terminal, @Nullable Function<Station, Plant> simulator, boolean several) {
    this.terminal = terminal;
    this.simulator = simulator;
    folder = terminal.stateFolder();
    host = new Host(folder, simulator != null, several);
  }

  /**
   * Throws {@link BadInput}, {@link Failure} or {@link DeviceException} if the station cannot run.
   */
  synchronized Ready prepare(Path file) {
    StartupSettings source = new SettingsChoice(file, folder).forRun();
    Configuration configuration = source.configuration();
    Station station = configuration.station();
    checkAgainstOthers(configuration);
    configuration.warnings().forEach(terminal::warn);
    Plant plant = simulator == null ? null : simulator.apply(station);
    if (plant == null) {
      claim(new OutputClaims(station));
    }
    if (!host.claimed()) {
      throw new Failure(
          "another controller is running on %s; stop it, or give this %s its own PUMPCTL_STATE_DIR"
              .formatted(folder.root(), plant != null ? "simulation" : "other station"));
    }
    wired.put(file, configuration);
    RunServices services = new RunServices(host);
    DeviceBackend backend =
        plant != null
            ? new SimulatedBackend(plant, 0)
            : new Hardware(station, source.profiles(), drivers, services.network(station));
    BumplessTransfer transfer = services.resume(source);
    if (backend instanceof Hardware hardware) {
      hardware.expectCommLossTrips(transfer.active().controller().retained());
    }
    LoggerFactory.getLogger(StationStarter.class)
        .info(
            "Station {} runs {}, with its state in {}",
            station.id(),
            plant != null ? "against the simulator" : "on its devices",
            folder.of(station, plant != null));
    return new Ready(
        station, new LiveRun(backend, transfer, services, folder, terminal.environment()));
  }

  /** Simulated stations share no devices, so only their ids must differ. */
  private void checkAgainstOthers(Configuration configuration) {
    List<Problem> conflicts = new ArrayList<>();
    wired.forEach(
        (file, other) -> {
          if (file.equals(configuration.file())) {
            OnlineChange.refuseRewiring(other.station(), configuration.station());
          } else {
            SiteChecks.conflicts(configuration, other).stream()
                .filter(problem -> simulator == null || problem.key().equals(StationKeys.ID.path()))
                .forEach(conflicts::add);
          }
        });
    if (!conflicts.isEmpty()) {
      throw new BadInput(conflicts);
    }
  }

  /** A line or a chip that this process has already is not claimed again. */
  private void claim(OutputClaims outputs) {
    List<String> names = notOurs(outputs);
    Claim claim = Claim.take(names);
    if (claim == null) {
      throw new Failure(
          "another controller is running, and drives outputs of this station; stop it first, with sudo systemctl stop pumpctl if it is the service");
    }
    claims.add(claim);
    claimed.addAll(names);
  }

  private List<String> notOurs(OutputClaims outputs) {
    return outputs.names().stream().filter(name -> !claimed.contains(name)).toList();
  }

  /** Tells a person, by the station's own means, why {@link #prepare} has failed. */
  void report(Path file, RuntimeException failure) {
    String cause =
        failure instanceof BadInput errors
            ? SettingsChoice.inBrief(errors)
            : failure instanceof DeviceException device ? device.reason() : failure.toString();
    new FailedStart(new SettingsChoice(file, folder), host, terminal.environment())
        .report(cause, outputs -> Claim.held(notOurs(outputs)));
  }

  /**
   * Turns off what a station that did not run to the end has left open, and gives up the claims.
   */
  @Override
  public synchronized void close() {
    drivers.close();
    host.close();
    claims.forEach(Claim::close);
  }
}
