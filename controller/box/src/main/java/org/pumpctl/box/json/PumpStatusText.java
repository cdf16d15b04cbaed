package org.pumpctl.box.json;

import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    boolean off = "off".equals(pump.textOrNull("mode"));
    boolean told = pump.flag("run");
    boolean atThePanel = pump.has("in_auto") && !pump.flag("in_auto");
    if (running(pump)) {
      if (pump.flag("idling")) {
        return "idles";
      }
      String how =
          told
              ? "runs at " + Text.number(100 * pump.number("speed"), 0) + " %" + hand
              : atThePanel
                  ? "runs by hand at the panel"
                  : off ? "is switched off, but has not stopped yet" : "runs, but is not told to";
      return how + (pump.has("moving") && !pump.flag("moving") ? "; it moves no water" : "");
    }
    if (told) {
      // The answer to `hand` comes from the very scan that gives the command.
      return "is told to run" + hand + ", but is not running" + (hand.isEmpty() ? "" : " yet");
    }
    if (atThePanel) {
      return "is not in auto at the panel";
    }
    if (off) {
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

  /**
   * Whether a pump runs. The first release gave no {@code running}, so there it goes by the
   * feedback, or else the command. A member of the wrong kind counts as absent.
   */
  public static boolean running(Members pump) {
    Map<?, ?> all = pump.object();
    Object reported =
        all.get("feedback") instanceof Map<?, ?> feedback ? feedback.get("running") : null;
    return all.get("running") instanceof Boolean running
        ? running
        : reported instanceof Boolean seen ? seen : Objects.equals(all.get("run"), true);
  }

  /** The first alarm that can be why a pump stands. */
  public static Optional<Members> alarm(Members state, String name) {
    return state.children("alarms").stream()
        .filter(
            each ->
                each.text("subject").equals(name)
                    && !List.of(
                            "seal-leak",
                            "custom",
                            "telemetry",
                            "output-lost",
                            "no-pump",
                            "long-run")
                        .contains(each.text("code")))
        .findFirst();
  }
}
