package org.pumpctl.model.data.curve;

import java.util.List;

/**
 * One pump's points, as a file gives them.
 *
 * @param line where the table begins
 * @param units as the file spells them, so that an answer can be given in the same
 */
public record CurvePoints(int line, List<Entry> entries, List<String> units) {
  public static final int MOST = 10_000;

  /** The power is NaN where the file gives none. */
  public record Entry(int line, double flowM3s, double headM, double powerW) {
    Entry withPower(double watts) {
      return new Entry(line, flowM3s, headM, watts);
    }
  }
}
