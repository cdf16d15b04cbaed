package org.pumpctl.model.station;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.BalanceDisc;

/**
 * What only some pumps have.
 *
 * @param maxIdleS the longest that it may turn without pumping
 */
public record PumpOptions(
    SkipBands skipBands,
    double maxIdleS,
    @Nullable Unloader unloader,
    @Nullable Disc disc,
    boolean submersible) {

  /**
   * A valve that, while it is energised, lets the pump turn without delivering.
   *
   * @param powerShare the power that the pump then takes, over that at its rated flow
   */
  public record Unloader(Wiring.Output valve, double powerShare) {}

  /**
   * A balance disc with a gauge on its chamber.
   *
   * @param supply a gauge at the pump's outlet; with none, that pressure is computed
   */
  public record Disc(
      BalanceDisc geometry,
      SensorSpec chamber,
      @Nullable SensorSpec supply,
      double warnGapM,
      double tripGapM) {}
}
