package org.pumpctl.core.protection.process;

import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.sensor.SensorSelector;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.SewageRules;

/** Reports that a tank spills, by its level or by a switch at the overflow. */
public final class OverflowMonitor extends ProtectionBlock {
  /** Longer than a wave, so that one spill is one record. */
  private static final double CLEAR_S = 5;

  /** Water that spills rises no further, so a reading this close under the overflow counts. */
  private static final double NEARLY_M = 0.002;

  private final SewageRules settings;
  private final Lockout lockout;
  private final EvidenceCounter byLevel = new EvidenceCounter(0, CLEAR_S);
  private final EvidenceCounter bySwitch = new EvidenceCounter(0, CLEAR_S);

  public OverflowMonitor(ProtectionBlock owner) {
    super(owner);
    settings = station.panel().sewage();
    SensorSpec source =
        Double.isFinite(settings.overflowM()) ? limits.levelSensor() : settings.overflowSwitch();
    lockout =
        annunciator.add(
            Precedence.OVERFLOW,
            source == null ? station.id() : source.name(),
            "the tank is overflowing; "
                + (control.sign() > 0
                    ? "check that each pump really stops"
                    : "check that the pumps run and keep up"));
  }

  /**
   * A sensor that fails in a spill may be under water, so the spill goes on for as long as the high
   * float is up.
   */
  public void update(Inputs inputs, SensorSelector selector) {
    SensorSpec sensor = limits.levelSensor();
    if (selector.gone(sensor, inputs) && !inputs.active(limits.highLevelSwitch())) {
      byLevel.set(false);
    }
    if (selector.lost(settings.overflowSwitch())) {
      bySwitch.set(false);
    }
    double levelM = inputs.value(sensor);
    double contact = inputs.value(settings.overflowSwitch());
    byLevel.update(
        model.stepS(),
        Double.isFinite(settings.overflowM()) ? levelM : 0,
        levelM >= settings.overflowM() - NEARLY_M);
    bySwitch.update(model.stepS(), settings.overflowSwitch() == null ? 0 : contact, contact == 1);
    lockout.follow(spilling());
  }

  public boolean spilling() {
    return byLevel.tripped() || bySwitch.tripped();
  }
}
