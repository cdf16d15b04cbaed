package org.pumpctl.control;

import java.util.List;
import java.util.Objects;
import org.pumpctl.station.Concern;
import org.pumpctl.station.Feedback;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Measure;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Series;

/**
 * Finds a humped pump that surges: the pressure or the metered flow goes through even cycles with
 * no start or stop, and in each of them the pump reaches the peak of its curve.
 */
final class SurgeWatch {
  private static final int CYCLES = 2;

  /**
   * Swings that count, as shares of the head. A speed loop turns a surge into a small, quick one.
   */
  private static final double SLOW_SWING = 0.025;

  private static final double QUICK_SWING = 0.005;

  /** As a share of a pump's flow. */
  private static final double FLOW_SWING = 0.25;

  /** A pump may be this much weaker than is known. */
  private static final double WEAKER = 0.06;

  private static final double STANDS_S = 120;

  private final Parts parts;
  private final Estimator estimator;
  private final boolean humped;
  private final Swings slow = new Swings(300);
  private final Swings quick = new Swings(20);
  private final Swings flow = new Swings(300);
  private final double[] sincePeakS;
  private int surging;
  private double standsS;

  SurgeWatch(Parts parts) {
    this.parts = parts;
    estimator = parts.estimator();
    humped = parts.station().pumps().stream().anyMatch(Pump::isHumped);
    sincePeakS = new double[parts.station().pumps().size()];
  }

  void update(double stepS, Inputs inputs) {
    if (!humped) {
      return;
    }
    standsS -= stepS;
    surging = standsS > 0 ? surging : 0;
    double meterM3s =
        parts.station().control().measures(Measure.FLOW)
            ? estimator.value()
            : parts.station().pipework().meterAtConsumers() ? Double.NaN : estimator.meterM3s();
    for (Motor motor : parts.fleet().all()) {
      int i = motor.pump().index();
      sincePeakS[i] =
          atThePeak(
                  motor,
                  meterM3s,
                  Objects.requireNonNullElse(inputs.feedback(motor.pump()), Feedback.NOTHING)
                      .powerW())
              ? 0
              : sincePeakS[i] + stepS;
    }
    double noiseM = 4 * estimator.noiseM3() / parts.circuit().nominalCapacityM2();
    double liftM = parts.circuit().isPressurised() ? estimator.smoothLiftM() : Double.NaN;
    if (slow.update(stepS, liftM, Math.max(noiseM, SLOW_SWING * liftM))) {
      judge(slow);
    }
    if (quick.update(stepS, liftM, Math.max(noiseM, QUICK_SWING * liftM))) {
      judge(quick);
    }
    if (flow.update(stepS, meterM3s, FLOW_SWING * parts.tuning().unitFlowM3s())) {
      judge(flow);
    }
  }

  /** By the meter, or else by its power, or else by how near it is to the head of the peak. */
  private boolean atThePeak(Motor motor, double meterM3s, double powerW) {
    Pump pump = motor.pump();
    if (!pump.isHumped() || !motor.energised()) {
      return false;
    }
    double peakM3s = motor.speed() * Series.curveOf(pump).surgeFlowM3s();
    PumpModel model = parts.model();
    if (!Double.isNaN(meterM3s)) {
      return meterM3s < peakM3s * parts.fleet().count(Motor::energised);
    }
    if (powerW > 0 && Series.curveOf(pump).power() != null) {
      return powerW < model.costW(pump, motor.speed(), peakM3s, estimator.headM());
    }
    return model.flowM3s(
            pump, motor.speed(), (1 + WEAKER + parts.humps().widened()) * estimator.headM())
        < peakM3s;
  }

  private void judge(Swings swings) {
    int suspects =
        parts
            .fleet()
            .bits(
                motor ->
                    motor.energised()
                        && motor.pump().isHumped()
                        && sincePeakS[motor.pump().index()] < 1.2 * swings.periodS());
    if (suspects == 0 || parts.fleet().sinceSwitchS() < 1.2 * swings.periodS()) {
      swings.restart();
    } else if (swings.count() >= CYCLES) {
      surging |= suspects;
      standsS = Math.max(STANDS_S, 6 * swings.periodS());
      slow.restart();
      quick.restart();
      flow.restart();
      if (parts.station().limits().responses().avoidSurge()) {
        leave(suspects);
      }
    }
  }

  /**
   * A drive is kept further from its peak. A pump that can go no faster stops, so the rest carry
   * more.
   */
  private void leave(int suspects) {
    parts.humps().widen();
    Motor flatOut =
        parts
            .fleet()
            .nextToStop(
                motor ->
                    (suspects & motor.pump().bit()) != 0
                        && motor.floor() >= motor.pump().maxSpeed()
                        && motor.hasStartsLeft(1));
    if (flatOut != null) {
      flatOut.stop();
    }
  }

  void report(List<Concern> concerns) {
    for (Pump pump : surging == 0 ? List.<Pump>of() : parts.station().pumps()) {
      if ((surging & pump.bit()) != 0) {
        concerns.add(
            new Concern(
                Concern.Kind.SURGE,
                pump.name(),
                "its flow swings at the peak of its humped curve; lower the setpoint or stop, or check for wear, and do not run it by hand at this demand"));
      }
    }
  }
}
