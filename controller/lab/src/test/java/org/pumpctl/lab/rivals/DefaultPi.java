package org.pumpctl.lab.rivals;

import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/**
 * A drive's own PI loop as it leaves the factory, the same on every plant. A pump joins at full
 * speed, and one leaves when the others could plainly carry the flow.
 */
final class DefaultPi implements Contender {
  private static final double GAIN = 0.5;
  private static final double GAIN_PER_S = 0.3;
  private static final double JOIN_S = 2;
  private static final double LEAVE_S = 20;

  private final Station station;
  private final Starters starters;
  private final double shutOffSpeed;
  private double integral;
  private double highS;
  private double lowS;

  /** It is told the true speed at which the pumps begin to deliver. */
  DefaultPi(Station station, double shutOffSpeed) {
    this.station = station;
    this.shutOffSpeed = shutOffSpeed;
    starters = new Starters(station);
    integral = shutOffSpeed;
  }

  @Override
  public void scan(Inputs inputs, Plant plant) {
    double stepS = station.scanS();
    double error = 1 - inputs.value(station.control().sensor()) / station.control().setpoint();
    integral = Math.max(0.9 * shutOffSpeed, Math.min(1, integral + GAIN_PER_S * error * stepS));
    double speed = integral + GAIN * error;
    int running = starters.running();
    // On a parabolic curve, this is each pump's share of its flow at full speed.
    double shut = shutOffSpeed * shutOffSpeed;
    double share = Math.sqrt(Math.max(0, integral * integral - shut) / (1 - shut));
    highS = speed >= 1 || highS < 0 ? highS + stepS : 0;
    lowS = running * share < 0.75 * (running - 1) ? lowS + stepS : 0;
    if (((running == 0 || highS > JOIN_S) && starters.start(inputs.timeS()))
        || (lowS > LEAVE_S && starters.stop(inputs.timeS()))) {
      highS = -station.pumps().get(0).rampS();
      lowS = 0;
    }
    starters.drive(plant, speed);
  }
}
