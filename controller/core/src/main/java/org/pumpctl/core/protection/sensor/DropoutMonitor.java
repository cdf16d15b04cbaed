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
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.input.Networked;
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

  /** How long a message holds; 0 for a reading that comes with every scan. */
  private final double maxAgeS;

  private final Lockout lockout;
  // Three gaps, each within half an hour, point to a loose wire.
  private final ChatterDetector gaps = new ChatterDetector(3, 1800, 12);
  private boolean everRead;
  private boolean lost;
  private String lossMessage = "";
  private double gapS;
  private int readings;
  private double last = Double.NaN;
  private double ageS;
  private double intervalS;

  DropoutMonitor(ProtectionBlock owner, SensorSpec sensor) {
    super(owner);
    this.sensor = sensor;
    int guarded = sensor.equals(limits.dryRunSwitch()) ? 0 : station.guardedBy(sensor);
    guardsSource = guarded != 0 || sensor.equals(limits.dryRunSwitch());
    Wiring.Port port = station.sourceOf(sensor).input();
    maxAgeS = port instanceof Networked ? port.maxAgeS() : 0;
    keepsLastState =
        LimitingContact.of(station).stream().anyMatch(each -> each.sensor().equals(sensor));
    soleGuard = isSoleGuard();
    lockout =
        annunciator.add(
            Precedence.SENSOR_FAULT, sensor.name(), guarded, "", Lockout.Policy.PASSING);
  }

  /**
   * Whether its loss would go unnoticed and then do harm: it silences a critical alarm, or opens an
   * output that follows it or shows a pump running.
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
        || panel.outputs().stream().anyMatch(output -> sensor.equals(output.contact()))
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
    Measure measure = station.sourceOf(sensor).measure();
    boolean level =
        !guardsSource
            && (measure == Measure.LEVEL
                || (measure == Measure.SWITCH && !circuit.isPressurised()));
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
    lost = overdue || (lost && readings < 2);
    if (overdue && lossMessage.isEmpty() && !awaited()) {
      String cause =
          sensor.derived()
              ? "it follows " + station.sourceOf(sensor).name() + ", which gives none"
              : inputs.causes().getOrDefault(sensor.name(), "");
      lossMessage =
          "gives no usable reading"
              + (keepsLastState ? takenAs(inputs.lastKnown(sensor)) : "")
              + (cause.isEmpty() ? "; check " + suspects() : ": " + cause);
    }
    lossMessage = lost ? lossMessage : "";
    if (sensor.networked() && !missing) {
      timeMessages(inputs);
    }
  }

  private String suspects() {
    return maxAgeS > 0 ? "its sender and the network" : "its wiring and its supply";
  }

  /**
   * After a start, the first message is given its time. The other sensors and switches control
   * meanwhile.
   */
  private boolean awaited() {
    return !everRead && gapS <= maxAgeS;
  }

  /**
   * A scan need not say which messages are new: one that changes the value is, and one that has not
   * expired has been repeated.
   */
  private void timeMessages(Inputs inputs) {
    double value = inputs.value(sensor);
    ageS += model.stepS();
    if (value != last
        || inputs.fresh().contains(sensor.name())
        || ageS > maxAgeS + 2 * model.stepS()) {
      intervalS = Math.max(ageS, (intervalS + ageS) / 2);
      ageS = 0;
    }
    last = value;
  }

  /** Whether its reading is that of an earlier message. */
  boolean held() {
    return ageS > 0;
  }

  /** How long it takes for the next message to come; 0 for a sensor that is not on the network. */
  double intervalS() {
    return Math.max(intervalS, ageS);
  }

  private static String takenAs(double state) {
    return Double.isNaN(state)
        ? ", and limits no pump, as it has never been read"
        : ", and counts as " + (state == 1 ? "active" : "not active") + ", as it last was";
  }

  /**
   * Reports it, as gravely as its job calls for. It is {@code vital} if the station has nothing
   * else to control by.
   */
  void rank(boolean vital) {
    lockout.rank(
        lost && guardsSource
            ? Precedence.DRY_SWITCH_LOST
            : lost && vital
                ? Precedence.NO_READING
                : lost && (keepsLastState || soleGuard)
                    ? Precedence.GUARD_LOST
                    : Precedence.SENSOR_FAULT);
    // The source of a derived switch has an alarm of its own, so the switch adds one only where
    // that is graver.
    boolean reported =
        (!lossMessage.isEmpty() || (!lost && gaps.chattering()))
            && !(sensor.derived() && lockout.row() == Precedence.SENSOR_FAULT);
    if (reported) {
      lockout.reword(lost ? lossMessage : "keeps dropping out for a moment; check " + suspects());
    }
    lockout.follow(reported);
  }

  /** Whether its gap has outlasted what may be ridden through. */
  boolean lost() {
    return lost;
  }
}
