package org.pumpctl.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.panel.PanelState;
import org.pumpctl.core.protection.ProtectionResult;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.text.Text;

/** Puts a scan's reason into words, when somebody asks: who has the pumps, and then why. */
record Explanation(
    ProtectionResult protection,
    boolean anyAllowed,
    Decision decision,
    List<State.PumpState> pumps,
    PanelState panel)
    implements Supplier<String> {
  /** These are never why a pump stands. */
  private static final List<AlarmCode> BESIDE_THE_POINT =
      List.of(
          AlarmCode.STORAGE,
          AlarmCode.INTERNAL,
          AlarmCode.TELEMETRY,
          AlarmCode.PRICES,
          AlarmCode.OUTPUT_LOST);

  @Override
  public String get() {
    List<String> parts = new ArrayList<>();
    boolean byHand = false;
    for (State.PumpState pump : pumps) {
      String name = pump.pump().name();
      if (!panel.inAuto(pump.pump())) {
        parts.add(
            name
                + (pump.running() ? " runs on hand at the panel" : " is not in auto at the panel"));
      } else if (pump.mode() == Motor.Mode.OFF) {
        parts.add(name + " is switched off");
      } else if (pump.mode() == Motor.Mode.HAND) {
        byHand |= pump.run();
        parts.add(
            name
                + (pump.run() ? " runs by hand" : " is on hand but may not run yet,")
                + " for another "
                + Text.duration(Math.ceil(pump.handLeftS())));
      } else if (pump.idling()) {
        parts.add(name + " idles without pumping, which saves a start");
      }
    }
    OperatingProfile profile = panel.profile();
    if (profile != null && !protection.permit().duty().paused()) {
      parts.add(
          "Profile "
              + profile.name()
              + " applies"
              + (protection.permit().duty().pauseLifted()
                  ? ", but an alarm has lifted its pause"
                  : ""));
    }
    if (protection.permit().ridingThrough() && protection.stopsAll() == null) {
      parts.add("The reading is missing for a moment, so it is estimated");
    }
    // What follows is about the pumps on auto, and would read as false of the one that runs.
    parts.add((byHand ? "On auto: " : "") + automatic());
    return String.join(". ", parts);
  }

  private String automatic() {

    if (protection.stopsAll() != null) {
      return "Stopped by " + protection.stopsAll();
    }
    if (protection.inhibit() != null) {
      boolean finishing =
          pumps.stream().anyMatch(pump -> pump.run() && pump.mode() == Motor.Mode.AUTO);
      return protection.inhibit().why()
          + (finishing ? "; the pumps stop once their minimum run and stop gap allow" : "");
    }
    if (!anyAllowed) {
      long leftOff =
          pumps.stream()
              .filter(pump -> pump.mode() == Motor.Mode.OFF || !panel.inAuto(pump.pump()))
              .count();
      return protection.alarms().stream()
          .filter(alarm -> leftOff < pumps.size() && !BESIDE_THE_POINT.contains(alarm.code()))
          .reduce((earlier, later) -> later)
          .map(alarm -> "No pump may run: " + alarm)
          .orElse(
              leftOff > 0
                  ? "No pump may run until it is back in auto"
                  : "No pump may run: waiting for the drives to answer and for water at the source");
    }
    return decision.reason().get();
  }
}
