package org.pumpctl.sim.plant;

import java.util.List;
import java.util.Objects;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/** The heads, pipeline and storage of a simulated station, filled in where its file is silent. */
public final class Site {
  /**
   * With no stated pipeline, the pumps work at their rated flow and lose this share to friction.
   */
  private static final double FRICTION_SHARE = 0.2;

  /** With no stated suction pressure, the pumps add this share of their highest head. */
  private static final double BOOST_SHARE = 2.0 / 3;

  /** The head of pumps with no curve on a pipeline that is not stated. */
  private static final double NAMEPLATE_HEAD_M = 10;

  /** Pipes with no vessel swell by this much of a pump's flow as they come up to pressure. */
  private static final double SWELL_S = 1;

  /** Water stands this high over a weir while it spills. */
  private static final double WEIR_HEAD_M = 0.02;

  private record Impeller(Pump pump, TrueCurve curve) {
    double headM(double flowM3s) {
      return curve.headM(pump.maxSpeed(), flowM3s);
    }
  }

  private final Station station;
  private final List<Impeller> impellers;
  private final boolean series;
  private final boolean pressurised;
  private final double nominalHeadM;
  private final double suctionM;
  private final Pipeline pipeline;
  private final double capacityM3s;

  public Site(Station station, Quirks quirks) {
    this.station = station;
    impellers =
        station.pumps().stream()
            .filter(pump -> pump.curve() != null)
            .map(pump -> new Impeller(pump, new TrueCurve(Objects.requireNonNull(pump.curve()), 1)))
            .toList();
    series = station.pipework().series() && impellers.size() > 1;
    Control control = station.control();
    pressurised =
        station.storage() == null
            ? control.measures(Measure.PRESSURE)
            : station.storage() instanceof Accumulator.Vessel && !control.measures(Measure.FLOW);
    nominalHeadM = findNominalHeadM();
    suctionM = findSuctionM();
    Quirk.ForceMain main = quirks.find(Quirk.ForceMain.class);
    pipeline =
        main == null
            ? findPipeline()
            : Pipeline.through(main.staticM(), main.atM3s(), main.staticM() + main.lossM());
    capacityM3s = findCapacityM3s();
  }

  private double findNominalHeadM() {
    if (station.control().sensor() != null && !Double.isNaN(station.control().nominal())) {
      return storageHeadM(station.control().nominal());
    }
    Control.Switches switches = station.control().switches();
    SensorSpec stop = switches == null ? null : switches.stop();
    if (switches != null
        && stop != null
        && Double.isFinite(switches.start().contact().tripsAt() + stop.contact().tripsAt())) {
      return (switches.start().contact().tripsAt() + stop.contact().tripsAt()) / 2;
    }
    if (station.storage() instanceof Accumulator.Vessel vessel) {
      return vessel.fluid().headM(vessel.prechargePa() + 1e5);
    }
    return station.storage() instanceof Accumulator.Tank tank && Double.isFinite(tank.heightM())
        ? tank.heightM() / 2
        : 1;
  }

  private double findSuctionM() {
    Pipework pipework = station.pipework();
    SensorSpec gauge = pipework.suctionSensor();
    if (!Double.isNaN(pipework.suctionPa())) {
      return pipework.fluid().headM(pipework.suctionPa());
    }
    if (pipework.breakTank() != null) {
      return pipework.breakTank().heightM() / 2;
    }
    if (gauge == null) {
      return 0;
    }
    if (pipework.well() != null) {
      return pipework.well().restingM();
    }
    double highestM =
        series
            ? impellers.stream()
                .mapToDouble(each -> each.headM(each.pump().maxSpeed() * each.curve().peakM3s()))
                .sum()
            : impellers.stream()
                .mapToDouble(each -> each.curve().headM(1, each.curve().peakM3s()))
                .min()
                .orElse(nominalHeadM);
    double leastM = Math.max(0, 1.5 * pipework.headM(gauge, station.limits().minSuction()));
    return Math.min(
        0.9 * pipework.headM(gauge, gauge.high()),
        Math.max(leastM, nominalHeadM - BOOST_SHARE * highestM));
  }

