package org.pumpctl.core.control.pump;

/**
 * The least time between two planned stops in a station, in which the surge of the first dies down.
 */
public final class StopGap {
  private final double lengthS;
  private double sinceS = Double.POSITIVE_INFINITY;

  public StopGap(double lengthS) {
    this.lengthS = lengthS;
  }

  void advance(double stepS) {
    sinceS += stepS;
  }

  public void begin() {
    sinceS = 0;
  }

  public boolean over() {
    return sinceS >= lengthS;
  }
}
