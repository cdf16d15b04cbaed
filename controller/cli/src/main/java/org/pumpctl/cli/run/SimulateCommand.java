package org.pumpctl.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.cli.Output;
import org.pumpctl.cli.StationPaths;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.baseline.SwitchRun;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.SharedTanks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description =
        "Run a station against the simulator, faster than real time, and say whether the water stays on.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  pumpctl simulate station.toml --for 7d --report week.html",
      "  pumpctl simulate wells.toml booster.toml --for 7d",
      "  pumpctl simulate station.toml --peak \"12 gpm\"",
      "  pumpctl simulate config/stations/waterworks.toml \\",
      "      --demand config/data/demand/waterworks-day.csv --for 24h"
    })
public final class SimulateCommand extends Subcommand {
  private static final double LONGEST_S = 100 * 365 * 86_400.0;

  @Parameters(paramLabel = "STATION", arity = "1..*", description = StationPaths.DESCRIPTION)
  private List<String> arguments = new ArrayList<>();

  @Mixin private DemandOptions demandOptions = new DemandOptions();

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "Such as 24h or 7d. Default: the whole demand file, or with none a day.")
  private @Nullable String duration;

  @Option(
      names = "--wear",
      paramLabel = "PERCENT",
      description = "Head that the simulated pumps have lost, such as \"5 %%\".")
  private String wear = "0 %";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the noise and the pumps' tolerances. Default: 1.")
  private long seed = Conditions.USUAL.seed();

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with charts.")
  private @Nullable Path page;

  @Option(names = "--no-switch", description = "Leave out the plain switch, to save time.")
  private boolean noSwitch;

  @Override
  public Integer call() {
    Output.check("--report", page, "html");
    List<Configuration> files =
        StationPaths.of(arguments).stream()
            .map(file -> StationReader.configuration(file, Sources.disk()))
            .toList();
    files.forEach(file -> file.warnings().forEach(terminal()::warn));
    if (files.stream().map(file -> file.station().id()).distinct().count() < files.size()) {
      throw new BadInput("two of these stations have the same station.id; give each its own");
    }
    SharedTanks tanks = new SharedTanks(files.stream().map(Configuration::station).toList());
    List<DemandOptions.Chosen> demands =
        demandOptions.choose(
            files, tanks, positive("--for", duration, Dimension.TIME, Double.NaN), terminal());
    DemandOptions.Chosen first = demands.get(0);
    if (first.durationS() > LONGEST_S) {
      throw BadInput.ofOption("--for", "must be at most 100 years");
    }
    Conditions conditions = conditions();
    Station station = files.get(0).station();
    CompletableFuture<Summary> beside =
        noSwitch || files.size() > 1 || !SwitchRun.suits(station)
            ? null
            : CompletableFuture.supplyAsync(
                () ->
                    SwitchRun.of(
                        station, conditions, first.flowM3s(), first.start(), first.durationS()));
    Progress progress = new Progress(terminal().err(), first.durationS(), System::nanoTime);
    List<Trial> trials =
        IntStream.range(0, files.size())
            .mapToObj(
                i ->
                    new Trial(
                        files.get(i).station(),
                        demands.get(i),
                        pageOf(files.get(i).station(), files.size()),
                        progress,
                        tanks.givesSuction(files.get(i).station())))
            .toList();
    List<Summary> summaries =
        Simulation.run(
            trials.stream().map(Trial::part).toList(),
            tanks,
            conditions,
            first.start(),
            first.durationS());
    Summary plain = beside == null ? null : beside.join();
    List<String> lines = new ArrayList<>();
    List<Json> results = new ArrayList<>();
    for (int i = 0; i < trials.size(); i++) {
      lines.addAll(i == 0 ? List.of() : List.of(""));
      results.add(trials.get(i).conclude(summaries.get(i), plain, lines));
    }
    return print(
        results.size() == 1 ? results.get(0) : new Json().putList("stations", results.stream()),
        () -> lines);
  }

  /** Of several stations, each has a page with its id in the name. */
  private @Nullable Path pageOf(Station station, int stations) {
    return page == null || stations == 1
        ? page
        : page.resolveSibling(
            String.valueOf(page.getFileName())
                .replaceFirst("(?=\\.\\w+$)", "-" + StateFolder.fileName(station.id())));
  }

  private Conditions conditions() {
    double lost = quantity("--wear", wear, Dimension.FRACTION);
    if (Math.abs(lost) > 0.5) {
      throw BadInput.ofOption("--wear", "must be from -50 % to 50 %");
    }
    return Conditions.USUAL.with(seed, lost);
  }
}
