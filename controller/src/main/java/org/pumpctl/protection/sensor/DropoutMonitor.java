package org.pumpctl.protection.sensor;

import org.pumpctl.protection.Keyed;
import org.pumpctl.protection.Lockout;
import org.pumpctl.protection.NominalModel;
import org.pumpctl.protection.Precedence;
import org.pumpctl.protection.alarm.Annunciator;
import org.pumpctl.signal.ChatterDetector;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Measure;
import org.pumpctl.station.SensorSpec;

/**
 * Times the gaps in one sensor's readings. A short one is no fault, and recurring ones are one
 * warning.
 */
final class DropoutMonitor implements Keyed {

  /**
   * The longest gap in a pressure that is ridden through, as a pressure can soon leave its limits.
   */
  private static final double QUICK_S = 10;

  /** The same for a level, which moves far more slowly. */
  private static final double SLOW_S = 60;

  private final NominalModel model;
  private final SensorSpec sensor;
  private final boolean guardsSource;
  private final Lockout lockout;
  // Three gaps, each within half an hour, point to a loose wire.
  private final ChatterDetector gaps = new ChatterDetector(3, 1800, 12);
  private boolean everRead;
  private boolean lost;
  private double gapS;
  private int readings;

  DropoutMonitor(NominalModel model, Annunciator annunciator, SensorSpec sensor) {
    this.model = model;
    this.sensor = sensor;
    guardsSource = sensor.equals(model.limits.dryRunSwitch());
    lockout = annunciator.add(Precedence.SENSOR_FAULT, sensor.name(), "", Lockout.Policy.PASSING);
  }

  @Override
  public String key() {
    return sensor.name();
  }

  private double longestGapS() {
    if (model.responses.stated().sensorFaultDelay() || !everRead) {
      return Math.max(model.stepS(), model.responses.sensorFaultS());
    }
    boolean level =
        sensor.measure() == Measure.LEVEL
            || (sensor.measure() == Measure.SWITCH
                && !guardsSource
                && !model.circuit.isPressurised());
    return level ? SLOW_S : QUICK_S;
  }

  /** With {@code unsafe}, the value may by now have passed a limit, which ends the wait. */
  void update(Inputs inputs, boolean unsafe) {
    boolean missing = Double.isNaN(inputs.value(sensor));
    gaps.update(model.stepS(), missing && everRead);
    everRead |= !missing;
    gapS = missing ? gapS + model.stepS() : 0;
    boolean overdue = gapS > model.stepS() && (unsafe || gapS > longestGapS() + model.stepS() / 2);
    // One stray sample from a dead sensor does not bring it back.
    readings = overdue ? 0 : Math.min(2, readings + (missing ? 0 : 1));
    if (overdue && !lost) {
      String cause = inputs.causes().getOrDefault(sensor.name(), "");
      lockout.reword(
          "gives no usable reading"
              + (cause.isEmpty() ? "; check its wiring and its supply" : ": " + cause));
    }
    lost = overdue || (lost && readings < 2);
    if (!lost && gaps.chattering()) {
      lockout.reword("keeps dropping out for a moment; check its wiring and its supply");
    }
    lockout.follow(lost || gaps.chattering(), "");
  }

  /** Says whether the station is left with nothing to control by, for want of this sensor. */
  void rank(boolean vital) {
    lockout.rank(
        lost && guardsSource
            ? Precedence.DRY_SWITCH_LOST
            : lost && vital ? Precedence.NO_READING : Precedence.SENSOR_FAULT);
  }

  /** Whether its gap has outlasted what may be ridden through. */
  boolean lost() {
    return lost;
  }
}
