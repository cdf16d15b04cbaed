package org.pumpctl.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventJournal;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.store.Privacy;
import org.pumpctl.cli.StationPaths;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.Terminal;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.data.demand.DemandReader;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.sim.demand.DemandSweep;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.plant.SharedTanks;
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
    footer = {
      "  pumpctl run station.toml --simulate",
      "  pumpctl run /etc/pumpctl/station.toml",
      "  pumpctl run wells.toml booster.toml"
    })
public final class RunCommand extends Subcommand {
  private static final double JSON_INTERVAL_S = 1;

  /** A real station's log lies on an SD card, and its state can be asked for. */
  private static final double LOG_INTERVAL_S = 3600;

  private static final double SIMULATED_LOG_INTERVAL_S = 60;

  @Parameters(paramLabel = "STATION", arity = "1..*", description = StationPaths.DESCRIPTION)
  private List<String> arguments = new ArrayList<>();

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
    double durationS = positive("--for", duration, Dimension.TIME, Double.POSITIVE_INFINITY);
    if (demandFile != null && !simulate) {
      throw BadInput.ofOption("--demand", "is for the simulator; add --simulate, or leave it out");
    }
    List<Path> files = StationPaths.of(arguments).stream().distinct().toList();
    boolean several = files.size() > 1;
    files.forEach(Privacy::closeStationFile);
    try (StationStarter starter =
        new StationStarter(terminal, simulate ? simulator(files) : null, several)) {
      if (several) {
        return new SiteRun(
                terminal, starter, (ready, forS) -> run(ready, forS, ready.station().id() + ": "))
            .run(files, durationS);
      }
      StationStarter.Ready ready;
      try {
        ready = starter.prepare(files.get(0));
      } catch (RuntimeException e) {
        starter.report(files.get(0), e);
        throw e;
      }
      return run(ready, durationS, "") ? ExitCode.OK : ExitCode.SOFTWARE;
    }
  }

  /** Each line of the log begins with the prefix. */
  private boolean run(StationStarter.Ready ready, double durationS, String prefix)
      throws InterruptedException, ExecutionException {
    Logger log = LoggerFactory.getLogger(RunCommand.class);
    EventJournal journal = new EventJournal();
    double intervalS =
        json ? JSON_INTERVAL_S : simulate ? SIMULATED_LOG_INTERVAL_S : LOG_INTERVAL_S;
    return ready
        .run()
        .run(
            durationS,
            intervalS,
            state -> {
              List<Event> changes = journal.changes(state);
              if (json) {
                terminal().out().println(StateJson.of(state));
              } else if (changes.isEmpty()) {
                log.info("{}{}", prefix, state.reason());
              }
              changes.forEach(
                  entry ->
                      log.atLevel(entry.alarming() ? Level.WARN : Level.INFO)
                          .log("{}{}", prefix, entry.text()));
              // Real pumps do not stop for a closed pipe or a full disk.
              return !simulate || !terminal().out().checkError();
            });
  }

  private Function<Station, Plant> simulator(List<Path> files) {
    Demand demand = demandFile == null ? null : terminal().accept(DemandReader.read(demandFile));
    SharedTanks tanks =
        new SharedTanks(
            files.size() == 1
                ? List.of()
                : files.stream()
                    .flatMap(
                        file -> BadInput.attempt(() -> StationReader.read(file).value()).stream())
                    .toList());
    return station -> {
      Plant plant =
          new Plant(
              station,
              Conditions.USUAL,
              tanks
                  .demandM3s(station)
                  .orElseGet(() -> demand == null ? new DemandSweep(station) : demand::flowM3s));
      tanks.connect(station, plant);
      return plant;
    };
  }
}
