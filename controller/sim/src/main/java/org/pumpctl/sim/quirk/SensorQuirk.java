package org.pumpctl.sim.quirk;

/**
 * A quirk of one sensor. Sizes are in the SI unit of its reading. For a float, a pressure switch or
 * a well's probe they are in metres of head, and change what it feels before it trips.
 */
public interface SensorQuirk extends Quirk {
  /** Its name in the station file. */
  String sensor();

  /** The reading is lost for the last {@code lastingS} of each period. */
  record Gaps(String sensor, double lastingS, double periodS) implements SensorQuirk {}

  /** This share of the samples is lost, at random. */
  record Dropouts(String sensor, double share) implements SensorQuirk {}

  /** The surface or the pressure swings to either side. A float bobs, and its contact chatters. */
  record Waves(String sensor, double amplitude, double periodS) implements SensorQuirk {}

  /** Noise of this standard deviation, while a pump delivers. */
  record Turbulence(String sensor, double deviation) implements SensorQuirk {}

  /** It takes a sample once in each period, and holds it. */
  record SlowUpdate(String sensor, double periodS) implements SensorQuirk {}

  /** A first-order lag. */
  record Damping(String sensor, double timeConstantS) implements SensorQuirk {}

  /** The reading moves in steps of this size. */
  record CoarseSteps(String sensor, double size) implements SensorQuirk {}

  /** Single scans are off by this much, at random, with this mean time between them. */
  record Spikes(String sensor, double size, double meanIntervalS) implements SensorQuirk {}

  /** Friction or drawdown at the tapping adds this at one flow, and grows with its square. */
  record FlowOffset(String sensor, double offset, double atM3s) implements SensorQuirk {}

  /** It always reads this much too high. */
  record ZeroError(String sensor, double offset) implements SensorQuirk {}

  /** The echo is lost while the true value is above this. */
  record BlindZone(String sensor, double above) implements SensorQuirk {}

  /** A switch releases only when the water is back by this much. */
  record Hysteresis(String sensor, double headM) implements SensorQuirk {}

  /** From a time on, a switch is hung up in its active position, or never gets there. */
  record Stuck(String sensor, boolean active, double fromS) implements SensorQuirk {}
}
