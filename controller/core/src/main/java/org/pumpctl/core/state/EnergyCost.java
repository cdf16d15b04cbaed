package org.pumpctl.core.state;

import org.pumpctl.model.station.price.PriceSeries;

/**
 * What energy costs, in the money of the station's prices. Each is NaN until it is known.
 *
 * @param perKwh the price now
 * @param cost of all the energy since prices were first known
 * @param saving against plain pulsing, which pumps the water as it is used
 * @param dated the prices by date that control holds
 */
public record EnergyCost(double perKwh, double cost, double saving, PriceSeries dated) {
  public static final EnergyCost NONE =
      new EnergyCost(Double.NaN, Double.NaN, Double.NaN, PriceSeries.NONE);
}
