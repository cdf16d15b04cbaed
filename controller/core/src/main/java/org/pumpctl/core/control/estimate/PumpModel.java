package org.pumpctl.core.control.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.pumpctl.core.control.estimate.ParameterKalmanFilter.Prior;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.model.hydraulics.WorkingCurve;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

/**
 * The pumps' curves and the pipeline, with the corrections that identification has found. A pump's
 * <em>strength</em> is its real head over the catalogue's.
 */
public final class PumpModel {

  /**
   * How far a pump's head may be from its catalogue before anything is measured: the makers'
   * tolerance and a little wear.
   */
  public static final double HEAD_TOLERANCE = 0.07;

  /** The index in the {@link ParameterKalmanFilter} of the real storage over the stated one. */
  public static final int STORAGE = 0;

  /** The index of the real friction over the stated one. */
  public static final int RESISTANCE = 1;

  /**
   * That of a mid-sized centrifugal pump. It serves only to compare ways of running where no power
   * is stated.
   */
  private static final double USUAL_EFFICIENCY = 0.7;

  private final Circuit circuit;
  private final Fluid fluid;
  private final List<Motor> motors;
  private final ParameterKalmanFilter parameters;

  /** For each pump, the index of the first with its catalogue points. */
  private final List<Integer> kinds;

  public PumpModel(Station station, Circuit circuit, List<Motor> motors) {
    this.circuit = circuit;
    fluid = station.pipework().fluid();
    this.motors = motors;
    List<List<?>> points = station.pumps().stream().map(PumpModel::catalogue).toList();
    kinds = points.stream().map(points::indexOf).toList();
    // A tank's area is measured with a tape, while a vessel's air leaks away.
    boolean tank = !circuit.isPressurised() && station.flowMeters().isEmpty();
    List<Prior> priors = new ArrayList<>();
    priors.add(new Prior(0, 1, 0, tank ? 0.01 : 0.4, 0.3, 3));
    priors.add(new Prior(1, 1, 0, 0.25, 0.3, 3));
    for (Pump pump : station.pumps()) {
      boolean sure = pump.catalogued() && circuit.knowsHead();
      // Pumps of one make share most of their error, and a nameplate or an unknown head says far
      // less than a curve.
      priors.add(new Prior(2, 1, sure ? 0.045 : 0.12, pump.catalogued() ? 0.025 : 0.04, 0.5, 1.5));
    }
    // A curve gives the power at the shaft or at the terminals, and does not say which.
    priors.addAll(Collections.nCopies(motors.size(), new Prior(3, 1.03, 0.09, 0.025, 0.6, 1.8)));
    parameters = new ParameterKalmanFilter(priors);
  }

  private static List<?> catalogue(Pump pump) {
    PumpCurve curve = pump.curve();
    return curve == null
        ? List.of(pump.index())
        : List.of(curve.heads(), curve.powers(), pump.source().extraHeadM());
  }

  public ParameterKalmanFilter parameters() {
    return parameters;
  }

  /**
   * The index of a pump's real head over the catalogue's or, with no curve, of its flow over the
   * nameplate's.
   */
  public int strengthOf(Pump pump) {
    return 2 + pump.index();
  }

  /** The index of a pump's measured power over the catalogue's at the same flow. */
  public int powerRatioOf(Pump pump) {
    return 2 + motors.size() + pump.index();
  }

  public double strength(Pump pump) {
    return parameters.value(strengthOf(pump));
  }

  /** Whether two pumps have one curve, and have been found to draw within a share of each other. */
  public boolean drawAlike(Pump one, Pump other, double share) {
    return kinds.get(one.index()).equals(kinds.get(other.index()))
        && Math.abs(parameters.value(powerRatioOf(one)) / parameters.value(powerRatioOf(other)) - 1)
            <= share;
  }

  /** The standard deviation of its strength. */
  public double strengthSigma(Pump pump) {
    return parameters.sigma(strengthOf(pump));
  }

  public double frictionM(double flowM3s) {
    return parameters.value(RESISTANCE) * circuit.frictionM(flowM3s);
  }

  public double flowM3s(Pump pump, double speed, double headM) {
    return pump.flowM3s(speed, headM, strength(pump));
  }

  public double capacityM3s(Pump pump, double headM) {
    return flowM3s(pump, pump.maxSpeed(), headM);
  }

