package org.pumpctl.sim.plant;

import java.util.ArrayList;
import java.util.List;

/** One column of water behind one check valve: that of a single pump, or of several in series. */
final class Branch {
  private final List<SimulatedPump> pumps;
  private double freeM3s;
  private double yieldM2s;

  Branch(List<SimulatedPump> pumps) {
    this.pumps = new ArrayList<>(pumps);
  }

  /**
   * Ramps, then linearises the coming flow as {@code free − yield × (rise of the header's head)}.
   */
  void prepare(double stepS, double headerM) {
    boolean open = true;
    boolean driven = false;
    double pushM = -headerM;
    for (SimulatedPump pump : pumps) {
      pump.ramp(stepS);
      open &= pump.delivers();
      driven |= pump.turns();
      pushM += pump.headM() - pump.extraHeadM();
    }
    yieldM2s = 0;
    freeM3s = Double.isNaN(pushM) ? pumps.get(0).nameplateM3s() : 0;
    if (open && driven && !Double.isNaN(pushM) && (flowM3s() > 0 || pushM > 0)) {
      double reluctance = 0;
      for (SimulatedPump pump : pumps) {
        reluctance += pump.reluctance(stepS);
      }
      yieldM2s = 1 / reluctance;
      freeM3s = flowM3s() + yieldM2s * pushM;
    }
  }

  /** Completes the step with the share of the flow that the valves pass, and gives the power. */
  double settle(double headerRiseM, double passed) {
    double powerW = 0;
    for (SimulatedPump pump : pumps) {
      pump.settle(passed * (freeM3s - yieldM2s * headerRiseM));
      powerW += pump.powerW();
    }
    return powerW;
  }

  double freeM3s() {
    return freeM3s;
  }

  double yieldM2s() {
    return yieldM2s;
  }

  double flowM3s() {
    return pumps.get(0).flowM3s();
  }
}
