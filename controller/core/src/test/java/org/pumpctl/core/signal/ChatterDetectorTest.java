package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChatterDetectorTest {
  private static long secondsChattering(
      ChatterDetector detector, int periodS, int onsets, int forS) {
    return IntStream.range(0, forS)
        .filter(t -> detector.update(1, t % periodS == 0 && t / periodS < onsets))
        .count();
  }

  @Test
  void fewOrRareOnsetsAreNoChatter() {
    assertEquals(0, secondsChattering(new ChatterDetector(3, 100, 5), 20, 2, 1000));
    assertEquals(0, secondsChattering(new ChatterDetector(3, 100, 5), 150, 9, 2000));
  }

  @Test
  void chatterStandsFromItsThirdOnsetUntilFiveOfItsSpacingsHavePassed() {
    assertEquals(140 + 5 * 19, secondsChattering(new ChatterDetector(3, 100, 5), 20, 10, 1000));
  }
}
