package org.pumpctl.lab.rivals;

import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pumpctl.core.scan.Order;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.price.PriceSchedule;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.plant.Truth;
import org.pumpctl.sim.quirk.Quirks;

/**
 * The tower on its tariff or on a market, through a week, of which the first three days are for
 * learning.
 */
final class TowerRace {
  private static final double DAY_S = 86_400;
  private static final double FROM_S = 3 * DAY_S;
  private static final double TO_S = 7 * DAY_S;
  private static final double SLOT_S = 600;
  private static final int LEVELS = 220;
  private static final int FLOWS = 160;

  /** A Monday's midnight in the tower's zone. */
  private static final Instant EPOCH = Instant.parse("2022-01-02T23:00:00Z");

  /** The bill of the last four days, with the levels at their ends and their extremes. */
  record Score(double bill, double firstM, double lastM, double lowestM, double highestM) {}

  final Station station;
  private final double wear;
  private final DoubleUnaryOperator demandM3s;
  private final PriceSchedule prices;
  private final Instant epoch;

  /** The week is counted from the first Monday of the village's year, and its demand is scaled. */
  TowerRace(Station station, double wear, int week, double scale) {
    this(station, wear, week, scale, PriceSeries.NONE, EPOCH);
  }

  /** On a market's prices from a midnight on. Each day's come out at 13:00 on the day before. */
  TowerRace(
      Station station, double wear, int week, double scale, PriceSeries market, Instant epoch) {
    prices = new PriceSchedule(station.tariff(), market);
    this.epoch = epoch;
    this.station = station;
    this.wear = wear;
    Demand village = BenchmarkDemand.village();
    demandM3s = t -> scale * village.flowM3s(t + (2 + 7 * week) * DAY_S);
  }

  private double price(double timeS) {
    return prices.perKwh(epoch.getEpochSecond() + (long) timeS);
  }

  private List<Order> published(double timeS) {
    long endS = epoch.getEpochSecond() + Math.round(timeS + (timeS == 0 ? 24 : 35) * 3600);
    return prices.dated().isEmpty() || (timeS > 0 && timeS % DAY_S != 13 * 3600)
        ? List.of()
        : List.of(new Order.Prices(prices.dated().between(endS - (long) DAY_S, endS)));
  }

  Score run(PlantController controller) {
    Rig rig = new Rig(station, Conditions.USUAL.with(1, wear), Quirks.NONE, demandM3s, controller);
    rig.start = epoch;
    Plant plant = rig.plant;
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    double bill = 0;
    double billedJ = 0;
    double firstM = 0;
    for (double timeS = 0; timeS <= TO_S; timeS = rig.timeS()) {
      published(timeS).forEach(rig::order);
      rig.scan();
      if (timeS % 60 == 0) {
        double energyJ = plant.ledger().energyJ();
        if (timeS > FROM_S) {
          bill += price(timeS - 30) * (energyJ - billedJ) / 3.6e6;
          levels.accept(plant.value());
        } else {
          firstM = plant.value();
        }
        billedJ = energyJ;
      }
    }
    return new Score(bill, firstM, plant.value(), levels.getMin(), levels.getMax());
  }

  /**
   * The least bill between the same two levels, by a dynamic programme that knows the demand, may
   * switch without limit within each ten minutes, and stays between start and stop.
   */
  double leastBill(Score score) {
    Control.Band band = station.control().band();
    double stepM = (band.stop() - band.start()) / LEVELS;
    double areaM2 = station.storage().capacityM2(0);
    double mostM3s = new Circuit(station).capacityM3s();
    double[][] powersW =
        IntStream.rangeClosed(0, LEVELS)
            .mapToObj(i -> hullW(band.start() + i * stepM, mostM3s))
            .toArray(double[][]::new);
    double dearPerM =
        areaM2
            * IntStream.range(0, 7 * 24)
                .mapToDouble(hour -> price(hour * 3600.0))
                .max()
                .orElseThrow();
    double lastM = Math.min(band.stop(), score.lastM());
    double[] toGo =
        IntStream.rangeClosed(0, LEVELS)
            .mapToDouble(i -> dearPerM * Math.max(0, lastM - band.start() - i * stepM))
            .toArray();
    for (double timeS = TO_S - SLOT_S / 2; timeS > FROM_S; timeS -= SLOT_S) {
      double[] next = toGo;
      double perW = price(timeS) * SLOT_S / 3.6e6;
      double drawnM3s = demandM3s.applyAsDouble(timeS);
      toGo = Search.filled(LEVELS + 1, 1e6);
      for (int i = 0; i <= LEVELS; i++) {
        for (int flow = 0; flow <= FLOWS; flow++) {
          double end = i + (flow * mostM3s / FLOWS - drawnM3s) * SLOT_S / areaM2 / stepM;
          if (end >= 0 && end <= LEVELS) {
            double powerW = powersW[(int) Math.round((i + end) / 2)][flow];
            toGo[i] =
                Double.isFinite(powerW)
                    ? Math.min(toGo[i], perW * powerW + at(next, end))
                    : toGo[i];
          }
        }
      }
    }
    return at(toGo, Math.max(0, Math.min(LEVELS, (score.firstM() - band.start()) / stepM)));
  }

  private static double at(double[] values, double index) {
    int below = Math.min(values.length - 2, (int) index);
    return values[below] + (index - below) * (values[below + 1] - values[below]);
  }

  /** The power for each flow, where a small flow may be a larger one for part of the time. */
  private double[] hullW(double levelM, double mostM3s) {
    Truth truth = new Truth(station, wear);
    double[] powersW = new double[FLOWS + 1];
    double leastWPerStep = Double.POSITIVE_INFINITY;
    for (int flow = FLOWS; flow > 0; flow--) {
      double flowM3s = flow * mostM3s / FLOWS;
      leastWPerStep =
          Math.min(
              leastWPerStep,
              truth.leastW(flowM3s, levelM + station.pipework().pipeline().headM(flowM3s)) / flow);
      powersW[flow] = leastWPerStep * flow;
    }
    return powersW;
  }
}
