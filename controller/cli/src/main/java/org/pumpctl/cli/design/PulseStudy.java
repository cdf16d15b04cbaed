package org.pumpctl.cli.design;

import static org.pumpctl.cli.design.Report.in;
import static org.pumpctl.cli.design.Report.kwh;
import static org.pumpctl.cli.design.Report.number;
import static org.pumpctl.cli.design.Report.share;
import static org.pumpctl.cli.design.Report.word;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.data.TimeStamp;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.hydraulics.PulseCycle;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Units;

/**
 * A day of pulse regulation, with some number of like pumps that start and stop together.
 *
 * @param powerW of one pump; it may be NaN
 * @param idleShare of that, which it draws while it idles
 * @param startsPerHour what one motor can bear
 */
public record PulseStudy(
    Demand demand,
    int pumps,
    double flowM3s,
    double powerW,
    double idleShare,
    double startsPerHour,
    Store store) {
  /** In place of a count: in each block of the day, the fewest that outrun the demand. */
  public static final int FEWEST = 0;

  /**
   * The storage. What is not known is NaN.
   *
   * @param fullM3 what it holds at its highest head, which the published forms need, with the
   *     {@code ratio} of that head to the lowest
   * @param areaM2 of a tank
   * @param usableShare of a vessel's whole volume, that which lies between start and stop
   */
  public record Store(
      double workingM3, double fullM3, double ratio, double areaM2, double usableShare) {}

  private record Block(double fromS, double lengthS, double demandM3s) {}

  private record Day(
      double stoppingJ, double idlingJ, double meanCycles, double peakCycles, double pumpedM3) {}

  private List<Block> blocks() {
    double[] timesS = demand.firstDayS();
    return IntStream.range(0, timesS.length)
        .mapToObj(
            i ->
                new Block(
                    timesS[i],
                    (i + 1 < timesS.length ? timesS[i + 1] : TimeStamp.DAY_S) - timesS[i],
                    demand.flowM3s(timesS[i])))
        .toList();
  }

  private int outrunning(double demandM3s) {
    return (int) Math.min(1e6, demandM3s / flowM3s + 1e-9) + 1;
  }

  private int running(int count, Block block) {
    return count == FEWEST ? outrunning(block.demandM3s()) : count;
  }

  private PulseCycle cycle(int count, Block block, boolean published) {
    double supplyM3s = running(count, block) * flowM3s;
    return published
        ? PulseCycle.published(store.fullM3(), store.ratio(), supplyM3s, block.demandM3s())
        : PulseCycle.balanced(store.workingM3(), supplyM3s, block.demandM3s());
  }

  private Day day(int count, boolean published) {
    Function<ToDoubleBiFunction<Block, PulseCycle>, Double> sum =
        rate ->
            blocks().stream()
                .mapToDouble(
                    block ->
                        block.lengthS() * rate.applyAsDouble(block, cycle(count, block, published)))
                .sum();
    return new Day(
        sum.apply((block, cycle) -> cycle.meanPowerW(running(count, block) * powerW, 0)),
        sum.apply((block, cycle) -> cycle.meanPowerW(running(count, block) * powerW, idleShare)),
        sum.apply((block, cycle) -> cycle.startsPerHour()) / TimeStamp.DAY_S,
        blocks().stream()
            .mapToDouble(block -> cycle(count, block, published).startsPerHour())
            .max()
            .orElseThrow(),
        sum.apply((block, cycle) -> cycle.duty() * running(count, block) * flowM3s));
  }

  /** It shows the blocks of one count, or with null of the best. */
  public Report report(@Nullable Integer shown, Units units) {
    Report report = new Report("Pulse regulation over a day", units);
    double peakM3s = blocks().stream().mapToDouble(Block::demandM3s).max().orElseThrow();
    int least = outrunning(peakM3s);
    if (least > (shown == null || shown == FEWEST ? pumps : shown)) {
      throw new BadInput(
          "the peak of "
              + report.format(Dimension.FLOW, peakM3s)
              + " takes "
              + Text.count(least, "pump")
              + " to outrun; give more pumps, or larger ones");
    }
    List<Integer> counts =
        IntStream.concat(IntStream.of(FEWEST), IntStream.rangeClosed(least, pumps))
            .boxed()
            .toList();
    // With all the water delivered, stopping costs the same at any count, so the starts decide.
    int calmest =
        counts.stream()
            .min(Comparator.comparingDouble(count -> day(count, false).peakCycles()))
            .orElseThrow();
    double peakCycles = day(calmest, false).peakCycles();
    boolean within = peakCycles <= startsPerHour;
    double neededM3 = store.workingM3() * peakCycles / startsPerHour;
    double inTurnM3 = 3600 * flowM3s / (4 * pumps * startsPerHour);
    report
        .add(
            report.volume("demand_m3", "the day's demand", 0),
            blocks().stream().mapToDouble(block -> block.lengthS() * block.demandM3s()).sum())
        .add(kwh("energy_kwh", "energy, on and off", 0), day(calmest, false).stoppingJ())
        .add(
            kwh("throttled_kwh", "energy if throttled", 0),
            blocks().stream()
                .mapToDouble(
                    block ->
                        block.lengthS() * powerW * Math.ceil(block.demandM3s() / flowM3s - 1e-9))
                .sum())
        .add(word("best_count", "best number of pumps"), within ? name(calmest) : null)
        .add(report.volume("working_m3", "working volume", 2), store.workingM3())
        .add(report.volume("needed_working_m3", "working volume needed", 2), neededM3)
        .add(report.length("needed_band_m", "start-to-stop band needed"), neededM3 / store.areaM2())
        .add(
            report.volume("needed_vessel_m3", "pressure tank needed", 2),
            neededM3 / store.usableShare())
        .add(report.volume("in_turn_working_m3", "working volume, taking turns", 2), inTurnM3);
    if (!within) {
      report.note(
          "No count stays within "
              + Text.number(startsPerHour, 1)
              + " starts an hour: the calmest needs "
              + Text.number(peakCycles, 1)
              + ". Enlarge the working volume as above, or let the pumps idle.");
    }
    report.note(
        "Here all running pumps start together. The controller keeps a base running and pulses one pump, each in turn, which needs only the last volume above at any demand.");
    counts(report, counts, false);
    if (!Double.isNaN(store.fullM3() * store.ratio())) {
      counts(report, counts, true);
      report.note(
          "The published forms drain more in a cycle than they fill, so part of their saving is water that is not delivered.");
    }
    blocks(report, shown == null ? calmest : shown);
    return report;
  }

  private static Object name(int count) {
    return count == FEWEST ? "fewest" : count;
  }

  private void counts(Report report, List<Integer> counts, boolean published) {
    Report.Table table =
        report.table(
            published ? "published" : "balanced",
            published ? "By the published forms" : "By the number of pumps",
            word("pumps", "pumps"),
            kwh("stopping_kwh", "stop", 0),
            kwh("idling_kwh", "idle", 0),
            number("mean_cycles_per_hour", "cycles/h", 2),
            number("peak_cycles_per_hour", "peak cycles/h", 1),
            report.volume("pumped_m3", "pumped", 0));
    for (int count : counts) {
      Day day = day(count, published);
      table.add(
          name(count),
          day.stoppingJ(),
          day.idlingJ(),
          day.meanCycles(),
          day.peakCycles(),
          day.pumpedM3());
    }
  }

  private void blocks(Report report, int count) {
    Report.Table table =
        report.table(
            "blocks",
            blocks().size() > 48
                ? ""
                : "Through the day, with "
                    + (count == FEWEST ? "the fewest pumps" : Text.count(count, "pump"))
                    + " (* published)",
            in("from_h", "h", "", 3600, 2),
            report.flow("demand_m3h", ""),
            word("pumps", "pumps"),
            in("pulse_s", "pulse", "s", 1, 1),
            in("pause_s", "pause", "s", 1, 1),
            share("duty", "duty"),
            in("published_pulse_s", "pulse*", "s", 1, 1),
            in("published_pause_s", "pause*", "s", 1, 1));
    List<Point> demands = new ArrayList<>();
    List<Point> supplies = new ArrayList<>();
    List<Point> cycles = new ArrayList<>();
    for (Block block : blocks()) {
      PulseCycle balanced = cycle(count, block, false);
      PulseCycle published = cycle(count, block, true);
      table.add(
          block.fromS(),
          block.demandM3s(),
          running(count, block),
          balanced.pulseS(),
          balanced.pauseS(),
          balanced.duty(),
          published.pulseS(),
          published.pauseS());
      for (double atS : new double[] {block.fromS(), block.fromS() + block.lengthS()}) {
        demands.add(new Point(atS, block.demandM3s()));
        supplies.add(new Point(atS, running(count, block) * flowM3s));
        cycles.add(new Point(atS, balanced.startsPerHour()));
      }
    }
    Column hours = in("", "time", "h", 3600, 2);
    report
        .plot("Flow", hours, report.flow("", "flow"))
        .add("demand", Plot.Style.LINE, demands)
        .add("supply in a pulse", Plot.Style.LINE, supplies);
    report
        .plot("Starts", hours, number("", "starts an hour", 1))
        .add("each motor", Plot.Style.LINE, cycles)
        .add("limit", Plot.Style.DASHED, 0, TimeStamp.DAY_S, any -> startsPerHour);
  }
}
