package org.pumpctl.core.control.estimate;

import org.pumpctl.core.scan.Thresholds;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;

/**
 * The setpoint and the band of speed mode, with friction-loss compensation (proportional pressure).
 * Both rise by what the main loses at the present demand, so that the far tap's pressure stays the
 * same.
 */
public final class CompensatedSetpoint {
  /** A change of setpoint takes at least this long, which is slow against the loop. */
  private static final double LEAST_RAMP_S = 8;

  /**
   * The share of the band by which the value may lag that ramp. It is under what counts for
   * staging.
   */
  private static final double LAG = 0.12;

  /** Under this share of a pump's flow, the value is not following by itself. */
  private static final double MOVING = 0.05;

  private final Circuit circuit;
  private final Control control;
  private final Tuning tuning;
  private final DemandObserver observer;
  private final LowPass demand;
  private double frictionRaise;

  /** The setpoint of the scan before. */
  private double stated = Double.NaN;

  /** What is left of the way from the setpoint before, and the time for that. */
  private double transfer;

  private double transferS;

  public CompensatedSetpoint(
      Control control, Circuit circuit, Tuning tuning, DemandObserver observer) {
    this.control = control;
    this.circuit = circuit;
    this.tuning = tuning;
    this.observer = observer;
    Control.Friction friction = control.friction();
    // Raising the pressure fills the vessel. If that is larger than stated, the extra looks like
    // demand and raises it further, unless it is followed more slowly than the vessel can fill.
    double fillingS =
        friction == null
            ? 0
            : 2
                * circuit.storageHeadM(friction.lossPa())
                / friction.flowM3s()
                * circuit.nominalCapacityM2();
    demand = new LowPass(Math.max(tuning.quickestS(), 3 * fillingS), 0);
  }

  /** Takes the thresholds of a scan. A profile's setpoint is reached by a ramp. */
  public void follow(Thresholds applying) {
    tuning.follow(applying);
    if (Math.abs(stated - applying.setpoint()) > 0 && !control.measures(Measure.FLOW)) {
      transfer += stated - applying.setpoint();
      transferS = Math.max(LEAST_RAMP_S, 2 * tuning.rampS);
    }
    stated = applying.setpoint();
  }

  /** A setpoint that the technician has just changed is in force at once. */
  public void skipRamp() {
    stated = Double.NaN;
  }

  /**
   * Called on every scan, for that ramp. It waits for a value that lags but is on its way, as the
   * lag would otherwise start a pump or send one to sleep.
   */
  public void advance(double stepS) {
    double towards = -Math.signum(transfer);
    if (transfer != 0
        && towards * (setpoint() - observer.value()) > LAG * Math.abs(stop() - start())
        && towards * circuit.sign() * observer.netM3s() > MOVING * tuning.unitM3s) {
      return;
    }
    transfer = transferS > stepS ? transfer * (1 - stepS / transferS) : 0;
    transferS = Math.max(0, transferS - stepS);
  }

  /**
   * Whether that ramp is under way, in which the value says nothing of the demand by where it
   * stands.
   */
  public boolean ramping() {
    return transfer != 0;
  }

  public void update(double stepS) {
    Control.Friction friction = control.friction();
    double demandM3s = demand.update(stepS, observer.demandM3s());
    frictionRaise = friction == null ? 0 : friction.lossPa(demandM3s);
  }

  /** In the sensor's unit, as are {@link #start} and {@link #stop}. */
  public double setpoint() {
    return tuning.thresholds().setpoint() + raise();
  }

  /** Whether the station file gives a start and a stop. */
  public boolean hasBand() {
    return tuning.thresholds().station().control().band() != null;
  }

  public double raise() {
    return frictionRaise + transfer;
  }

  public double start() {
    return tuning.thresholds().band().start() + raise();
  }

  public double stop() {
    return tuning.thresholds().band().stop() + raise();
  }

  /** As stored volumes: see {@link Circuit#chargeM3}. */
  public double setpointM3() {
    return raise() == 0 ? tuning.thresholds().setpointM3() : circuit.chargeM3(setpoint());
  }

  public double startM3() {
    return raise() == 0 ? tuning.thresholds().startM3() : circuit.chargeM3(start());
  }

  public double stopM3() {
    return raise() == 0 ? tuning.thresholds().stopM3() : circuit.chargeM3(stop());
  }

  /** Where the stored volume lies in the band: 0 at start and 1 at stop. */
  public double position() {
    return (observer.storedM3() - startM3()) / tuning.bandM3();
  }

  /** How far the stored volume is short of the setpoint. */
  public double missingM3() {
    return setpointM3() - observer.storedM3();
  }

  /** Whether the value is at stop, or past it. */
  public boolean atStop() {
    return observer.storedM3() >= stopM3();
  }

  /** The head that the pumps must make at a value before any water moves. */
  public double liftM(double value) {
    return circuit.liftM(circuit.storageHeadM(value), observer.suctionM());
  }
}
