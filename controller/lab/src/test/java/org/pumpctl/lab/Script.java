package org.pumpctl.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pumpctl.box.json.ScanParser;
import org.pumpctl.core.Controller;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;

/** Feeds a controller the same readings for a while, written as JSON with single quotes. */
public final class Script {
  public final Station station;
  public final Controller controller;
  public final List<State> states = new ArrayList<>();
  private final ScanParser parser;

  private int scans;

  public Script(String name, String... edits) {
    this(station -> RetainedState.NONE, name, edits);
  }

  public Script(Function<Station, RetainedState> memory, String name, String... edits) {
    station = Examples.station(name, edits);
    controller = new Controller(station, false, memory.apply(station));
    parser = new ScanParser(station, "script", problem -> fail(problem.toString()));
  }

  public State hold(double seconds, String sensors, String pumps) {
    for (long i = Math.round(seconds / station.scanS()); i > 0; i--) {
      String line =
          "{'t': "
              + scans++ * station.scanS()
              + ", 'sensors': {"
              + sensors
              + "}, 'pumps': {"
              + pumps
              + "}}";
      states.add(controller.step(parser.parse(line.replace('\'', '"'), states.size())));
    }
    return states.get(states.size() - 1);
  }

  public State hold(double seconds, String sensors) {
    return hold(seconds, sensors, "");
  }

  /** Drops the states so far, for a long run. */
  public void forget() {
    states.clear();
  }

  /** The names of the running pumps and the codes of the alarms, each with spaces between. */
  public static void assertState(String running, String alarms, State state) {
    assertEquals(
        running + " / " + alarms,
        state.pumps().stream()
                .filter(State.PumpState::run)
                .map(p -> p.pump().name())
                .collect(Collectors.joining(" "))
            + " / "
            + state.alarms().stream().map(a -> a.code().word()).collect(Collectors.joining(" ")),
        state.reason());
  }
}
