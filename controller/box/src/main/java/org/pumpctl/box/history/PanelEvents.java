package org.pumpctl.box.history;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pumpctl.box.json.OrderJson;
import org.pumpctl.core.panel.PanelState;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Unit;

/** Puts what has happened at the panel into words, for the journal. */
public final class PanelEvents {
  private PanelEvents() {}

  public static List<Event> between(PanelState was, State state) {
    PanelState now = state.panel();
    List<Event> entries = new ArrayList<>();
    for (Order order : now.pressed()) {
      entries.add(
          new Event(
              "command",
              "A button at the panel " + OrderJson.describe(order),
              OrderJson.toJson(order).put("who", "panel")));
    }
    if (!Objects.equals(now.profileName(), was.profileName())) {
      entries.add(
          new Event(
              "profile",
              now.profile() == null
                  ? "Profile " + was.profileName() + " has ended"
                  : "Profile " + now.profileName() + " applies",
              new Json().put("profile", now.profileName())));
    }
    // A loss of mains outranks the enable switch, and hides what that does meanwhile.
    if (now.disabled() != was.disabled()
        && state.alarms().stream().noneMatch(alarm -> alarm.code() == AlarmCode.POWER_LOST)) {
      entries.add(
          new Event(
              "enable",
              "The station is " + (now.disabled() ? "disabled" : "enabled"),
              new Json().put("enabled", !now.disabled())));
    }
    for (Pump pump : state.station().pumps()) {
      if (now.inAuto(pump) != was.inAuto(pump)) {
        entries.add(
            new Event(
                "selector",
                pump.name()
                    + " is switched "
                    + (now.inAuto(pump) ? "to" : "out of")
                    + " auto at the panel",
                new Json().put("pump", pump.name()).put("in_auto", now.inAuto(pump))));
      }
    }
    if (was.spilling() && !now.spilling()) {
      entries.add(overflow(state));
    }
    return entries;
  }

  /** The record of a state's spill, as it ends or the controller does. */
  public static Event overflow(State state) {
    PanelState.Spill spill = Objects.requireNonNull(state.panel().spill());
    Instant clock = state.inputs().clock();
    Unit bulk = state.station().units().bulk();
    return new Event(
        "overflow",
        "The tank overflowed for "
            + Text.duration(spill.durationS())
            + (spill.underWay() ? " until the controller ended" : "")
            + (Double.isNaN(spill.volumeM3())
                ? ", by a volume that is not known"
                : ", by an estimated "
                    + new Unit(bulk.name(), bulk.size(), 2 * bulk.decimals())
                        .format(spill.volumeM3())),
        new Json()
            .put(
                "began",
                clock == null
                    ? null
                    : clock
                        .minusMillis(Math.round(spill.durationS() * 1e3))
                        .truncatedTo(ChronoUnit.SECONDS)
                        .toString())
            .put("duration_s", spill.durationS(), 0)
            .put("volume_m3", spill.volumeM3(), 3));
  }
}
