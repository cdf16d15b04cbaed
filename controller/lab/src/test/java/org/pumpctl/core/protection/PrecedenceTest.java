package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.alarm.Precedence.Action;
import org.pumpctl.core.alarm.Precedence.Rank;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.station.AlarmCode;

class PrecedenceTest {
  private static final Map<Rank, Set<Action>> MAY =
      Map.of(
          Rank.LIMIT, Set.of(Action.STOP_ALL, Action.END_CYCLE, Action.STOP_PUMP, Action.REPORT),
          Rank.HARM, Set.of(Action.STOP_PUMP),
          Rank.CALL,
              Set.of(
                  Action.END_CYCLE, Action.CALL_ALL, Action.PAUSE, Action.FALL_BACK, Action.REPORT),
          Rank.INFERENCE, Set.of(Action.AVOID_PUMP, Action.REPORT),
          Rank.ECONOMY, Set.of(Action.REPORT));

  @Test
  void theRowsGoFromTheStrongestRankDownAndDoOnlyWhatTheirRankMay() {
    List<Rank> ranks = Stream.of(Precedence.values()).map(Precedence::rank).toList();
    assertEquals(ranks.stream().sorted().toList(), ranks);
    for (Precedence row : Precedence.values()) {
      assertTrue(MAY.get(row.rank()).contains(row.action()), row.name());
    }
  }

  @Test
  void everyCodeHasARow() {
    assertEquals(
        Set.of(AlarmCode.values()),
        Stream.of(Precedence.values())
            .filter(Precedence::raisesAlarm)
            .map(Precedence::code)
            .collect(Collectors.toSet()));
  }

  @Test
  void theManualNamesEveryCode() throws IOException {
    String manual = Files.readString(Examples.ROOT.resolve("docs/protection.md"));
    for (AlarmCode code : AlarmCode.values()) {
      assertTrue(manual.contains("`" + code.word() + "`"), code.word());
    }
  }
}
