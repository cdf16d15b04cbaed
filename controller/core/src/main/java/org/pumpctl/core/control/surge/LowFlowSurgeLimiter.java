package org.pumpctl.core.control.surge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pumpctl.core.control.estimate.DemandObserver;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.dispatch.Limiter;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.PumpGroup;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;

/**
 * Anti-surge control: keeps drives with humped curves right of their peaks. The peak moves with the
 * speed, so the limit is a least speed for the present head. A smaller flow than that gives is met
 * by pulsing.
 */
@Learned(Learned.Of.PUMPS)
public final class LowFlowSurgeLimiter implements Limiter {

  /**
   * The head stays this share under the peak's, for the sensor's error, and further while the
   * pump's strength is uncertain.
   */
  private static final double HEAD_MARGIN = 0.015;

  /**
   * Until power or a meter has measured a pump, only a surge would show that it is weak. Nor is it
   * then credited with being stronger than its curve.
   */
  private static final double MOST_UNMEASURED = 0.045;

  /**
   * The flow stays this many times the peak's, which is the usual margin of a surge control line.
   */
  private static final double FLOW_MARGIN = 1.1;

  /**
   * Each surge adds this to the margin in head, so a worn pump is clear of its peak after one or
   * two.
   */
  private static final double WIDENING = 0.03;

  /** With a wider margin, the pump could hardly be regulated at all. */
  private static final double WIDEST = 0.15;

  /** The added margin fades over a week, in case the surge had a passing cause. */
  private static final double FADING_S = 7 * 86_400;

  /** How long a check valve must have been open for the flow to be past the peak. */
  private static final double OPENING_S = 1;

  /** Demand is judged once a pause is this old, since a weak pump makes it seem higher. */
  private static final double JUDGING_S = 5;

  private final PumpGroup group;
  private final PumpModel model;
  private final DemandObserver observer;
  private final boolean guards;

  /** In a chain, each link's own peak counts too: at the chain's rated speed, and at any. */
  private final double linkPeakM3s;

  private final double fixedLinkPeakM3s;
  private final double[] openS;
  private double widened;
  private double slowest;
  private boolean instrumented;
  private double pausedS;

  /** Whether the demand in the last pause lay left of a peak. A tank's long fills never count. */
  private boolean mustPulse;

  public LowFlowSurgeLimiter(PumpGroup group, PumpModel model, DemandObserver observer) {
    this.group = group;
    this.model = model;
    this.observer = observer;
    Station station = group.station;
    List<Pump> chain =
        group.chain == null ? List.of() : group.motors().stream().map(Motor::pump).toList();
    linkPeakM3s = peakM3s(chain.stream());
    fixedLinkPeakM3s = peakM3s(chain.stream().filter(link -> !link.hasDrive()));
    // A flow that is held cannot be pulsed.
    guards =
        station.limits().faultResponses().avoidSurge()
            && !station.control().measures(Measure.FLOW)
            && (linkPeakM3s > 0 || station.pumps().stream().anyMatch(Pump::isHumped));
    openS = new double[station.pumps().size()];
  }

  private static double peakM3s(Stream<Pump> links) {
    return links
        .mapToDouble(link -> link.maxSpeed() * SeriesChain.curveOf(link).surgeFlowM3s())
        .max()
        .orElse(0);
  }

  public boolean guards(Pump pump) {
    return guards && pump.hasDrive() && (linkPeakM3s > 0 || pump.isHumped());
  }

  /** The least speed against a head; 0 for a pump that may give any flow. */
  public double leastSpeed(Pump pump, double headM) {
    if (!guards(pump)) {
      return 0;
    }
    PumpCurve curve = SeriesChain.curveOf(pump);
    double ratedM3s =
        Math.max(
            FLOW_MARGIN * Math.max(linkPeakM3s, curve.surgeFlowM3s()),
            curve.working().flowM3s(1, (1 - margin(pump)) * curve.shape().peakHeadM()));
    return Math.max(
        Math.sqrt(Math.max(0, headM) / model.headM(pump, 1, ratedM3s)),
        model.speedFor(pump, FLOW_MARGIN * fixedLinkPeakM3s, headM));
  }

  private double margin(Pump pump) {
    double sigma = model.strengthSigma(pump);
    if (instrumented && sigma < MOST_UNMEASURED) {
      // A wider margin makes more demands pulse, but costs nothing for one that must pulse in any
      // case.
      return HEAD_MARGIN + (mustPulse ? sigma : sigma / 2) + widened;
    }
    double credit = Math.max(0, Math.min(MOST_UNMEASURED, model.strength(pump) - 1));
    return HEAD_MARGIN + Math.min(MOST_UNMEASURED, sigma) + credit + widened;
  }

  /** The links of a chain may need it to go no lower than a speed. */
  public void keepAbove(double speed) {
    slowest = speed;
  }

  @Override
  public void limit(Scan scan) {
    double stepS = scan.stepS();
    double headM = observer.smoothHeadM();
    instrumented = observer.power().whole() || observer.metered();
    pausedS = guards && observer.holdsPressure() && group.staged() == 0 ? pausedS + stepS : 0;
    boolean judging = pausedS >= JUDGING_S;
    mustPulse &= !judging;
    widened *= FADING_S / (FADING_S + stepS);
    for (Motor motor : group.all()) {
      Pump pump = motor.pump();
      if (!guards(pump)) {
        motor.speedLimits.setHydraulic(slowest, 0, false);
        continue;
      }
      // The check valve opens only at the shut-off head, which lies under the peak.
      PumpCurve curve = SeriesChain.curveOf(pump);
      double shutOff =
          Math.sqrt(Math.max(0, headM) / (model.strength(pump) * curve.shape().headM(0)));
      mustPulse |= judging && observer.demandM3s() < shutOff * curve.surgeFlowM3s();
      double opening = shutOff * (1 + margin(pump) / 2);
      int i = pump.index();
      // The check valve counts as shut only once the pump is clearly too slow to deliver.
      if (!motor.staged() || model.flowM3s(pump, motor.speed() * 1.02, headM) == 0) {
        openS[i] = 0;
      } else if (motor.speed() > Math.max(shutOff, Math.min(opening, pump.maxSpeed()) - 0.005)
          || openS[i] > 0) {
        openS[i] += stepS;
      }
      // It may coast only if it would deliver nothing even after the head had fallen by a fifth.
      motor.speedLimits.setHydraulic(
          Math.max(slowest, leastSpeed(pump, headM)),
          openS[i] < OPENING_S ? opening : 0,
          model.flowM3s(pump, Math.max(slowest, pump.minSpeed()), 0.8 * headM) == 0);
    }
  }

  double widened() {
    return widened;
  }

  /** A pump has surged all the same, so it is weaker than is known. */
  void widen() {
    widened = Math.min(WIDEST, widened + WIDENING);
    Arrays.fill(openS, 0);
  }
}
