package org.pumpctl.core;

import org.pumpctl.core.control.tariff.PriceBook;
import org.pumpctl.core.state.EnergyCost;
import org.pumpctl.model.units.Unit;

/** Sums up the cost of the energy, and what planning has saved. */
final class CostMeter {
  private double cost;
  private double saving;

  CostMeter(EnergyCost saved) {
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

  EnergyCost energyCost(PriceBook prices) {
    return Double.isNaN(prices.perKwh()) && Double.isNaN(cost) && prices.dated().isEmpty()
        ? EnergyCost.NONE
        : new EnergyCost(prices.perKwh(), cost, saving, prices.dated());
  }
}
