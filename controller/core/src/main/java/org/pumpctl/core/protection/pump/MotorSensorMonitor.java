package org.pumpctl.core.protection.pump;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.DebouncedSwitch;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/** Watches the thermal contact in a motor's windings, and the moisture probe behind its seal. */
final class MotorSensorMonitor extends ProtectionBlock {
  /** A contact at its switching point may open and close a few times. */
  private static final double CLEAR_S = 5;

  private final Pump.Monitors monitors;
  private final Lockout thermal;
  private final Lockout leak;
  private final DebouncedSwitch hot = new DebouncedSwitch(0, CLEAR_S);
  private final DebouncedSwitch wet = new DebouncedSwitch(0, CLEAR_S);

  MotorSensorMonitor(ProtectionBlock owner, Pump pump) {
    super(owner);
    monitors = pump.monitors();
    thermal =
        annunciator.add(
            Precedence.THERMAL,
            pump,
            "its motor is too hot, and stays off until it has cooled; look for a blockage, a lost phase or a motor that is no longer under water",
            Lockout.Policy.PASSING);
    leak =
        annunciator.add(
            Precedence.SEAL_LEAK,
            pump,
            "has water behind its seal, and goes on running; plan to change the seal and the oil",
            Lockout.Policy.PASSING);
  }

  /**
   * The relays that pass these contacts on drop out with the mains, so in an {@code outage} they
   * show nothing.
   */
  void update(Inputs inputs, boolean outage) {
    thermal.follow(follow(hot, inputs, monitors.thermal(), outage));
    leak.follow(follow(wet, inputs, monitors.leak(), outage));
  }

  private boolean follow(
      DebouncedSwitch state, Inputs inputs, @Nullable SensorSpec contact, boolean outage) {
    return contact != null
        && state.update(model.stepS(), outage ? Double.NaN : inputs.lastKnown(contact));
  }
}
