package org.pumpctl.core.protection.sensor;

import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.RunAccount;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.ChatterDetector;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.LimitingContact;
import org.pumpctl.model.station.panel.Panel;
import org.pumpctl.model.station.panel.PanelOutput;

/**
 * Times the gaps in one sensor's readings. A short one is no fault, and recurring ones are one
 * warning.
 */
final class DropoutMonitor extends ProtectionBlock implements Keyed {

  /**
   * The longest gap in a pressure that is ridden through, as a pressure can soon leave its limits.
   */
  private static final double QUICK_S = 10;

  /** The same for a level, which moves far more slowly. */
  private static final double SLOW_S = 60;

  private final SensorSpec sensor;
  private final boolean guardsSource;
  private final boolean keepsLastState;
  private final boolean soleGuard;
  private final Lockout lockout;
  // Three gaps, each within half an hour, point to a loose wire.
  private final ChatterDetector gaps = new ChatterDetector(3, 1800, 12);
  private boolean everRead;
  private boolean lost;
  private double gapS;
  private int readings;

  DropoutMonitor(ProtectionBlock owner, SensorSpec sensor) {
    super(owner);
    this.sensor = sensor;
    guardsSource = sensor.equals(limits.dryRunSwitch());
    keepsLastState =
        LimitingContact.of(station).stream().anyMatch(each -> each.sensor().equals(sensor));
    soleGuard = isSoleGuard();
    lockout = annunciator.add(Precedence.SENSOR_FAULT, sensor.name(), "");
  }

  /**
   * Whether its loss would go unnoticed and then do harm: it silences a critical alarm, or opens an
   * output that shows a pump running.
   */
  private boolean isSoleGuard() {
    Panel panel = station.panel();
    int shown =
        panel.outputs().stream()
            .filter(output -> output.shows() == PanelOutput.Shows.RUNNING)
            .mapToInt(PanelOutput::pumps)
            .reduce(0, (a, b) -> a | b);
    return (limits.levelSensor() == null
            && (sensor.equals(limits.highLevelSwitch()) || sensor.equals(limits.lowLevelSwitch())))
        || panel.alarms().stream().anyMatch(own -> own.critical() && own.sensor().equals(sensor))
        || station.pumps().stream()
            .anyMatch(pump -> (shown & pump.bit()) != 0 && RunAccount.restsOn(pump, sensor));
  }

  @Override
  public String key() {
    return sensor.name();
  }

  private double longestGapS() {
    if (faultResponses.stated().sensorFaultDelay() || !everRead) {
      return Math.max(model.stepS(), faultResponses.sensorFaultS());
    }
    boolean level =
        sensor.measure() == Measure.LEVEL
            || (sensor.measure() == Measure.SWITCH && !guardsSource && !circuit.isPressurised());
    return level ? SLOW_S : QUICK_S;
  }

  /** With {@code unsafe}, the value may by now have passed a limit, which ends the wait. */
  void update(Inputs inputs, boolean unsafe) {
    boolean missing = !inputs.reads(sensor);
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
              + (keepsLastState ? takenAs(inputs.lastKnown(sensor)) : "")
              + (cause.isEmpty() ? "; check its wiring and its supply" : ": " + cause));
    }
    lost = overdue || (lost && readings < 2);
    if (!lost && gaps.chattering()) {
      lockout.reword("keeps dropping out for a moment; check its wiring and its supply");
    }
    lockout.follow(lost || gaps.chattering());
  }

  private static String takenAs(double state) {
    return Double.isNaN(state)
        ? ", and limits no pump, as it has never been read"
        : ", and counts as " + (state == 1 ? "active" : "not active") + ", as it last was";
  }

  /** Says whether the station is left with nothing to control by, for want of this sensor. */
  void rank(boolean vital) {
    lockout.rank(
        lost && guardsSource
            ? Precedence.DRY_SWITCH_LOST
            : lost && vital
                ? Precedence.NO_READING
                : lost && (keepsLastState || soleGuard)
                    ? Precedence.GUARD_LOST
                    : Precedence.SENSOR_FAULT);
  }

  /** Whether its gap has outlasted what may be ridden through. */
  boolean lost() {
    return lost;
  }
}
