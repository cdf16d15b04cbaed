package org.pumpctl.core.control.onoff;

import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.signal.LowPass;

/**
 * Holds back a tank's second pump while the first should be enough and only shows no effect yet, as
 * when it primes or its main refills.
 */
final class LagPumpDelay extends ControlBlock {

  /** A main that has drained back may take this long to refill. */
  private static final double REFILL_S = 300;

  /**
   * The level may slip by this share of the band meanwhile, and never more than half way to its
   * limit.
   */
  private static final double SLIP = 0.3;

  /**
   * Under this share of its flow, the first pump is enough or so nearly that a wait costs little.
   */
  private static final double ENOUGH = 1.4;

  /** Smoothed, to see through a poor sensor. While it is not known, nothing waits. */
  private final LowPass restingLoad;

  private double lowestM3;
  private boolean gained;

  LagPumpDelay(ControlBlock owner) {
    super(owner);
    restingLoad = new LowPass(tuning.crossingS() / 10);
  }

  void update(double stepS) {
    if (group.staged() == 0) {
      restingLoad.update(stepS, observer.demandM3s());
    }
    lowestM3 = group.staged() == 0 ? observer.storedM3() : Math.min(lowestM3, observer.storedM3());
    gained = group.staged() > 0 && (gained || observer.storedM3() > lowestM3 + slipM3());
  }

  /** Whether it waits, with the storage so far past start. */
  boolean waits(double belowM3) {
    return !gained
        && group.staged() == 1
        && group.sinceSwitchS() < REFILL_S
        && belowM3 < slipM3()
        && restingLoad.value() < ENOUGH * unitM3s;
  }

  private double slipM3() {
    double reserveM3 =
        target.startM3() - circuit.chargeM3(tuning.thresholds().limits().pastStart());
    return circuit.isPressurised() ? 0 : Math.min(SLIP * tuning.bandM3(), reserveM3 / 2);
  }
}
