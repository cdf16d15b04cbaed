package org.pumpctl.model.hydraulics;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tank's strapping table: the water that it holds at each of some levels. Both rise from row to
 * row. The walls are taken to be upright between two rows, and to go on unchanged beyond the ends.
 * Commons Math's linear interpolator throws there.
 */
public record VolumeTable(List<Double> levelsM, List<Double> volumesM3) {
  /** With so many rows, a cylinder's volume is right to a ten-thousandth of the whole. */
  private static final int CYLINDER_SPANS = 128;

  /**
   * A cylinder on its side, with flat ends. The rows are closest where its width changes fastest.
   */
  public static VolumeTable ofLyingCylinder(double diameterM, double lengthM) {
    List<Double> angles =
        IntStream.rangeClosed(0, CYLINDER_SPANS)
            .mapToObj(i -> 2 * Math.PI * i / CYLINDER_SPANS)
            .toList();
    return new VolumeTable(
        angles.stream().map(angle -> diameterM * (1 - StrictMath.cos(angle / 2)) / 2).toList(),
        angles.stream()
            .map(angle -> lengthM * diameterM * diameterM * (angle - StrictMath.sin(angle)) / 8)
            .toList());
  }

  public double topM() {
    return levelsM.get(levelsM.size() - 1);
  }

  public double volumeM3(double levelM) {
    int row = rowUnder(levelsM, levelM);
    return volumesM3.get(row) + areaM2(row) * (levelM - levelsM.get(row));
  }

  public double levelM(double volumeM3) {
    int row = rowUnder(volumesM3, volumeM3);
    return levelsM.get(row) + (volumeM3 - volumesM3.get(row)) / areaM2(row);
  }

  /** The area of the water's surface. */
  public double surfaceM2(double levelM) {
    return areaM2(rowUnder(levelsM, levelM));
  }

  private double areaM2(int row) {
    return (volumesM3.get(row + 1) - volumesM3.get(row))
        / (levelsM.get(row + 1) - levelsM.get(row));
  }

  private static int rowUnder(List<Double> column, double value) {
    int found = Collections.binarySearch(column, value);
    return Math.max(0, Math.min(column.size() - 2, found >= 0 ? found : -found - 2));
  }
}
