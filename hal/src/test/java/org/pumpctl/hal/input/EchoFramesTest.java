package org.pumpctl.hal.input;

import static org.junit.jupiter.api.Assertions.*;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EchoFramesTest {
  private final EchoFrames frames = new EchoFrames();

  private int take(int... bytes) {
    return (int) Arrays.stream(bytes).filter(each -> frames.add((byte) each)).count();
  }

  private void echo(int... distancesMm) {
    Arrays.stream(distancesMm)
        .forEach(mm -> assertEquals(1, take(0xFF, mm >> 8, mm, 0xFF + (mm >> 8) + mm)));
  }

  /** The example in DFRobot's reference for the A02YYUW. */
  @Test
  void aFrameGivesMillimetres() {
    assertEquals(1, take(0xFF, 0x07, 0xA1, 0xA7));
    assertEquals(1.953, frames.distanceM());
  }

  @Test
  void itFindsItsPlaceAfterNoiseAndDropsAWrongSum() {
    assertEquals(0, take(0xA1, 0xA7, 0xFF, 0x07, 0xA1, 0xA8, 0xFF));
    echo(0x01FF, 0x01FF, 0x00FF + 1, 0x01FF);
    assertEquals(0.511, frames.distanceM());
  }

  @Test
  void aStrayEchoIsDroppedAndNoEchoIsNoDistance() {
    echo(800, 802, 230, 0, 801);
    assertEquals(0.801, frames.distanceM());
    echo(0, 30);
    assertEquals(Double.NaN, frames.distanceM());
  }
}
