package org.pumpctl.core.control.tariff;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.station.panel.Panel;
import org.pumpctl.model.station.price.PriceSchedule;
import org.pumpctl.model.text.Text;

/**
 * Plans a tank's level for the least energy cost, by dynamic programming over a receding horizon.
 * Every quarter of an hour it works back from a day and a half ahead, a few slots on each scan, so
 * that no scan is long and a replay plans alike. The operating point is then chosen from the level
 * and the demand as they really are.
 */
public final class TariffPlanner extends ControlBlock {

  /** Tariffs change on the quarter hour. */
  private static final double SLOT_S = 900;

  /** The horizon of 36 hours always holds the whole of the next cheap period. */
  private static final int SLOTS = 144;

  /** At this rate a plan takes 72 s, which is short against a slot. */
  private static final double SLOTS_PER_S = 2;

  /** The operating point is chosen anew this often. A tank's level moves little meanwhile. */
  private static final double CHOOSING_S = 10;

  /**
   * The plan keeps this share of the band inside each end, so that noise does not trip the band's
   * own start and stop.
   */
  public static final double MARGIN = 0.01;

  /**
   * A start is priced as this much running, and as more for pumps that may start less than 6 times
   * an hour.
   */
  private static final double START_S = 120;

  /** The same for drives, which start with no inrush and no water hammer. */
  private static final double SOFT_START_S = 40;

  /**
   * No pump can make up for a wrong forecast in a pause, so the plan provides for this many times
   * the demand.
   */
  private static final double PAUSE_MARGIN = 1.5;

  /** A profile may move the band past the reserve, and the plan still needs some room. */
  private static final double MOST_RESERVE = 0.9;

  /**
   * Starts and shortages are priced by the dearest energy, and must cost something if it is free.
   */
  private static final double LEAST_PER_J = 1e-12;

  private final Tariff tariff;
  private final Panel panel;
  private final OperatingPointTable points;
  private final DemandForecast forecast;
  private final PriceBook prices;
  private final double startS;

  /** Over the horizon of the plan that was last begun, and the revision of the prices then. */
  private double dearestPerJ;

  private int revision;

  /** The plan in force: tables for {@link #soonS}, and for a slot later. */
  private final double[] soon = new double[2 * CostToGo.LEVELS];

  private final double[] later = new double[soon.length];
  private final double[] working = new double[soon.length];
  private double soonS = Double.NaN;
  private double workingS = Double.NaN;
  private double aimedS = Double.NaN;
  private double chosenS;
  private int point = -1;

  public TariffPlanner(
      ControlBlock owner, PriceBook prices, OperatingPointTable points, DemandForecast forecast) {
    super(owner);
    panel = station.panel();
    tariff = station.tariff();
    this.prices = prices;
    this.points = points;
    this.forecast = forecast;
    startS =
        (group.dutyPumps().allMatch(Pump::hasDrive) ? SOFT_START_S : START_S)
            * Math.max(
                1, 6 / group.dutyPumps().mapToDouble(p -> p.limits().sustainedPerHour()).sum());
  }

  /** A tank that one pump crosses within a slot holds too little to plan with. */
  public static boolean suits(Tuning tuning) {
    return tuning.crossingS() >= SLOT_S;
  }

  /** Drops the plan, which new settings outdate. */
  public void forget() {
    soonS = Double.NaN;
    aimedS = Double.NaN;
    workingS = Double.NaN;
    point = -1;
  }

  public void update(double stepS, Inputs inputs, double position) {
    double nowS = prices.nowS();
    double demandM3s = observer.demandM3s();
    if (!Double.isNaN(nowS + demandM3s)) {
      forecast.observe(Math.min(60, stepS), tariff.weekS(nowS), demandM3s);
    }
    if (Double.isNaN(nowS)
        || !forecast.ready()
        || !points.ready()
        || !Double.isFinite(bestPointW())
        || nowS > soonS + SLOT_S
        || nowS < soonS - 2 * SLOT_S) {
      forget();
      return;
    }
    work(nowS, inputs);
    chosenS += stepS;
    if (!Double.isNaN(soonS + demandM3s) && (point < 0 || chosenS >= CHOOSING_S)) {
      chosenS = 0;
      choose(nowS, Math.max(0, Math.min(1, (position - MARGIN) / (1 - 2 * MARGIN))), demandM3s);
    }
  }

  private double bestPointW() {
    return points.powerW(points.mostEfficient(0.5), 0.5);
  }

  private double bestPointJPerM3() {
    return bestPointW() / points.flowM3s(points.mostEfficient(0.5), 0.5);
  }

  /** The energy for each m³ with no plan, at the most efficient flow; NaN until that is known. */
  public double plainJPerM3() {
    return points.ready() && Double.isFinite(bestPointW()) ? bestPointJPerM3() : Double.NaN;
  }

