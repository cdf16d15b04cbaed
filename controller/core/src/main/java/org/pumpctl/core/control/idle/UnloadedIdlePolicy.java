package org.pumpctl.core.control.idle;

import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;

/**
 * Decides whether a pump that has ceased to pump idles on or stops. It stops if it must. It also
 * stops if that saves energy, provided that some pump has one start in hand now, in case the pause
 * is cut short, and a second by the pause's end.
 */
public final class UnloadedIdlePolicy extends ControlBlock {
  /** A start is taken to cost its ramp and this much running. */
  private static final double START_S = 5;

  /** The pause may turn out to be only this share of what is foreseen. */
  private static final double SURELY = 0.7;

  /** A pause that cannot be foreseen is taken to go on as long again, and at least this long. */
  private static final double GUESS_S = 30;

  /** A value that goes on rising by this share of the band shows that the valve has not opened. */
  private static final double RISEN = 0.15;

  private double ceasedAtM3 = Double.NaN;

  public UnloadedIdlePolicy(ControlBlock owner) {
    super(owner);
  }

  /**
   * Gives the bit of one that is to stop. The pause is the time to the next start; NaN where none
   * is foreseen.
   */
  public int spare(double timeS, double pauseS) {
    double storedM3 = observer.storedM3();
    double settlingS = 2 * tuning.rampS + tuning.scanS;
    ceasedAtM3 = group.staged() > 0 || group.sinceSwitchS() <= settlingS ? storedM3 : ceasedAtM3;
    boolean delivering = storedM3 - ceasedAtM3 > RISEN * tuning.bandM3();
    // One at a time, as each may count on another that idles.
    Motor spare =
        group.find(
            m ->
                m.idling()
                    && m.starts.hasRunEnough()
                    && (delivering
                        || m.sinceSwitchS() >= m.pump().options().maxIdleS()
                        || stops(m, timeS, pauseS)));
    return spare == null ? 0 : spare.bit();
  }

  private boolean stops(Motor motor, double timeS, double pauseS) {
    Pump pump = motor.pump();
    double idledS = motor.sinceSwitchS();
    // It would have to stop before the pause is over, and its rest can begin now.
    if (idledS + SURELY * pauseS > pump.options().maxIdleS() && motor.starts.allow(1)) {
      return true;
    }
    PumpOptions.Unloader unloader = pump.options().unloader();
    boolean foreseen = !Double.isNaN(pauseS);
    boolean saves =
        unloader == null
            || unloader.powerShare() * (foreseen ? pauseS : idledS) > START_S + pump.rampS();
    double neededS =
        timeS + (foreseen ? SURELY * pauseS - pump.rampS() : Math.max(GUESS_S, idledS));
    return saves
        && group.any(
            other ->
                other.inService()
                    && !other.staged()
                    // A relay pump is no substitute for a coasting drive, as it would soon use
                    // up its starts.
                    && (unloader != null || other.hasDrive())
                    && ((other.idling() && !other.equals(motor))
                        || (other.starts.allow(1) && other.starts.restartS(2) <= neededS)));
  }
}
