package org.pumpctl.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Output;
import org.pumpctl.cli.design.Page;
import org.pumpctl.cli.design.RunStudy;
import org.pumpctl.cli.design.trial.Comparison;
import org.pumpctl.cli.design.trial.LossWatch;
import org.pumpctl.cli.design.trial.Outcome;
import org.pumpctl.cli.design.trial.RunClock;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;

/**
 * One station in a simulation: what watches its scans, and then its result as text, JSON and a
 * page.
 */
final class Trial {
  private final Station station;
  private final DemandOptions.Chosen demand;
  private final @Nullable Path page;
  private final Progress progress;

  /** Whether its suction is another simulated station's tank. */
  private final boolean supplied;

  private final RunStudy study;
  private final LossWatch losses;

  Trial(
      Station station,
      DemandOptions.Chosen demand,
      @Nullable Path page,
      Progress progress,
      boolean supplied) {
    this.supplied = supplied;
    this.station = station;
    this.demand = demand;
    this.page = page;
    this.progress = progress;
    study = new RunStudy(station, demand.flowM3s(), demand.durationS());
    losses = new LossWatch(demand.flowM3s());
  }

  Simulation.Part part() {
    return new Simulation.Part(
        station,
        demand.flowM3s(),
        (timeS, state, plant) -> {
          progress.reached(timeS);
          losses.scanned(timeS, state, plant);
          if (page != null) {
            study.scanned(timeS, state, plant);
          }
        });
  }

  /**
   * Writes its page, adds its text to some lines, and gives its JSON. A {@code plain} switch may
   * have run beside it.
   */
  Json conclude(Summary summary, @Nullable Summary plain, List<String> lines) {
    Outcome outcome = new Outcome(station, summary, RunClock.of(station, demand.start()), losses);
    List<String> assumed = new ArrayList<>(List.of(demand.story()));
    if (plain != null && station.control().mode() == Control.Mode.SPEED) {
      assumed.add(
          "The plain switch runs the pumps at full speed, with this band and tank. A station built for a switch would have a wider band and a larger tank.");
    }
    OutcomeView.assumedSuction(station)
        .filter(any -> !supplied)
        .ifPresent(text -> assumed.add("Suction: " + text + "."));
    if (page != null) {
      Output.write(page, Page.of(study.report(outcome, plain, assumed)));
    }
    lines.addAll(lines(outcome, plain, assumed));
    return OutcomeView.json(outcome)
        .putObject("demand", demand.json())
        .putObject("plain_switch", plain == null ? null : OutcomeView.figures(station, plain));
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
