package org.pumpctl.box.history;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;

/**
 * Each pump's starts and stops, as they are seen. A pump may follow its command some seconds later,
 * so the reason is that of the scan which gave the command.
 */
final class RunEvents {
  /** From this delay on, an event says how late the pump was. */
  private static final double LATE_S = 60;

  /** By pump: the scan of a command that it has yet to follow. */
  private final @Nullable State[] commands = new State[Pump.MAX_COUNT];

  /** A pump's start or stop between two states, if there was one. */
  Optional<Event> change(State.@Nullable PumpState was, State.PumpState now, State state) {
    int at = now.pump().index();
    boolean ran = was != null && was.running();
    boolean newCommand = now.run() != (was != null && was.run());
    State command = newCommand && now.run() != ran ? state : commands[at];
    boolean switched = now.running() != ran;
    if (newCommand || switched) {
      commands[at] = newCommand && now.run() != now.running() ? state : null;
    }
    if (!switched) {
      return Optional.empty();
    }
    String why = command == null ? uncommanded(now, state) : commanded(command, state);
    return Optional.of(
        now.running()
            ? Event.of("start", now.pump(), "started" + why)
            : Event.of("stop", now.pump(), "stopped" + why));
  }

  private static String commanded(State command, State state) {
    double afterS = state.inputs().timeS() - command.inputs().timeS();
    return (afterS < LATE_S
            ? ""
            : ", " + Text.duration(Math.rint(afterS)) + " after it was told to")
        + ". "
        + command.reason();
  }

  private static String uncommanded(State.PumpState now, State state) {
    if (now.run()) {
      return now.running() ? " again. It is still told to run" : ", although it is told to run";
    }
    return (state.panel().inAuto(now.pump()) ? "" : " at the panel")
        + (now.running() ? ". It was not told to run" : ". It had not been told to run");
  }

  /** The stop of a running pump whose output opens at the end; none if it does not obey that. */
  Optional<Event> atTheEnd(State.PumpState pump, State last) {
    State command = commands[pump.pump().index()];
    if (pump.run()) {
      return Optional.of(Event.of("stop", pump.pump(), "stopped. The controller is ending"));
    }
    boolean runsOn =
        !last.panel().inAuto(pump.pump())
            || last.alarms().stream()
                .anyMatch(
                    alarm ->
                        alarm.code() == AlarmCode.NO_STOP
                            && alarm.subject().equals(pump.pump().name()));
    return command == null || runsOn
        ? Optional.empty()
        : Optional.of(Event.of("stop", pump.pump(), "stopped" + commanded(command, last)));
  }
}