  private Pipeline findPipeline() {
    Pipeline stated = station.pipework().pipeline();
    SensorSpec gauge = station.pipework().suctionSensor();
    boolean gaugedOnBothSides = pressurised && gauge != null && gauge.measure() == Measure.PRESSURE;
    if (stated != null && !gaugedOnBothSides) {
      return stated;
    }
    if (pressurised) {
      return new Pipeline(0, 0);
    }
    double headM =
        series
            ? chainHeadM(ratedM3s())
            : impellers.stream()
                .mapToDouble(each -> each.curve().headM(1, each.pump().ratedFlowM3s()))
                .min()
                .orElse(NAMEPLATE_HEAD_M);
    double offsetM = suctionM - sign() * nominalHeadM;
    return Pipeline.through((1 - FRICTION_SHARE) * headM + offsetM, ratedM3s(), headM + offsetM);
  }

  private double ratedM3s() {
    double sumM3s = station.pumps().stream().mapToDouble(Pump::ratedFlowM3s).sum();
    return series ? sumM3s / impellers.size() : sumM3s;
  }

  private double chainHeadM(double flowM3s) {
    return impellers.stream().mapToDouble(each -> each.headM(flowM3s)).sum();
  }

  private double findCapacityM3s() {
    double nameplatesM3s =
        station.pumps().stream()
            .filter(pump -> pump.curve() == null)
            .mapToDouble(pump -> pump.ratedFlowM3s() * pump.maxSpeed())
            .sum();
    return Roots.ofFalling(
        flowM3s -> {
          double headM = systemHeadM(nominalHeadM, flowM3s) - suctionM;
          return series
              ? chainHeadM(flowM3s) - headM
              : impellers.stream()
                      .mapToDouble(
                          each ->
                              each.curve()
                                  .flowM3s(each.pump().maxSpeed(), each.pump().ownHeadM(headM)))
                      .sum()
                  + nameplatesM3s
                  - flowM3s;
        },
        0,
        10 * ratedM3s());
  }

  /** 1 where the pumps fill the storage, and −1 where they empty it. */
  int sign() {
    return station.control().sign();
  }

  /** Whether the pumps deliver into a closed system. */
  public boolean pressurised() {
    return pressurised;
  }

  /** The storage's head at the setpoint or in mid-band. */
  double nominalHeadM() {
    return nominalHeadM;
  }

  /** The head at the inlet, with the source at rest. */
  public double suctionM() {
    return suctionM;
  }

  double resistance() {
    return pipeline.resistance();
  }

  /** What all pumps give together by their catalogues, at the nominal head. */
  public double capacityM3s() {
    return capacityM3s;
  }

  /** The head that the pipeline needs, before any help from the suction. */
  double systemHeadM(double storageHeadM, double flowM3s) {
    return pipeline.headM(flowM3s) + sign() * storageHeadM;
  }

  /** The storage's head at a value of the controlled sensor; 0 where a flow is held. */
  double storageHeadM(double value) {
    SensorSpec sensor = station.control().sensor();
    return sensor == null || sensor.measure() == Measure.FLOW
        ? 0
        : station.pipework().headM(sensor, value);
  }

  /** The level at which a tank spills. */
  double rimM() {
    return storage() instanceof Accumulator.Tank tank
        ? Math.min(tank.heightM(), station.panel().sewage().overflowM() + WEIR_HEAD_M)
        : Double.POSITIVE_INFINITY;
  }

  /** Where an overflow switch hangs, unless the file says. */
  double overflowM() {
    return rimM() - WEIR_HEAD_M;
  }

  /** The stated storage, or the swell of the pipes as a narrow standpipe. */
  Accumulator storage() {
    Accumulator stated = station.storage();
    return stated != null
        ? stated
        : new Accumulator.Tank(
            station.pumps().get(0).ratedFlowM3s() * SWELL_S / Math.max(1, nominalHeadM),
            Double.POSITIVE_INFINITY);
  }
}
