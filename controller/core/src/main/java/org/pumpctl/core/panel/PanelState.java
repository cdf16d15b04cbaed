package org.pumpctl.core.panel;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Inhibit;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.Panel;

/**
 * What the panel shows on one scan.
 *
 * @param profile null while none applies
 * @param inhibit what holds every pump off with no alarm, if anything does
 * @param notInAuto a bit for each pump whose hand-off-auto switch is not at auto
 * @param contacts see {@link LimitingContacts#states}
 * @param disabledByCommand whatever the enable switch says
 * @param outputs whether each relay is told to close, in the order of {@link Panel#outputs}
 * @param pressed the orders that buttons have given on this scan
 * @param spill the one under way, or else the last since the controller started
 */
public record PanelState(
    @Nullable OperatingProfile profile,
    @Nullable Inhibit inhibit,
    int notInAuto,
    Map<String, Boolean> contacts,
    boolean disabledByCommand,
    List<Boolean> outputs,
    List<Order> pressed,
    @Nullable Spill spill) {
  public static final PanelState NONE =
      new PanelState(null, null, 0, Map.of(), false, List.of(), List.of(), null);

  /** An overflow. Its volume is an estimate, and NaN where none can be made. */
  public record Spill(boolean underWay, double durationS, double volumeM3) {}

  public @Nullable String profileName() {
    return profile == null ? null : profile.name();
  }

  /** "disabled" or "paused", as the state gives it; null while nothing holds the pumps off. */
  public @Nullable String inhibitWord() {
    return inhibit == null ? null : inhibit.row() == Precedence.PAUSED ? "paused" : "disabled";
  }

  public boolean disabled() {
    return inhibit != null && inhibit.row() == Precedence.DISABLED;
  }

  public boolean inAuto(Pump pump) {
    return (notInAuto & pump.bit()) == 0;
  }

  public boolean spilling() {
    return spill != null && spill.underWay();
  }

  /** Whether anything has changed but the figures of a spill. */
  public boolean differsFrom(PanelState other) {
    return !Objects.equals(profileName(), other.profileName())
        || !Objects.equals(inhibitWord(), other.inhibitWord())
        || notInAuto != other.notInAuto
        || !outputs.equals(other.outputs)
        || !pressed.isEmpty()
        || spilling() != other.spilling();
  }
}
