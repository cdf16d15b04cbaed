package org.pumpctl.model.station;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.hydraulics.Roots;

/**
 * The hydraulic model of a station: the head that the pumps work against, and the stored volume, or
 * <em>charge</em>, that a reading stands for. Where the file is silent, the assumptions are made
 * here.
 */
public final class Circuit {
  /** An unstated pipeline puts the pumps at their best point, with this share lost to friction. */
  private static final double ASSUMED_FRICTION = 0.2;

  /** An unstated suction pressure leaves the pumps this share of their shut-off head to add. */
  private static final double ASSUMED_BOOST = 2.0 / 3;

  /** Pipes with no vessel are taken to swell by a second's flow as they come up to pressure. */
  private static final double PIPE_STRETCH_S = 1;

  private final Station station;
  private final int sign;
  private final double nominalHeadM;
  private final double usualSuctionM;
  private final Pipeline pipeline;
  private final Accumulator storage;
  private final double nominalCapacityM2;

  public Circuit(Station station) {
    this.station = SeriesChain.asOne(station);
    sign = station.control().sign();
    nominalHeadM = findNominalHeadM();
    usualSuctionM = findUsualSuctionM();
    pipeline = findPipeline();
    Accumulator given = station.storage();
    storage =
        given != null
            ? given
            : new Accumulator.Tank(
                this.station.pumps().get(0).ratedFlowM3s()
                    * PIPE_STRETCH_S
                    / Math.max(1, nominalHeadM),
                Double.POSITIVE_INFINITY);
    nominalCapacityM2 = Math.max(1e-6, storage.capacityM2(nominalHeadM));
  }

  private double findNominalHeadM() {
    if (station.control().sensor() != null && !Double.isNaN(station.control().nominal())) {
      return storageHeadM(station.control().nominal());
    }
    if (station.storage() instanceof Accumulator.Vessel vessel) {
      return vessel.fluid().headM(vessel.prechargePa() + 1e5);
    }
    return station.storage() instanceof Accumulator.Tank tank && Double.isFinite(tank.heightM())
        ? tank.heightM() / 2
        : 1;
  }

  private double findUsualSuctionM() {
    Pipework pipework = station.pipework();
    SensorSpec sensor = pipework.suctionSensor();
    if (!Double.isNaN(pipework.suctionPa())) {
      return pipework.fluid().headM(pipework.suctionPa());
    }
    if (sensor == null) {
      return 0;
    }
    if (pipework.well() != null) {
      return pipework.well().restingM();
    }
    double shutOffM =
        curves().mapToDouble(curve -> curve.working().shutOffHeadM()).min().orElse(nominalHeadM);
    double leastM = Math.max(0, pipework.headM(sensor, station.limits().minSuction()) * 1.5);
    double mostM = 0.9 * pipework.headM(sensor, sensor.high());
    return Math.min(mostM, Math.max(leastM, nominalHeadM - ASSUMED_BOOST * shutOffM));
  }

  private Pipeline findPipeline() {
    Pipeline given = station.pipework().pipeline();
    if (given != null && !measuresPumpHead()) {
      return given;
    }
    if (isPressurised()) {
      return new Pipeline(0, 0);
    }
    double headM =
        curves()
            .mapToDouble(curve -> curve.working().headM(1, curve.bestFlowM3s()))
            .min()
            .orElse(10);
    double flowM3s = station.pumps().stream().mapToDouble(Pump::ratedFlowM3s).sum();
    double offsetM = usualSuctionM - sign * nominalHeadM;
    return Pipeline.through((1 - ASSUMED_FRICTION) * headM + offsetM, flowM3s, headM + offsetM);
  }

  private Stream<PumpCurve> curves() {
    return station.pumps().stream().map(Pump::curve).filter(Objects::nonNull);
  }

  /** Whether the pumps deliver into a closed system rather than an open tank or an outfall. */
  public boolean isPressurised() {
    Control control = station.control();
    return !control.measures(Measure.FLOW)
        && (station.storage() instanceof Accumulator.Vessel
            || (station.storage() == null && control.measures(Measure.PRESSURE)));
  }

