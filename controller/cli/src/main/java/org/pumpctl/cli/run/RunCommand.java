package org.pumpctl.cli.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.DeviceBackend;
import org.pumpctl.box.hardware.Hardware;
import org.pumpctl.box.hardware.OutputClaims;
import org.pumpctl.box.hardware.PiHeader;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventJournal;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.scan.BumplessTransfer;
import org.pumpctl.box.settings.SettingsChoice;
import org.pumpctl.box.settings.StartupSettings;
import org.pumpctl.box.store.Claim;
import org.pumpctl.box.store.Privacy;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.Terminal;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.model.data.demand.DemandReader;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.service.FailedStart;
import org.pumpctl.service.LiveRun;
import org.pumpctl.service.RunServices;
import org.pumpctl.sim.demand.DemandSweep;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Run the controller, logging each start, stop and alarm with its reason.",
    footer = {"  pumpctl run station.toml --simulate", "  pumpctl run /etc/pumpctl/station.toml"})
public final class RunCommand extends Subcommand {
  private static final double JSON_INTERVAL_S = 1;

  /** A real station's log lies on an SD card, and its state can be asked for. */
  private static final double LOG_INTERVAL_S = 3600;

  private static final double SIMULATED_LOG_INTERVAL_S = 60;

  @Parameters(paramLabel = "STATION", description = "The station file.")
  private Path file = Path.of("");

  @Option(names = "--simulate", description = "Swap the devices for the simulator.")
  private boolean simulate;

  @Option(
      names = "--demand",
      paramLabel = "CSV",
      description = "The simulated demand. Default: a tour from heavy to light load.")
  private @Nullable Path demandFile;

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "Stop after this time, such as 10min.")
  private @Nullable String duration;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    Terminal terminal = terminal();
    StateFolder folder = terminal.stateFolder();
    double durationS = positive("--for", duration, Dimension.TIME, Double.POSITIVE_INFINITY);
    if (demandFile != null && !simulate) {
      throw BadInput.ofOption("--demand", "is for the simulator; add --simulate, or leave it out");
    }
    Privacy.closeStationFile(file);
    SettingsChoice choice = new SettingsChoice(file, folder);
    FailedStart failure = new FailedStart(choice, folder, simulate, terminal.environment());
    StartupSettings source;
    try {
      source = choice.forRun();
    } catch (BadInput e) {
      failure.report(SettingsChoice.inBrief(e));
      throw e;
    }
    source.configuration().warnings().forEach(terminal::warn);
    Station station = source.configuration().station();
    Plant plant = simulate ? plant(station) : null;
    Claim outputs = simulate ? Claim.take(List.of()) : new OutputClaims(station).take();
    if (outputs == null) {
      throw new Failure(
          "another controller is running, and drives outputs of this station; stop it first, with sudo systemctl stop pumpctl if it is the service");
    }
    RunServices services = new RunServices(folder, simulate);
    services.closeLast(outputs);
    if (!services.claimed()) {
      services.close(false, Set.of());
      throw new Failure(
          "another controller is running on %s; stop it, or give this %s its own PUMPCTL_STATE_DIR"
              .formatted(folder.root(), simulate ? "simulation" : "other station"));
    }
    DeviceBackend backend;
    try {
      backend =
          plant != null
              ? new SimulatedBackend(plant, 0)
              : new Hardware(station, source.profiles(), PiHeader.ofThisPi());
    } catch (RuntimeException e) {
      services.close(false, Set.of());
      failure.report(e instanceof DeviceException device ? device.reason() : e.toString());
      throw e;
    }
    BumplessTransfer transfer = services.resume(source);
    if (backend instanceof Hardware hardware) {
      hardware.expectCommLossTrips(transfer.active().controller().retained());
    }
    Logger log = LoggerFactory.getLogger(RunCommand.class);
    log.info(
        "Station {} runs {}, with its state in {}",
        station.id(),
        simulate ? "against the simulator" : "on its devices",
        folder.of(station, simulate));
    EventJournal journal = new EventJournal();
    double intervalS =
        json ? JSON_INTERVAL_S : simulate ? SIMULATED_LOG_INTERVAL_S : LOG_INTERVAL_S;
    return new LiveRun(backend, transfer, services, folder, terminal.environment())
            .run(
                durationS,
                intervalS,
                state -> {
                  List<Event> changes = journal.changes(state);
                  if (json) {
                    terminal.out().println(StateJson.of(state));
                  } else if (changes.isEmpty()) {
                    log.info("{}", state.reason());
                  }
                  changes.forEach(
                      entry ->
                          log.atLevel(entry.alarming() ? Level.WARN : Level.INFO)
                              .log("{}", entry.text()));
                  // Real pumps do not stop for a closed pipe or a full disk.
                  return !simulate || !terminal.out().checkError();
                })
        ? ExitCode.OK
        : ExitCode.SOFTWARE;
  }

  private Plant plant(Station station) {
    return new Plant(
        station,
        Conditions.USUAL,
        demandFile == null
            ? new DemandSweep(station)
            : terminal().accept(DemandReader.read(demandFile))::flowM3s);
  }
}
