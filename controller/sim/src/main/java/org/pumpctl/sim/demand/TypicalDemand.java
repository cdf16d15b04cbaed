package org.pumpctl.sim.demand;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.data.TimeStamp;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.TimeWindow;
import org.pumpctl.model.units.DerivedUnits;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Units;
import org.pumpctl.sim.Simulation;

/**
 * A typical week of demand, in m³/s over the seconds from Monday's midnight. Nothing in a station
 * file says how much water is used, so it is sized as if the pumps had been chosen for the job.
 */
public final class TypicalDemand implements DoubleUnaryOperator {
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

  /** Two taps at once, which any house needs whatever its pump. */
  private static final double LEAST_HOUSE_M3S = 15 / 60e3;

  /** A bath and a hose at once. A larger pump does not make a household use more. */
  private static final double MOST_HOUSE_M3S = 30 / 60e3;

  /** Pumps that give less of their rated flow are too weak, and no sign of a small demand. */
  private static final double LEAST_OF_RATED = 0.5;

  /** A lone pump up to this size is taken to serve a house, or its basement. */
  private static final double DOMESTIC_M3S = 6 / 3600.0;

  private static final double SUMP_PIT_M2 = 1;

  private final InstallationKind kind;
  private final FlowTable shape;
  private final double factor;

  private TypicalDemand(InstallationKind kind, FlowTable shape, double factor) {
    this.kind = kind;
    this.shape = shape;
    this.factor = factor;
  }

  public static TypicalDemand of(InstallationKind kind, Station station) {
    FlowTable shape = WeekShapes.of(kind);
    double peakM3s = usualPeakM3s(kind, station);
    Pipework.Well well = station.pipework().well();
    if (well != null) {
      // A tank evens out the day, so there it is the mean that the well must keep up with.
      double sustainedM3s =
          station.storage() instanceof Accumulator.Tank
              ? 0.5 * well.yieldM3s() * unpausedShare(station) * shape.peak() / shape.mean()
              : Math.max(LEAST_HOUSE_M3S, 0.7 * well.yieldM3s());
      peakM3s = Math.min(peakM3s, sustainedM3s);
    }
    return new TypicalDemand(kind, shape, peakM3s / shape.peak());
  }

  /** The kind that the file states, or else the one that its pumps and storage suggest. */
  public static InstallationKind kindOf(Configuration file) {
    return file.kind().orElseGet(() -> guess(file.station()));
  }

  private static InstallationKind guess(Station station) {
    boolean lone = station.pumps().size() == 1;
    boolean inWell =
        station.pipework().well() != null
            || station.pumps().stream().anyMatch(pump -> pump.options().submersible());
    if (station.storage() instanceof Accumulator.Tank tank) {
      if (station.control().sign() > 0) {
        return inWell ? InstallationKind.BOREHOLE : InstallationKind.TOWER;
      }
      return lone || tank.areaM2() < SUMP_PIT_M2
          ? InstallationKind.SUMP
          : InstallationKind.LIFT_STATION;
    }
    if (station.panel().profiles().stream().anyMatch(profile -> profile.contact() != null)) {
      return InstallationKind.IRRIGATION;
    }
    return lone && station.pumps().get(0).ratedFlowM3s() <= DOMESTIC_M3S
        ? InstallationKind.HOUSE_WELL
        : InstallationKind.BOOSTER;
  }

  private static double usualPeakM3s(InstallationKind kind, Station station) {
    if (station.control().measures(Measure.FLOW)) {
      return station.control().setpoint();
    }
    int all = station.panel().duty().mostAtOnce(station.pumps());
    // Where a failure means a spill or an empty tower, the design leaves one pump spare.
    int firm = Math.max(1, Math.min(all, ratedM3s(station).size() - 1));
    return switch (kind) {
      case SUMP -> 0.3 * supplyM3s(station, firm);
      case LIFT_STATION -> 0.65 * supplyM3s(station, firm);
      case HOUSE_WELL ->
          Math.max(LEAST_HOUSE_M3S, Math.min(MOST_HOUSE_M3S, 0.7 * supplyM3s(station, all)));
      case BOREHOLE -> 0.5 * supplyM3s(station, firm) * unpausedShare(station);
      case TOWER -> 0.7 * supplyM3s(station, firm) * unpausedShare(station);
      case BOOSTER -> 0.7 * supplyM3s(station, all);
      // With no VFD, zones are laid out to take all that the pump gives, so that it does not cycle.
      case IRRIGATION ->
          station.control().mode() == Control.Mode.PULSE && all == station.pumps().size()
              ? Math.max(supplyM3s(station, all), Simulation.capacityM3s(station))
              : 0.9 * supplyM3s(station, all);
    };
  }

  /** The smallest first. A jockey pump has no share in the peak. */
  private static List<Double> ratedM3s(Station station) {
    return station.pumps().stream()
        .filter(pump -> !station.panel().duty().isJockey(pump))
        .map(Pump::ratedFlowM3s)
        .sorted(Comparator.naturalOrder())
        .toList();
  }

  /** What so many of the smaller pumps give at this site, and at most their rated flow. */
  private static double supplyM3s(Station station, int count) {
    List<Double> rated = ratedM3s(station);
    double allM3s = station.pumps().stream().mapToDouble(Pump::ratedFlowM3s).sum();

    double capacityM3s = Simulation.capacityM3s(station);
    if (station.pipework().series()) {
      return Math.max(LEAST_OF_RATED * rated.get(0), Math.min(rated.get(0), capacityM3s));
    }
    double theirsM3s = rated.stream().limit(count).mapToDouble(Double::doubleValue).sum();
    return theirsM3s * Math.max(LEAST_OF_RATED, Math.min(1, capacityM3s / allM3s));
  }

  /** The share of a day in which no schedule holds the pumps off. */
  private static double unpausedShare(Station station) {
    double pausedS = 0;
    for (var profile : station.panel().profiles()) {
      TimeWindow window = profile.window();
      if (profile.pause() && window != null && profile.contact() == null) {
        pausedS += window.lengthS() * Integer.bitCount(window.days()) / (double) FlowTable.DAYS;
      }
    }
    return Math.max(0.1, 1 - pausedS / TimeStamp.DAY_S);
  }

  public TypicalDemand times(double scale) {
    return new TypicalDemand(kind, shape, factor * scale);
  }

  @Override
  public double applyAsDouble(double timeS) {
    return factor * shape.at(timeS);
  }

  /** The wall clock at time zero. */
  public static Instant start(ZoneId zone) {
    return MONDAY.atStartOfDay(zone).toInstant();
  }

  public InstallationKind kind() {
    return kind;
  }

  public double peakM3s() {
    return factor * shape.peak();
  }

  /** The mean over the week. */
  public double dailyM3() {
    return factor * shape.mean() * TimeStamp.DAY_S;
  }

  public String describe(Units units) {
    return "The demand is the typical "
        + kind.word()
        + " pattern: "
        + story()
        + ". It averages "
        + new DerivedUnits(units).volume(dailyM3())
        + " a day, and peaks at "
        + units.format(Dimension.FLOW, peakM3s())
        + ".";
  }

  private String story() {
    return switch (kind) {
      case SUMP -> "seepage, with a storm on Monday and a shower on Friday";
      case LIFT_STATION -> "sewage from homes";
      case HOUSE_WELL -> "a household's taps, showers and garden hose";
      case BOREHOLE -> "a farm's use";
      case TOWER -> "a town's use";
      case BOOSTER -> "an apartment building's use";
      case IRRIGATION -> "four zones watered in turn";
    };
  }
}