  /** Whether a gauge on each side of the pumps gives their head with no need of a pipeline. */
  public boolean measuresPumpHead() {
    SensorSpec suction = station.pipework().suctionSensor();
    return isPressurised() && suction != null && suction.measure() == Measure.PRESSURE;
  }

  /**
   * Whether the head across the pumps follows from the file and the sensors, with nothing assumed.
   */
  public boolean knowsHead() {
    Pipework pipework = station.pipework();
    return pipework.pipeline() != null
        || measuresPumpHead()
        || (isPressurised() && !Double.isNaN(pipework.suctionPa()));
  }

  public int sign() {
    return sign;
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /** The station's storage, or the slight stretch of its pipes where it has none. */
  public Accumulator storage() {
    return storage;
  }

  /** The storage's head at the setpoint or in the middle of the band. */
  public double nominalHeadM() {
    return nominalHeadM;
  }

  /** The water that the storage takes per metre, at the nominal head. */
  public double nominalCapacityM2() {
    return nominalCapacityM2;
  }

  /**
   * The water that one metre of the reading stands for near a head: a shaped tank's surface there,
   * or else the nominal capacity.
   */
  public double localCapacityM2(double headM) {
    return storage instanceof Accumulator.Tank tank && tank.shape() != null
        ? tank.capacityM2(headM)
        : nominalCapacityM2;
  }

  /** The head at the inlet when no sensor says otherwise. */
  public double usualSuctionM() {
    return usualSuctionM;
  }

  /** The storage's head at a value of the controlled sensor. Flow control sees no storage. */
  public double storageHeadM(double value) {
    SensorSpec sensor = station.control().sensor();
    return sensor == null || sensor.measure() == Measure.FLOW
        ? 0
        : station.pipework().headM(sensor, value);
  }

  /** A volume that grows as the pumps work: water stored when filling, room made when emptying. */
  public double chargeM3(double value) {
    return sign * storage.volumeM3(storageHeadM(value));
  }

  /** The water between start and stop; NaN with switches alone. */
  public double bandM3() {
    Control.Band band = station.control().effectiveBand();
    return chargeM3(band.stop()) - chargeM3(band.start());
  }

  /** The head that the pumps must make before any water moves. */
  public double liftM(double storageHeadM, double suctionM) {
    return pipeline.staticHeadM() + sign * storageHeadM - suctionM;
  }

  public double frictionM(double flowM3s) {
    return pipeline.resistance() * flowM3s * flowM3s;
  }

  /** What the strongest pump gives alone. */
  public double largestFlowM3s() {
    return station.pumps().stream()
        .mapToDouble(pump -> nominalFlowM3s(List.of(pump)))
        .max()
        .orElseThrow();
  }

  /** What all pumps give together at full speed, at the nominal head. */
  public double capacityM3s() {
    return nominalFlowM3s(station.pumps());
  }

  /** What some pumps in parallel give together at full speed, at the nominal head. */
  public double nominalFlowM3s(List<Pump> pumps) {
    return operatingFlowM3s(
        headM -> pumps.stream().mapToDouble(p -> p.flowM3s(p.maxSpeed(), headM)).sum(),
        liftM(nominalHeadM, usualSuctionM));
  }

  /**
   * The operating point: the flow at which pumps meet a lift and their own friction.
   *
   * @param givenM3s their flow against a head
   */
  public double operatingFlowM3s(DoubleUnaryOperator givenM3s, double liftM) {
    double frictionless = givenM3s.applyAsDouble(liftM);
    return pipeline.resistance() == 0
        ? frictionless
        : Roots.ofFalling(
            flow -> givenM3s.applyAsDouble(liftM + frictionM(flow)) - flow, 0, frictionless);
  }

  /**
   * The mean flow of one pump, which is the scale of all flows. A pump too weak for its duty still
   * counts, and a jockey does not.
   */
  public double unitFlowM3s() {
    return station.pumps().stream()
        .filter(pump -> !station.panel().duty().isJockey(pump))
        .mapToDouble(pump -> Math.max(0.3 * pump.ratedFlowM3s(), nominalFlowM3s(List.of(pump))))
        .average()
        .orElseThrow();
  }
}
