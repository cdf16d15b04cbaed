package org.pumpctl.control;

import org.pumpctl.signal.LowPass;
import org.pumpctl.station.Circuit;
import org.pumpctl.station.Reach;

/**
 * Holds back a tank's second pump while the first should be enough and only shows no effect yet, as
 * when it primes or its main refills.
 */
final class LagPump {
  /** A main may take this long to refill, in which the level may slip by this share of the band. */
  private static final double REFILL_S = 300;

  private static final double SLIP = 0.3;

  /**
   * Under this share of its flow, the first pump is enough or so nearly that a wait costs little.
   */
  private static final double ENOUGH = 1.25;

  private final Fleet fleet;
  private final Estimator estimator;
  private final double unitM3s;
  private final double slipM3;

  /** Smoothed, to see through a poor sensor. While it is not known, nothing waits. */
  private final LowPass restingLoad;

  private double lowestM3;
  private boolean gained;

  LagPump(Parts parts) {
    fleet = parts.fleet();
    estimator = parts.estimator();
    unitM3s = parts.tuning().unitFlowM3s();
    Circuit circuit = parts.circuit();
    double reserveM3 =
        circuit.chargeM3(parts.station().control().effectiveBand().start())
            - circuit.chargeM3(Reach.of(parts.station(), circuit).pastStart());
    slipM3 = circuit.isPressurised() ? 0 : Math.min(SLIP * parts.tuning().bandM3(), reserveM3 / 2);
    restingLoad = new LowPass(parts.tuning().crossingS() / 10);
  }

  void update(double stepS) {
    if (fleet.running() == 0) {
      restingLoad.update(stepS, estimator.demandM3s());
    }
    lowestM3 =
        fleet.running() == 0 ? estimator.chargeM3() : Math.min(lowestM3, estimator.chargeM3());
    gained = fleet.running() > 0 && (gained || estimator.chargeM3() > lowestM3 + slipM3);
  }

  /** Whether it waits, with the storage so far past start. */
  boolean waits(double belowM3) {
    // A loss that is faster than before the start comes from a rise in demand.
    boolean risen =
        belowM3 > slipM3 / 3
            && -estimator.netM3s() > restingLoad.value() + unitM3s / 2 + 3 * estimator.errorM3s();
    return !gained
        && !risen
        && fleet.running() == 1
        && fleet.sinceSwitchS() < REFILL_S
        && belowM3 < slipM3
        && restingLoad.value() < ENOUGH * unitM3s;
  }
}
