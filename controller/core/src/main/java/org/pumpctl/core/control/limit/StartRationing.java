package org.pumpctl.core.control.limit;

import java.util.List;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Limiter;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.StartRules;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.station.AlarmLimits;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;

/**
 * Makes the allowed starts last. When they run short, the band widens towards the limits of the
 * level or the pressure. A limit that then holds back a needed pump, or gives way to it, is
 * reported.
 */
public final class StartRationing extends ControlBlock implements Limiter {

  /**
   * The share of the way to a stated limit by which the band widens. The rest is a margin against
   * the alarm.
   */
  private static final double TO_STATED = 0.55;

  /** The same for a limit that is only assumed, which may be wrong. */
  private static final double TO_ASSUMED = 0.3;

  /**
   * The outflow for this long is kept in hand, as a pump may have to prime before it takes effect.
   */
  private static final double STARTING_S = 30;

  /** The inflow for this long is kept in hand, for a pump to run down. */
  private static final double STOPPING_S = 3;

  /** A pump that gains less than this share of its flow may never reach a higher stop. */
  private static final double GAINING = 0.15;

  /**
   * The alarm outlasts its cause by this, so that it stands from one held-back start to the next.
   */
  private static final double CLEAR_S = 600;

  private final String advice;
  private final boolean widens;
  private final EvidenceCounter held = new EvidenceCounter(1, CLEAR_S);
  private boolean scarce;
  private boolean demanded;
  private boolean called;
  private int heldIndex;

  public StartRationing(ControlBlock owner) {
    super(owner);
    advice =
        "; set start and stop further apart, or check the tank's size"
            + (circuit.isPressurised() ? " and its precharge" : "");
    widens = control.mode() == Control.Mode.PULSE && control.band() != null;
  }

  /** Says whether something other than the reading calls for pumps. */
  public void setCalled(boolean otherwise) {
    demanded = otherwise;
  }

  /** Looks at how the last request fared, and tells the pumps whether they are needed now. */
  @Override
  public void limit(Scan scan) {
    Motor waiting = called ? group.heldBack() : null;
    heldIndex = waiting == null || held.tripped() ? heldIndex : waiting.index();
    held.update(scan.stepS(), waiting != null);
    scarce = widens && !group.any(m -> m.inService() && !m.starts.runningShort());
    boolean flow = control.measures(Measure.FLOW);
    double shortM3 =
        observer.sensed() && !flow ? target.startM3() - observer.storedM3() : Double.NaN;
    called = demanded || shortM3 >= 0 || (flow && observer.value() < target.start());
    boolean needed = called && (demanded || !(shortM3 < marginM3()));
    group.all().forEach(motor -> motor.starts.setNeeded(needed));
  }

  private double marginM3() {
    if (!scarce) {
      return 0;
    }
    AlarmLimits limits = tuning.thresholds().limits();
    double belowM3 =
        (limits.startStated() ? TO_STATED : TO_ASSUMED)
            * (target.startM3() - circuit.chargeM3(limits.pastStart()));
    return Math.max(
        0, belowM3 - STARTING_S * Math.max(0, observer.loadM3s()) * observer.stiffness());
  }

  /** How far past start the next pump waits. With no start in hand, the limit does that itself. */
  public double startMarginM3() {
    return scarce && group.any(Motor::ready) ? marginM3() : 0;
  }

  /**
   * How far past stop the pumps go on. A sump's may draw air and a tank may spill, unless a limit
   * says where.
   */
  public double stopMarginM3() {
    AlarmLimits limits = tuning.thresholds().limits();
    if (!scarce || !limits.stopStated() || observer.netM3s() <= GAINING * unitM3s) {
      return 0;
    }
    double aboveM3 = TO_STATED * (circuit.chargeM3(limits.pastStop()) - target.stopM3());
    return Math.max(0, aboveM3 - STOPPING_S * observer.netM3s() * observer.stiffness());
  }

  public void report(List<Alarm> diagnostics) {

    if (held.tripped()) {
      diagnostics.add(
          Precedence.START_LIMIT.alarm(
              group.all().get(heldIndex).pump().name(),
              "is needed, but has reached its limit of starts"
                  + advice
                  + ", or set protection.on_start_limit to run"));
    }
    for (Motor motor : group.all()) {
      if (motor.starts.sincePassedS() < StartRules.HOUR_S) {
        diagnostics.add(
            Precedence.START_LIMIT_PASSED.alarm(
                motor.pump().name(),
                "has been started more often than its start limit allows, as it was needed"
                    + advice
                    + ", or set max_starts_per_hour from the motor's data sheet"));
      }
    }
  }
}
