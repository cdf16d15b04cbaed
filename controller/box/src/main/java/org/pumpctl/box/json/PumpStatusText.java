package org.pumpctl.box.json;

import java.util.List;
import java.util.Optional;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.Text;

/** Says from a state's JSON what a pump is doing, and if it is off, why. */
public final class PumpStatusText {
  private PumpStatusText() {}

  public static String of(Members state, String name) {
    Members pump = state.child("pumps").child(name);
    String hand =
        pump.has("hand_left_s")
            ? " by hand, " + Text.duration(pump.number("hand_left_s")) + " more"
            : "";
    if (pump.flag("idling")) {
      return "idles";
    }
    if (pump.flag("run")) {
      return "runs at " + Text.number(100 * pump.number("speed"), 0) + " %" + hand;
    }
    if (pump.has("in_auto") && !pump.flag("in_auto")) {
      return "is not in auto at the panel";
    }
    if (pump.text("mode").equals("off")) {
      return "is switched off";
    }
    Optional<Members> alarm = alarm(state, name);
    if (alarm.isPresent()) {
      return "is off: " + alarm.get().text("code");
    }
    if (pump.has("rest_s")) {
      return "rests for "
          + Text.duration(Math.ceil(pump.number("rest_s")))
          + " more: "
          + pump.text("rest_cause");
    }
    if (state.has("inhibit")) {
      return "is off: " + state.text("inhibit");
    }
    return state.text("state").equals("fault") || !hand.isEmpty()
        ? "is held off by a protection"
        : pump.flag("standby") ? "is on standby" : "is off, and ready";
  }

  /** The first alarm that can be why a pump stands. */
  public static Optional<Members> alarm(Members state, String name) {
    return state.children("alarms").stream()
        .filter(
            each ->
                each.text("subject").equals(name)
                    && !List.of("seal-leak", "custom", "telemetry", "output-lost", "no-pump")
                        .contains(each.text("code")))
        .findFirst();
  }
}
