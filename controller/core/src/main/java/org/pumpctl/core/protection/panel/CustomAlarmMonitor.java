package org.pumpctl.core.protection.panel;

import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.panel.CustomAlarm;

/** Watches for one of the user's own alarms. */
public final class CustomAlarmMonitor extends ProtectionBlock implements Keyed {
  /** Longer than a contact bounces or a reading swings, so that the alarm does not flicker. */
  private static final double CLEAR_S = 5;

  /** A reading must come back by this share of its sensor's range, which is more than its noise. */
  private static final double DEADBAND = 0.005;

  private final CustomAlarm settings;
  private final Alarm alarm;
  private final Lockout lockout;
  private final EvidenceCounter present;
  private final double deadband;

  public CustomAlarmMonitor(ProtectionBlock owner, CustomAlarm settings) {
    super(owner);
    this.settings = settings;
    Precedence row = settings.critical() ? Precedence.CUSTOM_CRITICAL : Precedence.CUSTOM;
    alarm = row.alarm(settings.name(), settings.message());
    lockout = annunciator.add(row, settings.name(), settings.message());
    present = new EvidenceCounter(settings.delayS(), CLEAR_S);
    double span = settings.sensor().high() - settings.sensor().low();
    deadband =
        Double.isFinite(span)
            ? Math.min(DEADBAND * span, (settings.above() - settings.below()) / 4)
            : 0;
  }

  @Override
  public String key() {
    return settings.name();
  }

  public void update(Inputs inputs) {
    // Its message or its severity may have been changed while it stands.
    if (lockout.alarm() != null && !alarm.equals(lockout.alarm())) {
      lockout.reset();
    }
    double value = inputs.value(settings.sensor());
    double back = present.tripped() ? deadband : 0;
    boolean beyond =
        settings.sensor().measure() == Measure.SWITCH
            ? value == 1
            : value > settings.above() - back || value < settings.below() + back;
    lockout.follow(present.update(model.stepS(), value, beyond));
  }
}
