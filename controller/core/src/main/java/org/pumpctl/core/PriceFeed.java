package org.pumpctl.core;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.core.control.tariff.PriceBook;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.station.price.PriceSeries;

/**
 * Hands the price file to control a few days at a time, as an order among a scan's inputs. So a
 * recording holds just the prices that were in use, however long the file is.
 */
final class PriceFeed {
  private static final long DAY_S = 86_400;

  /** With one order a day, control always has more than the planner's horizon. */
  private static final long AHEAD_S = 3 * DAY_S;

  /** Each order is saved, so a clock that keeps jumping must not bring one on every scan. */
  private static final double LEAST_APART_S = 300;

  private final PriceSeries filed;
  private double fedAtS = Double.NaN;
  private double orderedS = Double.NEGATIVE_INFINITY;

  PriceFeed(PriceSeries filed) {
    this.filed = filed;
  }

  /** The scan, with an order of prices if one is due. */
  Inputs feed(Inputs inputs) {
    double sinceS = inputs.epochS() - fedAtS;
    if (filed.isEmpty()
        || inputs.clock() == null
        || inputs.timeS() - orderedS < LEAST_APART_S
        || (sinceS > -DAY_S / 2.0 && sinceS < DAY_S)) {
      return inputs;
    }
    long nowS = (long) inputs.epochS();
    // What has been given is not given again, as a command may have corrected it since.
    long fromS =
        sinceS > 0 && sinceS < AHEAD_S
            ? (long) fedAtS + AHEAD_S
            : Math.min(nowS, filed.endS()) - PriceBook.PAST_S;
    fedAtS = (double) nowS;
    PriceSeries part = filed.between(fromS, nowS + AHEAD_S).first(PriceBook.MOST_ROWS);
    if (part.isEmpty()) {
      return inputs;
    }
    orderedS = inputs.timeS();
    List<Order> orders = new ArrayList<>(List.of(new Order.Prices(part)));
    orders.addAll(inputs.orders());
    return inputs.only(orders);
  }
}
