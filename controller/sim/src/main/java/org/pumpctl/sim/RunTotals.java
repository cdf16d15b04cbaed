package org.pumpctl.sim;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.price.PriceSchedule;
import org.pumpctl.model.units.Unit;
import org.pumpctl.sim.plant.Ledger;
import org.pumpctl.sim.plant.Plant;

/** Sums up a run scan by scan, in memory that does not grow with its length. */
public final class RunTotals {
  private final Plant plant;
  private final Station station;
  private final PriceSchedule prices;
  private final Ledger opening;
  private final int[] starts;
  private final double[] runS;
  private final Deque<Double> lastHour = new ArrayDeque<>();
  private final Map<String, Summary.Raised> alarms = new LinkedHashMap<>();
  private final boolean[] ran;
  private List<Alarm> standing = List.of();
  private int busiestHour;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private double sum;
  private long scans;
  private double price = Double.NaN;
  private double billedJ;
  private double cost;

  public RunTotals(Station station, Plant plant) {
    this.station = station;
    this.plant = plant;
    prices = PriceSchedule.of(station.tariff());
    opening = plant.ledger();
    billedJ = opening.energyJ();
    starts = new int[station.pumps().size()];
    runS = new double[starts.length];
    ran = new boolean[starts.length];
  }

  /** One scan: what was read, whether each pump is to run by its index, and the alarms. */
  public void add(Inputs inputs, IntPredicate running, List<Alarm> raised) {
    double timeS = inputs.timeS();
    double value = plant.value();
    min = Math.min(min, value);
    max = Math.max(max, value);
    sum += value;
    scans++;
    for (int i = 0; i < starts.length; i++) {
      boolean starting = !ran[i];
      ran[i] = running.test(i);
      if (ran[i]) {
        runS[i] += station.scanS();
        if (starting) {
          starts[i]++;
          lastHour.removeIf(earlier -> earlier <= timeS - 3600);
          lastHour.add(timeS);
          busiestHour = Math.max(busiestHour, lastHour.size());
        }
      }
    }
    for (Alarm alarm : raised) {
      if (standing.stream().noneMatch(alarm::sameFault)) {
        alarms.merge(
            alarm.code() + " " + alarm.subject(),
            new Summary.Raised(alarm, timeS, 1),
            (first, again) ->
                new Summary.Raised(first.alarm(), first.firstS(), first.times() + again.times()));
      }
    }
    standing = raised;
    Instant clock = inputs.clock();
    if (clock != null && !prices.isEmpty()) {
      double now = prices.perKwh(clock.getEpochSecond());
      if (now != price && !Double.isNaN(price)) {
        cost = costSoFar();
        billedJ = plant.ledger().energyJ();
      }
      price = now;
    }
  }

  private double costSoFar() {
    return cost + price * (plant.ledger().energyJ() - billedJ) / Unit.JOULES_PER_KWH;
  }

  public Summary summary(double durationS) {
    List<Summary.PumpUse> pumps =
        station.pumps().stream()
            .map(p -> new Summary.PumpUse(p.name(), starts[p.index()], runS[p.index()]))
            .toList();
    return new Summary(
        durationS,
        plant.measure(),
        min,
        sum / scans,
        max,
        plant.ledger().since(opening),
        costSoFar(),
        pumps,
        busiestHour,
        List.copyOf(alarms.values()));
  }
}
