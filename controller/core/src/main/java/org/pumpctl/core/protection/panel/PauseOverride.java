package org.pumpctl.core.protection.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Inhibit;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.TimeWindow;

/**
 * Lifts a profile's pause for a level or pressure alarm. The pumps then finish their cycle, as to
 * stop when the alarm clears would start them again within minutes.
 */
public final class PauseOverride extends ProtectionBlock {
  private boolean called;
  private boolean pauses;

  public PauseOverride(ProtectionBlock owner) {
    super(owner);
  }

  /**
   * Adds the pause of the profile that applies, unless an alarm is {@code calling} for water or has
   * begun the present cycle.
   */
  public void report(@Nullable OperatingProfile profile, boolean calling, List<Inhibit> inhibits) {
    called = calling || (called && model.running() > 0);
    pauses = profile != null && profile.pause();
    if (profile != null && pauses && !called) {
      TimeWindow window = profile.window();
      SensorSpec contact = profile.contact();
      inhibits.add(
          new Inhibit(
              Precedence.PAUSED,
              0,
              "Paused by profile "
                  + profile.name()
                  + (window == null ? "" : ", " + window.describe())
                  + (contact == null ? "" : ", while " + contact.name() + " is active")));
    }
  }

  public boolean lifted() {
    return pauses && called;
  }
}
