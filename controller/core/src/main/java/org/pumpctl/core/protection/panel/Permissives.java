package org.pumpctl.core.protection.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Inhibit;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.RunEvidence;
import org.pumpctl.core.protection.sensor.SensorSelector;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.DebouncedSwitch;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * The enable switch and the hand-off-auto switches. A switch that cannot be read stays as it last
 * was.
 */
public final class Permissives extends ProtectionBlock {
  private record Selector(Pump pump, DebouncedSwitch auto) {}

  private final @Nullable SensorSpec enable;
  private final DebouncedSwitch enabled = new DebouncedSwitch(0, 0);
  private final List<Selector> selectors;
  private boolean awaited = true;
  private boolean disabled;
  private int notInAuto;
  private boolean mayRunByHand;

  /** The pumps are the real ones, even in series. */
  public Permissives(ProtectionBlock owner, List<Pump> pumps) {
    super(owner);
    enable = station.panel().interlocks().enable();
    selectors =
        new ArrayList<>(
            pumps.stream().map(pump -> new Selector(pump, new DebouncedSwitch(0, 0))).toList());
  }

  public void update(Inputs inputs, SensorSelector selector) {
    enabled.update(model.stepS(), inputs.lastKnown(enable));
    // After a start it is waited for. One that has never been read does not stop the water for
    // good.
    awaited &= !inputs.reads(enable) && !selector.lost(enable);
    disabled = enable != null && (enabled.released() || awaited);
    notInAuto = 0;
    mayRunByHand = false;
    for (Selector each : selectors) {
      SensorSpec contact = each.pump().monitors().auto();
      double reading = inputs.lastKnown(contact);
      each.auto().update(model.stepS(), reading);
      if (contact != null && (reading == 0 || each.auto().released())) {
        notInAuto |= each.pump().bit();
        mayRunByHand |= !Objects.equals(RunEvidence.seen(each.pump(), inputs), false);
      }
    }
  }

  public void report(List<Inhibit> inhibits) {
    if (disabled && enable != null) {
      inhibits.add(
          new Inhibit(
              Precedence.DISABLED,
              0,
              "Disabled: the pumps stay off until " + enable.name() + " is active"));
    }
    if (notInAuto != 0) {
      inhibits.add(new Inhibit(Precedence.NOT_IN_AUTO, notInAuto, ""));
    }
  }

  public boolean disabled() {
    return disabled;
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
