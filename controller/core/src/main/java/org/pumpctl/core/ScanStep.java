package org.pumpctl.core;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlStep;
import org.pumpctl.core.protection.Protection;
import org.pumpctl.model.station.Station;

/**
 * Control and protection, built for one setpoint and band. A profile that has others gets a new
 * one, which takes over this one's variables.
 */
final class ScanStep {
  final Station station;
  final ControlStep control;
  final Protection protection;
  private transient @Nullable Variables variables;

  ScanStep(Station station) {
    this.station = station;
    control = new ControlStep(station);
    protection = new Protection(station, control.motors(), control.units());
  }

  Variables variables() {
    if (variables == null) {
      variables = new Variables(this);
    }
    return variables;
  }

  /** Goes on from another, with the pumps, timers and estimates as they stand. */
  void takeOver(ScanStep old) {
    variables().adopt(old.variables(), Set.of());
    control.takeOver(old.control);
  }
}
