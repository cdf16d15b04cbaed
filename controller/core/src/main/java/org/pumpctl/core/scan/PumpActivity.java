package org.pumpctl.core.scan;

import org.pumpctl.model.station.Pump;

/** A pump's command and status, as protection sees them. */
public interface PumpActivity {
  Pump pump();

  default int index() {
    return pump().index();
  }

  default int bit() {
    return pump().bit();
  }

  /** Whether a set of pumps, with a bit for each, holds this one. */
  default boolean isIn(int set) {
    return (set & bit()) != 0;
  }

  default boolean hasDrive() {
    return pump().hasDrive();
  }

  /** Whether it is commanded to pump, for whatever reason. */
  boolean energised();

  /** Whether its motor is commanded to run, to pump or to idle. */
  boolean powered();

  /** The time since its motor last started or stopped. */
  double sincePowerS();

  /** Whether control, and not a technician, decides when it runs. */
  boolean automatic();

  /** Whether a technician has ordered it off. */
  boolean switchedOff();

  /** The commanded fraction of rated speed; 0 when stopped. */
  double command();

  /** The speed at which it really turns, as far as is known; 0 behind an open unloading valve. */
  double speed();

  /** The time since it last began or ceased to pump. */
  double sinceSwitchS();

  /** How long it has stood, restarts included; 0 while it runs. */
  double idleS();

  /** How soon its limits would let it start, if it stood from now on. */
  double restartInS();

  /** Whether a start could be spent on a test, and still leave starts for the demand. */
  boolean hasSpareStart();
}
