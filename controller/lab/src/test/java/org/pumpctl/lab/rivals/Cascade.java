package org.pumpctl.lab.rivals;

import java.util.stream.IntStream;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/**
 * A makers' controller: one PI loop sets every running pump's speed, with a gain for each number of
 * pumps and no wind-up. Pumps join and leave on thresholds of speed, or join at once on a fall in
 * pressure, and the last one boosts and sleeps.
 */
final class Cascade implements PlantController {
  static final int KNOBS = 16;

  /** Where the search begins. */
  static final double[] USUAL = {
    0.6, 0.5, 0.5, 0.5, 0.2, 0.8, 0.3, 0.5, 0.6, 0.6, 0.5, 0.3, 0.3, 0.3, 0.5, 0.5
  };

  private final Station station;
  private final Control control;
  private final Rotation rotation;
  private final double[] knobs;
  private final double liftPa;
  private final double shutSpeed;
  private final double[] gains;
  private final double resetS;
  private final double smoothingS;
  private double pressurePa = Double.NaN;
  private double integral;
  private double highS;
  private double lowS;
  private double boostS = Double.NaN;
  private double stagedS = Double.NEGATIVE_INFINITY;

  /** Each knob runs from 0 to 1. */
  Cascade(Station station, double[] knobs) {
    this.station = station;
    this.knobs = knobs.clone();
    control = station.control();
    rotation = new Rotation(station);
    Circuit circuit = new Circuit(station);
    double liftM = circuit.liftM(circuit.nominalHeadM(), circuit.usualSuctionM());
    liftPa = station.pipework().fluid().pressurePa(liftM);
    shutSpeed = station.pumps().get(0).curve().working().speedFor(0, liftM);
    integral = shutSpeed;
    gains =
        IntStream.rangeClosed(0, station.pumps().size())
            .mapToDouble(n -> scaled(0, 0.05, 30) * Math.pow(Math.max(1, n), linear(1, -1.5, 1.5)))
            .toArray();
    resetS = scaled(2, 0.2, 30);
    smoothingS = linear(4, 0, 0.5);
  }

  private double linear(int knob, double least, double most) {
    return least + knobs[knob] * (most - least);
  }

  private double scaled(int knob, double least, double most) {
    return least * Math.pow(most / least, knobs[knob]);
  }

  @Override
  public void scan(Inputs inputs, Plant plant) {
    double stepS = station.scanS();
    double readPa = inputs.value(control.sensor());
    pressurePa =
        Double.isNaN(pressurePa)
            ? readPa
            : pressurePa + (readPa - pressurePa) * stepS / (stepS + smoothingS);
    double aimPa =
        Double.isNaN(boostS) ? control.setpoint() : control.band().stop() + 0.02 * liftPa;
    double error = (aimPa - pressurePa) / liftPa;
    double gain = gains[rotation.running()];
    if (rotation.running() > 0) {
      integral =
          Math.max(
              shutSpeed * linear(3, 0.85, 1.02),
              Math.min(1, integral + gain * error * stepS / resetS));
    }
    double speed = integral + gain * error;
    stage(inputs.timeS(), error, speed);
    rotation.drive(plant, speed);
  }

  private void stage(double timeS, double error, double speed) {
    int running = rotation.running();
    if (running == 0) {
      if (pressurePa < linear(15, control.band().start(), control.setpoint())) {
        rotation.start(timeS);
      }
      return;
    }
    if (!Double.isNaN(boostS)) {
      boolean done = pressurePa >= control.band().stop() || timeS - boostS > 30;
      boostS =
          (done && rotation.stop(timeS)) || pressurePa < control.band().start()
              ? Double.NaN
              : boostS;
      return;
    }
    double low =
        running == 1
            ? linear(12, shutSpeed - 0.03, shutSpeed + 0.07)
            : linear(running == 2 ? 8 : 9, shutSpeed - 0.03, 1);
    highS = speed >= linear(5, shutSpeed + 0.05, 1.05) ? highS + station.scanS() : 0;
    lowS = integral < low ? lowS + station.scanS() : 0;
    boolean settled = timeS - stagedS > linear(11, 0.5, 15);
    if (settled
        && (highS > linear(6, 0, 5) || error > linear(7, 0.01, 0.3))
        && rotation.start(timeS)) {
      staged(timeS, -linear(14, 0, 0.1));
    } else if (running == 1 && lowS > linear(13, 1, 60)) {
      boostS = timeS;
      lowS = 0;
    } else if (running > 1 && settled && lowS > linear(13, 1, 60) / 2 && rotation.stop(timeS)) {
      staged(timeS, linear(10, 0, 0.15));
    }
  }

  private void staged(double timeS, double bump) {
    integral += bump;
    stagedS = timeS;
    highS = 0;
    lowS = 0;
  }
}
