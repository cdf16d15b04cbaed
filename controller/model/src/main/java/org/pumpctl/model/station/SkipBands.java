package org.pumpctl.model.station;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The speeds that a drive may pass through and never holds. The stretches between them are lanes.
 *
 * @param bands rising, apart from each other, and inside the pump's range of speeds
 */
public record SkipBands(List<Band> bands) {
  public static final SkipBands NONE = new SkipBands(List.of());

  /** Its two ends may be held. */
  public record Band(double low, double high) {
    boolean holds(double speed) {
      return speed > low && speed < high;
    }
  }

  public boolean any() {
    return !bands.isEmpty();
  }

  /** The band that a speed is in, if any. */
  public @Nullable Band around(double speed) {
    for (Band band : bands) {
      if (band.holds(speed)) {
        return band;
      }
    }
    return null;
  }

  /** The speed itself or, within a band, that band's end which is nearer to another speed. */
  public double clear(double speed, double from) {
    Band band = around(speed);
    return band == null ? speed : 2 * from < band.low() + band.high() ? band.low() : band.high();
  }

  /** Counted from 0 upwards. A speed within a band belongs to the nearer lane. */
  public int lane(double speed) {
    int lane = 0;
    for (Band band : bands) {
      lane += 2 * speed < band.low() + band.high() ? 0 : 1;
    }
    return lane;
  }

  public double bottom(int lane) {
    return lane == 0 ? 0 : bands.get(lane - 1).high();
  }

  public double top(int lane) {
    return lane == bands.size() ? Double.POSITIVE_INFINITY : bands.get(lane).low();
  }
}
