package org.pumpctl.model.key;

import org.pumpctl.model.station.price.PriceSeries;

/** The keys of [tariff] and [prices]. */
public final class TariffKeys {
  static final Keys KEYS = new Keys("");

  public static final Key.Real PRICE =
      KEYS.key(
              "As in `\"07:00\" = 0.28`: the price of a kWh from that local time on. In pulse mode the tank's level is [planned](prices.md) by it.")
          .real("tariff.TIME", -PriceSeries.DEAREST, PriceSeries.DEAREST, Double.NaN);
  public static final Key DAYS =
      KEYS.key(
              "The days on which [these rates](prices.md#weekends-and-seasons) apply, such as `[\"sat\", \"sun\"]`. The first table that applies wins, and else `[tariff]`.")
          .usually("every day")
          .custom("tariff.NAME.days");
  public static final Key MONTHS =
      KEYS.key("The months in which they apply, such as `[\"jun\", \"jul\"]` or `[6, 7]`.")
          .usually("all year")
          .custom("tariff.NAME.months");

  static {
    KEYS.key("A price from that time on, as in `[tariff]`.").custom("tariff.NAME.TIME");
  }

  public static final Key.File FILE =
      KEYS.key(
              "A file of [day-ahead prices](prices.md#day-ahead-prices), which is read again when it changes.")
          .usually("prices come by command")
          .terms("spot price")
          .file("prices.file");
  public static final Key.Real ADD =
      KEYS.key("Fees for each kWh, added to the dated prices.")
          .terms("spot price")
          .real("prices.add", -PriceSeries.DEAREST, PriceSeries.DEAREST, 0);

  private TariffKeys() {}
}
