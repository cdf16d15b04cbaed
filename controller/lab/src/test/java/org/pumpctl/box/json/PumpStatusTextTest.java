package org.pumpctl.box.json;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.WatchedSump;
import org.pumpctl.model.json.Members;

class PumpStatusTextTest {
  private static String text(String json) {
    return PumpStatusText.of(Members.parse(json), "p1");
  }

  @Test
  void theStateTellsTheCommandFromTheRun() {
    Members hand = StateJson.object(WatchedSump.onHand()).members().child("pumps").child("p1");
    assertEquals(List.of(false, true), List.of(hand.flag("run"), hand.flag("running")));
    assertTrue(hand.has("running_by") && hand.names().containsAll(List.of("moving", "moving_by")));
    assertEquals("runs by hand at the panel", text(StateJson.of(WatchedSump.onHand()).toString()));
    assertEquals(
        "is told to run, but is not running",
        text(StateJson.of(WatchedSump.notStarting()).toString()));
    assertEquals(
        "runs, but is not told to",
        text(StateJson.of(new WatchedSump().hold(1, WatchedSump.MIDDLE_M, true)).toString()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'run': true, 'running': true, 'moving': false                  | runs at 100 %; it moves no water
      'run': true, 'running': true, 'moving': null                   | runs at 100 %
      'run': true, 'running': true, 'moving': true                   | runs at 100 %
      'run': true, 'running': true, 'moving': false, 'idling': true  | idles
      'run': true, 'running': false, 'hand_left_s': 600              | is told to run by hand, 10 min more, but is not running yet
      'run': true, 'running': false, 'feedback': {'running': true}   | is told to run, but is not running
      'run': false, 'running': true, 'mode': 'off'                   | is switched off, but has not stopped yet
      'run': true, 'feedback': null                                  | runs at 100 %
      'run': false, 'feedback': {'running': true}                    | runs, but is not told to
      """)
  void itSaysWhatIsKnown(String pump, String words) {
    assertEquals(words, text(("{'pumps': {'p1': {'speed': 1, " + pump + "}}}").replace('\'', '"')));
  }
}
