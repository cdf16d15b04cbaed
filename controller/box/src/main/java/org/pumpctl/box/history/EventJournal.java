package org.pumpctl.box.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.panel.PanelState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;

/**
 * The sequence of events: it puts each start, stop, change of mode and alarm into words, with its
 * reason.
 */
public final class EventJournal {

  private final RunEvents runs = new RunEvents();
  private @Nullable State before;

  /** What changed since the state given last. */
  public List<Event> changes(State state) {
    List<Event> entries = new ArrayList<>();
    state.raisedSince(before).forEach(alarm -> entries.add(raised(alarm)));
    for (Alarm old : before == null ? List.<Alarm>of() : before.alarms()) {
      if (state.alarms().stream().noneMatch(old::sameFault)) {
        entries.add(
            new Event(
                "cleared", "Cleared " + old.code().word() + " on " + old.subject(), facts(old)));
      }
    }
    entries.addAll(PanelEvents.between(before == null ? PanelState.NONE : before.panel(), state));
    for (State.PumpState now : state.pumps()) {
      Pump pump = now.pump();
      State.PumpState was = before == null ? null : before.pumps().get(pump.index());
      if (now.mode() != (was == null ? Motor.Mode.AUTO : was.mode())) {
        entries.add(
            new Event(
                "mode",
                pump.name() + " is set to " + now.mode().word(),
                new Json().put("pump", pump.name()).put("mode", now.mode().word())));
      }
      runs.change(was, now, state).ifPresent(entries::add);
      if (now.reset()) {
        entries.add(Event.of("drive-reset", pump, "has had its drive reset"));
      }
    }
    before = state;
    return entries;
  }

  /**
   * What happens as the controller ends after the state given last.
   *
   * @param notOff the pumps whose outputs could not be switched off
   */
  List<Event> ending(State last, Set<String> notOff) {
    List<Event> entries = new ArrayList<>();
    List<String> left = new ArrayList<>();
    for (State.PumpState pump : last.pumps()) {
      String name = pump.pump().name();
      if (pump.running()) {
        runs.atTheEnd(pump, last)
            .filter(stop -> !notOff.contains(name))
            .ifPresentOrElse(entries::add, () -> left.add(name));
      }
    }
    if (last.panel().spilling()) {
      entries.add(PanelEvents.overflow(last));
    }
    String doubt =
        left.isEmpty() ? "" : ". " + String.join(" and ", left) + " may still be running";
    entries.add(new Event("shutdown", "The controller has ended" + doubt));
    return entries;
  }

  public static Event cannotStart(String cause) {
    return raised(
        Precedence.SETTINGS.alarm(
            "start-up",
            Text.printable(
                "the controller cannot start, so no pump runs: "
                    + cause
                    + ". Work the pumps from the panel, and run pumpctl doctor on the box")));
  }

  private static Event raised(Alarm alarm) {
    return new Event(
        "alarm",
        (alarm.latched() ? "Latched " : "Alarm ") + alarm,
        facts(alarm).put("latched", alarm.latched()).put("severity", alarm.severity().word()));
  }

  private static Json facts(Alarm alarm) {
    return new Json().put("code", alarm.code().word()).put("subject", alarm.subject());
  }
}
