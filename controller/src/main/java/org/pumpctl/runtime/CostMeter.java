package org.pumpctl.runtime;
import org.pumpctl.station.Unit;

import org.pumpctl.control.tariff.PriceBook;

/** Sums up the cost of the energy, and what planning has saved. */
final class CostMeter {
  private double cost;
  private double saving;

  CostMeter(Bill saved) {
    cost = saved.cost();
    saving = saved.saving();
  }

  /** {@code plainW} is what plain pulsing would draw on average for the present demand. */
  void add(double stepS, double perKwh, double powerW, double plainW) {
    double perW = perKwh * stepS / Unit.JOULES_PER_KWH;
    cost = plus(cost, perW * powerW);
    saving = plus(saving, perW * (plainW - powerW));
  }

  private static double plus(double sum, double more) {
    return Double.isNaN(more) ? sum : Double.isNaN(sum) ? more : sum + more;
  }

  Bill bill(PriceBook prices) {
    return Double.isNaN(prices.perKwh()) && Double.isNaN(cost) && prices.dated().isEmpty()
        ? Bill.NONE
        : new Bill(prices.perKwh(), cost, saving, prices.dated());
  }
}
