package org.pumpctl.model.station.input;

import org.pumpctl.model.station.Wiring;

/** A switch that follows another sensor's reading. Its thresholds are in its {@code Contact}. */
public record Derived(String sensor) implements Wiring.Port {
  @Override
  public String rawText(double value) {
    return "follows " + sensor;
  }
}
