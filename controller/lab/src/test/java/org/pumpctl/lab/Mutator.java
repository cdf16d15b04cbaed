package org.pumpctl.lab;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** Spoils good texts at random, and feeds them to a reader. */
public final class Mutator {
  public interface Reader {
    void read(String text) throws Exception;
  }

  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "\n",
          "\t",
          ",",
          ";",
          ".",
          "\"",
          "'",
          "[",
          "]",
          "{",
          "}",
          "=",
          "#",
          "-",
          "+",
          ":",
          "/",
          "\\",
          "%",
          "0",
          "9",
          "99999999999999999999",
          "e308",
          "e-320",
          "NaN",
          "inf",
          "null",
          "true",
          "\0",
          "\u001b",
          "\ufeff",
          "\ud800",
          "٣",
          "½",
          "°",
          "\\u0000");

  private Mutator() {}

  /** Fails on anything but {@link BadInput}, and unless some texts are taken and some refused. */
  public static void fuzz(long seed, int rounds, List<String> good, Reader reader) {
    SplittableRandom random = new SplittableRandom(seed);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      StringBuilder text = new StringBuilder(good.get(random.nextInt(good.size())));
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        int from = random.nextInt(text.length() + 1);
        String piece =
            random.nextInt(4) == 0
                ? text.substring(from, Math.min(text.length(), from + random.nextInt(30)))
                : PIECES.get(random.nextInt(PIECES.size()));
        text.replace(at, Math.min(text.length(), at + random.nextInt(3)), piece);
      }
      try {
        reader.read(text.toString());
      } catch (BadInput e) {
        assertFalse(e.reason().isBlank());
        refused++;
      } catch (Exception | AssertionError | StackOverflowError e) {
        throw new AssertionError("on " + Text.printable(text.toString()), e);
      }
    }
    assertTrue(refused > 0 && refused < rounds, refused + " refused");
  }
}
