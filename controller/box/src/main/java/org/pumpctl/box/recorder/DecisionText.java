package org.pumpctl.box.recorder;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.AlarmCode;

/**
 * Which pumps run and which alarms stand, as the {@code live} member of a recorded scan says it.
 */
public final class DecisionText {
  private static final String BETWEEN = " running, alarms ";

  private DecisionText() {}

  public static String of(State state) {
    return of(
        state.pumps().stream()
            .filter(State.PumpState::run)
            .map(pump -> pump.pump().name() + (pump.idling() ? " idling" : "")),
        state.alarms().stream().map(Alarm::code));
  }

  private static String of(Stream<String> pumps, Stream<AlarmCode> alarms) {
    return pumps.toList() + BETWEEN + alarms.map(AlarmCode::word).toList();
  }

  /**
   * What stood as the recording began. The first release wrote {@code live} only at a change, so
   * for its recordings this comes from the variables, under the names that it gave them.
   */
  public static String atTheStartOf(Recording recording) {
    List<String> names = List.copyOf(recording.memory().pumps().keySet());
    List<?> standing =
        recording.variables().get("protection.annunciator.standing") instanceof List<?> list
            ? list
            : List.of();
    return of(
        recording.powered().stream()
            .map(name -> name + (idled(recording, names.indexOf(name)) ? " idling" : "")),
        standing.stream()
            .flatMap(
                alarm ->
                    Stream.of(AlarmCode.values())
                        .filter(
                            code ->
                                alarm instanceof List<?> fields
                                    && fields.indexOf(code.name()) == 0)));
  }

  private static boolean idled(Recording recording, int index) {
    return recording.variables().entrySet().stream()
        .anyMatch(
            variable ->
                String.valueOf(variable.getKey()).endsWith(".motors." + (index + 1) + ".idling")
                    && Objects.equals(variable.getValue(), true));
  }

  /** Whether two decisions are the same. Builds may list the same alarms in another order. */
  public static boolean agree(String one, String other) {
    return one.equals(other) || inOrder(one).equals(inOrder(other));
  }

  private static String inOrder(String decision) {
    int alarms = Math.max(0, decision.lastIndexOf(BETWEEN));
    return decision.substring(0, alarms)
        + Stream.of(decision.substring(alarms).split("[^a-z-]+")).sorted().toList();
  }
}
