package org.pumpctl.lab.rivals;

import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/**
 * A drive's own PI loop as it leaves the factory, the same on every plant. A pump joins at full
 * speed, and one leaves when the others could plainly carry the flow.
 */
final class DefaultPi implements PlantController {
  private static final double GAIN = 0.5;
  private static final double GAIN_PER_S = 0.3;
  private static final double JOIN_S = 2;
  private static final double LEAVE_S = 20;

  private final Station station;
  private final Rotation rotation;
  private final double shutOffSpeed;
  private double integral;
  private double highS;
  private double lowS;

  /** It is told the true speed at which the pumps begin to deliver. */
  DefaultPi(Station station, double shutOffSpeed) {
    this.station = station;
    this.shutOffSpeed = shutOffSpeed;
    rotation = new Rotation(station);
    integral = shutOffSpeed;
  }

  @Override
  public void scan(Inputs inputs, Plant plant) {
    double stepS = station.scanS();
    double error = 1 - inputs.value(station.control().sensor()) / station.control().setpoint();
    integral = Math.max(0.9 * shutOffSpeed, Math.min(1, integral + GAIN_PER_S * error * stepS));
    double speed = integral + GAIN * error;
    int running = rotation.running();
    // On a parabolic curve, this is each pump's share of its flow at full speed.
    double shut = shutOffSpeed * shutOffSpeed;
    double share = Math.sqrt(Math.max(0, integral * integral - shut) / (1 - shut));
    highS = speed >= 1 || highS < 0 ? highS + stepS : 0;
    lowS = running * share < 0.75 * (running - 1) ? lowS + stepS : 0;
    if (((running == 0 || highS > JOIN_S) && rotation.start(inputs.timeS()))
        || (lowS > LEAVE_S && rotation.stop(inputs.timeS()))) {
      highS = -station.pumps().get(0).rampS();
      lowS = 0;
    }
    rotation.drive(plant, speed);
  }
}
