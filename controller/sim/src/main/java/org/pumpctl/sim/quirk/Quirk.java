package org.pumpctl.sim.quirk;

/**
 * One way in which a real installation differs from the ideal one of its station file. Values are
 * in SI, pressures are given as head, and times count from the plant's own zero.
 */
public interface Quirk {
  /** The real pipeline: its lift with the storage empty, and its friction loss at one flow. */
  record ForceMain(double staticM, double lossM, double atM3s) implements Quirk {}

  /** Another station on the same force main adds this head for {@code onS} in each period. */
  record BackPressure(double headM, double onS, double periodS) implements Quirk {}

  /** A long main between the vessel and the taps, in which pressure waves travel and reflect. */
  record ElasticMain(double lengthM, double boreM, double waveSpeedMs) implements Quirk {}

  /** This much of the main drains back to the pumps' inlet after a stop, and must be refilled. */
  record Backflow(double volumeM3, double drainS) implements Quirk {}

  /** While no pump delivers, this flow runs back through the check valves. */
  record LeakingCheckValve(double flowM3s) implements Quirk {}

  /** A valve after the pumps holds this head, but always passes its bypass flow. */
  record RegulatingValve(double headM, double bypassM3s) implements Quirk {}

  /** A valve at the tank's inlet begins to throttle at one level, and is shut at another. */
  record FloatValve(double throttlesM, double shutM) implements Quirk {}

  /** Every pump's real curve: a parabola from its shut-off head through one duty point. */
  record TruePump(double flowM3s, double headM, double shutOffM) implements Quirk {}

  /** A pump that has stood for {@code afterRestS} turns for {@code primeS} before it delivers. */
  record SlowPriming(double primeS, double afterRestS) implements Quirk {}

  /** The pumps of a sump draw air below this level. */
  record Intake(double levelM) implements Quirk {}

  /**
   * A well whose inflow grows with its drawdown. Levels are heights over the pump's intake.
   *
   * @param restingM the static water level
   * @param yieldM3s the inflow when the water is down at the intake
   * @param areaM2 the water that it stores for each metre
   * @param probeM below which a dry-run switch is active
   */
  record Well(double restingM, double yieldM3s, double areaM2, double probeM) implements Quirk {}

  /** The supply main loses this head at one flow, so the suction sags as the pumps draw. */
  record WeakSupply(double lossM, double atM3s) implements Quirk {}

  /** The supply's head swings by this much to either side. */
  record SupplySwing(double amplitudeM, double periodS) implements Quirk {}

  /** The taps are nozzles: they take the demand at this head, and follow its square root. */
  record Sprinklers(double atHeadM) implements Quirk {}

  /** The demand of each period comes within this share of it, as from an upstream station. */
  record Slugs(double periodS, double share) implements Quirk {}

  /** Below this level the tank has only a share of its area. */
  record Benching(double levelM, double areaShare) implements Quirk {}

  /** The vessel has lost air, and keeps this share of its stated precharge. */
  record LostAir(double prechargeShare) implements Quirk {}

  /** The mains is off. With a battery, the controller and its sensors stay up. */
  record PowerCut(double fromS, double toS, boolean battery) implements Quirk {}
}
