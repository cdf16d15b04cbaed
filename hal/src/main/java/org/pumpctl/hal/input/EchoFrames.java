package org.pumpctl.hal.input;

import java.util.Arrays;

/**
 * Finds the distance in the bytes of an A02YYUW or a JSN-SR04T. A frame is 0xFF, the millimetres in
 * two bytes with the high one first, and the low byte of the sum of those three.
 */
final class EchoFrames {
  /** With no echo these sensors send 0, and an A02YYUW measures nothing under 30 mm. */
  private static final int BLIND_MM = 30;

  /** Neither reaches this far. With a header in its place, the high byte would give 65 m. */
  private static final int FARTHEST_MM = 8000;

  /** Their median drops the stray echoes of a wall or a cable. */
  private final int[] recentMm = new int[5];

  private int frames;
  private int window;

  /** Takes one byte, and gives whether it ends a frame. */
  boolean add(byte next) {
    window = window << 8 | (next & 0xFF);
    int mm = window >> 8 & 0xFFFF;
    if (window >>> 24 != 0xFF || mm >> 8 == 0xFF || (byte) (0xFF + (mm >> 8) + mm) != next) {
      return false;
    }
    System.arraycopy(recentMm, 0, recentMm, 1, recentMm.length - 1);
    recentMm[0] = mm;
    frames = Math.min(recentMm.length, frames + 1);
    window = 0;
    return true;
  }

  /** NaN unless most of the last frames have an echo. */
  double distanceM() {
    int[] echoes =
        Arrays.stream(recentMm, 0, frames)
            .filter(mm -> mm > BLIND_MM && mm <= FARTHEST_MM)
            .sorted()
            .toArray();
    return 2 * echoes.length > frames ? echoes[echoes.length / 2] / 1e3 : Double.NaN;
  }

  /** Forgets the frames so far, after a silence. */
  void clear() {
    frames = 0;
  }
}
