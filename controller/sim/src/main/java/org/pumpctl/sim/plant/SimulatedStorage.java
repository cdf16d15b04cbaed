package org.pumpctl.sim.plant;

/** The water in a simulated storage, and the head that it makes. */
interface SimulatedStorage {
  double headM();

  /** The water taken per metre of a quick change. */
  double capacityM2();

  double volumeM3();

  /** What could be drawn before the head is gone. */
  double availableM3();

  /** Adds or removes water over a step, and returns what spills. */
  double add(double volumeM3, double stepS);
}
