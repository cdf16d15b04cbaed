package org.pumpctl.core.control.onoff;

import java.util.function.Supplier;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.Decision;
import org.pumpctl.core.control.Motor;
import org.pumpctl.core.control.pump.DutyRotation;
import org.pumpctl.core.control.pump.RunningPumps;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;

/**
 * On-off control on floats or pressure switches. They give no slope, so the demand comes from the
 * duty cycle: over a pulse and a pause, it equals what was pumped.
 */
public final class FloatSwitchRegulator extends ControlBlock {
  private final Control.Switches switches;
  private final LagFloats lags;
  private final EvidenceCounter start = new EvidenceCounter(0, 0);
  private final EvidenceCounter stop = new EvidenceCounter(0, 0);
  private int wanted;
  private double phaseBeganS = Double.NaN;
  private double stagedS;
  private double pumpingM3;
  private double pulseM3 = Double.NaN;
  private double pulseS = Double.NaN;
  private double pauseS = Double.NaN;

  public FloatSwitchRegulator(ControlBlock owner, Control.Switches switches, LagFloats lags) {
    super(owner);
    this.lags = lags;
    this.switches = switches;
  }

  /** NaN until a whole cycle has been seen. */
  public double demandM3s() {
    return pulseM3 / (pulseS + pauseS);
  }

  /** Follows the switches on every scan, so that they can take over at any moment. */
  public void observe(Inputs inputs, double stepS) {
    start.update(stepS, inputs.value(switches.start()), inputs.active(switches.start()));
    stop.update(stepS, inputs.value(switches.stop()), inputs.active(switches.stop()));
  }

  public boolean calling() {
    return start.tripped() || lags.called() > 0;
  }

  /** Whether the switches say that pumping is to end. */
  public boolean satisfied() {
    return switches.stop() == null ? !calling() : stop.tripped();
  }

  public Decision regulate(Inputs inputs, double stepS) {
    double timeS = inputs.timeS();
    boolean calling = calling();
    boolean satisfied = satisfied();
    boolean wasOpen = wanted > 0;
    // A sensor, a level alarm or a restart may have begun the cycle, or ended it.
    wanted = cycle.open() ? Math.max(wanted, Math.max(1, group.running())) : 0;
    if (wanted > 0 && !wasOpen && cycle.forced()) {
      pauseS = timeS - phaseBeganS;
      phaseBeganS = timeS;
    }
    pumpingM3 += stepS * (observer.metered() ? observer.meterM3s() : observer.supplyM3s());
    if (satisfied && wanted > 0) {
      wanted = 0;
      pulseS = timeS - phaseBeganS;
      pulseM3 = pumpingM3;
      pumpingM3 = 0;
      phaseBeganS = timeS;
    } else if (!satisfied && wanted == 0 && calling) {
      pauseS = timeS - phaseBeganS;
      phaseBeganS = timeS;
      stagedS = timeS;
      wanted = lags.count() > 0 ? 1 : pumpsFor(demandM3s());
    } else if (!calling || (lags.called() < lags.count() && !dutyRules.lagDelayStated())) {
      stagedS = timeS;
    } else if (wanted > 0 && timeS - stagedS >= switches.lagDelayS()) {
      wanted = Math.min(group.all().size(), wanted + 1);
      stagedS = timeS;
    }
    if (wanted > 0 && wanted <= lags.called()) {
      wanted = Math.min(group.all().size(), lags.called() + 1);
      stagedS = timeS;
    }
    cycle.set(wanted > 0);
    group.fullSpeed();
    if (wanted == 0) {
      group.stopAll();
    } else if (group.running() < wanted) {
      group.start(group.nextToStart());
    } else {
      DutyRotation.rotate(group);
    }
    return explain(timeS - phaseBeganS);
  }

  /** The base that demand keeps busy, and one more to pulse. */
  private int pumpsFor(double demandM3s) {
    // A pump that is short of starts is not spent on an estimate, and joins after the lag delay.
    boolean spare = !group.any(m -> m.inService() && !m.hasSpareStart());
    int base = Double.isNaN(demandM3s) || !spare ? 0 : (int) (demandM3s / unitM3s);
    return Math.min(group.all().size(), base + 1);
  }

  private Decision explain(double elapsedS) {
    RunningPumps pumps = group.runningPumps();
    Supplier<String> starter = () -> text.contact("start", switches.start());
    if (wanted > group.running()) {
      SensorSpec lag = lags.called() > 0 ? lags.caller() : null;
      Supplier<String> shortage = group.reportShortage();
      return Decision.because(
              () ->
                  "The "
                      + (lag == null ? starter.get() : text.contact("lag", lag))
                      + (pumps.none()
                          ? " calls for a pump"
                          : " calls for one more pump, beside " + pumps.names())
                      + "; "
                      + shortage.get())
          .waiting(group.nextStartS(0));
    }
    if (wanted > 0) {
      double stopS = elapsedS <= pulseS ? pulseS - elapsedS : Double.NaN;
      SensorSpec stopper = switches.stop();
      return Decision.because(
              () ->
                  stopper == null
                      ? pumps.are("pumping for as long as the " + starter.get() + " calls")
                      : pumps.are(
                          "pumping until the " + text.contact("stop", stopper) + " ends the cycle"))
          .thenStop(stopS, null);
    }
    if (group.running() > 0) {
      Supplier<String> why = group.whyStillRunning();
      return Decision.because(() -> "No pump is needed any more, but " + why.get());
    }
    double startS = elapsedS <= pauseS ? group.nextStartS(pauseS - elapsedS) : Double.NaN;
    Motor pulsing = group.nextToStart();
    return Decision.because(() -> "No pump is needed until the " + starter.get() + " calls")
        .thenStart(startS, pulsing);
  }
}
