package org.pumpctl.cli.init;

import java.time.ZonedDateTime;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.design.trial.LossWatch;
import org.pumpctl.cli.design.trial.Outcome;
import org.pumpctl.cli.design.trial.RunClock;
import org.pumpctl.cli.run.Progress;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.data.TimeStamp;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.demand.TypicalDemand;
import org.pumpctl.sim.plant.Conditions;

/**
 * Simulates a new file through the hardest part of its typical week. A pressure needs far finer
 * steps than a level, and settles far sooner, so it gets a morning where a tank gets a day.
 */
final class FirstRun {
  private static final long MORNING_FROM_S = 4 * 3600;
  private static final double MORNING_S = 5 * 3600;

  private final Station station;
  private final TypicalDemand demand;
  private final boolean morning;

  FirstRun(Configuration file) {
    station = file.station();
    demand = TypicalDemand.of(TypicalDemand.kindOf(file), station);
    morning = station.storage() instanceof Accumulator.Vessel;
  }

  String describe() {
    return "Simulating a busy "
        + (morning ? "morning. " : "day. ")
        + demand.describe(station.units());
  }

  Outcome run(Terminal terminal) {
    long fromS = morning ? MORNING_FROM_S : 0;
    double durationS = morning ? MORNING_S : TimeStamp.DAY_S;
    var zone = station.tariff().zone();
    ZonedDateTime start = TypicalDemand.start(zone).plusSeconds(fromS).atZone(zone);
    DoubleUnaryOperator flowM3s = timeS -> demand.applyAsDouble(fromS + timeS);
    Progress progress = new Progress(terminal.err(), durationS, System::nanoTime);
    LossWatch losses = new LossWatch(flowM3s);
    Summary summary =
        Simulation.run(
            station,
            Conditions.USUAL,
            flowM3s,
            start.toInstant(),
            durationS,
            (timeS, state, plant) -> {
              progress.reached(timeS);
              losses.scanned(timeS, state, plant);
            });
    return new Outcome(station, summary, new RunClock(start, false), losses);
  }
}
