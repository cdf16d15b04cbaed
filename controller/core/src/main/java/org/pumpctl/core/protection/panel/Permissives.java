package org.pumpctl.core.protection.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.Inhibit;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.sensor.SensorSelector;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.signal.DebouncedSwitch;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.Interlocks;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.TimeWindow;
import org.pumpctl.model.text.Text;

/**
 * What the panel lets the pumps do: the mains, the enable switch and command, the hand-off-auto
 * switches and a profile's pause. A switch that cannot be read stays as it last was.
 */
public final class Permissives extends ProtectionBlock {
  private record Selector(Motor motor, DebouncedSwitch auto) {}

  private final Interlocks settings;
  private final Lockout powerLost;
  private final Lockout noPump;
  private final DebouncedSwitch mains = new DebouncedSwitch(0, 0);
  private final DebouncedSwitch enabled = new DebouncedSwitch(0, 0);
  private final List<Selector> selectors = new ArrayList<>();

  /** Long enough to turn one pump off and another on, and for a ripple to pass. */
  private final EvidenceCounter unanswered = new EvidenceCounter(5, 5);

  private boolean mainsOff;
  private double mainsOnS = Double.POSITIVE_INFINITY;
  private boolean awaited = true;
  private boolean disabled;
  private boolean disabledByCommand;
  private int notInAuto;
  private boolean mayRunByHand;
  private boolean called;

  public Permissives(ProtectionBlock owner) {
    super(owner);
    settings = station.panel().interlocks();
    powerLost =
        annunciator.add(
            Precedence.POWER_LOST,
            settings.power() == null ? station.id() : settings.power().name(),
            dutyRules.battery() == 0 ? 0 : ~dutyRules.battery(),
            "the mains power has failed, and "
                + (dutyRules.battery() == 0
                    ? "pumping resumes "
                    : "only a battery pump may run until ")
                + Text.duration(settings.powerDelayS())
                + " after it is back; if the power is on, check the fuses and the phase monitor",
            Lockout.Policy.PASSING);
    noPump =
        annunciator.add(
            Precedence.NO_PUMP,
            station.id(),
            "a pump is needed, but none is in auto; turn the panel's switches to auto, or run pumpctl auto");
    group.motors().forEach(motor -> selectors.add(new Selector(motor, new DebouncedSwitch(0, 0))));
  }

  public void update(Inputs inputs, SensorSelector selector) {
    // A switch that has failed must not keep the pumps from a mains that may be back.
    mains.update(model.stepS(), inputs.value(settings.power()));
    mainsOff = mains.released() && !selector.lost(settings.power());
    mainsOnS = mainsOff ? 0 : mainsOnS + model.stepS();
    powerLost.follow(outage());
    // After a start the enable is waited for. One that is never read does not stop the water.
    SensorSpec enable = settings.enable();
    enabled.update(model.stepS(), inputs.lastKnown(enable));
    awaited &= !inputs.reads(enable) && !selector.lost(enable);
    disabled = enable != null && (enabled.released() || awaited);
    for (Order order : inputs.orders()) {
      disabledByCommand =
          order instanceof Order.Enable given ? !given.enabled() : disabledByCommand;
    }
    notInAuto = 0;
    mayRunByHand = false;
    for (Selector each : selectors) {
      double reading = inputs.lastKnown(each.motor.pump().monitors().auto());
      each.auto.update(model.stepS(), reading);
      if (reading == 0 || each.auto.released()) {
        notInAuto |= each.motor.bit();
        mayRunByHand |= !Objects.equals(each.motor.account.seen(), false);
      }
    }
  }

  /** What holds every pump off with no alarm, a pause aside; null if nothing does. */
  public @Nullable Inhibit disabling() {
    if (disabledByCommand) {
      return new Inhibit(
          Precedence.DISABLED, "Disabled by a command: the pumps stay off until pumpctl enable");
    }
    SensorSpec enable = settings.enable();
    return disabled && enable != null
        ? new Inhibit(
            Precedence.DISABLED,
            "Disabled: the pumps stay off until " + enable.name() + " is active")
        : null;
  }

  /**
   * The pause of the profile that applies, unless an alarm is {@code calling} for water. The pumps
   * then finish their cycle, as to stop when it clears would start them again within minutes.
   */
  public @Nullable Inhibit pause(@Nullable OperatingProfile profile, boolean calling) {
    called = calling || (called && model.called() > 0);
    if (profile == null || !profile.pause() || called) {
      return null;
    }
    TimeWindow window = profile.window();
    SensorSpec contact = profile.contact();
    return new Inhibit(
        Precedence.PAUSED,
        "Paused by profile "
            + profile.name()
            + (window == null ? "" : ", " + window.describe())
            + (contact == null ? "" : ", while " + contact.name() + " is active"));
  }

  /** Reports a call for water that no pump can answer, as each has been left off or out of auto. */
  public void checkAvailability(Precedence.Action ruling) {
    int leftOff = 0;
    for (Motor motor : group.motors()) {
      boolean out = motor.mode() == Motor.Mode.OFF || motor.isIn(notInAuto);
      leftOff += out && !Objects.equals(motor.account.seen(), true) ? 1 : 0;
    }
    // Pumps in series are one unit, which any of them puts out.
    if (leftOff < group.all().size()) {
      unanswered.set(false);
    } else {
      unanswered.update(
          model.stepS(),
          ruling == Precedence.Action.CALL_ALL
              || (ruling == Precedence.Action.REPORT && model.place() <= 0));
    }
    noPump.follow(unanswered.tripped());
  }

  public boolean disabledByCommand() {
    return disabledByCommand;
  }

  public void restore(boolean wasDisabled) {
    disabledByCommand = wasDisabled;
  }

  public boolean mainsOff() {
    return mainsOff;
  }

  /** Whether the mains is off, or the delay after its return is still running. */
  public boolean outage() {
    return mainsOff || mainsOnS < settings.powerDelayS();
  }

  /** A bit for each pump whose switch is at hand or off. */
  public int notInAuto() {
    return notInAuto;
  }

  /** Whether one of those runs, or has no feedback to show that it does not. */
  public boolean mayRunByHand() {
    return mayRunByHand;
  }
}
