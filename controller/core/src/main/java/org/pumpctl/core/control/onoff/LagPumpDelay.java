package org.pumpctl.core.control.onoff;

import org.pumpctl.core.control.estimate.DemandObserver;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.control.pump.PumpGroup;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.model.station.AlarmLimits;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Station;

/**
 * Holds back a tank's second pump while the first should be enough and only shows no effect yet, as
 * when it primes or its main refills.
 */
final class LagPumpDelay {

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
  private static final double ENOUGH = 1.25;

  private final PumpGroup group;
  private final DemandObserver observer;
  private final double unitM3s;
  private final double slipM3;

  /** Smoothed, to see through a poor sensor. While it is not known, nothing waits. */
  private final LowPass restingLoad;

  private double lowestM3;
  private boolean gained;

  LagPumpDelay(
      Station station, Circuit circuit, Tuning tuning, PumpGroup group, DemandObserver observer) {
    this.group = group;
    this.observer = observer;
    unitM3s = tuning.unitFlowM3s();
    double reserveM3 =
        circuit.chargeM3(station.control().effectiveBand().start())
            - circuit.chargeM3(AlarmLimits.of(station, circuit).pastStart());
    slipM3 = circuit.isPressurised() ? 0 : Math.min(SLIP * tuning.bandM3(), reserveM3 / 2);
    restingLoad = new LowPass(tuning.crossingS() / 10);
  }

  void update(double stepS) {
    if (group.running() == 0) {
      restingLoad.update(stepS, observer.demandM3s());
    }
    lowestM3 = group.running() == 0 ? observer.storedM3() : Math.min(lowestM3, observer.storedM3());
    gained = group.running() > 0 && (gained || observer.storedM3() > lowestM3 + slipM3);
  }

  /** Whether it waits, with the storage so far past start. */
  boolean waits(double belowM3) {
    return !gained
        && group.running() == 1
        && group.sinceSwitchS() < REFILL_S
        && belowM3 < slipM3
        && restingLoad.value() < ENOUGH * unitM3s;
  }
}
