package org.pumpctl.model.station.input;

import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.units.Dimension;

/** A distance sensor that sends four-byte frames on a serial port of its own. */
public record Ultrasonic(String port) implements Wiring.Port {
  @Override
  public Wiring.SerialBus serialLine() {
    return new Wiring.SerialBus(
        port, 9600, Wiring.Parity.NONE, 1, false, 1, Wiring.Direction.ADAPTER);
  }

  @Override
  public double maxAgeS() {
    return 3;
  }

  @Override
  public String rawText(double distanceM) {
    return "an echo from " + Dimension.LENGTH.format(distanceM);
  }
}