  /** The flow of all pumps against one head, each at the speed that a function gives it. */
  public double flowM3s(ToDoubleFunction<Motor> speed, double headM) {
    double sum = 0;
    for (Motor motor : motors) {
      sum += flowM3s(motor.pump(), speed.applyAsDouble(motor), headM);
    }
    return sum;
  }

  /** The flow of the pumps that pass a test, if they were all at full speed. */
  public double capacityM3s(Predicate<Motor> test, double headM) {
    return flowM3s(motor -> test.test(motor) ? motor.pump().maxSpeed() : 0, headM);
  }

  /** The flow of the running pumps that have no drive. */
  public double fixedFlowM3s(double headM) {
    return flowM3s(motor -> motor.staged() && !motor.hasDrive() ? 1 : 0, headM);
  }

  /** The flow of all pumps at their operating point. */
  public double deliveredM3s(ToDoubleFunction<Motor> speed, double liftM) {
    double[] speeds = new double[motors.size()];
    Arrays.setAll(speeds, i -> speed.applyAsDouble(motors.get(i)));
    double frictionless = flowM3s(speeds, liftM);
    return circuit.pipeline().resistance() == 0
        ? frictionless
        : Roots.ofFalling(flow -> flowM3s(speeds, liftM + frictionM(flow)) - flow, 0, frictionless);
  }

  private double flowM3s(double[] speeds, double headM) {
    double sum = 0;
    for (int i = 0; i < speeds.length; i++) {
      sum += speeds[i] > 0 ? flowM3s(motors.get(i).pump(), speeds[i], headM) : 0;
    }
    return sum;
  }

  /** The similarity law, for a pump that has a curve. */
  public double speedFor(Pump pump, double flowM3s, double headM) {
    return curve(pump).speedFor(flowM3s, pump.ownHeadM(headM) / strength(pump));
  }

  public double headM(Pump pump, double speed, double flowM3s) {
    return strength(pump) * curve(pump).headM(speed, flowM3s) - pump.source().extraHeadM();
  }

  private static WorkingCurve curve(Pump pump) {
    return Objects.requireNonNull(pump.curve()).working();
  }

  /** By the catalogue; NaN where that gives no power. */
  public double powerW(Pump pump, double speed, double headM) {
    double flowM3s = flowM3s(pump, speed, headM);
    return pump.powerW(speed, flowM3s, fluid.hydraulicPowerW(flowM3s, pump.ownHeadM(headM)));
  }

  /** The power of all pumps at their present speeds, against a head. */
  public double powerW(double headM) {
    double sum = 0;
    for (Motor motor : motors) {
      sum += powerW(motor.pump(), motor.speed(), headM);
    }
    return sum;
  }

  /** The power by which to compare ways of running: as learned, or else that of a usual pump. */
  public double costW(Pump pump, double speed, double flowM3s, double headM) {
    double powerW =
        pump.powerW(speed, flowM3s, fluid.hydraulicPowerW(flowM3s, pump.ownHeadM(headM)));
    if (Double.isNaN(powerW)) {
      double ratedM3s = pump.ratedFlowM3s();
      double usefulW = fluid.hydraulicPowerW(ratedM3s, curve(pump).headM(1, ratedM3s));
      powerW = usefulW / USUAL_EFFICIENCY * speed * speed * (speed + flowM3s / ratedM3s) / 2;
    }
    return parameters.value(powerRatioOf(pump)) * powerW;
  }

  /** The same, at the speed that gives a flow. */
  public double costW(Pump pump, double flowM3s, double headM) {
    return costW(pump, pump.hasDrive() ? speedFor(pump, flowM3s, headM) : 1, flowM3s, headM);
  }

  PowerEstimate power(Inputs inputs, double headM) {
    double unmeasuredW = 0;
    double measuredW = 0;
    double modelledW = 0;
    boolean whole = true;
    for (Motor motor : motors) {
      double readW = inputs.powerW(motor.pump());
      double byModelW =
          motor.unloaded() ? idlingW(motor) : powerW(motor.pump(), motor.speed(), headM);
      if (readW >= 0) {
        measuredW += readW;
        modelledW += byModelW;
      } else {
        unmeasuredW += byModelW;
        whole = false;
      }
    }
    return new PowerEstimate(measuredW + unmeasuredW, measuredW, modelledW, whole);
  }

  private static double idlingW(Motor motor) {
    Pump pump = motor.pump();
    return Objects.requireNonNull(pump.options().unloader()).powerShare()
        * pump.powerW(
            motor.account.rotorSpeed(), motor.account.rotorSpeed() * pump.ratedFlowM3s(), 0);
  }
}
