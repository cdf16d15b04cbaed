package org.pumpctl.core.control.onoff;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.model.station.Control;

/**
 * Lead and lag pumps on a sensor, at the levels or floats that the technician has set. Once a lag
 * pump is called, all run at full speed to stop, or in speed mode back to the setpoint. The lead
 * pump alone is left to the weaker strategies.
 */
public final class LeadLagStrategy extends ControlBlock implements Strategy {
  /**
   * A pump with no level of its own joins once the value has stayed past the last one for this
   * long.
   */
  private static final double NEXT_S = 60;

  private final FloatStrategy floats;
  private final List<Double> lagsM3;
  private final String whyOnlyLead;
  private final boolean pulsed = control.mode() == Control.Mode.PULSE;

  /** Zero while only the lead pump is wanted. */
  private int called;

  private boolean stopping;
  private double pastLastS;

  public LeadLagStrategy(ControlBlock owner, FloatStrategy floats) {
    super(owner);
    this.floats = floats;
    List<Double> lags = dutyRules.lagStarts();
    lagsM3 = lags.stream().map(circuit::chargeM3).toList();
    whyOnlyLead = lags.isEmpty() ? "" : "the lag pump starts at " + text.value(lags.get(0));
  }

  @Override
  public @Nullable Request request(Scan scan) {
    if (!observer.sensed()) {
      return null;
    }
    double storedM3 = observer.storedM3();
    int passed = 0;
    while (passed < lagsM3.size() && storedM3 <= lagsM3.get(passed)) {
      passed++;
    }
    pastLastS = passed > 0 && passed == lagsM3.size() ? pastLastS + scan.stepS() : 0;
    int lags = Math.max(passed + (int) (pastLastS / NEXT_S), floats.lagsCalled());
    // A level alarm may have started them.
    boolean several = pulsed && !lagsM3.isEmpty() && group.staged() > 1;
    boolean done = storedM3 >= endM3();
    stopping =
        pulsed
            && ((stopping && storedM3 > target.startM3() && group.staged() > 0)
                || (called > 0 && done));
    called =
        stopping
                || (done && !pulsed)
                || (called == 0 && (lags == 0 || done) && !several)
                || (called > 0 && !group.cycle.open())
            ? 0
            : Math.min(group.all().size(), Math.max(called, Math.max(1 + lags, group.staged())));
    if (called == 0 && !lagsM3.isEmpty()) {
      group.roster.limitRunning(1, whyOnlyLead);
    }
    double stop = pulsed ? target.stop() : target.setpoint();
    return stopping
        ? Request.of(0).because(() -> group.stopping(() -> text.atStop(stop)))
        : called > 0 ? Request.of(called).because(() -> explainCall(stop)) : null;
  }

  private double endM3() {
    return pulsed ? target.stopM3() : target.setpointM3();
  }

  /** While the lead pump alone falls behind, a decision that says where the lag pump joins. */
  @Override
  public Decision explain(Decision decision) {
    if (lagsM3.isEmpty()
        || !observer.sensed()
        || group.staged() != 1
        || group.any(m -> m.staged() && m.command() < m.pump().maxSpeed() && !pulsed)
        || group.any(LeadLagStrategy::gatheringFlow)
        || observer.netM3s() >= -observer.marginM3s()
        || target.atStop()) {
      return decision;
    }
    RunningPumps pumps = group.runningPumps();
    Supplier<String> demand = text.demand();
    return Decision.because(() -> pumps.are("not keeping up") + demand.get() + "; " + whyOnlyLead)
        .thenStart(
            Decision.timeS(
                observer.storedM3() - lagsM3.get(0), -observer.stiffness() * observer.netM3s()),
            group.nextToStart());
  }

  /** Four time constants after its ramp, a pump's flow is within 2 % of its end. */
  private static boolean gatheringFlow(Motor motor) {
    return motor.staged() && motor.sinceSwitchS() < motor.pump().rampS() + 4 * Tuning.FLOW_LAG_S;
  }

  private Decision explainCall(double stop) {
    RunningPumps pumps = group.runningPumps();
    Supplier<String> demand = text.demand();
    Decision decision =
        Decision.because(
            () ->
                "A lag pump has been called, and "
                    + pumps.are(text.verb())
                    + " to "
                    + text.value(stop)
                    + demand.get());
    if (group.staged() < called) {
      Supplier<String> shortage = group.shortage();
      return decision.and(() -> "; " + shortage.get());
    }
    return decision.thenStop(
        Decision.timeS(endM3() - observer.storedM3(), observer.stiffness() * observer.netM3s()),
        null);
  }
}
