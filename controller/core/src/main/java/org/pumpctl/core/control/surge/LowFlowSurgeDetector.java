package org.pumpctl.core.control.surge;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.OscillationDetector;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SeriesChain;

/**
 * Detects surge of a humped pump as a limit cycle. The pressure or the metered flow goes through
 * even cycles with no start or stop, and in each of them the pump reaches the peak of its curve.
 */
public final class LowFlowSurgeDetector extends ControlBlock implements Strategy {

  /** So many even cycles in a row are a limit cycle, as a step in demand makes only one. */
  private static final int CYCLES = 2;

  /** The least swing of a surge against the vessel, as a share of the head. */
  private static final double SLOW_SWING = 0.025;

  /** The same where the speed loop fights the surge, which makes it small and quick. */
  private static final double QUICK_SWING = 0.005;

  /**
   * The least swing of a meter, as a share of a pump's flow. In surge the flow falls to nothing.
   */
  private static final double FLOW_SWING = 0.25;

  /** A pump may be this much weaker than is known. */
  private static final double WEAKER = 0.06;

  /** The alarm outlasts the last surge by at least this, so that recurring surge is one alarm. */
  private static final double STANDS_S = 120;

  private final boolean humped;
  // Surge against a vessel has a period of minutes at most, and under the speed loop of seconds.
  private final OscillationDetector slow = new OscillationDetector(300);
  private final OscillationDetector quick = new OscillationDetector(20);
  private final OscillationDetector flow = new OscillationDetector(300);
  private final double[] sincePeakS;
  private int surging;

  /** Those that have been found in surge on this scan, and are to be moved out of it. */
  private int leaving;

  private double standsS;

  public LowFlowSurgeDetector(ControlBlock owner) {
    super(owner);
    humped = station.pumps().stream().anyMatch(Pump::isHumped);
    sincePeakS = new double[station.pumps().size()];
  }

  @Override
  public void observe(Scan scan) {
    if (!humped) {
      return;
    }
    double stepS = scan.stepS();
    Inputs inputs = scan.inputs();
    leaving = 0;
    standsS -= stepS;
    surging = standsS > 0 ? surging : 0;
    double meterM3s = observer.meteredSupplyM3s();
    for (Motor motor : group.all()) {
      int i = motor.index();
      sincePeakS[i] =
          atThePeak(motor, meterM3s, inputs.powerW(motor.pump())) ? 0 : sincePeakS[i] + stepS;
    }
    double noiseM = 4 * observer.noiseM3() / tuning.capacityM2();
    double liftM = circuit.isPressurised() ? observer.smoothLiftM() : Double.NaN;
    if (slow.update(stepS, liftM, Math.max(noiseM, SLOW_SWING * liftM))) {
      judge(slow);
    }
    if (quick.update(stepS, liftM, Math.max(noiseM, QUICK_SWING * liftM))) {
      judge(quick);
    }
    if (flow.update(stepS, meterM3s, FLOW_SWING * unitM3s)) {
      judge(flow);
    }
  }

  /** By the meter, or else by its power, or else by how near it is to the head of the peak. */
  private boolean atThePeak(Motor motor, double meterM3s, double powerW) {
    Pump pump = motor.pump();
    if (!pump.isHumped() || !motor.energised()) {
      return false;
    }
    double peakM3s = motor.speed() * SeriesChain.curveOf(pump).surgeFlowM3s();
    if (!Double.isNaN(meterM3s)) {
      return meterM3s < peakM3s * group.count(Motor::energised);
    }
    if (powerW > 0 && SeriesChain.curveOf(pump).power() != null) {
      return powerW < model.costW(pump, motor.speed(), peakM3s, observer.headM());
    }
    return model.flowM3s(
            pump, motor.speed(), (1 + WEAKER + surgeLimiter.widened()) * observer.headM())
        < peakM3s;
  }

  private void judge(OscillationDetector swings) {
    // The last cycle is taken a fifth longer, as periods vary.
    double cycleS = 1.2 * swings.periodS();
    int suspects =
        group.bits(m -> m.energised() && m.pump().isHumped() && sincePeakS[m.index()] < cycleS);
    if (suspects == 0 || group.sinceSwitchS() < cycleS) {
      swings.restart();
    } else if (swings.count() >= CYCLES) {
      surging |= suspects;
      standsS = Math.max(STANDS_S, 6 * swings.periodS());
      slow.restart();
      quick.restart();
      flow.restart();
      if (station.limits().faultResponses().avoidSurge()) {
        surgeLimiter.widen();
        leaving = suspects;
      }
    }
  }

  /**
   * A drive is kept further from its peak. A pump that can go no faster stops, so that the others
   * each carry more.
   */
  @Override
  public @Nullable Request request(Scan scan) {
    Motor spent =
        leaving == 0
            ? null
            : group.nextToStop(
                m -> m.isIn(leaving) && m.floor() >= m.pump().maxSpeed() && m.hasStartsLeft(1));
    return spent == null
        ? null
        : group
            .switching(spent)
            .at(unchanged -> {})
            .because(
                () -> Decision.because(() -> "Stopping " + spent.pump().name() + ", as it surges"));
  }

  public void report(List<Alarm> diagnostics) {
    for (Motor motor : group.all()) {
      if (motor.isIn(surging)) {
        diagnostics.add(
            Precedence.SURGE.alarm(
                motor.pump().name(),
                "its flow is surging at the top of its curve; lower the setpoint or the cut-out, or check for wear, and do not run it by hand at this demand"));
      }
    }
  }
}
