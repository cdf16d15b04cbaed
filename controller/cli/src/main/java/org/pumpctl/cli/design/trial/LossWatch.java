package org.pumpctl.cli.design.trial;

import java.util.function.DoubleUnaryOperator;
import org.pumpctl.core.state.State;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.plant.Ledger;
import org.pumpctl.sim.plant.Plant;

/** Notes when water was first unmet or spilt, and the highest demand of the run. */
public final class LossWatch implements Simulation.Observer {
  /** Less than this is the simulator's rounding. */
  static final double LEAST_M3 = 1e-4;

  private final DoubleUnaryOperator demandM3s;
  private double openingM3 = Double.NaN;
  private double firstS = Double.NaN;
  private double peakM3s;

  public LossWatch(DoubleUnaryOperator demandM3s) {
    this.demandM3s = demandM3s;
  }

  static double lostM3(Ledger ledger) {
    return ledger.unmetM3() + ledger.spilledM3();
  }

  @Override
  public void scanned(double timeS, State state, Plant plant) {
    peakM3s = Math.max(peakM3s, demandM3s.applyAsDouble(timeS));
    if (Double.isNaN(firstS)) {
      double lostM3 = lostM3(plant.ledger());
      openingM3 = Double.isNaN(openingM3) ? lostM3 : openingM3;
      firstS = lostM3 - openingM3 >= LEAST_M3 ? timeS : Double.NaN;
    }
  }

  /** NaN if none was. */
  double firstS() {
    return firstS;
  }

  double demandM3s(double timeS) {
    return demandM3s.applyAsDouble(timeS);
  }

  double peakM3s() {
    return peakM3s;
  }
}
