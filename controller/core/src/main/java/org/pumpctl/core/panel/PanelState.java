package org.pumpctl.core.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Inhibit;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.Panel;
import org.pumpctl.model.station.panel.PanelOutput;

/**
 * What the panel shows on one scan.
 *
 * @param profile null while none applies
 * @param inhibit what holds every pump off with no alarm, if anything does
 * @param notInAuto a bit for each pump whose hand-off-auto switch is not at auto
 * @param contacts see {@link LimitingContacts#states}
 * @param outputs whether each relay is told to close, in the order of {@link Panel#outputs}
 * @param pressed the orders that buttons have given on this scan
 * @param spill the one under way, or else the last since the controller started
 */
public record PanelState(
    @Nullable OperatingProfile profile,
    @Nullable Inhibit inhibit,
    int notInAuto,
    Map<String, Boolean> contacts,
    List<Boolean> outputs,
    List<Order> pressed,
    @Nullable Spill spill) {
  public static final PanelState NONE =
      new PanelState(null, null, 0, Map.of(), List.of(), List.of(), null);

  /** An overflow. Its volume is an estimate, and NaN where none can be made. */
  public record Spill(boolean underWay, double durationS, double volumeM3) {}

  /**
   * What each output shows.
   *
   * @param turning a bit for each pump that runs
   * @param testing whether the test button is held, which drives every output that closes for an
   *     alarm
   */
  public static List<Boolean> outputs(
      Panel panel, List<Alarm> alarms, int turning, boolean testing) {
    List<Boolean> closed = new ArrayList<>(panel.outputs().size());
    for (PanelOutput output : panel.outputs()) {
      closed.add(
          switch (output.shows()) {
            case ALARM -> testing || alarms.stream().anyMatch(PanelState::critical);
            case HORN ->
                testing
                    || alarms.stream().anyMatch(alarm -> critical(alarm) && !alarm.acknowledged());
            case HEALTHY -> alarms.stream().noneMatch(PanelState::critical);
            case RUNNING -> (turning & output.pumps()) != 0;
            case CODES ->
                testing || alarms.stream().anyMatch(alarm -> listed(alarm, output.codes()));
          });
    }
    return Collections.unmodifiableList(closed);
  }

  private static boolean critical(Alarm alarm) {
    return alarm.severity() == Alarm.Severity.CRITICAL;
  }

  private static boolean listed(Alarm alarm, List<String> codes) {
    return codes.contains(alarm.code().word())
        || (alarm.code() == AlarmCode.CUSTOM && codes.contains(alarm.subject()));
  }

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