  private double bandM3() {
    return (1 - 2 * MARGIN) * tuning.bandM3() / observer.stiffness();
  }

  private CostToGo programme() {
    // The position in the plan's band under which water is held in reserve.
    double reserve =
        Double.isNaN(tariff.reserve())
            ? 0
            : Math.min(
                MOST_RESERVE,
                (circuit.chargeM3(tariff.reserve()) - target.startM3()) / tuning.bandM3() + MARGIN);
    double startCost = startS * bestPointW() * dearestPerJ;
    double dearPerM3 = bestPointJPerM3() * dearestPerJ;
    return new CostToGo(points, points.mostEfficient(0.5), bandM3(), reserve, startCost, dearPerM3);
  }

  private void work(double nowS, Inputs inputs) {
    double nextS = SLOT_S * (Math.floor(nowS / SLOT_S) + 1);
    if (Double.isNaN(workingS) && (nextS != aimedS || revision != prices.revision())) {
      aimedS = nextS;
      revision = prices.revision();
      DoubleSummaryStatistics ahead =
          IntStream.rangeClosed(-1, SLOTS)
              .mapToDouble(slot -> perJ(nextS + slot * SLOT_S, SLOT_S))
              .summaryStatistics();
      dearestPerJ = Math.max(LEAST_PER_J, Math.max(-ahead.getMin(), ahead.getMax()));
      workingS = nextS + SLOTS * SLOT_S;
      double toFill = bandM3() * bestPointJPerM3() * ahead.getMin();
      // At the horizon, missing water is priced at the cheapest rate, or the plan would end with
      // the tank empty.
      Arrays.setAll(working, i -> toFill * (1 - i % CostToGo.LEVELS / (CostToGo.LEVELS - 1.0)));
    }
    for (int i = 0; i < SLOTS_PER_S * tuning.scanS && !Double.isNaN(workingS); i++) {
      double[] end = working.clone();
      workingS -= SLOT_S;
      double middleS = workingS + SLOT_S / 2;
      boolean paused =
          panel.expectsPause(tariff.weekS(workingS + 1), inputs::lastKnown)
              || panel.expectsPause(tariff.weekS(workingS + SLOT_S - 1), inputs::lastKnown);
      double demandM3s =
          (paused ? PAUSE_MARGIN : 1) * forecast.demandM3s(tariff.weekS(middleS), middleS - nowS);
      CostToGo.Slot slot = new CostToGo.Slot(SLOT_S, perJ(workingS, SLOT_S), demandM3s, paused);
      programme().stepBack(slot, end, working);
      if (workingS <= aimedS) {
        Arrays.setAll(soon, cell -> working[cell]);
        Arrays.setAll(later, cell -> end[cell]);
        soonS = aimedS;
        workingS = Double.NaN;
      }
    }
  }

  /** The mean price over a stretch, within which it may change. */
  private double perJ(double fromS, double lengthS) {
    return prices.schedule().meanPerKwh(fromS, lengthS) / 3.6e6;
  }

  private void choose(double nowS, double position, double demandM3s) {
    boolean first = nowS < soonS - 1;
    double lengthS = Math.max(1, soonS + (first ? 0 : SLOT_S) - nowS);
    CostToGo.Slot slot = new CostToGo.Slot(lengthS, perJ(nowS, lengthS), demandM3s, false);
    CostToGo programme = programme();
    double[] end = first ? soon : later;
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    for (int tried = 0; tried < points.count(); tried++) {
      // The present point is preferred a little, so that noise does not choose between equals.
      double starts =
          points.startsTo(tried, group.staged()) + (tried == point ? 0 : 0.1 * lengthS / SLOT_S);
      double cost = programme.of(tried, position, slot, end) + programme.startCost() * starts;
      best = cost < least ? tried : best;
      least = cost < least ? cost : least;
    }
    point = best;
  }

  /**
   * Whether there is a plan, and its forecast has seen every hour of the day, and so what a pause
   * takes.
   */
  public boolean providesForPauses() {
    return point >= 0 && forecast.knowsTheDay();
  }

  /** See {@link OperatingPointTable}; negative while there is no plan. */
  public int point() {
    return point;
  }

  /** A clause on the plan, or on why there is none. */
  public Supplier<String> remark() {
    double nowS = prices.nowS();
    if (point < 0) {
      return Double.isNaN(nowS)
          ? () -> "; the tariff is ignored until the clock can be believed"
          : () -> "; a plan for the tariff is being made";
    }
    PriceSchedule schedule = prices.schedule();
    return () ->
        "; this is planned for the price of "
            + Text.number(schedule.perKwh((long) nowS), 4)
            + " until "
            + Tariff.format(tariff.weekS(Math.floor(nowS) + schedule.holdsS((long) nowS)));
  }
}
