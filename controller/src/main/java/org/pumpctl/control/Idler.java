package org.pumpctl.control;

import org.pumpctl.station.Fittings;
import org.pumpctl.station.Pump;

/**
 * Decides whether a pump that has ceased to pump idles on or stops. It stops if it must, or if that
 * saves energy while some pump has a start in hand, in case the pause is cut short, and a second by
 * its end.
 */
final class Idler {
  /** A start is taken to cost its ramp and this much running. */
  private static final double START_S = 5;

  /** The pause may turn out to be only this share of what is foreseen. */
  private static final double SURELY = 0.7;

  /** A pause that cannot be foreseen is taken to go on as long again, and at least this long. */
  private static final double GUESS_S = 30;

  /** A value that goes on rising by this share of the band shows that the valve has not opened. */
  private static final double RISEN = 0.15;

  private final Parts parts;
  private final Fleet fleet;
  private double ceasedAtM3 = Double.NaN;

  Idler(Parts parts) {
    this.parts = parts;
    fleet = parts.fleet();
  }

  /** The pause is the time to the next start; NaN where none is foreseen. */
  void update(double timeS, double pauseS) {
    double chargeM3 = parts.estimator().chargeM3();
    double settlingS = 2 * parts.tuning().rampS() + parts.station().scanS();
    ceasedAtM3 = fleet.running() > 0 || fleet.sinceSwitchS() <= settlingS ? chargeM3 : ceasedAtM3;
    boolean delivering = chargeM3 - ceasedAtM3 > RISEN * parts.tuning().bandM3();
    for (Motor motor : fleet.all()) {
      if (motor.idling()
          && (delivering
              || motor.sinceSwitchS() >= motor.pump().fittings().maxIdleS()
              || stops(motor, timeS, pauseS))) {
        motor.endIdling();
      }
    }
  }

  private boolean stops(Motor motor, double timeS, double pauseS) {
    Pump pump = motor.pump();
    double idledS = motor.sinceSwitchS();
    // It would have to stop before the pause is over, and its rest can begin now.
    if (idledS + SURELY * pauseS > pump.fittings().maxIdleS() && motor.hasStartInHand()) {
      return true;
    }
    Fittings.Unloader unloader = pump.fittings().unloader();
    boolean foreseen = !Double.isNaN(pauseS);
    boolean saves =
        unloader == null
            || unloader.powerShare() * (foreseen ? pauseS : idledS) > START_S + pump.rampS();
    double neededS =
        timeS + (foreseen ? SURELY * pauseS - pump.rampS() : Math.max(GUESS_S, idledS));
    return saves
        && fleet.count(
                other ->
                    other.inService()
                        && !other.running()
                        // A coasting drive is not given up for a relay, which could only pulse its
                        // own starts away.
                        && (unloader != null || other.pump().hasDrive())
                        && ((other.idling() && !other.equals(motor))
                            || (other.hasStartInHand() && other.restartS(2) <= neededS)))
            > 0;
  }
}
