package org.pumpctl.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Output;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.design.Page;
import org.pumpctl.cli.design.RunStudy;
import org.pumpctl.cli.design.trial.Comparison;
import org.pumpctl.cli.design.trial.LossWatch;
import org.pumpctl.cli.design.trial.Outcome;
import org.pumpctl.cli.design.trial.RunClock;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.baseline.SwitchRun;
import org.pumpctl.sim.plant.Conditions;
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
      "  pumpctl simulate station.toml --peak \"12 gpm\"",
      "  pumpctl simulate config/stations/waterworks.toml \\",
      "      --demand config/data/demand/waterworks-day.csv --for 24h"
    })
public final class SimulateCommand extends Subcommand {
  private static final double LONGEST_S = 100 * 365 * 86_400.0;

  @Parameters(paramLabel = "STATION", description = "The station file.")
  private Path file = Path.of("");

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
    Configuration configuration = StationReader.configuration(file, Sources.disk());
    configuration.warnings().forEach(terminal()::warn);
    Station station = configuration.station();
    DemandOptions.Chosen demand =
        demandOptions.choose(
            configuration, positive("--for", duration, Dimension.TIME, Double.NaN), terminal());
    double durationS = demand.durationS();
    if (durationS > LONGEST_S) {
      throw BadInput.ofOption("--for", "must be at most 100 years");
    }
    Conditions conditions = conditions();
    CompletableFuture<Summary> beside =
        noSwitch || !SwitchRun.suits(station)
            ? null
            : CompletableFuture.supplyAsync(
                () ->
                    SwitchRun.of(station, conditions, demand.flowM3s(), demand.start(), durationS));
    Progress progress = new Progress(terminal().err(), durationS, System::nanoTime);
    RunStudy study = new RunStudy(station, demand.flowM3s(), durationS);
    LossWatch losses = new LossWatch(demand.flowM3s());
    Summary summary =
        Simulation.run(
            station,
            conditions,
            demand.flowM3s(),
            demand.start(),
            durationS,
            (timeS, state, plant) -> {
              progress.reached(timeS);
              losses.scanned(timeS, state, plant);
              if (page != null) {
                study.scanned(timeS, state, plant);
              }
            });
    Summary plain = beside == null ? null : beside.join();
    Outcome outcome = new Outcome(station, summary, RunClock.of(station, demand.start()), losses);
    List<String> assumed = new ArrayList<>(List.of(demand.story()));
    if (plain != null && station.control().mode() == Control.Mode.SPEED) {
      assumed.add(
          "The plain switch runs the pumps at full speed, with this band and tank. A station built for a switch would have a wider band and a larger tank.");
    }
    OutcomeView.assumedSuction(station).ifPresent(text -> assumed.add("Suction: " + text + "."));
    if (page != null) {
      Output.write(page, Page.of(study.report(outcome, plain, assumed)));
    }
    return print(
        OutcomeView.json(outcome)
            .putObject("demand", demand.json())
            .putObject("plain_switch", plain == null ? null : OutcomeView.figures(station, plain)),
        () -> lines(outcome, plain, assumed));
  }

  private Conditions conditions() {
    double lost = quantity("--wear", wear, Dimension.FRACTION);
    if (Math.abs(lost) > 0.5) {
      throw BadInput.ofOption("--wear", "must be from -50 % to 50 %");
    }
    return Conditions.USUAL.with(seed, lost);
  }

  private static List<String> lines(
      Outcome outcome, @Nullable Summary plain, List<String> assumed) {
    Summary ours = outcome.summary();
    List<Summary> runs = plain == null ? List.of(ours) : List.of(ours, plain);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "pumpctl", "plain switch").subList(0, 1 + runs.size()));
    rows.addAll(Comparison.rows(outcome.station(), runs));
    for (Pump pump : outcome.station().pumps()) {
      List<String> row = new ArrayList<>(List.of(pump.name()));
      for (Summary run : runs) {
        var use = run.pumps().get(pump.index());
        row.add(
            Text.count(use.starts(), "start") + ", " + Text.number(use.runS() / 3600, 1) + " h");
      }
      rows.add(row);
    }
    List<String> lines = new ArrayList<>(Screen.wrap("", outcome.title(), 2));
    lines.addAll(OutcomeView.lines(outcome));
    lines.add("");
    lines.addAll(Screen.table(rows));
    lines.add("");
    assumed.forEach(sentence -> lines.addAll(Screen.wrap("", sentence, 0)));
    return lines;
  }
}
