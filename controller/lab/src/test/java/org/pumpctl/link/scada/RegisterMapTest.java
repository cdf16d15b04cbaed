package org.pumpctl.link.scada;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.WatchedSump;
import org.pumpctl.model.station.AlarmCode;

class RegisterMapTest {
  @Test
  void everyAlarmCodeHasTheBitThatTheManualGives() throws IOException {
    assertEquals(
        Stream.of(AlarmCode.values()).map(AlarmCode::word).collect(Collectors.toSet()),
        Set.copyOf(AlarmCode.words()));
    List<String> documented =
        Pattern.compile("(\\d+) `([a-z-]+)`")
            .matcher(
                Files.readString(Examples.ROOT.resolve("docs/scada.md"))
                    .split("## Alarm bits", -1)[1])
            .results()
            .map(found -> found.group(1) + " " + found.group(2))
            .toList();
    assertEquals(
        IntStream.range(0, AlarmCode.words().size())
            .mapToObj(bit -> bit % 15 + " " + AlarmCode.words().get(bit))
            .toList(),
        documented);
  }

  @Test
  void aDrivesFeedbackIsThereAndTheHeartbeatNeverReadsAsUnknown() {
    State state = new Bench(40, "booster").run(60);
    int running =
        state.pumps().stream()
            .filter(State.PumpState::run)
            .findFirst()
            .orElseThrow()
            .pump()
            .index();
    short[] map = RegisterMap.of(state, 32_768);
    int at = 100 + 20 * running;
    assertEquals(0, map[0]);
    assertEquals(List.of(1, 0), List.of((int) map[at + 5], (int) map[at + 6]));
    assertEquals(1000 * state.pumps().get(running).speed(), map[at + 7], 20);
    assertEquals(
        state.inputs().powerW(state.pumps().get(running).pump()),
        map[at + 10] << 16 | (map[at + 11] & 0xFFFF),
        1);
    assertEquals(3700, map[17]);
  }

  @Test
  void aPumpCountsAsRunningByWhatIsSeen() {
    short[] hand = RegisterMap.of(WatchedSump.onHand(), 1);
    assertEquals(List.of(1, 0, 1), List.of((int) hand[5], (int) hand[100], (int) hand[108]));
    short[] dead = RegisterMap.of(WatchedSump.notStarting(), 1);
    assertEquals(List.of(0, 1, 0), List.of((int) dead[5], (int) dead[100], (int) dead[108]));
  }
}
