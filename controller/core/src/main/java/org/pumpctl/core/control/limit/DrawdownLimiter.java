package org.pumpctl.core.control.limit;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Limiter;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * An override controller that slows the drives as their source falls, so that they take what it
 * yields and need not stop. It holds the source in a narrow band just above {@code min_suction}. A
 * level integrates the flow, so it gets proportional action. A supply's pressure answers at once,
 * so it gets integral action.
 */
public final class DrawdownLimiter extends ControlBlock implements Limiter {
  /**
   * The band's width, as a share of the sensor's range. In a narrower one, its noise would move the
   * speed.
   */
  private static final double BAND = 0.04;

  /** The least width, for a sensor with a short range or none. */
  private static final double LEAST_BAND_M = 0.5;

  /**
   * The band begins this share of its width above the limit, so that a swing does not trip that.
   */
  private static final double CLEARANCE = 0.25;

  /**
   * A motor is cooled by its flow, so a source that yields less than this share of the rated flow
   * is rested instead.
   */
  private static final double LEAST_FLOW = 0.15;

  /** A pressure is held at this position in the band. */
  private static final double HELD = 0.25;

  /** The integral time, which is about the lag of the water and the transmitter. */
  private static final double INTEGRAL_S = 0.4;

  /**
   * Null unless the station has drives and a source that is expected to fall: one with {@code
   * resume_suction}, or a submersible's well.
   */
  private final @Nullable SensorSpec sensor;

  private final double bottomM;
  private final double widthM;

  /**
   * How far each ceiling lies over its least speed, so that it follows the discharge pressure at
   * once.
   */
  private final double[] margins;

  /** Where the source stands in the band: 0 at its bottom and 1 at its top. */
  private double position = Double.POSITIVE_INFINITY;

  public DrawdownLimiter(ControlBlock owner) {
    super(owner);
    Limits limits = station.limits();
    boolean falls =
        Double.isFinite(limits.resumeSuction())
            || group.any(motor -> motor.pump().options().submersible());
    sensor =
        falls && Double.isFinite(limits.minSuction()) && group.any(Motor::hasDrive)
            ? pipework.suctionSensor()
            : null;
    double spanM = sensor == null ? 0 : headM(sensor.high() - sensor.low());
    double usualM = Double.isFinite(spanM) ? Math.max(LEAST_BAND_M, BAND * spanM) : LEAST_BAND_M;
    double restM = headM(limits.resumeSuction() - limits.minSuction());
    widthM = restM > 0 ? Math.min(usualM, restM / (1 + CLEARANCE)) : usualM;
    bottomM = headM(limits.minSuction()) + CLEARANCE * widthM;
    margins = new double[group.all().size()];
  }

  private double headM(double reading) {
    return sensor == null ? 0 : pipework.headM(sensor, reading);
  }

  /**
   * Bounds each drive for this scan. With no reading there is no bound, as a last low one would
   * hold the pumps back for good.
   */
  @Override
  public void limit(Scan scan) {
    if (sensor == null) {
      return;
    }
    boolean read = scan.inputs().reads(sensor);
    position = read ? (observer.suctionM() - bottomM) / widthM : Double.POSITIVE_INFINITY;
    if (holdsBack()) {
      group.roster.limitRunning(Math.max(1, group.staged()), "the source cannot feed another pump");
    }
    for (Motor motor : group.all()) {
      Pump pump = motor.pump();
      double least = leastSpeed(pump);
      double ceiling =
          !read
              ? Double.POSITIVE_INFINITY
              : sensor.measure() == Measure.PRESSURE
                  ? integrate(motor, least, scan.stepS())
                  : least + position * (pump.maxSpeed() - least);
      margins[pump.index()] = Math.max(0, Math.min(pump.maxSpeed(), ceiling) - least);
      motor.speedLimits.setSourceLimit(
          ceiling < pump.maxSpeed() ? Math.max(least, ceiling) : Double.POSITIVE_INFINITY);
    }
  }

  /**
   * A change of speed moves the suction by no more than it moves the pump's head, so the speed that
   * would do that is a safe gain on any main. The ceiling falls from the real speed, so it neither
   * winds up nor slows a pump that the supply can feed.
   */
  private double integrate(Motor motor, double least, double stepS) {
    Pump pump = motor.pump();
    double shutOffM =
        pump.curve() == null ? 1.5 * Math.max(widthM, observer.headM()) : model.headM(pump, 1, 0);
    double change = (position - HELD) * widthM / (2 * shutOffM);
    double ceiling = motor.staged() ? least + margins[pump.index()] : pump.maxSpeed();
    return (change < 0 ? Math.min(ceiling, motor.speed()) : ceiling)
        + change * stepS / (stepS + INTEGRAL_S);
  }

  /** It is taken with the source at the band, or a falling source would raise it. */
  private double leastSpeed(Pump pump) {
    double flowM3s = LEAST_FLOW * pump.ratedFlowM3s();
    double speed =
        pump.curve() == null
            ? 0
            : model.speedFor(
                pump,
                flowM3s,
                observer.smoothLiftM() + observer.suctionM() - bottomM + model.frictionM(flowM3s));
    return Math.max(pump.minSpeed(), Math.min(pump.maxSpeed(), speed));
  }

  private boolean holdsBack() {
    return position < 1
        && group.any(
            motor -> motor.regulating() && motor.speedLimits.atSourceLimit(motor.command()));
  }

  @Override
  public Decision explain(Decision decision) {
    SensorSpec source = sensor;
    return source == null || !holdsBack()
        ? decision
        : decision.and(
            () ->
                "; the speed is held back to keep "
                    + source.name()
                    + " above "
                    + source.format(station.limits().minSuction()));
  }
}
