package org.pumpctl.core.protection.panel;

import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.sensor.SensorSelector;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.DebouncedSwitch;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.Interlocks;
import org.pumpctl.model.text.Text;

/**
 * Stops the pumps while the mains is off, and for a while after it is back, so that it can settle.
 */
public final class MainsMonitor extends ProtectionBlock {
  private final Interlocks settings;
  private final Lockout lockout;
  private final DebouncedSwitch good = new DebouncedSwitch(0, 0);
  private boolean off;
  private double goodS = Double.POSITIVE_INFINITY;

  public MainsMonitor(ProtectionBlock owner) {
    super(owner);
    settings = station.panel().interlocks();
    SensorSpec contact = settings.power();
    lockout =
        annunciator.add(
            Precedence.POWER_LOST,
            contact == null ? station.id() : contact.name(),
            "the mains power has failed, and pumping resumes "
                + Text.duration(settings.powerDelayS())
                + " after it is back; if the power is on, check the fuses and the phase monitor");
  }

  /** A switch that has failed must not keep the pumps from a mains that may be back. */
  public void update(Inputs inputs, SensorSelector selector) {
    good.update(model.stepS(), inputs.value(settings.power()));
    off = settings.power() != null && good.released() && !selector.lost(settings.power());
    goodS = off ? 0 : goodS + model.stepS();
    lockout.follow(outage());
  }

  public boolean off() {
    return off;
  }

  /** Whether it is off, or the delay after its return is still running. */
  public boolean outage() {
    return off || goodS < settings.powerDelayS();
  }
}
