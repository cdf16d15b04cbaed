package org.pumpctl.sim.plant;

/** A fault that can be injected into a simulated pump. */
public enum PumpFault {
  NONE,

  /** Its drive or overload has tripped, and a reset does not help. */
  TRIPPED,

  /** Commands do not reach it: a relay stays as it was, and a drive trips. */
  OUT_OF_REACH,

  /** It has no supply, or is left on local. */
  ISOLATED,

  /** It runs at rated speed whatever it is told. */
  WELDED,

  /** It turns and moves nothing. */
  BLOCKED,
  /** It turns in air, at low power, and moves nothing. */
  AIR_LOCKED,
  /** Its unloading valve does not open. */
  VALVE_STUCK,
  /** Its hand-off-auto switch is at off. */
  SWITCHED_OFF,
  /** That switch is at hand, so it runs at rated speed. */
  ON_HAND,
  /** Its thermal contact shows a hot motor. It runs if it is told to. */
  OVERHEATED,
  /** Its moisture probe shows water. */
  SEAL_LEAKS
}
