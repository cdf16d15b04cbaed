package org.pumpctl.control;

import org.pumpctl.station.Circuit;
import org.pumpctl.station.Control;
import org.pumpctl.station.Station;

/**
 * Where speed mode holds the value, and the band around that. With proportional pressure both rise
 * by what the main loses at the present demand, so that the far tap's pressure stays the same.
 */
final class Aim {
  private final Circuit circuit;
  private final Control control;
  private final Control.Band band;
  private final Estimator estimator;
  private final double smoothingS;

  /** A vessel's charge is slow to compute, and these are asked for many times on each scan. */
  private final double unraisedSetM3;

  private final double unraisedStopM3;

  private double raise;
  private double demandM3s;

  Aim(Station station, Circuit circuit, Tuning tuning, Estimator estimator) {
    this.circuit = circuit;
    this.estimator = estimator;
    control = station.control();
    band = control.effectiveBand();
    unraisedSetM3 = circuit.chargeM3(control.setpoint());
    unraisedStopM3 = circuit.chargeM3(band.stop());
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
    smoothingS = Math.max(tuning.quickestS(), 3 * fillingS);
  }

  void update(double stepS) {
    Control.Friction friction = control.friction();
    double nowM3s = estimator.demandM3s();
    demandM3s += Double.isNaN(nowM3s) ? 0 : (nowM3s - demandM3s) * stepS / (stepS + smoothingS);
    raise = friction == null ? 0 : friction.lossPa(demandM3s);
  }

  /** In the sensor's unit, as are {@link #start} and {@link #stop}. */
  double setpoint() {
    return control.setpoint() + raise;
  }

  double raise() {
    return raise;
  }

  double start() {
    return band.start() + raise;
  }

  double stop() {
    return band.stop() + raise;
  }

  /** As charges: see {@link Circuit#chargeM3}. */
  double setM3() {
    return raise == 0 ? unraisedSetM3 : circuit.chargeM3(setpoint());
  }

  double startM3() {
    return circuit.chargeM3(start());
  }

  double stopM3() {
    return raise == 0 ? unraisedStopM3 : circuit.chargeM3(stop());
  }

  /** The head that the pumps must make at a value before any water moves. */
  double liftM(double value) {
    return circuit.liftM(circuit.storageHeadM(value), estimator.suctionM());
  }
}
