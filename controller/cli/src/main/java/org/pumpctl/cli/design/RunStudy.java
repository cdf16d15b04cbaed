package org.pumpctl.cli.design;

import static org.pumpctl.cli.design.Report.in;
import static org.pumpctl.cli.design.Report.share;
import static org.pumpctl.cli.design.Report.word;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.design.trial.Comparison;
import org.pumpctl.cli.design.trial.Outcome;
import org.pumpctl.core.state.State;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Plant;

/** Gathers a simulated run into charts, in bounded memory however long it is. */
public final class RunStudy implements Simulation.Observer {
  private static final int BUCKETS = 720;

  /** In hours from the start, under ticks that show the station's clock. */
  private static final Column CLOCK = in("", "time", "", 3600, 2);

  /** From one pump's on-off line to the next, each of which is 1 high. */
  private static final double LANE = 1.7;

  /** A mean over each bucket of time. */
  private static final class Means {
    final double[] sums = new double[BUCKETS];
    final long[] counts = new long[BUCKETS];

    void add(int bucket, double value) {
      if (!Double.isNaN(value)) {
        sums[bucket] += value;
        counts[bucket]++;
      }
    }

    double mean(int bucket) {
      return sums[bucket] / counts[bucket];
    }
  }

  private final Station station;
  private final DoubleUnaryOperator demandM3s;
  private final int buckets;
  private final double bucketS;
  private final double[] lows = new double[BUCKETS];
  private final double[] highs = new double[BUCKETS];
  private final Means demand = new Means();
  private final Means estimate = new Means();
  private final Means start = new Means();
  private final Means stop = new Means();
  private final List<Means> speeds;
  private final List<OnOffTrace> runs;

  public RunStudy(Station station, DoubleUnaryOperator demandM3s, double durationS) {
    this.station = station;
    this.demandM3s = demandM3s;
    buckets = (int) Math.max(1, Math.min(BUCKETS, durationS / station.scanS()));
    bucketS = durationS / buckets;
    speeds = station.pumps().stream().map(any -> new Means()).toList();
    runs = station.pumps().stream().map(any -> new OnOffTrace()).toList();

    Arrays.fill(lows, Double.POSITIVE_INFINITY);
    Arrays.fill(highs, Double.NEGATIVE_INFINITY);
  }

  @Override
  public void scanned(double timeS, State state, Plant plant) {
    int bucket = (int) Math.min(buckets - 1, timeS / bucketS + 1e-9);
    lows[bucket] = Math.min(lows[bucket], plant.value());
    highs[bucket] = Math.max(highs[bucket], plant.value());
    demand.add(bucket, demandM3s.applyAsDouble(timeS));
    Control.Band band = state.station().control().band();
    if (band != null) {
      start.add(bucket, band.start());
      stop.add(bucket, band.stop());
    }
    estimate.add(bucket, state.demandM3s());
    for (var pump : state.pumps()) {
      speeds.get(pump.pump().index()).add(bucket, pump.speed());
      runs.get(pump.pump().index()).add(timeS, pump.run());
    }
  }

  private List<Point> line(IntToDoubleFunction value) {
    return IntStream.rangeClosed(0, buckets)
        .mapToObj(i -> new Point(i * bucketS, value.applyAsDouble(Math.min(i, buckets - 1))))
        .toList();
  }

  /** With a plain switch's run if there is one, and sentences on what was assumed. */
  public Report report(Outcome outcome, @Nullable Summary plain, List<String> assumed) {
    Summary summary = outcome.summary();
    Report report = new Report(outcome.title(), station.units());
    report.lead(
        new Report.Lead(
            outcome.headline(),
            outcome.sound(),
            Stream.of(outcome.advice(), outcome.alarms(), assumed).flatMap(List::stream).toList()));
    Report.Table results =
        plain == null
            ? report.table("results", "Results", word("", " "), word("", "pumpctl"))
            : report.table(
                "results",
                "Beside a plain on/off switch",
                word("", " "),
                word("", "pumpctl"),
                word("", "plain switch"));
    Comparison.rows(station, plain == null ? List.of(summary) : List.of(summary, plain))
        .forEach(row -> results.add(row.toArray()));
    Report.Table pumps =
        report.table(
            "pumps",
            "Pumps",
            word("", "pump"),
            word("", "starts"),
            in("", "run time", "h", 3600, 1));
    summary.pumps().forEach(pump -> pumps.add(pump.name(), pump.starts(), pump.runS()));
    report.note(
        "This is the simulator, and no real pump. Each point covers "
            + Text.duration(bucketS)
            + ": its lowest and highest "
            + summary.measure().word()
            + ", and its mean flow and speed.");
    controlled(report, summary);
    demand(report);
    drives(report);
    relays(report, summary.durationS());
    for (Plot plot : report.plots()) {
      outcome
          .clock()
          .ticks(summary.durationS())
          .forEach(t -> plot.tickAcross(t.timeS(), t.label()));
    }
    return report;
  }

  private void controlled(Report report, Summary summary) {
    String measure = summary.measure().word();
    Plot values =
        report.plot("The " + measure, CLOCK, report.of("", measure, summary.measure().dimension()));
    values.add(
        measure,
        Plot.Style.LINE,
        IntStream.range(0, buckets)
            .boxed()
            .flatMap(
                i -> Stream.of(new Point(i * bucketS, lows[i]), new Point(i * bucketS, highs[i])))
            .toList());
    if (station.control().band() != null) {
      String name = summary.measure() == Measure.PRESSURE ? "cut-in and cut-out" : "start and stop";
      values.add(name, Plot.Style.DASHED, line(start::mean));
      values.add(name, Plot.Style.DASHED, line(stop::mean));
    }
  }

  private void demand(Report report) {
    String name = station.control().sign() > 0 ? "demand" : "inflow";
    Plot plot = report.plot("The " + name, CLOCK, report.flow("", "flow"));
    if (Arrays.stream(estimate.counts).anyMatch(count -> count > 0)) {
      plot.add("pumpctl's estimate", Plot.Style.LINE, line(estimate::mean));
    }
    plot.add(name, Plot.Style.STEPS, line(demand::mean));
  }

  private void drives(Report report) {
    List<Pump> driven = station.pumps().stream().filter(Pump::hasDrive).toList();
    if (!driven.isEmpty()) {
      Plot plot =
          report.plot(
              "The VFDs", CLOCK, share("", driven.size() > 1 ? "speeds, stacked" : "speed"));
      driven.forEach(
          pump -> plot.add(pump.name(), Plot.Style.STACKED, line(speeds.get(pump.index())::mean)));
    }
  }

  private void relays(Report report, double durationS) {
    List<Pump> switched = station.pumps().stream().filter(pump -> !pump.hasDrive()).toList();
    if (switched.isEmpty()) {
      return;
    }
    Plot plot = report.plot("The pumps", CLOCK, Report.number("", "", 0));
    double off = 0;
    for (Pump pump : switched) {
      plot.add(pump.name(), Plot.Style.ON_OFF, runs.get(pump.index()).steps(off, durationS));
      plot.tickUp(off + 1, pump.name() + " on");
      plot.tickUp(off, "off");
      off -= LANE;
    }
    double joinedS = runs.stream().mapToDouble(OnOffTrace::joinedS).max().orElse(0);
    if (joinedS > 0) {
      report.note("A rest of under " + Text.duration(joinedS) + " may be drawn as on.");
    }
  }
}
