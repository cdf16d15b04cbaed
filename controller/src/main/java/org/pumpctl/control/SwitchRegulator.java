package org.pumpctl.control;

import java.util.function.Supplier;
import org.pumpctl.signal.EvidenceCounter;
import org.pumpctl.station.Control;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.SensorSpec;

/**
 * Pulse regulation on floats or pressure switches. They give no slope, but the duty does: over a
 * pulse and a pause, demand equals what was pumped.
 */
final class SwitchRegulator {
  private final Parts parts;
  private final Fleet fleet;
  private final Control.Switches switches;
  private final PumpingCycle cycle;
  private final EvidenceCounter start = new EvidenceCounter(0, 0);
  private final EvidenceCounter stop = new EvidenceCounter(0, 0);
  private int wanted;
  private double phaseBeganS = Double.NaN;
  private double stagedS;
  private double pumpingM3;
  private double pulseM3 = Double.NaN;
  private double pulseS = Double.NaN;
  private double pauseS = Double.NaN;

  SwitchRegulator(Parts parts, Control.Switches switches, PumpingCycle cycle) {
    this.cycle = cycle;
    this.parts = parts;
    this.fleet = parts.fleet();
    this.switches = switches;
  }

  /** NaN until a whole cycle has been seen. */
  double demandM3s() {
    return pulseM3 / (pulseS + pauseS);
  }

  /** Follows the switches on every scan, so that they can take over at any moment. */
  void observe(Inputs inputs, double stepS) {
    start.update(stepS, inputs.value(switches.start()), inputs.active(switches.start()));
    stop.update(stepS, inputs.value(switches.stop()), inputs.active(switches.stop()));
  }

  boolean calling() {
    return start.tripped();
  }

  Decision regulate(Inputs inputs, double stepS) {
    double timeS = inputs.timeS();
    boolean calling = start.tripped();
    boolean satisfied = switches.stop() == null ? !calling : stop.tripped();
    // A sensor, a level alarm or a restart may have begun the cycle, or ended it.
    wanted = cycle.open() ? Math.max(wanted, Math.max(1, fleet.running())) : 0;
    double meterM3s = parts.estimator().meterM3s();
    pumpingM3 += stepS * (Double.isNaN(meterM3s) ? parts.estimator().supplyM3s() : meterM3s);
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
      wanted = pumpsFor(demandM3s());
    } else if (!calling) {
      stagedS = timeS;
    } else if (wanted > 0 && timeS - stagedS >= switches.lagDelayS()) {
      wanted = Math.min(fleet.all().size(), wanted + 1);
      stagedS = timeS;
    }
    cycle.set(wanted > 0);
    fleet.fullSpeed();
    if (wanted == 0) {
      fleet.stopAll();
    } else if (fleet.running() < wanted) {
      fleet.start(fleet.nextToStart());
    } else {
      fleet.rotate();
    }
    return explain(timeS - phaseBeganS);
  }

  /** The base that demand keeps busy, and one more to pulse. */
  private int pumpsFor(double demandM3s) {
    // A pump that is short of starts is not spent on an estimate, and joins after the lag delay.
    boolean spare = fleet.count(m -> m.inService() && !m.hasSpareStart()) == 0;
    int base =
        Double.isNaN(demandM3s) || !spare ? 0 : (int) (demandM3s / parts.tuning().unitFlowM3s());
    return Math.min(fleet.all().size(), base + 1);
  }

  private Decision explain(double elapsedS) {
    Supplier<String> names = fleet.names();
    String caller = switches.start().name();
    if (wanted > fleet.running()) {
      Supplier<String> shortage = fleet.shortage();
      return new Decision(
          () -> caller + " has called, with " + names.get() + " running; " + shortage.get(),
          false,
          fleet.nextStartS(0),
          Double.NaN,
          null);
    }
    if (wanted > 0) {
      double stopS = elapsedS <= pulseS ? pulseS - elapsedS : Double.NaN;
      SensorSpec stopper = switches.stop();
      return new Decision(
          () ->
              names.get()
                  + " pumping until "
                  + (stopper == null ? caller + " releases" : stopper.name() + " is active")
                  + Decision.expect("stop", stopS),
          false,
          Double.NaN,
          stopS,
          null);
    }
    if (fleet.running() > 0) {
      return Decision.because(
          () -> "No longer called for; " + names.get() + " must finish the minimum run");
    }
    double startS = elapsedS <= pauseS ? fleet.nextStartS(pauseS - elapsedS) : Double.NaN;
    Motor pulsing = fleet.nextToStart();
    return new Decision(
        () -> "Pausing until " + caller + " is active" + Decision.expect("start", startS),
        false,
        startS,
        Double.NaN,
        pulsing == null ? null : pulsing.pump());
  }
}
